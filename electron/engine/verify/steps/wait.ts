import { duration } from '../plan/fields';
import type { StepContext, StepResult } from '../run/context';
import { timed } from '../run/search';
import { both } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const fields = { wait: duration(both('Time', '时长')) };
type Given = ActionWith<typeof fields>;

async function perform(action: Given, step: StepContext): Promise<StepResult> {
  step.run.monitor.arm();
  await timed(step, step.run.scope.amount(action.wait, 's'), () => false);
  return { passed: true };
}

export const wait = stepKind(fields, {
  name: both('Wait', '延时'),
  purpose: both('Adds a delay', '等待一段时间'),
  hint: both('A time such as 500ms, 3s or 2min.', '时间可写作 500ms、3s 或 2min。'),
  blank: { wait: '1s' },
  title({ wait }) {
    const time = typeof wait === 'number' ? `${wait} s` : wait;
    return both(`Wait ${time}`, `等待 ${time}`);
  },
  perform,
});
