import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { RunResponse, RunState } from '../../../electron/api/contract';
import { intervalOf, thinned } from '../../../electron/engine/verify/sources/statistics';
import { scratchFolder } from '../../support/scratch';
import { bootloader } from '../flash/mcuboot';
import { planFile, runAgainst, testEngine } from './scripted-board';

const BOOT = '*** Booting Zephyr OS build v2.7.0 ***\n';
const volts = (...all: number[]) =>
  all
    .map((v) => `adc sampling data: 0x1\nThe voltage value after amplified by 100 times is ${v}\n`)
    .join('');
const MEASURE = '- {measure: adc.volts, samples: 2, mean: {near: 2.52, tolerance: 30 mV}}';

test.each<[string, Record<string, string | null>, string, string, RegExp?]>([
  ['values on the limit pass', { a: volts(255, 255) }, `- send: a\n${MEASURE}`, 'pass'],
  ['values past the limit fail', { a: volts(255, 256) }, `- send: a\n${MEASURE}`, 'fail'],
  [
    'one wild value fails "each"',
    { a: 'x=1\nx=9\nx=1\n' },
    '- send: a\n- {measure: x, samples: 3, each: {near: 1, tolerance: 10%}}',
    'fail',
  ],
  [
    'too few samples fail',
    { a: volts(252) },
    '- send: a\n- {measure: adc.volts, samples: 2, within: 0.3}',
    'fail',
    /of 2 samples/,
  ],
  [
    'a board that falls silent is said to',
    { a: 'ok\n\n' },
    '- send: a\n- expect: ok\n- {measure: x, within: 0.2}',
    'fail',
    /silent for [\d.]+ s.*last line was: ok/,
  ],
  [
    'a series that never comes names those that did',
    { a: 'vbat=3\n' },
    '- send: a\n- {measure: vdd, within: 1}',
    'fail',
    /reported only vbat/,
  ],
  [
    'silence names its causes',
    {},
    '- {expect: ok, within: 0.1}',
    'fail',
    /nothing: check its power/,
  ],
  [
    'earlier samples do not count',
    { a: `${volts(252, 252)}ok\n` },
    '- send: a\n- expect: ok\n- {measure: adc.volts, samples: 1, within: 0.2}',
    'fail',
    /Only 0/,
  ],
  [
    'a failed ADC read fails',
    { a: `adc_read() failed with code -5\n${volts(252, 252, 252)}` },
    `- send: a\n${MEASURE}`,
    'fail',
    /ADC read failed/,
  ],
  [
    'output before a send does not count',
    { a: 'ready\nok\n' },
    '- send: a\n- expect: ok\n- send: b\n- {expect: ready, within: 0.2}',
    'fail',
  ],
  [
    'an unfinished line does not stand in for an earlier one',
    { a: 'ch0 ok\nch1 ok\nch2 ok' },
    '- send: a\n- expect: ok\n- {expect: ok, within: 1}\n- {expect: ok, within: 1}',
    'pass',
  ],
  [
    'one line does not meet the same expect twice',
    { a: 'ok\n' },
    '- send: a\n- expect: ok\n- {expect: ok, within: 0.2}',
    'fail',
  ],
  [
    'a prompt needs no line end',
    { a: '\x1b[1;32muart:~$ \x1b[m' },
    '- send: a\n- expect: "uart:~$"',
    'pass',
  ],
  [
    'a rejected line fails',
    { a: 'E: 12\n' },
    '- send: a\n- {reject: "E: \\\\d+", regex: true, for: 30s}',
    'fail',
    /E: 12/,
  ],
  [
    'a reject stays in force',
    { a: 'oops\nok\n' },
    '- reject: oops\n- send: a\n- expect: ok',
    'fail',
    /rejected/,
  ],
  [
    'a fault fails',
    { a: '***** HARD FAULT *****\nok\n' },
    '- send: a\n- expect: ok',
    'fail',
    /crashed/,
  ],
  [
    'an unplanned reset fails',
    { a: 'ok\n', b: `${BOOT}ok\n` },
    '- send: a\n- expect: ok\n- send: b\n- expect: ok',
    'fail',
    /reset by itself/,
  ],
  [
    'an awaited banner is planned',
    { a: 'ok\n', b: BOOT },
    '- send: a\n- expect: ok\n- send: b\n- expect: Booting',
    'pass',
  ],
  [
    'a boot loop fails',
    { a: `${BOOT}${BOOT}ok\n` },
    '- {send: a, restarts: true}\n- expect: Booting\n- expect: ok',
    'fail',
    /reset by itself/,
  ],
  [
    "a bootloader's banner is no reset",
    { a: `${BOOT}I: Starting bootloader\n${BOOT}ok\n` },
    '- {send: a, restarts: true}\n- expect: ok',
    'pass',
  ],
  ['a silent board passes no reject', {}, '- {reject: oops, for: 0.1}', 'fail', /printed nothing/],
  ['a lost port is an error', { a: null }, '- send: a\n- expect: ok', 'error'],
])('%s', async (_, answers, steps, verdict, detail) => {
  const run = await runAgainst(answers, steps);
  expect(run.verdict).toBe(verdict);
  if (detail) expect(run.steps.find(({ status }) => status === 'fail')?.detail?.en).toMatch(detail);
  await expect.poll(() => run.sockets.size).toBe(0);
});

