import { resolve } from 'node:path';
import { z } from 'zod';
import type { Text } from '../../base/problem';
import type { DryRun } from '../plan/dry-run';
import * as key from '../plan/fields';
import { such } from '../plan/mistakes';
import { convert, parseAmount } from '../plan/quantity';
import { line, words } from '../plan/values';
import { answerNeeded, emptyAnswer, notAChoice, notAsked } from '../problems';
import { elapse, SETTLE_SECONDS } from '../run/clock';
import {
  judge,
  pictureOf,
  presetAnswer,
  type Preflight,
  type StepContext,
  type StepResult,
} from '../run/context';
import { amount, both, textOf } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const TYPES = {
  number: both('A number', '数值'),
  text: both('Text', '文本'),
  choice: both('A choice', '单选'),
  path: both('A file or folder', '文件或文件夹'),
};
type AnswerType = keyof typeof TYPES;

/** The keys that say the type of a question that does not state it. */
const IMPLIED_BY: Partial<Record<string, string[]>> = {
  number: ['unit', 'limit', 'apply'],
  choice: ['choices'],
};

const type = key.option(both('Answer', '回答类型'), TYPES);
const only = (...options: AnswerType[]): Pick<key.Field, 'shownFor'> => ({
  shownFor: { key: 'type', options },
});

const fields = {
  ask: key.words(both('Question', '问题')),
  type: {
    ...type,
    usual: 'text',
    options: type.options!.map((each) => ({ ...each, impliedBy: IMPLIED_BY[each.value] })),
  },
  as: key.answerName,
  unit: { ...key.unit, ...only('number') },
  apply: key.optional(key.amount(both('Voltage to apply', '需施加的电压')), {
    about: 'The voltage that a virtual board applies to itself',
    ...only('number'),
  }),
  limit: { ...key.limit(both('The answer', '回答')), ...only('number') },
  equals: key.optional(
    key.field('word', line, both('Passes only if', '通过所需的回答')),
    only('text', 'choice', 'path'),
  ),
  choices: key.optional(
    key.field('choices', z.array(words).min(2).max(20), both('Choices', '选项')),
    { fix: such('["yes", "no"]'), ...only('choice') },
  ),
  picture: key.picture,
};
type Given = ActionWith<typeof fields>;

function answerType(ask: Given): AnswerType {
  if (ask.type) return ask.type;
  if (ask.choices) return 'choice';
  return (ask.unit ?? ask.limit ?? ask.apply) === undefined ? 'text' : 'number';
}

const answerUnit = (ask: Given): string => ask.unit ?? (ask.apply === undefined ? '' : 'V');

function validate(action: Given, plan: DryRun): void {
  const [type, unit] = [answerType(action), answerUnit(action)];
  const choices = action.choices?.map((choice) => textOf(choice).en);
  const { apply, equals } = action;
  if (type === 'choice' && !choices) plan.refuse('choices', { missing: true });
  const ignored =
    type === 'number' ? (['equals', 'choices'] as const) : (['limit', 'apply', 'unit'] as const);
  for (const each of ignored.filter((other) => action[other] !== undefined)) {
    plan.unwanted(
      each,
      both(
        `"${each}" cannot be used with a ${type} answer`,
        `“${each}”不适用于 ${type} 类型的回答`,
      ),
    );
  }
  if (choices && equals !== undefined && !choices.includes(equals))
    plan.add('equals', notAChoice(equals, choices));
  if (apply !== undefined) plan.attempt('apply', () => plan.scope.amount(apply, 'V'));
  plan.limit('limit', action.limit, unit);
  if (action.as !== undefined)
    plan.answer(action.as, choices?.[0] ?? (type === 'number' ? `1 ${unit}`.trim() : '01'));
}

