import { Emitter } from '../../base/emitter';
import { logProblem, logStep } from '../../base/log';
import { asProblem, type Problem } from '../../base/problem';
import { RunEquipment } from '../equipment/run-equipment';
import { Journal } from '../journal';
import type { PlanFile } from '../plan/library';
import type { Plan } from '../plan/schema';
import { Scope } from '../plan/scope';
import { enter, isTeardown, titleOf, unroll } from '../plan/steps';
import type { Step } from '../plan/values';
import { aborted, cannotSkip, notAsked } from '../problems';
import { conclude, problemText, type RunRecord, type StepRecord } from '../record';
import { kindOf } from '../steps';
import { listRun, runFolder, saveRun } from '../store';
import { both, sentences } from '../words';
import { recordBacktrace } from './backtrace';
import type { RunBench } from './bench';
import { connect } from './connect';
import type { GoingBack, Live, Response, RunContext, RunOptions } from './context';
import { Course, setAside } from './course';
import { PlanFiles } from './files';
import { preflight, presetNamesOf } from './preflight';
import { newRecord } from './new-record';
import { Prompter, type Prompt } from './prompter';
import { failStep, recordTests, reviewRun } from './review';
import { restoreBench, tearDown } from './teardown';
import { BoardFailure } from './troubles';
import { BoardMonitor } from './board-monitor';

/** The checks that no further sample can put right. */
const EACH_SAMPLE = ['lowest', 'highest'];

/** What the operator can do in the middle of a step. */
type Interruption = { action: 'skip'; reason: string } | GoingBack;

export interface RunState {
  record: RunRecord;
  step: number | null;
  /** The question that going back would most likely be to. */
  back: number | null;
  prompt: Prompt | null;
  progress: number | null;
  live: Live | null;
}

/** One plan on one board, from the first step to the saved record. */
export class Run {
  readonly changed = new Emitter();
  readonly state: RunState;
  private readonly context: RunContext;
  private readonly steps: Step[];
  private readonly prompter: Prompter;
  private readonly course: Course;
  private readonly journal: Journal;
  private readonly lifetime = new AbortController();
  private readonly aborting = new AbortController();
  private attempt: AbortController | undefined;
  private interruption: Interruption | undefined;

  constructor(
    private readonly file: PlanFile,
    private readonly plan: Plan,
    bench: RunBench,
    readonly options: RunOptions,
  ) {
    this.steps = unroll(plan);
    const record = newRecord(file, plan, this.steps, bench, options);
    this.state = { record, step: null, back: null, prompt: null, progress: null, live: null };
    this.context = {
      bench,
      record,
      steps: this.steps,
      options,
      equipment: new RunEquipment(plan, this.steps, bench, options),
      monitor: new BoardMonitor(bench, this.lifetime.signal),
      feeds: new Map(),
      scope: new Scope(),
      files: new PlanFiles(file.path, bench.board, options),
      expected: new Map(),
      rechecks: new Map(),
      restorers: new Map(),
    };
    this.prompter = new Prompter(this.state, this.context.monitor, () => this.changed.emit());
    this.course = new Course(this.steps, this.context);
    this.journal = new Journal(runFolder(record.id), record);
    bench.port.received.listen((bytes) => this.journal.heard(bytes), this.lifetime.signal);
  }

  /** Throws if the run cannot start. Nothing has then been touched or recorded. */
  async prepare(): Promise<void> {
    try {
      await preflight(this.file, this.plan, this.context);
      saveRun(this.state.record);
    } catch (error) {
      this.lifetime.abort();
      throw error;
    }
  }

  /** Never throws: what goes wrong is in the record. */
  async execute(): Promise<void> {
    const { bench, record, monitor } = this.context;
    let problem: Problem | undefined;
    logStep(`verify: run ${record.id} begins`);
    try {
      await connect(this.context, this.lifetime.signal);
      this.journal.save([]);
      listRun(record);
      await this.runSteps();
    } catch (error) {
      problem = this.aborting.signal.aborted ? aborted() : asProblem(error);
      logProblem(`verify: run ${record.id}`, problem);
    }
    this.attempt = undefined;
    // A crash counts even if no step was listening, and however the run then ended.
    const { failure } = monitor.troubles;
    if (failure && this.state.step !== null) failStep(record.steps[this.state.step]!, failure);
    recordTests(this.context, this.state.step);
    if (record.steps.some(({ status }) => status === 'fail')) await recordBacktrace(this.context);
    if (this.state.step !== null) {
      const unfinished = await this.tearDown();
      problem ??= unfinished;
    }
    this.lifetime.abort();
    // An output that may still be on matters more than whatever else went wrong.
    problem = (await restoreBench(this.context)) ?? problem;
    await bench.close().catch(() => undefined);
    this.finish(problem);
  }

