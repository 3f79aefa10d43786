import { asProblem, explain, type Problem } from '../../base/problem';
import { isTeardown } from '../plan/steps';
import { allSkipped, measurementsSkipped } from '../problems';
import type { StepRecord } from '../record';
import { needsConsole } from '../sources/binding';
import { kindOf } from '../steps';
import { EVIDENCE } from '../steps/step-kind';
import { sentences } from '../words';
import { ztestFailure } from '../ztest/verdict';
import { elapse } from './clock';
import type { RunContext } from './context';
import { BoardFailure } from './troubles';

/** A crash that the last step caused is printed within this time. */
const LAST_WORDS_SECONDS = 0.2;
/** A console on the chip's own USB is back this soon after a restart. */
const RETURN_SECONDS = 10;

export function failStep(step: StepRecord, { detail }: Pick<BoardFailure, 'detail'>): void {
  if (step.detail?.en.includes(detail.en)) return;
  const earlier = step.status === 'pass' ? null : step.detail;
  Object.assign(step, { status: 'fail', detail: sentences(earlier, detail) });
}

/** A failed ztest fails the run, whether or not a step was waiting for it. */
export function recordTests({ monitor, record }: RunContext, lastStep: number | null): void {
  const { cases } = monitor.tests;
  if (cases.length > 0) record.tests = cases;
  const detail = ztestFailure(monitor.tests);
  if (!detail || lastStep === null) return;
  if (record.steps.some((step) => step.detail?.en.includes(detail.en))) return;
  failStep(record.steps[lastStep]!, { detail });
}

/** However the last step ended, even skipped, the board must still be there and sound. */
async function hearOut({ monitor, bench, steps }: RunContext, signal: AbortSignal): Promise<void> {
  const { port } = bench;
  const listens = steps.some((step) => !isTeardown(step) && needsConsole(step));
  const restarts = monitor.awaitsPort;
  const used = monitor.armed;
  monitor.arm();
  monitor.raise();
  if (listens && restarts)
    await monitor.until(() => port.link !== undefined, RETURN_SECONDS, signal);
  if (listens) monitor.requirePort();
  if (!port.link || !(used || listens)) return;
  // The plan is over, so the board may restart or hang up. It may not crash.
  await elapse(bench, LAST_WORDS_SECONDS, signal);
}

/** A pass needs a step of each strength of evidence that the plan has, or a stronger one. */
function requireEvidence({ steps, record }: RunContext): void {
  const own = steps.filter((step) => !isTeardown(step));
  const allAreSkipped = (least: number): boolean => {
    const statuses = own.flatMap(({ action }, index) => {
      const { evidence } = kindOf(action);
      return (evidence ? EVIDENCE.indexOf(evidence) : -1) >= least
        ? [record.steps[index]!.status]
        : [];
    });
    return statuses.length > 0 && statuses.every((status) => status === 'skipped');
  };
  if (allAreSkipped(EVIDENCE.indexOf('measurement'))) throw measurementsSkipped();
  if ([-1, ...EVIDENCE.keys()].some(allAreSkipped)) throw allSkipped();
}

/** Judges what only the end of a plan's own steps shows. Throws if the run proves nothing. */
export async function reviewRun(run: RunContext, signal: AbortSignal): Promise<void> {
  const steps = run.record.steps.filter(({ teardown }) => !teardown);
  try {
    await hearOut(run, signal);
  } catch (error) {
    if (!(error instanceof BoardFailure)) throw error;
    failStep(steps.at(-1)!, error);
  }
  let unproven: Problem | undefined;
  for (const [index, recheck] of run.rechecks) {
    const step = steps[index]!;
    if (step.status !== 'pass') continue;
    try {
      const detail = recheck();
      if (detail) Object.assign(step, { status: 'fail', detail });
    } catch (error) {
      const problem = asProblem(error);
      Object.assign(step, { status: 'error', detail: explain(problem), checks: [], trace: null });
      unproven ??= problem;
    }
  }
  if (unproven) throw unproven;
  requireEvidence(run);
}