/** An answer as later steps see it. */
function understand(action: Given, given: string): { shown: Text; value?: number } {
  const [type, unit, text] = [answerType(action), answerUnit(action), given.trim()];
  if (text === '') throw emptyAnswer();
  if (type === 'number') {
    const value = parseAmount(text, unit);
    return { shown: both(`${value} ${unit}`.trim()), value };
  }
  // Windows copies a path with quotes around it.
  if (type === 'path') return { shown: both(resolve(text.replace(/^"(.*)"$/, '$1'))) };
  if (type === 'text') return { shown: both(text) };
  const choices = action.choices!.map(textOf);
  const choice = choices.find(
    ({ en, zh }) => en.toLowerCase() === text.toLowerCase() || zh === text,
  );
  if (choice) return { shown: choice };
  throw notAChoice(text, choices);
}

function checkAnswer(
  action: Given,
  { run: { options, bench }, scope, presetNames }: Preflight,
): void {
  const preset = presetAnswer(options, presetNames);
  const appliesItself = bench.input !== undefined && action.apply !== undefined;
  if (preset !== undefined) scope.values.set(action.as ?? '', understand(action, preset).shown.en);
  else if (!options.attended && !appliesItself)
    throw answerNeeded(presetNames[0]!, scope.show(action.ask));
}

async function perform(action: Given, step: StepContext): Promise<StepResult> {
  const { run, signal } = step;
  const { scope, bench, options } = run;
  const unit = answerUnit(action);
  let suggestion: string | undefined;
  if (bench.input && action.apply !== undefined) {
    const volts = scope.amount(action.apply, 'V');
    const { input } = bench;
    const before = input.volts;
    step.restoreAtEnd('input', () => input.set(before));
    input.set(volts);
    suggestion = String(convert(volts, 'V', unit));
    await elapse(bench, SETTLE_SECONDS, signal);
  }
  const preset = step.again ? undefined : presetAnswer(options, step.presetNames);
  const given = preset ?? (options.attended ? undefined : suggestion);
  const question = {
    kind: answerType(action),
    text: scope.show(action.ask),
    unit: unit || undefined,
    choices: action.choices?.map(textOf),
    picture: await pictureOf(action, run),
    suggestion,
  };
  const { shown, value } =
    given === undefined
      ? await step.ask(question, (response) => {
          if (response.action !== 'answer') throw notAsked();
          return understand(action, response.value);
        })
      : understand(action, given);
  if (action.as) scope.values.set(action.as, shown.en);
  const answeredBy = preset !== undefined ? 'preset' : given === undefined ? 'operator' : 'virtual';
  if (value === undefined) {
    const equals = action.equals === undefined ? shown.en : scope.fill(action.equals);
    if (equals === shown.en) return { passed: true, answeredBy, detail: shown };
    const wanted = question.choices?.find(({ en }) => en === equals) ?? both(equals);
    const detail = both(
      `The answer was "${shown.en}", and should be "${wanted.en}"`,
      `回答为“${shown.zh}”，应为“${wanted.zh}”`,
    );
    return { passed: false, answeredBy, detail };
  }
  const check = judge(
    'answer',
    both('Answer', '读数'),
    value,
    unit,
    scope.bounds(action.limit ?? {}, unit),
  );
  const applied = suggestion && amount(Number(suggestion), unit);
  const detail = applied
    ? both(`The virtual board's input was set to ${applied}`, `虚拟开发板的输入已设为 ${applied}`)
    : null;
  return { passed: check.passed, checks: [check], answeredBy, detail };
}

export const ask = stepKind(fields, {
  name: both('Ask', '询问'),
  purpose: both('Takes a reading or a choice from the operator', '请操作员输入读数或作出选择'),
  hint: both(
    'Later steps use the answer by its name. Write the name alone in a limit, or ${name} in text.',
    '后续步骤按名称引用回答：限值中直接写名称，文本中写 ${name}。',
  ),
  blank: { ask: '', as: 'answer', unit: 'V' },
  needs: 'operator',
  evidence: 'check',
  title: ({ ask }) => ask,
  answerName: ({ as }) => as,
  validate,
  checkAnswer,
  perform,
});