  respond(prompt: number, response: Response): void {
    const { state } = this;
    if (state.prompt?.id !== prompt) throw notAsked();
    if (response.action === 'skip') this.skip(state.step!, response.reason);
    else this.prompter.answer(response);
  }

  skip(step: number, reason: string): void {
    if (this.state.step !== step) throw notAsked();
    this.interrupt({ action: 'skip', reason });
  }

  goBack(step: number, reason: string): void {
    if (!this.course.mayGoBack(this.state.step ?? 0, step)) throw notAsked();
    this.interrupt({ action: 'back', step, reason });
  }

  note(text: string): void {
    const { record, step } = this.state;
    record.notes.push({ time: new Date().toISOString(), step, text });
    if (record.state === 'running') this.journal.save([]);
    else saveRun(record);
    this.changed.emit();
  }

  abort(): void {
    this.aborting.abort();
    // A teardown leaves the board safe, so an abort ends only its waiting.
    const step = this.steps[this.state.step ?? 0]!;
    if (!isTeardown(step) || kindOf(step.action).needs !== 'probe') this.attempt?.abort();
  }

  private interrupt(interruption: Interruption): void {
    const { prompt, step } = this.state;
    if (!this.attempt) throw notAsked();
    if (prompt?.kind === 'decide') return this.prompter.answer(interruption);
    if (!prompt && kindOf(this.steps[step!]!.action).needs === 'probe') throw cannotSkip();
    this.interruption = interruption;
    this.attempt.abort();
  }

  private async runSteps(): Promise<void> {
    const end = this.steps.filter((step) => !isTeardown(step)).length;
    for (let index: number | undefined = 0; index !== end;) {
      index = await this.runStep(index);
      if (index === undefined) return;
    }
    this.attempt = undefined;
    this.update({ back: null });
    await reviewRun(this.context, this.aborting.signal);
  }

  private async tearDown(): Promise<Problem | undefined> {
    const { steps } = this.state.record;
    for (const step of steps)
      if (!step.teardown && step.status === 'pending') step.status = 'not-run';
    const problem = await tearDown(this.context, this.aborting.signal, async (index) => {
      const entry = steps[index]!;
      await this.tryStep(index, entry);
      if (this.interruption?.action === 'skip') entry.skipReason = this.interruption.reason;
      if (entry.status !== 'pass') entry.status = 'error';
      this.journal.save([index]);
    });
    this.attempt = undefined;
    return problem;
  }

  /** Tries a step until the operator is done with it. Returns the next, if the run goes on. */
  private async runStep(index: number): Promise<number | undefined> {
    const { record, scope, options, monitor } = this.context;
    const entry = record.steps[index]!;
    enter(this.steps[index]!, scope);
    // Going back has left it as it was.
    if (entry.status === 'pass') {
      this.course.recall(index);
      return index + 1;
    }
    entry.title = titleOf(this.steps[index]!, scope);
    const lacking = this.course.skippedNeed(index);
    if (lacking !== undefined) return this.skipDependent(index, lacking);
    for (;;) {
      this.aborting.signal.throwIfAborted();
      const error = await this.tryStep(index, entry);
      logStep(`verify: step ${index + 1} (${entry.kind}) ${entry.status}`);
      this.journal.save([index]);
      if (error instanceof BoardFailure) return undefined;
      const benchIsGone = error === monitor.troubles.lost || error?.code === 'verify.bench-changed';
      if (error && (benchIsGone || this.aborting.signal.aborted)) throw error;
      let choice: Response | undefined = this.interruption;
      if (record.steps[index]!.status === 'pass' && choice?.action !== 'back') {
        this.course.passed(index);
        return index + 1;
      }
      if (options.attended) choice ??= await this.decide(entry);
      if (choice?.action === 'retry') setAside(entry, { reason: choice.reason });
      else if (choice?.action === 'skip') {
        this.course.skip(index, choice.reason);
        this.journal.save([index]);
        return index + 1;
      } else if (choice?.action === 'back') {
        this.journal.save(this.course.goBack(index, choice));
        return choice.step;
      } else if (error) throw error;
      else return undefined;
    }
  }

