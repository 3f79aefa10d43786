import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { loadRun, reportFiles } from '../../../electron/engine/verify';
import { planFile, testEngine } from './scripted-board';

const HOSTILE = '=1+1<script>&"\x07';

test('runs are searched, spread and exported, and their text stays text', async () => {
  const api = testEngine().local;
  const plan = planFile('- {ask: 电源电压, as: vdd, unit: V, limit: {min: 3}}', HOSTILE);
  const run = async (serial: string, vdd: string) =>
    (
      await api.call('verify.run', {
        plan,
        serial,
        operator: HOSTILE,
        answers: { vdd },
        attended: false,
      })
    ).record;
  await run('SN-1', '2.5');
  await run('SN-1', '3.2');
  await run('SN-2', '3.4');
  const last = await run('100%', '2.7');

  const serials = async (filter: object) =>
    (await api.call('runs.search', filter)).runs.map(({ serial }) => serial);
  expect(await serials({ serial: 'sn-', verdict: 'pass' })).toEqual(['SN-2', 'SN-1']);
  expect(await serials({ serial: '%' })).toEqual(['100%']);
  expect(await serials({ from: Date.parse(last.startedAt) })).toEqual(['100%']);
  expect(await api.call('runs.search', { offset: 1, limit: 1 })).toMatchObject({
    total: 4,
    runs: [{ serial: 'SN-2' }],
  });
  expect(await api.call('runs.plans', {})).toMatchObject([{ id: 'plan.yaml', runs: 4 }]);

  const [spread] = await api.call('runs.spread', { plan: 'plan.yaml' });
  expect(spread).toMatchObject({
    count: 3,
    failed: 1,
    lowest: 2.7,
    highest: 3.4,
    min: 3,
    max: null,
  });
  expect(spread.mean).toBeCloseTo(3.1);

  const rows = parse(await api.call('runs.csv', {}), { bom: true, columns: true });
  expect(rows).toHaveLength(4);
  expect(rows[0]).toMatchObject({
    operator: `'${HOSTILE}`,
    title: '电源电压',
    value: '2.7',
    unit: 'V',
    min: '3',
    result: 'fail',
  });

  const { html, junit } = await api.call('runs.files', { id: last.id, language: 'zh' });
  expect(html).toContain('<small>步骤 1 · 电源电压 · 读数 2.7 V (≥ 3 V)</small>');
  const inChina = { startedAt: '2025-01-31T20:00:05.000Z', utcOffsetMinutes: 480 };
  expect(reportFiles({ ...loadRun(last.id), ...inChina }).html).toContain(
    '2025-02-01 04:00:05 UTC+08:00',
  );
  expect(html + junit).not.toContain('<script>');
  expect(junit).not.toContain('\x07');
  expect(junit).toContain('failures="1"');
});
