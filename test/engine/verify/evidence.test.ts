import { expect, test } from 'vitest';
import { parseAmount } from '../../../electron/engine/verify/plan/quantity';
import { Output } from '../../../electron/engine/verify/run/output';
import { BOOT, FAULT } from './attended-run';
import { runAgainst, testEngine } from './scripted-board';

const PROMPT = '\x1b[1;32muart:~$ \x1b[m';
const ERASE = '\x1b[20D\x1b[J';
const NOT_FOUND = `selftest adc\r\n\x1b[1;31mselftest: command not found\r\n\x1b[m${PROMPT}`;
const LONG = `selftest ${'x'.repeat(63)} adc`;

test.each([
  ['a plain echo', 'selftest adc', 'selftest adc\r\nno\r\n'],
  ['an echo after a late prompt', 'selftest adc', `${PROMPT}selftest adc\r\nno\r\n`],
  ["another shell's prompt", 'selftest adc', 'msh />selftest adc\r\nno\r\n'],
  ['an echo that ends in CR alone', 'selftest adc', 'selftest adc\rno\r\n'],
  ['a redrawn echo', 'adc selftest', `adc se${ERASE}no\r\n${PROMPT}adc selftest\r\n`],
  ['a wrapped echo', LONG, `${LONG.slice(0, 72)}\r\n adc\r\nno\r\n`],
])('%s is never output, however it is cut', (_, sent, printed) => {
  for (const size of [1, 2, 5, 1000]) {
    const output = new Output(() => undefined);
    output.echo.sent(Buffer.from(`${sent}\r\n`));
    for (let at = 0; at < printed.length; at += size) {
      output.add(Buffer.from(printed.slice(at, at + size)));
      expect(output.find(0, (text) => text.includes('adc'), true)).toBeUndefined();
    }
    expect(output.last()).toBe('no');
  }
});

const selftest = (printed: string) => ({ 'selftest adc': printed });
const expecting = (text: string) => `- send: selftest adc\n- {expect: "${text}", within: 0.4}`;
const SENSORS = '<inf> accel: x=1\n<inf> gyro: x=150\n'.repeat(2);

test.each<[string, Record<string, string | null>, string, string, RegExp?]>([
  ["a shell's echo", selftest(NOT_FOUND), expecting('adc'), 'fail', /command not found/],
  ["a shell's whole echo", selftest(NOT_FOUND), expecting('selftest adc'), 'fail'],
  ['a refusal that quotes the command', selftest(NOT_FOUND), expecting('selftest'), 'fail'],
  ['a terse refusal', selftest("Unknown cmd 'selftest adc'\r\n"), expecting('adc'), 'fail'],
  ["Python's refusal", selftest("name 'adc' isn't defined\r\n"), expecting('adc'), 'fail'],
  ['an awaited refusal', selftest(NOT_FOUND), expecting('selftest: command not'), 'pass'],
  ['an echo and then a hang', selftest('selftest adc\r\n'), expecting('adc'), 'fail', /echo/],
  ['an answer', selftest(`selftest adc\r\nadc ok\r\n${PROMPT}`), expecting('adc'), 'pass'],
  ['a quoting answer', selftest('Echo: selftest adc\r\n'), expecting('selftest adc'), 'pass'],
  ['a loopback', selftest('selftest adc\r\n'), expecting('selftest adc'), 'pass'],
  ['a loopback with no line end', { U: 'U' }, '- {send: U, lineEnd: none}\n- expect: U', 'pass'],
  [
    'a rejected word in the echo',
    selftest('selftest adc\r\nok\r\n'),
    '- reject: adc\n- send: selftest adc\n- expect: ok',
    'pass',
  ],
  [
    'a reject that heard only the echo',
    selftest('selftest adc\r\n'),
    '- send: selftest adc\n- {reject: FAIL, for: 0.2}',
    'fail',
  ],
  [
    'an echoed value',
    { 'x=5': 'x=5\r\n' },
    '- send: x=5\n- {measure: x, samples: 1, within: 0.3}',
    'fail',
  ],
  [
    'a rejected kind',
    { a: '<err> i2c: no ack\n' },
    '- send: a\n- {reject: {event: error}, for: 30s}',
    'fail',
    /no ack/,
  ],
  [
    'a kind that stays rejected',
    { a: '--- 3 messages dropped ---\nok\n' },
    '- reject: {event: dropped}\n- send: a\n- expect: ok',
    'fail',
    /dropped/,
  ],
  [
    'an awaited boot',
    { a: 'ok\n', b: BOOT },
    '- send: a\n- expect: ok\n- send: b\n- expect: {event: boot}',
    'pass',
  ],
  [
    'a crash before an awaited boot',
    { a: FAULT + BOOT },
    '- send: a\n- expect: {event: boot}',
    'fail',
    /crashed/,
  ],
  [
    'an awaited fault',
    { a: `ok\n${FAULT}${BOOT}` },
    '- send: a\n- expect: {event: fault}\n- expect: {event: boot}',
    'pass',
  ],
  [
    'a port lost in a last wait',
    { a: 'ok\n', b: null },
    '- send: a\n- expect: ok\n- send: b\n- wait: 30s',
    'error',
  ],
])('%s', async (_, answers, steps, verdict, detail) => {
  const run = await runAgainst(answers, steps);
  expect(run.verdict).toBe(verdict);
  if (detail) expect(run.steps.find(({ status }) => status === 'fail')?.detail?.en).toMatch(detail);
});

