import { answerNameOf, dependencies, isQuestion } from '../plan/dependencies';
import { enter, isTeardown } from '../plan/steps';
import type { Step } from '../plan/values';
import { keepFailure, type StepRecord } from '../record';
import { kindOf } from '../steps';
import type { GoingBack, RunContext } from './context';

/** Moves a step's result to its attempts, for it to be done again. */
export function setAside(entry: StepRecord, why: { reason: string; backTo?: number }): void {
  const { status, seconds, detail, checks } = entry;
  if (status !== 'not-run' || checks.length > 0)
    entry.attempts.push({ status, seconds, detail, checks, ...why });
  const blank = { seconds: 0, detail: null, checks: [], trace: null, answeredBy: null };
  delete entry.plots;
  Object.assign(entry, { ...blank, status: 'pending', skipReason: null });
}

/** The ways in which an operator leaves a plan's order, and what each does to the record. */
export class Course {
  private readonly needs: number[][];
  private readonly questionsBefore: (number | undefined)[];
  private readonly answers = new Map<number, string>();

  constructor(
    private readonly steps: Step[],
    private readonly run: RunContext,
  ) {
    this.needs = dependencies(steps);
    let latest: number | undefined;
    this.questionsBefore = steps.map((step, index) => {
      const before = latest;
      if (isQuestion(step)) latest = index;
      return before;
    });
  }

  /** The skipped step without which this one cannot be done. */
  skippedNeed(index: number): number | undefined {
    return this.needs[index]!.find((need) => this.run.record.steps[need]!.skipReason !== null);
  }

  /** The question that an operator at this step most likely wants to answer again. */
  likelyBack(index: number): number | undefined {
    if (!this.mayLeave(index)) return undefined;
    const needed = this.needs[index]!.filter((need) => isQuestion(this.steps[need]!));
    return isQuestion(this.steps[index]!)
      ? this.questionsBefore[index]
      : (needed.at(-1) ?? this.questionsBefore[index]);
  }

  mayGoBack(from: number, to: number): boolean {
    return this.mayLeave(from) && to < from && isQuestion(this.steps[to]!);
  }

  passed(index: number): void {
    const name = answerNameOf(this.steps[index]!);
    if (name !== undefined) this.answers.set(index, this.run.scope.get(name));
  }

  /** Gives later steps the answer of one that going back has left as it was. */
  recall(index: number): void {
    const answer = this.answers.get(index);
    if (answer !== undefined) this.run.scope.values.set(answerNameOf(this.steps[index]!)!, answer);
  }

  /** Skipping lets the run go on. It does not unsay what the board was seen to do. */
  skip(index: number, reason: string): void {
    const { record, scope } = this.run;
    const entry = record.steps[index]!;
    const failed = entry.status === 'fail' || entry.checks.some(({ passed }) => !passed);
    entry.status = failed ? 'fail' : 'skipped';
    entry.skipReason = reason;
    keepFailure(entry);
    record.skipped++;
    this.answers.delete(index);
    scope.values.delete(answerNameOf(this.steps[index]!) ?? '');
  }

  /** Makes the steps from a question up to `from` pending again. Returns those. */
  goBack(from: number, { step: to, reason }: GoingBack): number[] {
    const { record, monitor, scope } = this.run;
    const undone: number[] = [];
    let printsAgain = false;
    for (let index = to; index <= from; index++) {
      const [step, entry] = [this.steps[index]!, record.steps[index]!];
      const kind = kindOf(step.action);
      printsAgain ||= kind.clearsOutput?.(step.action) ?? false;
      // The board will not repeat a line, such as its banner, that nothing makes it print again.
      const heardOnce = kind.readsLines && !printsAgain;
      const needsUndone = this.needs[index]!.some((need) => need >= to);
      if (heardOnce && !needsUndone && entry.status === 'pass') continue;
      if (entry.skipReason !== null) record.skipped--;
      setAside(entry, { reason, backTo: to });
      monitor.forbidden.delete(index);
      undone.push(index);
    }
    scope.values.clear();
    for (const [index, step] of this.steps.slice(0, to).entries()) {
      enter(step, scope);
      const answer = this.answers.get(index);
      if (answer !== undefined) scope.values.set(answerNameOf(step)!, answer);
    }
    return undone;
  }

  private mayLeave(index: number): boolean {
    return this.run.options.attended && !isTeardown(this.steps[index]!);
  }
}
