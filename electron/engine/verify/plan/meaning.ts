import { kindOf } from '../steps';
import { DryRun } from './dry-run';
import { badValue, STEPS, type Mistake } from './mistakes';
import { parseAmount } from './quantity';
import { roundsOf } from './rounds';
import { isRepeat, MAX_STEPS, type Plan } from './schema';
import { namesIn } from './scope';
import { countSteps, enter, unroll } from './steps';
import type { Amount, Step } from './values';

function check(step: Step, plan: DryRun): void {
  const { action } = step;
  const kind = kindOf(action);
  enter(step, plan.scope);
  plan.enter(step.path, kind.fields);
  const before = plan.mistakes.length;
  for (const [key, value] of Object.entries(action)) {
    for (const name of namesIn(JSON.stringify(value)))
      plan.attempt(key, () => plan.scope.get(name));
  }
  // A question goes on even so: the steps that use its answer have no mistake.
  if (plan.mistakes.length > before && !kind.answerName) return;
  for (const [key, { control }] of Object.entries(kind.fields)) {
    if (control === 'duration') plan.duration(key, action[key] as Amount | undefined);
  }
  kind.validate?.(action, plan);
  if (kind.flashes) plan.flashed = true;
}

/** What a well-formed plan asks for that cannot be done. */
export function meaningMistakes(plan: Plan): Mistake[] {
  if (countSteps(plan) > MAX_STEPS) return [badValue(['steps'], STEPS)];
  const dryRun = new DryRun();
  const { maxVolts } = plan;
  if (maxVolts !== undefined)
    dryRun.maxVolts = dryRun.attempt('maxVolts', () => parseAmount(maxVolts, 'V'));
  for (const list of ['steps', 'teardown'] as const) {
    for (const [index, step] of (plan[list] ?? []).entries()) {
      dryRun.enter([list, index], {});
      if (isRepeat(step)) dryRun.attempt('repeat', () => roundsOf(step.repeat));
    }
  }
  if (dryRun.mistakes.length > 0) return dryRun.mistakes;
  for (const step of unroll(plan)) check(step, dryRun);
  // Each round of a repeat finds the same ones.
  return [...new Map(dryRun.mistakes.map((mistake) => [mistake.path.join(), mistake])).values()];
}
