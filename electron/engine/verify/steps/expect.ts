import { compilePattern } from '../../signals/decode';
import type { DryRun } from '../plan/dry-run';
import { answerName, limit, regexFor, sought, unit, within } from '../plan/fields';
import { judge, type StepContext, type StepResult } from '../run/context';
import { leadingNumber, textAfter } from '../run/number-in-line';
import {
  EVENT_NAMES,
  search,
  SHOWN_CHARACTERS,
  timed,
  validateSought,
  wantedBy,
} from '../run/search';
import { whyUnheard } from '../run/silence';
import type { Wanted } from '../run/board-monitor';
import { amount, both, sentences } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const EXPECT_SECONDS = 10;
const REST_OF_LINE_SECONDS = 0.25;
/** A shell follows the echo of a command with its prompt within this time. */
const PROMPT_SECONDS = 0.5;

const forText = { shownFor: { key: 'expect', options: ['text'] } };

const fields = {
  expect: sought(both('Text that must appear', '必须出现的文本')),
  regex: regexFor('expect'),
  within,
  as: { ...answerName, ...forText, label: both('Name of the number after it', '其后数值的名称') },
  unit: { ...unit, ...forText },
  limit: { ...limit(both('The number', '该数值')), ...forText },
};
type Given = ActionWith<typeof fields>;

const takesNumber = (action: Given): boolean =>
  (action.as ?? action.unit ?? action.limit) !== undefined;

function validate(action: Given, plan: DryRun): void {
  validateSought('expect', action.expect, action.regex, plan);
  if (takesNumber(action) && typeof action.expect !== 'string')
    plan.add('expect', {
      reason: both('An event has no number', '事件中没有数值'),
      fix: both('expect the text before the number', '请改为等待数值之前的文本'),
    });
  plan.limit('limit', action.limit, action.unit ?? '');
  if (action.as !== undefined) plan.answer(action.as, `1 ${action.unit ?? ''}`.trim());
}

function judgeNumber(action: Given, line: string, { run: { scope } }: StepContext): StepResult {
  const { unit: wanted = '', as, regex = false } = action;
  const detail = both(line.slice(0, SHOWN_CHARACTERS));
  const value = leadingNumber(textAfter(line, scope.fill(action.expect as string), regex)!, wanted);
  if (value === undefined) {
    const [en, zh] = wanted ? [` in ${wanted}`, `以 ${wanted} 为单位的`] : ['', ''];
    const none = both(`No plain number${en} follows the text`, `该文本之后没有${zh}明确数值`);
    return { passed: false, detail: sentences(none, detail) };
  }
  if (as) scope.values.set(as, `${value} ${wanted}`.trim());
  const bounds = scope.bounds(action.limit ?? {}, wanted);
  const check = judge('value', as ? both(as) : both('Value', '数值'), value, wanted, bounds);
  return { passed: check.passed, checks: [check], detail };
}

/** The sent line that has come back, if it is exactly what a step expects. */
function loopbackFor(action: Given, { run }: StepContext): () => string | undefined {
  if (typeof action.expect !== 'string' || takesNumber(action)) return () => undefined;
  const source = run.scope.fill(action.expect);
  const pattern = action.regex ? compilePattern(source) : undefined;
  const isAll = (text: string): boolean => pattern?.matches(text) ?? text === source.trim();
  return () => run.monitor.output.echo.loopback(isAll);
}

async function perform(action: Given, step: StepContext): Promise<StepResult> {
  const { monitor, scope, expected } = step.run;
  const { output } = monitor;
  monitor.arm();
  const numeric = takesNumber(action);
  const wanted: Wanted = numeric
    ? (text) => textAfter(text, scope.fill(action.expect as string), !!action.regex) !== undefined
    : wantedBy(action.expect, action.regex, scope);
  const own: Wanted =
    typeof wanted === 'string'
      ? wanted
      : (text) => wanted(text) && !output.echo.isQuotedIn(text, wanted);
  const key = scope.fill(JSON.stringify(action.expect));
  const seconds = scope.amount(action.within ?? EXPECT_SECONDS, 's');
  const [find, loopback] = [
    // Half a line could hold half a number.
    search(own, { regex: numeric || action.regex }, monitor, expected.get(key)),
    loopbackFor(action, step),
  ];
  let excused = false;
  const look = (): boolean => {
    excused ||= monitor.excuse(wanted);
    return find() !== undefined;
  };
  await timed(step, seconds, () => look() || loopback() !== undefined);
  if (!look() && loopback() !== undefined) {
    if (!output.echo.looping)
      await monitor.until(() => look() || output.echo.prompted, PROMPT_SECONDS, step.signal);
    if (output.echo.prompted) await timed(step, seconds, look);
  }
  if (look()) {
    // The rest of the line belongs in the report, and a banner counts as one only once it has ended.
    const whole = (): boolean => look() && (find()!.number < output.count || monitor.quiet);
    if (typeof wanted !== 'string') await monitor.until(whole, REST_OF_LINE_SECONDS, step.signal);
    const { text, number } = find()!;
    expected.set(key, number + 1);
    if (numeric) return judgeNumber(action, text, step);
    return { passed: true, detail: both(text.slice(0, SHOWN_CHARACTERS)) };
  }
  const returned = loopback();
  if (returned !== undefined) {
    output.echo.useLoopback(returned);
    output.spoke = true;
    const text = returned.slice(0, SHOWN_CHARACTERS);
    return { passed: true, detail: both(`Received exactly as sent: ${text}`, `原样返回：${text}`) };
  }
  monitor.requirePort();
  const time = amount(seconds, 's');
  const missed = both(`Not seen in ${time}`, `${time} 内未出现`);
  return { passed: false, detail: sentences(missed, whyUnheard(step.run, seconds)) };
}

export const expect = stepKind(fields, {
  name: both('Expect', '等待输出'),
  purpose: both('A line must appear', '必须出现某行输出'),
  hint: both(
    'Passes when this appears. Only output after the last flash, reset or send is checked. Echo is ignored.',
    '出现此内容即通过。只检查最近一次烧录、复位或发送之后的输出，回显不算。',
  ),
  blank: { expect: '', within: '5s' },
  needs: 'port',
  evidence: 'output',
  readsLines: true,
  excusesTrouble: true,
  title({ expect }) {
    if (typeof expect === 'string') return both(`Expect "${expect}"`, `等待输出“${expect}”`);
    const { en, zh } = EVENT_NAMES[expect.event];
    return both(`Expect a ${en}`, `等待${zh}`);
  },
  answerName: ({ as }) => as,
  validate,
  perform,
});
