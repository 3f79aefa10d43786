import { Emitter } from '../../support/emitter';
import { asProblem, explain, type Problem } from '../../support/problem';
import type { PlanFile } from '../plan/library';
import type { Plan } from '../plan/schema';
import { Scope } from '../plan/scope';
import { enter, titleOf, unroll, type Step } from '../plan/steps';
import { aborted, cannotSkip, notAsked } from '../problems';
import { conclude, type RunRecord, type StepRecord } from '../record';
import { saveRun } from '../store';
import type { Bench } from './bench';
import { connect } from './connect';
import type { Live, Response, RunContext, RunOptions } from './context';
import { PlanFiles } from './files';
import { ON_PROBE, perform } from './perform';
import { preflight } from './preflight';
import { newRecord } from './new-record';
import { Prompter, type Prompt } from './prompter';
import { reviewRun } from './review';
import { Misbehaviour, Watch } from './watch';

/** The checks that no further sample can put right. */
const EACH_SAMPLE = ['lowest', 'highest'];

export interface RunState {
  record: RunRecord;
  step: number | null;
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
  private readonly lifetime = new AbortController();
  private readonly aborting = new AbortController();
  private attempt: AbortController | undefined;
  private skipReason: string | undefined;

  constructor(
    private readonly file: PlanFile,
    private readonly plan: Plan,
    bench: Bench,
    readonly options: RunOptions,
  ) {
    this.steps = unroll(plan);
    const record = newRecord(file, plan, this.steps, bench, options);
    this.state = { record, step: null, prompt: null, progress: null, live: null };
    this.context = {
      bench,
      record,
      options,
      watch: new Watch(bench.port, this.lifetime.signal),
      scope: new Scope(),
      files: new PlanFiles(file.path, bench.board, options),
      expected: new Map(),
    };
    this.prompter = new Prompter(this.state, this.context.watch, () => this.changed.emit());
  }

  /** Throws if the run cannot start. Nothing has then been touched or recorded. */
  async prepare(): Promise<void> {
    try {
      await preflight(this.file, this.plan, this.steps, this.context);
      this.save();
    } catch (error) {
      this.lifetime.abort();
      throw error;
    }
  }

  /** Never throws: what goes wrong is in the record. */
  async execute(): Promise<void> {
    const { bench, record } = this.context;
    let problem: Problem | undefined;
    let input: number | undefined;
    try {
      await connect(this.context);
      input = bench.device?.adcVolts;
      await this.runSteps();
    } catch (error) {
      problem = this.aborting.signal.aborted ? aborted() : asProblem(error);
    }
    this.lifetime.abort();
    const applied = this.steps.some(({ action }) => 'apply' in action);
    if (applied && input !== undefined) bench.setInput(input);
    await bench.close().catch(() => undefined);
    record.endedAt = new Date().toISOString();
    conclude(record, 'finished', problem);
    try {
      this.save();
    } catch (error) {
      conclude(record, 'finished', asProblem(error));
    }
    this.update({ step: null, prompt: null, progress: null, live: null });
  }

  respond(prompt: number, response: Response): void {
    const { state } = this;
    if (state.prompt?.id !== prompt) throw notAsked();
    if (response.action === 'skip' && state.prompt.kind !== 'decide')
      this.skip(state.step!, response.reason);
    else this.prompter.answer(response);
  }

  skip(step: number, reason: string): void {
    const { state } = this;
    if (state.step !== step || !this.attempt) throw notAsked();
    if (state.prompt?.kind === 'decide') return this.prompter.answer({ action: 'skip', reason });
    if (!state.prompt && ON_PROBE.includes(state.record.steps[step]!.kind)) throw cannotSkip();
    this.skipReason = reason;
    this.attempt.abort();
  }

  note(text: string): void {
    this.state.record.notes.push({ time: new Date().toISOString(), step: this.state.step, text });
    this.save();
    this.changed.emit();
  }

