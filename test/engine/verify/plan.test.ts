import fc from 'fast-check';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { dataPath, resourcePath } from '../../../electron/engine/base/files/paths';
import {
  importPlan,
  listPlans,
  loadPlan,
  removePlan,
  savePlan,
} from '../../../electron/engine/verify';
import { parseAmount } from '../../../electron/engine/verify/plan/quantity';
import { checkPlan } from '../../../electron/engine/verify/plan/read';
import { planJsonSchema } from '../../../electron/engine/verify/plan/schema';
import { planText } from '../../../electron/engine/verify/plan/write';
import { scratchFolder } from '../../support/scratch';

const plan = (steps: string) => `plan: 1\ntitle: T\nsteps:\n${steps}\n`;

test('the published JSON Schema is the one that plans are read by', () => {
  const path = resourcePath('plans', 'plan.schema.json');
  if (process.env.EVB_UPDATE_SCHEMA) writeFileSync(path, JSON.stringify(planJsonSchema()));
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(planJsonSchema());
});

test('the built-in plans are sound, and speak both languages', async () => {
  const plans = (await listPlans()).filter(({ builtIn }) => builtIn);
  expect(plans).toHaveLength(6);
  for (const { problem, title } of plans) {
    expect(problem).toBeUndefined();
    expect(title.zh).toMatch(/\p{Script=Han}/u);
  }
});

test.each([
  ['- mesure: adc.volts', 4, /"measure"/],
  ['- measure: adc.volts\n  smaples: 3', 5, /"samples"/],
  ['- measure: adc.volts\n  mean:\n    near: 1\n    tolerence: 2', 7, /"tolerance"/],
  ['- measure: adc.volt', 4, /"adc.volts"/],
  ['- {ask: V, as: applied, unit: V}\n- measure: adc.volts\n  mean: {max: aplied}', 6, /"applied"/],
  ['- measure: adc.volts\n  mean: {near: 1}', 5, /must be used together/],
  ['- measure: adc.volts\n  each: {min: 2, max: 1}', 5, /lower limit/],
  ['- measure: adc.volts\n  each: {max: 3 ms}', 5, /not a number in V/],
  ['- measure: adc.volts\n  each: {}', 5, /min/],
  ['- measure: x\n  samples: 0', 5, /an integer/],
  ['- {measure: x, samples: 1, stddev: {max: 1}}', 4, /at least 2/],
  ['- wait: soon', 4, /3s/],
  ['- expect: (\n  regex: true', 4, /./],
  ['- expect: a\n  send: b', 4, /both/],
  ['- run: rm -rf build', 4, /not a valid key/],
  ['- send: ${missing}', 4, /no value/],
  ['- budget: {FLASH: 90%}', 4, /flash one first/],
  ['- repeat: [1]\n  as: v\n  steps:\n  - wiat: 1', 7, /"wait"/],
  ['- expect: [gpio] done', 4, /quotes/],
  ['- !!js/function x', 4, /YAML/],
])('a mistake has its line and its remedy: %j', (steps, line, said) => {
  const [mistake] = checkPlan(plan(steps)).mistakes;
  expect(mistake.line).toBe(line);
  expect(`${mistake.reason.en}: ${mistake.fix.en}`).toMatch(said);
});

test('a plan that would swell is refused', () => {
  const values = `[${Array(40).fill(1)}]`;
  const waits = `[${Array(40).fill('{wait: 1}')}]`;
  for (const steps of [`- {repeat: ${values}, as: v, steps: ${waits}}`, '['.repeat(20_000)]) {
    expect(checkPlan(plan(steps)).mistakes).not.toEqual([]);
  }
});

test('any data is a plan or has a mistake, in both languages', () => {
  const key = fc.constantFrom(
    'measure',
    'ask',
    'as',
    'mean',
    'near',
    'repeat',
    'steps',
    'wait',
    'budget',
    'erase',
    'x',
  );
  const step = fc.dictionary(
    key,
    fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.dictionary(key, fc.string())),
    { maxKeys: 3 },
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 3 }), (steps) => {
      const { data, mistakes } = checkPlan(JSON.stringify({ plan: 1, title: 'T', steps }));
      expect(data !== null || mistakes.length > 0).toBe(true);
      for (const { reason } of mistakes) expect(reason.zh).not.toMatch(/意外错误/);
    }),
    { numRuns: 200 },
  );
});

describe('an answer in volts', () => {
  test.each(['2.52', '2,52', '2520 mV', '2520mv', ' 2.52V ', '２．５２', '2，52 伏', '2V52'])(
    '%j',
    (text) => expect(parseAmount(text, 'V')).toBe(2.52),
  );
  test.each(['', 'abc', '2.52 A', '2,520 mV', '1.2.3', '2 52', '1e999'])('is not %j', (text) =>
    expect(() => parseAmount(text, 'V')).toThrow(/not a number|could be 2520 mV or 2.520 mV/),
  );
});

test("a form's changes keep the comments, also of a step that moved", () => {
  const before = plan(
    '  # Settle.\n  - wait: 1s\n  # Loose.\n  - measure: x # why\n    samples: 3',
  );
  const data = checkPlan(before).data!;
  data.steps = [{ measure: 'x', samples: 5, mean: { max: 2 } }, data.steps[0], { reset: true }];
  const after = planText(data, before);
  expect(checkPlan(after).data).toEqual(data);
  expect(after).toMatch(/# Loose.\n +- measure: x # why/);
  expect(after).toMatch(/# Settle.\n +- wait/);
});

test('plans are saved beside each other, and only sound ones', async () => {
  const text = plan('- wait: 1');
  const [first, second] = [await savePlan({ text }), await savePlan({ text })];
  expect([first.id, second.id]).toEqual(['my/t', 'my/t-2']);
  await expect(savePlan({ text: plan('- wiat: 1') }, first.id)).rejects.toThrow(/line 4/);
  await expect(savePlan({ text }, 'pan1080-adc')).rejects.toThrow(/built in/);
  await expect(loadPlan('my/../../x')).rejects.toThrow(/no plan/);
  expect((await loadPlan(first.id)).text).toBe(text);
  writeFileSync(dataPath('plans', 't.yaml'), 'plan: 2\n');
  await expect(savePlan({ text }, first.id)).rejects.toThrow(/newer/);
  removePlan(second.id);
  expect((await listPlans()).filter(({ builtIn }) => !builtIn)).toMatchObject([
    { id: 'my/t', problem: {} },
  ]);
});

test.each(['utf8', 'utf16le'] as const)(
  'a Windows file in %s is imported with its paths',
  async (encoding) => {
    const origin = join(scratchFolder(), '计划.yaml');
    const text = `\uFEFF${plan('- flash: build # 固件').replaceAll('\n', '\r\n')}`;
    const { id } = await importPlan({ name: origin, bytes: Buffer.from(text, encoding) }, origin);
    const copy = await loadPlan(id);
    expect(copy.data!.steps).toEqual([{ flash: join(origin, '..', 'build') }]);
    expect(copy.text).toContain('# 固件');
    const again = await importPlan({ name: origin, bytes: Buffer.from(text, encoding) }, origin);
    expect(again.id).toBe(id);
  },
);
