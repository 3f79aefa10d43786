import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import type { RunResponse } from '../../../electron/api/contract';
import { catalogue } from '../../../electron/engine/base/store';
import { loadRun, reportFiles } from '../../../electron/engine/verify';
import { begin } from './attended-run';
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

/** Runs versions of one plan, each on a board of its own unless it names one. */
function line(name: string) {
  const api = testEngine().local;
  const plan = join(dirname(planFile('')), name);
  return {
    async run(steps: string[], answers: Record<string, string>, serial = '') {
      writeFileSync(plan, `plan: 1\ntitle: T\nsteps:\n${steps.join('\n')}\n`);
      await api.call('verify.run', { plan, answers, serial, attended: false });
    },
    spread: () => api.call('runs.spread', { plan: name }),
  };
}

const METER = '- {ask: Meter, as: v, unit: V}';
const shown = (tolerance: string) =>
  `- {ask: Shown, title: "Shown at \${v}", as: w, unit: V, limit: {near: v, tolerance: ${tolerance}}}`;

test.each([
  ['50 mV', { kind: 'offset', lowest: -0.02, highest: 0.03, min: -0.05, max: 0.05 }],
  ['5%', { kind: 'margin', lowest: 0.02, highest: 0.15, min: 0, max: null }],
])('boards within %s of their own readings are each inside their limits', async (within, own) => {
  const { run, spread } = line(`own-${own.kind}.yaml`);
  for (const [v, w] of [
    ['1', '1.03'],
    ['2', '1.98'],
    ['3', '3'],
  ])
    await run([METER, shown(within)], { v, w });
  expect(await spread()).toMatchObject([
    { own: null },
    { title: { en: 'Shown at …' }, count: 3, failed: 0, min: null, max: null, own },
  ]);
});

test("a board's older pass does not stand in for a run that got no value", async () => {
  const { run, spread } = line('latest.yaml');
  const steps = ['- {ask: Alive, as: alive, choices: [y, n], equals: y}', METER];
  await run(steps, { alive: 'y', v: '1' }, 'A');
  await run(steps, { alive: 'y', v: '2' }, 'B');
  await run(steps, { alive: 'n', v: '2' }, 'B');
  expect(await spread()).toMatchObject([{ count: 1, missing: 1, highest: 1 }]);
});

test('a measurement is followed through changes to its plan, and kept apart from its likes', async () => {
  const { run, spread } = line('edited.yaml');
  const rail = (name: string, max: number) =>
    `- {ask: Rail, as: ${name}, unit: V, limit: {max: ${max}}}`;
  await run([rail('a', 2), rail('b', 4)], { a: '1', b: '3' });
  await run(['- wait: 0.01', rail('a', 2), rail('b', 4)], { a: '1', b: '3' });
  await run([rail('c', 6), rail('a', 2), rail('b', 4)], { a: '1', b: '3', c: '5' });
  expect(await spread()).toMatchObject([
    { count: 1, mean: 5 },
    { count: 3, mean: 1 },
    { count: 3, mean: 3 },
  ]);
});

test('the list and the CSV show a retry and a cause, also of runs listed by an older release', async () => {
  const retry = { action: 'retry', reason: 'looked away' } as const;
  const attended = async (...responses: RunResponse[]) => {
    const run = await begin('- wait: 0.01\n- confirm: LED on');
    for (const response of responses) await run.respond(response);
    return (await run.record).id;
  };
  const passed = await attended({ action: 'deny' }, retry, { action: 'confirm' });
  const failed = await attended({ action: 'deny' }, { action: 'stop' });
  catalogue().exec('UPDATE runs SET retried = 0, failure = NULL, plan_sha256 = NULL');
  const api = testEngine().local;
  const cause = 'The operator reported that this is not true';
  expect((await api.call('runs.search', { limit: 2 })).runs).toMatchObject([
    { id: failed, retried: 0, failure: { step: 1, title: { en: 'LED on' }, cause: { en: cause } } },
    { id: passed, retried: 1, failure: null },
  ]);
  expect(parse(await api.call('runs.csv', {}), { bom: true, columns: true, to: 2 })).toMatchObject([
    { run: failed, verdict: 'fail', failed_step: '2', failed_title: 'LED on', cause },
    { run: passed, verdict: 'pass', retried: '1', cause: '' },
  ]);
});
