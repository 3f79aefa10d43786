import { duration, optional, regexFor, sought } from '../plan/fields';
import type { StepContext, StepResult } from '../run/context';
import {
  EVENT_NAMES,
  search,
  SHOWN_CHARACTERS,
  timed,
  validateSought,
  wantedBy,
} from '../run/search';
import { both } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const REJECT_SECONDS = 1;
const SILENT = both(
  'The board itself printed nothing during the whole run, so there was nothing to check',
  '整个运行期间开发板自身没有任何输出，无法检查',
);

const fields = {
  reject: sought(both('Text that must not appear', '不得出现的文本')),
  regex: regexFor('reject'),
  for: optional(duration(both('Watch for', '观察时长'))),
};
type Given = ActionWith<typeof fields>;

async function perform(action: Given, step: StepContext): Promise<StepResult> {
  const { monitor, scope } = step.run;
  monitor.arm();
  const wanted = wantedBy(action.reject, action.regex, scope);
  const find = search(wanted, action, monitor);
  await timed(step, scope.amount(action.for ?? REJECT_SECONDS, 's'), () => find() !== undefined);
  const text = find()?.text.slice(0, SHOWN_CHARACTERS);
  if (text !== undefined)
    return { passed: false, detail: both(`It appeared: ${text}`, `出现了：${text}`) };
  monitor.requirePort();
  if (action.for === undefined) monitor.forbidden.set(step.index, wanted);
  // A dead board, or a loose wire, never prints the rejected line either.
  step.recheck(() => (monitor.output.spoke ? undefined : SILENT));
  const lines = monitor.output.count - monitor.output.first;
  return { passed: true, detail: both(`Lines checked: ${lines}`, `已检查 ${lines} 行`) };
}

export const reject = stepKind(fields, {
  name: both('Reject', '禁止输出'),
  purpose: both('A line must not appear', '不得出现某行输出'),
  hint: both('Fails if this appears.', '出现此内容即失败。'),
  blank: { reject: '', for: '2s' },
  needs: 'port',
  evidence: 'absence',
  readsLines: true,
  title({ reject }) {
    if (typeof reject === 'string') return both(`No "${reject}"`, `不得出现“${reject}”`);
    const { en, zh } = EVENT_NAMES[reject.event];
    return both(`No ${en}`, `不得出现${zh}`);
  },
  validate: ({ reject, regex }, plan) => validateSought('reject', reject, regex, plan),
  perform,
});
