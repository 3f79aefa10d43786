import * as key from '../plan/fields';
import { line } from '../plan/values';
import { notNumeric } from '../problems';
import { judge, type StepContext, type StepResult } from '../run/context';
import { NOT_RUNNING } from '../run/silence';
import { both } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const fields = {
  get: key.expression,
  as: key.answerName,
  unit: key.unit,
  equals: key.optional(
    key.field('amount', line.or(key.plainValue), both('Passes only if', '通过所需的值')),
  ),
  limit: key.limit(both('The value', '读到的值')),
};
type Given = ActionWith<typeof fields>;

async function perform(action: Given, { run }: StepContext): Promise<StepResult> {
  const { bench, scope, monitor } = run;
  const { inspector } = bench;
  const expression = scope.fill(action.get);
  monitor.arm();
  const { value, text } = (await inspector.get([expression])).values[0]!;
  // A core that has crashed or is halted keeps its last values for ever.
  const { state } = await inspector.step((core) => core.activity());
  if (state !== 'running') return { passed: false, detail: NOT_RUNNING };
  const { unit = '' } = action;
  const isNumber = typeof value === 'number';
  if (action.as) scope.values.set(action.as, isNumber ? `${value} ${unit}`.trim() : text);
  if (action.limit && !isNumber) throw notNumeric(expression, text);
  const bounds = scope.bounds(action.limit ?? {}, unit);
  const checks = isNumber ? [judge('value', both(expression), value, unit, bounds)] : [];
  const wanted = action.equals === undefined ? text : scope.fill(String(action.equals));
  const equal = [text, JSON.stringify(value), value].includes(wanted) || Number(wanted) === value;
  const detail = equal
    ? both(`${expression} = ${text}`)
    : both(
        `${expression} is ${text}, and should be ${wanted}`,
        `${expression} 为 ${text}，应为 ${wanted}`,
      );
  return { passed: equal && checks.every(({ passed }) => passed), checks, detail };
}

export const get = stepKind(fields, {
  name: both('Read variable', '读取变量'),
  purpose: both('Reads a variable or a register', '读取变量或寄存器'),
  hint: both(
    'Reads it once through the probe, while the firmware runs.',
    '在固件运行时通过调试器读取一次。',
  ),
  blank: { get: '' },
  needs: 'probe',
  evidence: 'check',
  title: ({ get: expression }) => both(`Read ${expression}`, `读取 ${expression}`),
  subject: ({ get: expression }) => [expression],
  answerName: ({ as }) => as,
  validate({ limit, unit = '', as }, plan) {
    plan.limit('limit', limit, unit);
    if (as !== undefined) plan.answer(as, `1 ${unit}`.trim());
  },
  perform,
});