test("ALP's plan passes the example's output, and fails a bad status", async () => {
  const lines = [
    'init button=E1M_GPIO_IO0',
    'led=0 status=0',
    'led=1 status=0',
    'is_pressed -> status=0 pressed=1',
    'done',
  ];
  const { data } = await testEngine().local.call('plans.load', { id: 'alp-gpio-button-led' });
  const steps = JSON.stringify([{ send: 'a', restarts: true }, ...data!.steps.slice(1)]);
  const verdictOn = async (all: string[]) =>
    (await runAgainst({ a: BOOT + all.map((line) => `[gpio] ${line}\n`).join('') }, `  ${steps}`))
      .verdict;
  expect([await verdictOn(lines), await verdictOn(['led=1 status=-5', ...lines])]).toEqual([
    'pass',
    'fail',
  ]);
});

function attended(steps: string, ...responses: RunResponse[]) {
  let last = 0;
  return runAgainst({}, steps, { attended: true }, ({ prompt }, api) => {
    if (!prompt || prompt.id === last) return;
    last = prompt.id;
    void api.call('verify.respond', { prompt: prompt.id, response: responses.shift()! });
  });
}

const ASK = '- {ask: VDD, unit: V, limit: {min: 3}}';
const answer = (value: string) => ({ action: 'answer', value }) as const;
const SKIP = { action: 'skip', reason: 'no meter' } as const;

test('a retry keeps the first attempt and its reason', async () => {
  const run = await attended(
    ASK,
    answer('2,9'),
    { action: 'retry', reason: 'loose lead' },
    answer('3300 mV'),
  );
  expect(run.verdict).toBe('pass');
  expect(run.steps[0]).toMatchObject({
    checks: [{ value: 3.3 }],
    attempts: [{ status: 'fail', reason: 'loose lead', checks: [{ value: 2.9 }] }],
  });
});

test('a skip shows in every report, and cannot turn a failure into a pass', async () => {
  const run = await attended(`${ASK}\n- confirm: LED on`, SKIP, { action: 'confirm' });
  expect(run).toMatchObject({ verdict: 'pass', skipped: 1 });
  const { html, junit } = await run.api.call('runs.files', { id: run.id });
  expect(html).toContain('Pass, 1 step skipped');
  expect(junit).toContain('<skipped message="no meter">');
  expect((await attended(ASK, answer('1'), SKIP)).verdict).toBe('fail');
  expect((await attended(ASK, SKIP)).verdict).toBe('error');
});

