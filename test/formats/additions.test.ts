import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readStation } from '../../electron/engine/verify';
import * as made from './additions';
import { peek } from './contents';
import { openFixtures } from './rig';

test('a pack, and its chosen chip even without it', async () => {
  const { api, home } = openFixtures(made.ADDITIONS);
  expect(JSON.stringify(await api.call('packs.list', {}))).toContain('Acme_DFP');
  rmSync(join(home, 'packs'), { recursive: true });
  expect(await api.call('boards.list', { chips: true })).toContainEqual(
    expect.objectContaining({ id: 'chip:ACME071RBTx' }),
  );
});

test('settings, an equipment file and a station', async () => {
  const { api, folder, home } = openFixtures(made.ADDITIONS);
  expect(await api.call('preferences.read', {})).toEqual(made.PREFERENCES);
  await api.call('preferences.update', { theme: 'dark' });
  expect(readFileSync(join(home, 'settings.json'), 'utf8')).toContain(made.TESTED_HASH);
  expect((await api.call('equipment.list', {})).models[0]).toMatchObject({ models: ['PS3'] });
  expect(readStation(join(folder, 'station.yaml')).benches).toEqual([
    { name: '甲', probe: 'virtual', serial: '007' },
  ]);
});

test('a plan with equipment, and its run with plots and instruments', async () => {
  const { api } = openFixtures(made.ADDITIONS);
  expect(await api.call('plans.load', { id: 'my/sweep' })).toMatchObject({ mistakes: [] });
  const [{ id }] = (await api.call('runs.search', {})).runs;
  const { equipment, steps } = await api.call('runs.get', { id });
  expect([equipment!.length, steps[6].plots!.length]).toEqual([2, 5]);
  expect((await api.call('runs.files', { id })).html).toContain(equipment![1].serial);
});

test("a sample source's recording", async () => {
  const { api } = openFixtures(made.ADDITIONS);
  const [{ id }] = await peek(api, 'captures.watch', {});
  const { series } = await peek(api, 'capture.watch', { capture: id });
  expect(series.adc_code.count).toBeGreaterThan(2);
});
