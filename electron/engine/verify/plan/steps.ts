import type { Text } from '../../base/problem';
import { kindOf } from '../steps';
import { both } from '../words';
import { countRounds, roundsOf } from './rounds';
import { isRepeat, type Plan } from './schema';
import type { Scope } from './scope';
import type { Step } from './values';

export function countSteps({ steps, teardown = [] }: Plan): number {
  return [...steps, ...teardown].reduce(
    (n, step) => n + (isRepeat(step) ? countRounds(step.repeat) * step.steps.length : 1),
    0,
  );
}

/** Each round of each step, and then those of the teardown. */
export function unroll(plan: Plan): Step[] {
  return (['steps', 'teardown'] as const).flatMap((list) =>
    (plan[list] ?? []).flatMap((step, index): Step[] => {
      if (!isRepeat(step)) return [{ action: step, path: [list, index] }];
      return roundsOf(step.repeat).flatMap((value, round) =>
        step.steps.map((action, inner) => ({
          action,
          path: [list, index, 'steps', inner],
          round: { name: step.as, value: String(value), number: round + 1 },
        })),
      );
    }),
  );
}

export const isTeardown = ({ path }: Step): boolean => path[0] === 'teardown';

export function enter({ round }: Step, scope: Scope): void {
  if (round) scope.values.set(round.name, round.value);
}

export function titleOf(step: Step, scope: Scope): Text {
  const { action } = step;
  const title = scope.show(action.title ?? kindOf(action).title(action));
  return isTeardown(step) ? both(`Teardown: ${title.en}`, `收尾：${title.zh}`) : title;
}
