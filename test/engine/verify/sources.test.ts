import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import type { BenchStatus, Input, RunState } from '../../../electron/api/contract';
import { createDispatcher } from '../../../electron/api/dispatch';
import { Problem } from '../../../electron/engine/base/problem';
import { Settings } from '../../../electron/engine/base/settings';
import { BenchList } from '../../../electron/engine/bench';
import { Simulator } from '../../../electron/engine/emulation/simulator';
import { Verifiers } from '../../../electron/engine/verify';
import { scriptedSource } from '../../support/scripted-source';
import { serveTcpBoard } from '../../support/tcp-board';
import { freshHome, openLibrary } from '../capture/rig';
import { planFile } from './scripted-board';

/** An engine whose bench the test can put a source on, with a console and a second port to play. */
async function rig() {
  freshHome();
  const [settings, captures] = [new Settings(), openLibrary()];
  const benches = new BenchList(captures, settings);
  const verifiers = new Verifiers(benches);
  const api = createDispatcher(
    { settings, captures, benches, verifiers, simulator: new Simulator() },
    'local',
  );
  const [board, second] = [await serveTcpBoard(), await serveTcpBoard()];
  onTestFinished(
    async () => void (await Promise.all([benches.close(), board.close(), second.close()])),
  );

  function run(steps: string, input: Partial<Input<'verify.run'>> = {}) {
    let state: RunState | undefined;
    const ended = api.call(
      'verify.run',
      { plan: planFile(steps), port: board.path, attended: false, ...input },
      { onUpdate: (update) => (state = update) },
    );
    const counted = (count: number, step = 0) =>
      expect.poll(() => state?.step === step && state.live?.count).toBe(count);
    return { ended, counted };
  }

  async function addMeter() {
    const { source, sink, lose } = scriptedSource();
    const capture = benches.get().sources.add(source);
    return { capture, source, sink: await sink, lose };
  }

  const sensor = { sources: { sensor: { device: second.path } } };
  return { api, bench: benches.get(), board, second, sensor, run, addMeter };
}

const means = ({ steps }: RunState['record']) =>
  steps.map(({ checks }) => checks.find(({ name }) => name === 'mean')?.value);

test('one name on the console, on a second port and on a source is three series', async () => {
  const { board, second, sensor, run, addMeter } = await rig();
  const meter = (await addMeter()).sink.series('v', '');
  const { ended, counted } = run(
    ['', ', from: sensor', ', from: meter']
      .map((from) => `  - { measure: v, samples: 2${from} }`)
      .join('\n'),
    sensor,
  );
  const givers = [() => board.send('v=1\n'), () => second.send('v=20\n'), () => meter(300)];
  for (const [step, own] of givers.entries()) {
    await counted(0, step);
    // The others speak first, and never so late that the next step would take it.
    for (const other of givers.filter((giver) => giver !== own)) await other();
    await own();
    await counted(1, step);
    await own();
  }
  const { record, report } = await ended;
  expect(record).toMatchObject({
    verdict: 'pass',
    sources: [
      { name: 'sensor', device: second.path },
      { name: 'meter', device: 'meter' },
    ],
  });
  expect(means(record)).toEqual([1, 20, 300]);
  expect(record.steps.map(({ trace }) => trace?.series)).toEqual(['v', 'sensor · v', 'meter · v']);
  expect(readFileSync(report, 'utf8')).toContain(`sensor · ${second.path}`);
});

test('a source is judged by its own times and unit, with no console', async () => {
  const { run, addMeter } = await rig();
  const volts = (await addMeter()).sink.series('rail', 'V');
  const before = performance.now();
  const { ended, counted } = run(
    '  - { measure: rail, from: meter, samples: 4, unit: mV, each: { near: 3300, tolerance: 1% }, interval: { max: 3 } }',
    { port: undefined },
  );
  await counted(0);
  const start = performance.now();
  await expect.poll(() => performance.now() - start).toBeGreaterThan(10);
  volts(9, before);
  for (let n = 0; n < 4; n++) volts(3.3, start + 2 * n);
  const { record } = await ended;
  expect(record.verdict).toBe('pass');
  expect(record.steps[0].checks.slice(-2)).toMatchObject([
    { name: 'mean', value: 3300 },
    { name: 'interval', value: expect.closeTo(2, 6) },
  ]);
});

const OFF = new Problem('port.lost', 'failed', {
  en: ['The meter is off', 'fix'],
  zh: ['关', '修'],
});
type Meter = Awaited<ReturnType<Awaited<ReturnType<typeof rig>>['addMeter']>>;