  private skipDependent(index: number, lacking: number): number {
    const reason = both(
      `It needs step ${lacking + 1}, which was skipped`,
      `它依赖已跳过的第 ${lacking + 1} 步`,
    );
    this.course.skip(index, reason[this.state.record.language]);
    this.journal.save([index]);
    this.attempt = undefined;
    this.update({ step: index, progress: null, live: null });
    return index + 1;
  }

  private async tryStep(
    index: number,
    entry: StepRecord,
  ): Promise<Problem | BoardFailure | undefined> {
    const { signal } = (this.attempt = new AbortController());
    const began = performance.now();
    const latest = entry.attempts.at(-1);
    const back = this.course.likelyBack(index);
    const step = this.steps[index]!;
    const kind = kindOf(step.action);
    const { monitor, rechecks, restorers } = this.context;
    this.interruption = undefined;
    entry.status = 'running';
    this.update({ step: index, back: back ?? null, progress: null, live: null });
    try {
      if (!kind.excusesTrouble) monitor.raise();
      const { passed, ...found } = await kind.perform(step.action, {
        run: this.context,
        index,
        presetNames: presetNamesOf(step, index),
        signal,
        again: latest !== undefined && (latest.backTo ?? index) === index,
        ask: (question, accept) => this.prompter.ask(question, accept, signal),
        show: (progress, live) => this.update({ progress, live: live ?? null }),
        warn: (warning) => {
          entry.detail = sentences(entry.detail, warning);
          this.journal.save([index]);
          this.changed.emit();
        },
        recheck: (check) => void rechecks.set(index, check),
        restoreAtEnd: (what, restore) => void restorers.set(what, restorers.get(what) ?? restore),
      });
      Object.assign(entry, found, { status: passed ? 'pass' : 'fail' });
      return undefined;
    } catch (error) {
      return this.cutShort(entry, error);
    } finally {
      entry.seconds = Math.round(performance.now() - began) / 1000;
    }
  }

  /** Records a step that did not reach its end, with what it had measured by then. */
  private cutShort(entry: StepRecord, error: unknown): Problem | BoardFailure | undefined {
    const { live } = this.state;
    entry.trace = live?.trace ?? null;
    entry.checks = live?.checks.filter(({ name }) => name !== 'samples') ?? [];
    if (error instanceof BoardFailure) {
      failStep(entry, error);
      return error;
    }
    const byOperator = this.attempt!.signal.aborted;
    // Stopping a measurement that shows red must not be a way around its limits.
    const failed = entry.checks.some(
      ({ name, passed }) => !passed && (byOperator || EACH_SAMPLE.includes(name)),
    );
    if (this.interruption && !this.aborting.signal.aborted) {
      entry.status = failed ? 'fail' : 'not-run';
      return undefined;
    }
    const problem = byOperator ? aborted() : asProblem(error);
    logProblem(`verify: step ${this.state.step! + 1}`, problem);
    entry.status = failed ? 'fail' : 'error';
    entry.detail = sentences(entry.detail, problemText(problem));
    return problem;
  }

  private decide(entry: StepRecord): Promise<Response> {
    const question = { kind: 'decide', text: entry.detail ?? entry.title } as const;
    const accept = (response: Response): Response => {
      if (!['retry', 'skip', 'back', 'stop'].includes(response.action)) throw notAsked();
      return response;
    };
    return this.prompter.ask(question, accept, this.aborting.signal);
  }

  private finish(problem: Problem | undefined): void {
    const { record } = this.state;
    record.endedAt = new Date().toISOString();
    record.log = this.journal.log.text();
    conclude(record, 'finished', problem);
    try {
      saveRun(record);
    } catch (error) {
      logProblem(`verify: run ${record.id}`, error);
      conclude(record, 'finished', asProblem(error));
    }
    logStep(`verify: run ${record.id} ${record.verdict}`);
    this.update({ step: null, back: null, prompt: null, progress: null, live: null });
  }

  private update(changes: Partial<RunState>): void {
    Object.assign(this.state, changes);
    this.changed.emit();
  }
}
