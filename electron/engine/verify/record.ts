import { explain, type Problem, type Text } from '../base/problem';
import type { Footprint } from '../builds/footprint';
import type { DumpFrame } from '../builds/symbols';
import type { StackFrame, Whereabouts } from '../chips/inspect';
import type { Nameplate } from '../signals/equipment';
import { sentences, type Bounds, type Language } from './words';
import type { TestCase } from './ztest/results';

export type Verdict = 'pass' | 'fail' | 'error';

export interface Check extends Bounds {
  name: string;
  label: Text;
  value: number;
  unit: string;
  passed: boolean;
}

export interface Trace extends Bounds {
  series: string;
  unit: string;
  time: number[];
  value: number[];
}

export interface Plot extends Bounds {
  title: Text;
  xUnit: string;
  x: number[];
  unit: string;
  y: number[];
  bars?: true;
  /** The indexes of the points at which the ADC was saturated. */
  saturated?: number[];
}

export interface Result {
  status: Verdict | 'pending' | 'running' | 'skipped' | 'not-run';
  seconds: number;
  detail: Text | null;
  checks: Check[];
}

export interface StepRecord extends Result {
  /** The key that names the step in a plan. */
  kind: string;
  /** Present on the steps of the plan's teardown, which come last. */
  teardown?: true;
  title: Text;
  trace: Trace | null;
  plots?: Plot[];
  answeredBy: 'operator' | 'preset' | 'unattended' | 'virtual' | null;
  /** `backTo` is the step that the operator went back to, if this was no plain retry. */
  attempts: (Result & { reason: string; backTo?: number })[];
  skipReason: string | null;
}

export type StoredProblem = Pick<Problem, 'code' | 'kind' | 'reason' | 'fix'>;

/** A problem as a report gives it. What somebody stopped on purpose needs no advice. */
export const problemText = (problem: StoredProblem): Text =>
  problem.kind === 'cancelled' ? problem.reason : explain(problem);

/** Where the firmware of a failed run had crashed or was stuck. */
export interface Backtrace {
  /** Read through the probe, or worked out from the dump that the firmware printed. */
  from: 'chip' | 'log';
  state: Whereabouts['state'];
  cause: Text | null;
  frames: (StackFrame | DumpFrame)[];
}

/** `run.json`. Every report is a function of it. */
export interface RunRecord {
  run: 1;
  id: string;
  /** Of EVB Bench. */
  version: string;
  language: Language;
  state: 'running' | 'finished' | 'interrupted';
  verdict: Verdict | null;
  skipped: number;
  problem: StoredProblem | null;
  startedAt: string;
  endedAt: string | null;
  /** Of the bench's time zone, east of UTC. Without it, reports are in UTC. */
  utcOffsetMinutes?: number;
  unattended: boolean;
  virtual: boolean;
  operator: string;
  serial: string;
  serialFromChip: boolean;
  board: { id: string; name: string };
  wiring: string | null;
  port: string | null;
  /** Only if the plan measures `from` others: its name for each, and the port or source. */
  sources?: { name: string; device: string }[];
  equipment?: Nameplate[];
  probe: { id: string; name: string } | null;
  chip: { name: string; id: string | null } | null;
  plan: { id: string; title: Text; sha256: string; text: string };
  images: {
    name: string;
    sha256: string;
    /** Whose sizes the regions have: the linker script's, or the whole chip's. */
    basis?: Footprint['basis'];
    regions: { name: string; used: number; held?: number; size: number }[];
  }[];
  backtrace?: Backtrace;
  /** What ztest printed. */
  tests?: TestCase[];
  steps: StepRecord[];
  notes: { time: string; step: number | null; text: string }[];
  log: string;
}

export const retriedSteps = ({ steps }: Pick<RunRecord, 'steps'>): number =>
  steps.filter(({ attempts }) => attempts.length > 0).length;

/** A step that has failed stays failed, with what it saw, until an attempt passes. */
export function keepFailure(step: StepRecord): void {
  if (step.status === 'pass' || step.status === 'fail') return;
  const latest = step.attempts.filter(({ status }) => ['pass', 'fail'].includes(status)).at(-1);
  if (latest?.status !== 'fail') return;
  step.status = 'fail';
  step.checks = latest.checks;
  step.trace = null;
  step.detail = (latest.detail ?? step.detail) && sentences(latest.detail, step.detail);
}

/** Ends a record. A board that has failed stays failed, whatever broke afterwards. */
export function conclude(
  record: RunRecord,
  state: 'finished' | 'interrupted',
  problem?: StoredProblem,
): void {
  for (const step of record.steps) {
    if (step.status === 'running') step.status = 'error';
    if (step.status === 'pending') step.status = 'not-run';
    keepFailure(step);
  }
  const any = (status: Result['status']): boolean =>
    record.steps.some((step) => step.status === status);
  record.state = state;
  record.verdict = any('fail') ? 'fail' : problem || any('error') ? 'error' : 'pass';
  if (problem) {
    const { code, kind, reason, fix } = problem;
    record.problem = { code, kind, reason, fix };
  }
}