test.for<[string, (meter: Meter) => unknown, string, RegExp]>([
  ['gives NaN', ({ sink }) => sink.series('rail', 'V')(NaN), 'fail', /rail was NaN/],
  ['has a gap', ({ sink }) => sink.gap('Overload'), 'error', /was interrupted.*Overload/],
  ['is lost', ({ lose }) => lose(OFF), 'error', /The meter is off/],
  ['is stopped', ({ capture }) => capture.end(), 'error', /"meter" was closed/],
])('a source that %s during a measurement passes nothing', async ([, upset, verdict, detail]) => {
  const { run, addMeter } = await rig();
  const meter = await addMeter();
  const { ended, counted } = run('  - { measure: rail, from: meter, samples: 2, unit: V }');
  await counted(0);
  meter.sink.series('rail', 'V')(1);
  await counted(1);
  await upset(meter);
  await new Promise(setImmediate);
  meter.sink.series('rail', 'V')(1);
  expect((await ended).record).toMatchObject({
    verdict,
    steps: [{ detail: { en: expect.stringMatching(detail) } }],
  });
});

test('amperes are not held to a limit in volts', async () => {
  const { run, addMeter } = await rig();
  const { sink } = await addMeter();
  const { ended, counted } = run(
    '  - { measure: reading, from: meter, samples: 1, unit: V, mean: { max: 5 } }',
  );
  await counted(0);
  sink.series('reading', 'A')(1);
  expect((await ended).record).toMatchObject({
    verdict: 'error',
    problem: { code: 'verify.other-unit' },
  });
});

test('a second port has its own ADC conversions and its own silence', async () => {
  const { board, second, sensor, run } = await rig();
  const reading = (codes: number, volts: number) =>
    `${'adc sampling data: 0x800\n'.repeat(codes)}The voltage value after amplified by 100 times is ${volts}\n`;
  const { ended, counted } = run(
    `  - { measure: adc.volts, from: sensor, conversion: burst, samples: 1 }
  - { measure: temp, from: sensor, within: 300ms }`,
    sensor,
  );
  await counted(0);
  await board.send(`adc_read() failed with code -5\n${reading(3, 50)}`);
  await second.send(reading(3, 100) + reading(1, 200) + reading(3, 300));
  await counted(0, 1);
  await board.send('temp=1\n'.repeat(10));
  const { record } = await ended;
  expect(means(record)).toEqual([3, undefined]);
  expect(record.verdict).toBe('fail');
  expect(record.steps[1].detail?.en).toMatch(/Only 0 of 10 .*The last line was: .* is 300/);
});

test('a second port that drops during a measurement is the bench’s error', async () => {
  const { second, sensor, run } = await rig();
  const { ended, counted } = run('  - { measure: v, from: sensor, samples: 2 }', sensor);
  await counted(0);
  await second.send('v=1\n');
  await counted(1);
  (await second.client()).destroy();
  expect((await ended).record).toMatchObject({
    verdict: 'error',
    problem: { code: 'verify.values-missed' },
  });
});

test('refuses a name with no port, a port with no name, and one port for two', async () => {
  const { board, second, sensor, run } = await rig();
  const one = '  - { measure: v, from: sensor }';
  const two = `${one}\n  - { measure: v, from: other }`;
  await expect(run(one).ended).rejects.toThrow('--source sensor=PORT');
  await expect(run('  - { measure: v }', sensor).ended).rejects.toThrow(
    'does not measure from "sensor"',
  );
  await expect(run(one, { sources: { sensor: { device: board.path } } }).ended).rejects.toThrow(
    "and the board's console",
  );
  const both = { ...sensor.sources, other: { device: second.path } };
  await expect(run(two, { sources: both }).ended).rejects.toThrow('both "other" and "sensor"');
});

test('the window is told of a source, whose values lie on the port’s time axis', async () => {
  const { api, bench, board, addMeter } = await rig();
  const hold = await bench.take({ board: bench.choice.board, port: board.path });
  await hold.open();
  let status: BenchStatus | undefined;
  const watching = new AbortController();
  onTestFinished(() => watching.abort());
  void api.call(
    'bench.watch',
    {},
    { signal: watching.signal, onUpdate: (next) => (status = next) },
  );
  const { capture, source, sink } = await addMeter();
  await expect.poll(() => status?.sources).toEqual([{ name: 'meter', capture: capture.id }]);
  expect(() => bench.sources.add(source)).toThrow('already being read');

  const port = bench.port.live!;
  const volts = sink.series('v', 'V');
  volts(1);
  port.listen({ onValue: () => volts(3) }, watching.signal);
  await board.send('v=2\n');
  await expect.poll(() => capture.summary().series.v.count).toBe(2);
  const placed = await Promise.all(
    [port, capture].map(async ({ id, startedAt }) => {
      const { time, min } = (
        await api.call('capture.window', { capture: id, series: ['v'], buckets: 9 })
      ).series.v;
      return Array.from(time, (seconds, index) => [startedAt + 1000 * seconds, min[index]]);
    }),
  );
  expect(
    placed
      .flat()
      .sort(([one], [other]) => one - other)
      .map(([, value]) => value),
  ).toEqual([1, 2, 3]);
  await capture.end();
  await expect.poll(() => status?.sources).toEqual([]);
});
