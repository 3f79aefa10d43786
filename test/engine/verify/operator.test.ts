import { expect, test } from 'vitest';
import { servedBoard } from '../../support/served-board';
import { begin, BOOT, FAULT, SKIP } from './attended-run';

const CONFIRM = { action: 'confirm' } as const;
const RETRY = { action: 'retry', reason: 'loose lead' } as const;
const answer = (value: string) => ({ action: 'answer', value }) as const;
const ASK = '- {ask: Meter, as: v, unit: V}';
const NEAR = '- {measure: x, unit: V, samples: 2, mean: {near: v, tolerance: 0.1}}';
const statuses = ({ steps }) => steps.map(({ status }) => status).join(' ');

async function measuring(run: Awaited<ReturnType<typeof begin>>, step: number, printed: string) {
  await run.until((state) => state.step === step && !state.prompt && state.live?.count === 0);
  run.write(printed);
}

test.each(['skip', 'abort'] as const)('%s keeps a mean that is showing red', async (leave) => {
  const run = await begin('- {measure: x, samples: 50, mean: {max: 2}}');
  await measuring(run, 0, 'x=8\nx=9\n');
  await run.until(({ live }) => live?.count === 2);
  await run[leave]();
  const { id, verdict, steps } = await run.record;
  expect([verdict, steps[0].checks]).toMatchObject(['fail', [{ value: 8.5, passed: false }]]);
  expect((await run.api.call('runs.files', { id })).html).toContain('8.5');
});

test('an abort during a retry leaves a Fail, which the search finds with its value', async () => {
  const run = await begin('- {ask: VDD, unit: V, limit: {min: 3}}');
  await run.respond(answer('2.5'));
  await run.respond(RETRY);
  await run.until(({ prompt }) => prompt?.kind === 'number');
  await run.abort();
  const { id } = await run.record;
  const { runs } = await run.api.call('runs.search', { verdict: 'fail' });
  expect(runs.find((row) => row.id === id)?.failure?.cause.en).toContain('2.5 V (≥ 3 V)');
});

test('a skipped question skips what needs it, and with no measurement left there is no pass', async () => {
  const run = await begin(
    `- confirm: Wired\n${ASK}\n${NEAR}\n- {ask: Again, as: w, unit: V, limit: {min: v}}\n- send: set \${w}\n- {confirm: Done, title: "At \${v}"}`,
  );
  for (const response of [CONFIRM, SKIP, CONFIRM]) await run.respond(response);
  const record = await run.record;
  expect(statuses(record)).toBe('pass skipped skipped skipped skipped pass');
  expect(record).toMatchObject({ verdict: 'error', skipped: 4 });
  expect(record.steps[4].skipReason).toBe('It needs step 4, which was skipped');
});

test('a mistyped reading is corrected by going back, and both stay in the report', async () => {
  const run = await begin(`${ASK}\n- expect: {event: boot}\n${NEAR}`);
  await run.until(({ prompt }) => prompt);
  await run.print(BOOT);
  await run.respond(answer('10'));
  await measuring(run, 2, 'x=1\nx=1\n');
  await run.until(({ prompt, back }) => prompt?.kind === 'decide' && back === 0);
  await expect(run.back(1)).rejects.toThrow(/not waiting/);
  await run.back(0);
  await run.respond(answer('1.0'));
  await measuring(run, 2, 'x=1\nx=1\n');
  const { id, verdict, steps } = await run.record;
  expect([verdict, steps.map(({ attempts }) => attempts.length)]).toEqual(['pass', [1, 0, 1]]);
  const { html, junit } = await run.api.call('runs.files', { id });
  expect(html).toMatch(/Pass, 2 steps retried.*Answer 10 V.*Went back to step 1: mistyped/s);
  expect(junit).toContain('Answer 10 V');
});

test('going back gives later steps the answers of their own round', async () => {
  const run = await begin(
    `${ASK}\n- {ask: Same, unit: V, limit: {near: v, tolerance: 0}}\n${ASK}\n- confirm: Done`,
  );
  for (const value of ['1', '1', '2']) await run.respond(answer(value));
  await run.until(({ step }) => step === 3);
  await run.back(1);
  for (const response of [answer('1'), answer('2'), CONFIRM]) await run.respond(response);
  expect((await run.record).verdict).toBe('pass');
});

test('going back keeps the number of a line that the board printed once', async () => {
  const same = '- {ask: Same, unit: V, limit: {near: vbat, tolerance: 0}}';
  const run = await begin(`${ASK}\n- {expect: vbat, as: vbat, unit: V}\n${same}`);
  await run.until(({ prompt }) => prompt);
  await run.print('vbat=3 V\n');
  await run.respond(answer('1'));
  await run.until(({ step }) => step === 2);
  await run.back(0);
  for (const value of ['2', '3']) await run.respond(answer(value));
  expect((await run.record).verdict).toBe('pass');
});

test('the boot after a power cycle is judged', async () => {
  const { supply } = await servedBoard('pan1080xb', '--equipment');
  const steps = [
    '- reject: ERROR',
    '- {supply: set, volts: 1, amps: 0.01}',
    '- {supply: cycle, offFor: 10ms}',
    ASK,
    'maxVolts: 1 V',
  ];
  const run = await begin(steps.join('\n'), undefined, { equipment: { supply } });
  await run.until(({ step, prompt }) => step === 3 && prompt);
  await run.print(`${BOOT}ERROR\n`);
  await run.abort();
  expect(JSON.stringify((await run.record).steps)).toContain('A rejected line appeared: ERROR');
});

test('going back and then skipping does not clear a failure', async () => {
  const run = await begin(`${ASK}\n${NEAR}`);
  await run.respond(answer('10'));
  await measuring(run, 1, 'x=1\nx=1\n');
  await run.until(({ prompt }) => prompt?.kind === 'decide');
  await run.back(0);
  await run.respond(SKIP);
  expect(statuses(await run.record)).toBe('skipped fail');
});

test('a port lost after the last check is no pass, and cannot be skipped', async () => {
  const run = await begin('- expect: ok\n- confirm: Done');
  await run.until(({ step }) => step === 0);
  run.write('ok\n');
  await run.until(({ prompt }) => prompt);
  run.unplug();
  expect(await run.record).toMatchObject({ verdict: 'error', steps: [{ status: 'pass' }, {}] });
});

test('a crash while the operator decides is on the record after an abort', async () => {
  const run = await begin('- {expect: ok, within: 0.01}');
  await run.until(({ prompt }) => prompt);
  await run.print(FAULT);
  await run.abort();
  expect((await run.record).steps[0].detail?.en).toMatch(/Not seen.*crashed/);
});