  abort(): void {
    this.aborting.abort();
    this.attempt?.abort();
  }

  private async runSteps(): Promise<void> {
    for (const index of this.steps.keys()) {
      if (!(await this.runStep(index))) return;
    }
    reviewRun(this.context);
  }

  /** Tries a step until the operator is done with it. Returns whether the run goes on. */
  private async runStep(index: number): Promise<boolean> {
    const { record, scope, options } = this.context;
    const entry = record.steps[index]!;
    enter(this.steps[index]!, scope);
    entry.title = titleOf(this.steps[index]!, scope);
    for (;;) {
      this.aborting.signal.throwIfAborted();
      const error = await this.tryStep(index, entry);
      this.save();
      if (entry.status === 'pass' || entry.skipReason !== null) return true;
      if (error instanceof Misbehaviour) return false;
      const hopeless = error && ['verify.aborted', 'verify.bench-changed'].includes(error.code);
      const choice = options.attended && !hopeless ? await this.decide(entry) : undefined;
      if (choice?.action === 'retry') {
        const { status, seconds, detail, checks } = entry;
        entry.attempts.push({ status, seconds, detail, checks, reason: choice.reason });
      } else if (choice?.action === 'skip') {
        this.markSkipped(entry, choice.reason);
        this.save();
        return true;
      } else if (error) throw error;
      else return false;
    }
  }

  private async tryStep(
    index: number,
    entry: StepRecord,
  ): Promise<Problem | Misbehaviour | undefined> {
    const { signal } = (this.attempt = new AbortController());
    const began = performance.now();
    this.skipReason = undefined;
    Object.assign(entry, { status: 'running', detail: null, checks: [], trace: null });
    this.update({ step: index, progress: null, live: null });
    try {
      const { passed, ...found } = await perform(this.steps[index]!, index, {
        run: this.context,
        signal,
        ask: (question, accept) => this.prompter.ask(question, accept, signal),
        show: (progress, live) => this.update({ progress, live: live ?? null }),
      });
      Object.assign(entry, found, { status: passed ? 'pass' : 'fail' });
      if (passed && index === this.steps.length - 1) this.context.watch.raise();
      return undefined;
    } catch (error) {
      entry.trace ??= this.state.live?.trace ?? null;
      if (error instanceof Misbehaviour) {
        Object.assign(entry, { status: 'fail', detail: error.detail });
        return error;
      }
      const problem = this.aborting.signal.aborted ? aborted() : asProblem(error);
      if (this.skipReason === undefined)
        Object.assign(entry, { status: 'error', detail: explain(problem) });
      else this.markSkipped(entry, this.skipReason);
      return problem;
    } finally {
      entry.seconds = Math.round(performance.now() - began) / 1000;
    }
  }

  private markSkipped(entry: StepRecord, reason: string): void {
    // Skipping lets the run go on. It does not unsay what the board was seen to do.
    const seen = this.state.live?.checks ?? [];
    const strayed = seen.some(({ name, passed }) => !passed && EACH_SAMPLE.includes(name));
    if (strayed) entry.checks = seen;
    const failed =
      strayed || entry.status === 'fail' || entry.attempts.some(({ status }) => status === 'fail');
    entry.status = failed ? 'fail' : 'skipped';
    entry.skipReason = reason;
    this.state.record.skipped++;
  }

  private decide(entry: StepRecord): Promise<Response> {
    const question = { kind: 'decide', text: entry.detail ?? entry.title } as const;
    const accept = (response: Response): Response => {
      if (!['retry', 'skip', 'stop'].includes(response.action)) throw notAsked();
      return response;
    };
    return this.prompter.ask(question, accept, this.aborting.signal);
  }

  private save(): void {
    const { record, watch } = this.context;
    record.log = watch.log.text();
    saveRun(record);
  }

  private update(changes: Partial<RunState>): void {
    Object.assign(this.state, changes);
    this.changed.emit();
  }
}
