import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { createEngine } from '../../electron/api';
import { dataPath } from '../../electron/engine/base/files/paths';
import { catalogue, closeCatalogue } from '../../electron/engine/base/store';
import { noteTested } from '../../electron/engine/chips/update/tested';
import { sampleFirmware } from '../support/evb';
import { g071Pack, zipped } from '../support/packs';
import { scratchFolder } from '../support/scratch';
import { servedBoard } from '../support/served-board';
import * as made from './additions';

const KEPT = ['captures', 'chips', 'equipment', 'packs', 'plans', 'runs'];

test('write the fixtures of what was added after format 1', async () => {
  vi.stubEnv('EVB_HOME', scratchFolder());
  const engine = createEngine();
  const { call } = engine.local;
  mkdirSync(dataPath('equipment'));
  writeFileSync(dataPath('equipment', 'acme.yaml'), made.EQUIPMENT);
  await call('packs.add', { pack: { name: 'Acme.pack', bytes: zipped(g071Pack()) } });
  await call('chips.choose', { name: 'ACME071RBTx' });
  await call('preferences.update', made.PREFERENCES);
  noteTested(made.TESTED_HASH, true);
  const plan = await call('plans.save', { draft: { text: made.PLAN } });
  const { record } = await call('verify.run', { plan: plan.id, port: 'virtual', attended: false });
  expect(record.verdict).toBe('pass');
  const watch = { expressions: ['adc_code'], rate: 20, seconds: 0.3, values: false };
  const { probe } = await servedBoard('pan1080xb');
  const elf = { name: 'demo.elf', bytes: readFileSync(sampleFirmware('demo.elf')) };
  await call('inspect.watch', { ...watch, elf, target: { board: 'pan1080xb', probe } });
  await engine.close();
  // Free pages still name this computer.
  catalogue().exec('VACUUM');
  closeCatalogue();
  rmSync(made.ADDITIONS, { recursive: true, force: true });
  for (const name of [...KEPT, 'catalogue.sqlite', 'settings.json'])
    cpSync(dataPath(name), join(made.ADDITIONS, 'home', name), { recursive: true });
  writeFileSync(join(made.ADDITIONS, 'station.yaml'), made.STATION);
});
