import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { spawnEvb } from '../support/evb';
import { savedPlan, savedYaml, verified } from '../support/plans';
import { scratchFolder } from '../support/scratch';
import { servedBoard } from '../support/served-board';

const station = (benches: object[]) => savedYaml(`station: 1\nbenches: ${JSON.stringify(benches)}`);
const CHECK = '{ measure: adc.volts, samples: 3, mean: { near: 1.5, tolerance: 30 mV } }';

test("one board's failure and another's lost cable leave the third to pass", async () => {
  const boards = await Promise.all(
    [[], ['--defect', 'adc-gain'], []].map((more) =>
      servedBoard('pan1080xb', '--adc-volts', '1.5', ...more),
    ),
  );
  const names = ['甲', '../b', 'C'];
  const file = station(
    boards.map(({ probe, uart }, at) => ({ name: names[at], probe, port: uart })),
  );
  const [plan, report] = [savedPlan(['flash: sample:demo', CHECK, 'wait: 4s']), scratchFolder()];
  const run = spawnEvb(['verify', plan, '--station', file, '--report', report, '--json']);
  await run.printed('stderr', /FAIL/);
  await boards[2].stop('SIGKILL');
  const { code, stdout } = await run.finished;
  const { verdict, benches } = JSON.parse(stdout);
  expect([code, verdict]).toEqual([1, 'fail']);
  expect(benches.map((bench) => bench.verdict)).toEqual(['pass', 'fail', 'error']);
  for (const folder of ['甲', 'bench.2', 'C'])
    expect(existsSync(join(report, folder, 'junit.xml')), folder).toBe(true);
});

test('virtual benches each have their own board and equipment', async () => {
  const steps = ['{ supply: set, volts: 1.5, amps: 0.01 }', '{ meter: volts }', CHECK];
  const file = savedYaml(
    'station: 1\nbenches: [{ probe: virtual, serial: 001E3 }, { probe: virtual, supply: virtual }]',
  );
  expect(await verified(savedPlan(['wait: 1ms']), '--station', file)).toMatchObject({ code: 0 });
  expect(await verified(savedPlan(steps, 'maxVolts: 2'), '--station', file)).toMatchObject({
    code: 0,
    benches: [{ name: '1', serial: '001E3' }, { name: '2' }],
  });
});

test.for([
  [[{ probe: 7 }, { probe: '7' }], 'benches 1 and 2 have the same probe'],
  [[{ port: 'COM3' }, { port: 'com3' }], 'the same port'],
  [
    [
      { port: 'a', supply: 'COM9' },
      { port: 'b', supply: 'COM9#1' },
    ],
    'the same supply',
  ],
  [[{ name: 'A' }], 'has no probe and no port'],
  [[{ prob: 'A' }], 'unknown key benches.0.prob'],
  [[{ port: 'COM3' }], 'needs a probe'],
] as const)('the station %j is refused', async ([benches, why]) => {
  const { code, stderr } = await verified(
    'pan1080-counter',
    '--yes',
    '--station',
    station([...benches]),
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining(why)]);
});
