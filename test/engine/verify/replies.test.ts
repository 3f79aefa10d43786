import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPlan } from '../../../electron/engine/verify/plan/read';
import { roundsOf } from '../../../electron/engine/verify/plan/rounds';
import { leadingNumber, textAfter } from '../../../electron/engine/verify/run/number-in-line';
import { ZtestResults } from '../../../electron/engine/verify/ztest/results';

test.for([
  ['vbat = 3300 mV', 'vbat', 'V', 3.3],
  ['[00:00:01.000,000] <inf> main: vbat: 3.28', 'vbat', 'V', 3.28],
  ['vbat2=9 vbat=3', 'vbat', '', 3],
  ['temp -5.5 C', 'temp', '°C', -5.5],
  ['id 0x1F ok', 'id', '', 31],
  ['rssi=-70, ch=3', 'rssi=', 'dBm', -70],
  ['电压：3.3V', '电压', 'mV', 3300],
  ['max_temp=20 temp=99', 'temp=', '', 99],
  ['t=2  [s]', 't=', 'ms', 2000],
  ['count 3 items', 'count', '', 3],
  ['status=0000DEAD', 'status=', '', undefined],
  ['status=0b101', 'status=', '', undefined],
  ['vbat=3V9', 'vbat', 'V', undefined],
  ['errors: 12k', 'errors', '', undefined],
  ['v=3 millivolts', 'v=', 'V', undefined],
  ['temp 74 F', 'temp', '°C', undefined],
  ['vbat: error -5', 'vbat', 'V', undefined],
  ['vbat: 3,300', 'vbat', '', undefined],
  ['version 1.2.3', 'version', '', undefined],
  ['vbat: nan', 'vbat', 'V', undefined],
] as const)('in "%s", after "%s" and in "%s", the number is %s', ([line, text, unit, wanted]) => {
  expect(leadingNumber(textAfter(line, text, false)!, unit)).toBe(wanted);
});

test("a pattern's group is the number, with the unit that follows it", () => {
  expect(leadingNumber(textAfter('ch 2: 1500 mV', 'ch \\d: (\\d+)', true)!, 'V')).toBe(1.5);
  expect(leadingNumber(textAfter('v=3.9 V', 'v=(\\d+)', true)!, 'V')).toBe(3.9);
});

test('a group that took no part in the match gives no number', () => {
  const after = textAfter('ADC error -5', 'level=(\\d+)|ADC error', true);
  expect(leadingNumber(after!, '')).toBeUndefined();
});

test('a range has both of its ends, in order', () => {
  expect(roundsOf({ from: '500 mV', to: '1 V', points: 3 })).toEqual(['0.5 V', '0.75 V', '1 V']);
  const end = fc.integer({ min: -5000, max: 5000 }).map((milli) => milli / 1000);
  fc.assert(
    fc.property(end, end, fc.integer({ min: 2, max: 200 }), (from, to, points) => {
      const values = roundsOf({ from, to, points }).map(Number);
      expect([values.length, values[0], values.at(-1)]).toEqual([points, from, to]);
      expect(values.every((value) => (value - from) * (to - value) >= 0)).toBe(true);
    }),
  );
});

test.for([
  ['', '{ supply: set, volts: 1 V, amps: 1 mA }', 'must specify its maximum voltage'],
  ['', '{ supply: cycle }', 'must specify its maximum voltage'],
  ['maxVolts: 3 V', '{ supply: set, volts: 3001 mV, amps: 1 mA }', "above the plan's maxVolts"],
  ['maxVolts: 3 V', '{ supply: set, volts: 1 V }', 'amps'],
  ['maxVolts: 3 V', '{ supply: set, volts: -1 V, amps: 1 mA }', 'volts'],
  ['maxVolts: 3 V', '{ supply: off, volts: 1 V }', 'cannot be used with off'],
  ['maxVolts: 3 V', '{ sweep: adc.code, from: 0, to: 3.1, amps: 1 mA }', 'above'],
  ['maxVolts: high', '{ supply: off }', 'high'],
  [
    'maxVolts: 3 V',
    '{ repeat: { from: 0, to: 4 V, points: 5 }, as: v, steps: [{ supply: set, volts: v, amps: 1 }] }',
    '4 V is above',
  ],
  ['', '{ repeat: { from: a, to: 4, points: 5 }, as: v, steps: [{ wait: 1 }] }', 'a'],
  ['', '{ expect: { event: boot }, limit: { max: 1 } }', 'An event has no number'],
])('with "%s", the step %s is refused', async ([top, step, reason]) => {
  const { mistakes } = await checkPlan(`plan: 1\ntitle: T\n${top}\nsteps:\n  - ${step}\n`);
  expect(mistakes[0].reason.en).toContain(reason);
});

function read(...lines: string[]) {
  const results = new ZtestResults();
  lines.forEach((line) => results.take(line));
  return results;
}

test("ztest's lines give cases, by suite, and one that is cut short is an error", () => {
  const { cases, verdict } = read(
    ...['PASS - before', 'Running TESTSUITE a', 'START - one', ' PASS - one in 0.012 seconds'],
    ...['Running test suite b', 'START - one', '   x is not 4', ' FAIL - one', 'START - one'],
    ...[' PASS - one', 'START - two', 'PASS - inner check'],
  );
  expect(verdict).toBeUndefined();
  expect(cases).toEqual([
    { suite: 'a', name: 'one', status: 'pass', seconds: 0.012, message: '' },
    { suite: 'b', name: 'one', status: 'fail', seconds: 0, message: 'x is not 4' },
    { suite: 'b', name: 'two', status: 'error', seconds: 0, message: 'PASS - inner check' },
  ]);
});

test("a quiet build's summary gives its cases", () => {
  const line = ' - FAIL - [queue.test_add] duration = 0.030 seconds';
  expect(read(line, 'PROJECT EXECUTION FAILED')).toMatchObject({
    verdict: 'fail',
    failed: [{ suite: 'queue', name: 'test_add', seconds: 0.03 }],
  });
});

test('a test that never finished fails the whole, even if it passes after a restart', () => {
  const begun = ['Running TESTSUITE a', 'START - one'];
  expect(read(...begun).failed).toEqual([]);
  for (const after of [[], [...begun, ' PASS - one']])
    expect(read(...begun, ...after, 'PROJECT EXECUTION SUCCESSFUL').failed).toMatchObject([
      { name: 'one' },
    ]);
});