test("in the window, a run outlives its watcher and leaves the bench's port open", async () => {
  const { local, remote } = testEngine();
  const save = (steps: string) =>
    local.call('plans.save', { draft: { text: `plan: 1\ntitle: W\nsteps:\n${steps}` } });
  const look = async () => {
    let state: RunState | null = null;
    await local.call(
      'verify.watch',
      {},
      { signal: AbortSignal.abort(), onUpdate: ({ run }) => (state = run) },
    );
    return state as RunState | null;
  };
  const outside = await save('- flash: ../app.hex');
  await expect(remote.call('verify.start', { plan: outside.id })).rejects.toThrow(
    /browser may not/,
  );

  const { id: plan } = await save(
    '- reset:\n- expect: Booting\n- {ask: V, as: v, apply: 1.5}\n- {measure: adc.volts, mean: {near: v, tolerance: 2%}}\n- wait: 1min',
  );
  const { id } = await local.call('verify.start', { plan, serialFromChip: true });
  await expect.poll(async () => (await look())?.prompt?.suggestion).toBe('1.5');
  await expect(local.call('verify.start', { plan })).rejects.toThrow(/in progress/);
  const prompt = (await look())!.prompt!.id;
  await expect(local.call('verify.respond', { prompt, response: answer('high') })).rejects.toThrow(
    /not a number/,
  );
  await local.call('verify.respond', { prompt, response: answer('1,5') });
  await expect.poll(async () => (await look())?.step).toBe(4);
  await local.call('verify.abort', {});
  await local.call('verify.note', { id, text: 'Lunch' });

  const record = await local.call('runs.get', { id });
  expect(record).toMatchObject({
    verdict: 'error',
    virtual: true,
    serial: record.chip!.id,
    notes: [{ text: 'Lunch' }],
  });
  expect(record.steps.map(({ status }) => status)).toEqual([
    'pass',
    'pass',
    'pass',
    'pass',
    'error',
  ]);
  let bench;
  await local.call(
    'bench.watch',
    {},
    { signal: AbortSignal.abort(), onUpdate: (status) => (bench = status) },
  );
  expect(bench).toMatchObject({
    port: { state: 'open' },
    probe: { state: 'idle' },
    virtual: { adcVolts: 2.52 },
  });
});

test('a bootloader is overwritten only with consent, which --yes is not', async () => {
  const api = testEngine().local;
  const mcuboot = join(scratchFolder(), 'mcuboot.bin');
  writeFileSync(mcuboot, bootloader().data);
  const plan = planFile(`- {flash: ${JSON.stringify(mcuboot)}, address: 0}\n- flash: sample:adc`);
  const run = async (input: object, ...responses: RunResponse[]) => {
    const asked = new Map<number, string>();
    const onUpdate = ({ prompt }: RunState) => {
      if (!prompt || asked.has(prompt.id)) return;
      asked.set(prompt.id, prompt.kind);
      void api.call('verify.respond', { prompt: prompt.id, response: responses.shift()! });
    };
    const given = { plan, port: 'virtual', attended: true, ...input };
    const { record } = await api.call('verify.run', given, { onUpdate });
    return [record.verdict, [...asked.values()].join(), record.steps[1].detail?.en];
  };
  const said = (text: string) => expect.stringContaining(text);
  expect(await run({ yes: true })).toEqual(['error', '', said('--overwrite-bootloader')]);
  expect(await run({}, { action: 'deny' }, { action: 'stop' })).toEqual([
    'error',
    'consent,decide',
    said('Nothing was flashed'),
  ]);
  expect(await run({}, { action: 'confirm' })).toEqual(['pass', 'consent', said('overwritten')]);
  expect(await run({ yes: true, overwriteBootloader: true })).toEqual([
    'pass',
    '',
    said('overwritten'),
  ]);
  await expect(run({ wiring: 'early-sdk' })).rejects.toThrow(/choose qfn32-lqfp64 or qfn48/);
});

test('the interval sees through delivery in bursts', () => {
  const times = Array.from({ length: 200 }, (_, index) => Math.ceil((index * 20) / 64) * 64);
  expect(Math.abs(intervalOf(times) - 20)).toBeLessThan(0.4);
});

test('a chart keeps a single spike', () => {
  const kept = thinned(Array.from({ length: 50_000 }, (_, index) => Number(index === 31_337)));
  expect(kept).toContain(31_337);
  expect(kept.length).toBeLessThanOrEqual(400);
});
