import { logProblem } from '../../base/log';
import { asProblem, type Problem } from '../../base/problem';
import { enter, isTeardown, titleOf } from '../plan/steps';
import { teardownFailed } from '../problems';
import { kindOf } from '../steps';
import { both } from '../words';
import type { RunContext } from './context';

const NOT_ASKED = both('Not asked because the run was aborted', '运行已中止，因此未询问');

/**
 * Tries each step of the teardown once, whatever became of the one before. They judge no board: one
 * that does not pass is an error of the bench, which is returned.
 */
export async function tearDown(
  { steps, record, scope, monitor, options }: RunContext,
  aborting: AbortSignal,
  tryStep: (index: number) => Promise<unknown>,
): Promise<Problem | undefined> {
  let problem: Problem | undefined;
  for (const [index, step] of steps.entries()) {
    if (!isTeardown(step)) continue;
    const entry = record.steps[index]!;
    enter(step, scope);
    entry.title = titleOf(step, scope);
    if (aborting.aborted && options.attended && kindOf(step.action).needs === 'operator') {
      Object.assign(entry, { status: 'not-run', detail: NOT_ASKED });
      problem ??= teardownFailed(index);
      continue;
    }
    monitor.forbidden.clear();
    monitor.troubles.clear();
    // A full disk must not keep the later steps from running.
    await tryStep(index).catch((error: unknown) =>
      logProblem('verify: teardown', asProblem(error)),
    );
    if (entry.status !== 'pass') problem ??= teardownFailed(index);
  }
  return problem;
}

/** Undoes what the steps did to the bench itself, the latest first. Returns why a supply may be on. */
export async function restoreBench({
  restorers,
  equipment,
}: RunContext): Promise<Problem | undefined> {
  for (const [what, restore] of [...restorers].reverse()) {
    try {
      await restore();
    } catch (error) {
      logProblem(`verify: restoring the ${what}`, error);
    }
  }
  return equipment.close().then(() => undefined, asProblem);
}