test.each([
  ['', 'pass'],
  ['E: sensor init failed\n', 'fail'],
  ['[00:00:00.001,000] <err> sensor: init failed\n', 'fail'],
])('zephyr-driver on firmware that logs %j', async (logged, verdict) => {
  const { data } = await testEngine().local.call('plans.load', { id: 'zephyr-driver' });
  const [expectation, rejection] = data!.steps.slice(2);
  const steps = [{ send: 'a', restarts: true }, expectation, { ...rejection, for: 0.2 }];
  const printed = `${BOOT}Initializing driver!\n${logged}`;
  expect((await runAgainst({ a: printed }, `  ${JSON.stringify(steps)}`)).verdict).toBe(verdict);
});

test.each([
  ['x', 'error'],
  ['accel.x', 'pass'],
  ['gyro.x', 'fail'],
])('measuring %s of two sensors', async (name, verdict) => {
  const steps = `- send: a\n- {measure: ${name}, samples: 1, within: 5, mean: {max: 2}}`;
  const run = await runAgainst({ a: SENSORS }, steps);
  expect(run.verdict).toBe(verdict);
  if (verdict === 'error') expect(run.problem?.fix.en).toContain('accel.x or gyro.x');
});

test('a printed unit is converted to that of the limits', async () => {
  const steps = '- send: a\n- {measure: vbat, unit: V, samples: 1, mean: {min: 3}}';
  expect(await runAgainst({ a: 'vbat=900mV\n' }, steps)).toMatchObject({
    verdict: 'fail',
    steps: [{}, { checks: [{}, { value: 0.9, unit: 'V' }] }],
  });
});

test.each([
  ['F', '°C', 'error'],
  ['mm', 'cm', 'error'],
  ['mA', 'V', 'error'],
  ['C', '°C', 'pass'],
  ['degrees', '°C', 'pass'],
  ['m/s^2', 'm/s²', 'pass'],
  ['counts', 'LSB', 'pass'],
])('25 %s against limits in %s', async (printed, unit, verdict) => {
  const steps = `- send: a\n- {measure: t, unit: ${unit}, samples: 1, mean: {min: 24, max: 26}}`;
  expect((await runAgainst({ a: `t=25 ${printed}\n` }, steps)).verdict).toBe(verdict);
});

test('a limit with a unit, in a step with none, says so', () => {
  expect(() => parseAmount('3 V', '')).toThrow(/add "unit" to the step/);
});

test.each([
  ['temp', 'temp=nan', 'fail'],
  ['temp', 'temp: -inf C', 'fail'],
  ['temp', 'dietemp=nan', 'pass'],
  ['temp', 'temp: info follows', 'pass'],
])('measuring %s across the line %j is a %s', async (series, line, verdict) => {
  const board = { go: `temp=21\n${line}\ntemp=22\ntemp=23\n` };
  const run = await runAgainst(
    board,
    `- send: go\n- measure: ${series}\n  samples: 3\n  each: { max: 30 }`,
  );
  expect(run.verdict).toBe(verdict);
});
