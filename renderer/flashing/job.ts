import type { TFunction } from 'i18next';
import { create } from 'zustand';
import type { ProblemReport, Progress, Text } from '../../electron/api/contract';
import { engine, problemOf } from '../engine';

/** Words that are put into the language that is current when they are shown. */
export type Summary = (t: TFunction) => string;

export interface Outcome {
  summary: Summary;
  tone?: 'good' | 'warn';
  warnings?: Text[];
  undoable?: boolean;
}

export interface Watch {
  signal: AbortSignal;
  onUpdate: (progress: Progress) => void;
}

/** How to go on if the engine wants a yes first. Only the user's own click calls `agree`. */
export interface Question {
  about: 'overwrite' | 'recover';
  agree: () => void;
}

type Job =
  | { state: 'idle' }
  | { state: 'running'; progress?: Progress; cancel: () => void }
  | ({ state: 'done' } & Outcome)
  | { state: 'asking'; problem: ProblemReport; question: Question }
  | { state: 'failed'; problem: ProblemReport };

/** The one job that has the probe, or the last that had it. */
export const useJob = create<Job>(() => ({ state: 'idle' }));

/** The last thing that the probe said of itself since that job began. */
export const useProbeNotice = create<{ notice?: Text }>(() => ({}));

export function useBusy(): boolean {
  return useJob((job) => job.state === 'running');
}

export function clearJob(): void {
  if (useJob.getState().state !== 'running') useJob.setState({ state: 'idle' }, true);
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** The probe takes one call at a time, so each waits until the last has ended or been given up. */
export function withProbe<Result>(call: () => Promise<Result>): Promise<Result> {
  const result = lastTurn.then(async () => {
    const listening = new AbortController();
    const onUpdate = (notice: Text): void => useProbeNotice.setState({ notice });
    engine.call('probe.notices', {}, { signal: listening.signal, onUpdate }).catch(() => undefined);
    try {
      return await call();
    } finally {
      listening.abort();
    }
  });
  lastTurn = result.catch(() => undefined);
  return result;
}

/** Resolves once no job is running. */
export function jobEnded(): Promise<void> {
  return new Promise((resolve) => {
    if (useJob.getState().state !== 'running') return resolve();
    const stop = useJob.subscribe(({ state }) => {
      if (state === 'running') return;
      stop();
      resolve();
    });
  });
}

export async function runJob(
  work: (watch: Watch) => Promise<Outcome>,
  question?: Question,
): Promise<void> {
  while (useJob.getState().state === 'running') await jobEnded();
  const controller = new AbortController();
  const running = { state: 'running', cancel: () => controller.abort() } as const;
  const onUpdate = (progress: Progress): void => useJob.setState({ ...running, progress }, true);
  useJob.setState(running, true);
  useProbeNotice.setState({}, true);
  try {
    const outcome = await withProbe(() => work({ signal: controller.signal, onUpdate }));
    useJob.setState({ state: 'done', ...outcome }, true);
  } catch (error) {
    const problem = problemOf(error);
    const asking = problem.kind === 'confirm' && question;
    useJob.setState(
      asking ? { state: 'asking', problem, question } : { state: 'failed', problem },
      true,
    );
  }
}
