import type { ProblemCode } from '../../../problem-codes';
import type { Footprint } from '../../builds/footprint';
import type { Text } from '../../base/problem';
import type { EquipmentAddresses } from '../../bench';
import type { RunEquipment } from '../equipment/run-equipment';
import type { Scope } from '../plan/scope';
import type { Amount, Step } from '../plan/values';
import type { Check, RunRecord, StepRecord, Trace } from '../record';
import type { Feed } from '../sources/feed';
import type { Bounds, Language } from '../words';
import type { RunBench } from './bench';
import type { PlanFiles } from './files';
import type { BoardMonitor } from './board-monitor';

export interface RunOptions {
  operator?: string;
  serial?: string;
  serialFromChip?: boolean;
  wiring?: string;
  answers?: Record<string, string>;
  /** For each name that the plan measures `from`: a port, or a sample source on the bench. */
  sources?: Record<string, { device: string; baud?: number }>;
  /** For each role, an address. The default is what is connected to the bench. */
  equipment?: EquipmentAddresses;
  /** No probe belongs to this board, so none may be used. */
  noProbe?: boolean;
  /** What the simulator runs, for the record. */
  program?: { name: string; sha256: string };
  language?: Language;
  /** Confirms every `confirm` step. */
  yes?: boolean;
  overwriteBootloader?: boolean;
  allowOtherChip?: boolean;
  /** Refuses, for the front to ask, a run with no operator or no serial number. */
  requireIdentity?: boolean;
  attended: boolean;
  /** False for a browser, whose runs read nothing outside the plan's folder. */
  mayNamePaths: boolean;
  version: string;
}

export interface Question {
  kind: 'confirm' | 'number' | 'text' | 'choice' | 'path' | 'consent' | 'decide';
  text: Text;
  /** Of the problem that a `consent` is about. */
  code?: ProblemCode;
  unit?: string;
  choices?: Text[];
  picture?: string;
  wiring?: string;
  suggestion?: string;
}

export type Response =
  | { action: 'confirm'; wiring?: string }
  | { action: 'deny' | 'stop' }
  | { action: 'answer'; value: string }
  | { action: 'retry' | 'skip'; reason: string }
  | GoingBack;

export interface GoingBack {
  action: 'back';
  step: number;
  reason: string;
}

export interface Live {
  count: number;
  wanted: number;
  /** In a sweep, which counts points: the voltage at the latest. */
  volts?: number;
  trace: Trace;
  checks: Check[];
}

/** Returns why a step that passed has failed after all. Throws if its pass proves nothing. */
export type Recheck = () => Text | undefined;

/** What lasts from step to step. */
export interface RunContext {
  bench: RunBench;
  monitor: BoardMonitor;
  /** What the plan reads besides the console, by its names for them. */
  feeds: Map<string, Feed>;
  equipment: RunEquipment;
  scope: Scope;
  files: PlanFiles;
  options: RunOptions;
  record: RunRecord;
  /** The plan's own, and then those of its teardown. */
  steps: Step[];
  /** For each `expect`, the line or event after its last match. */
  expected: Map<string, number>;
  /** What each step wants looked at again when the plan is over. */
  rechecks: Map<number, Recheck>;
  /** What puts the bench back as it was found, by what it puts back. */
  restorers: Map<string, () => unknown>;
  flashed?: Footprint;
}

/** What is known of a step before the run begins. */
export interface Preflight {
  run: RunContext;
  /** Holds the answers that were given beforehand. */
  scope: Scope;
  presetNames: string[];
  /** The text with its answers filled in, unless one is still to come. */
  known: (text: string | undefined) => string | undefined;
  knownAmount: (given: Amount | undefined, unit: string) => number | undefined;
}

export interface StepContext {
  run: RunContext;
  index: number;
  /** The names by which it may have been answered beforehand. */
  presetNames: string[];
  /** Aborts when the step is skipped, or the run aborted. */
  signal: AbortSignal;
  /** The operator has retried this step, or gone back to it. */
  again: boolean;
  /** Waits for the operator. If `accept` throws, the operator is told and asked still. */
  ask<Value>(question: Question, accept: (response: Response) => Value): Promise<Value>;
  show(progress: number, live?: Live): void;
  /** Says and saves something before the step goes on. */
  warn(warning: Text): void;
  recheck(check: Recheck): void;
  /** Called on every exit, after the teardown. Only the first for each `what` is kept. */
  restoreAtEnd(what: string, restore: () => unknown): void;
}

/** A step that could be carried out. One that could not throws a `Problem`. */
export interface StepResult extends Partial<
  Pick<StepRecord, 'detail' | 'checks' | 'trace' | 'plots' | 'answeredBy'>
> {
  passed: boolean;
}

export async function pictureOf(
  { picture }: { picture?: string },
  run: RunContext,
): Promise<string | undefined> {
  return picture && run.files.picture(run.scope.fill(picture));
}

export function presetAnswer({ answers = {} }: RunOptions, names: string[]): string | undefined {
  const name = names.find((each) => Object.hasOwn(answers, each));
  return name && answers[name];
}

export function judge(
  name: string,
  label: Text,
  value: number,
  unit: string,
  bounds: Bounds,
): Check {
  const passed = value >= (bounds.min ?? -Infinity) && value <= (bounds.max ?? Infinity);
  return { name, label, value, unit, ...bounds, passed };
}
