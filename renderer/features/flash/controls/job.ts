import type { TFunction } from 'i18next';
import { useEffect } from 'react';
import { create } from 'zustand';
import type { BenchStatus, ProblemReport, Progress, Text } from '../../../../electron/api/contract';
import { condition, useCondition } from '../../../base/condition';
import { setPreferences, usePreferences } from '../../../engine/preferences';
import { problemOf, useEngineLink } from '../../../engine';
import { useBenchStore } from '../../../engine/bench';
import { ifStorable } from '../../../engine/kept';

/** Words that are put into the language that is current when they are shown. */
export type Summary = (t: TFunction) => string;

export interface JobReport {
  summary: Summary;
  /** A second, quieter line. */
  detail?: Summary;
  tone?: 'good' | 'warn';
  warnings?: Text[];
  /** The id by which to undo it, where that can be done. */
  undo?: number | null;
}

interface JobControl {
  signal: AbortSignal;
  onUpdate: (progress: Progress) => void;
}

type JobKind = 'flash' | 'erase' | 'undo' | 'recover' | 'read' | 'compare' | 'debug' | 'reset';

/** `accepted` has the codes of the questions that the user has said yes to. */
type JobWork = (control: JobControl, accepted: string[]) => Promise<JobReport>;

/** The engine wants a yes first. Only the user's own click calls `agree`. */
export interface Question {
  action: JobKind;
  problem: ProblemReport;
  agree: () => void;
}

type Job =
  | { state: 'idle' }
  | { state: 'running'; progress?: Progress; cancel: () => void }
  | ({ state: 'done' } & JobReport)
  | ({ state: 'asking' } & Question)
  | { state: 'failed'; action: JobKind; problem: ProblemReport; seen: boolean };

/** The one job that has the probe, or the last that had it. */
export const useJob = create<Job>(() => ({ state: 'idle' }));

/** The last thing that the probe said of itself since that job began. */
export const useProbeNotice = create<{ notice?: Text }>(() => ({}));

/** A plan is running. Until it ends, the engine refuses all other work with the chip. */
export const isReserved = condition(
  [useBenchStore],
  () => useBenchStore.getState().status?.probe.reserved === true,
);

/** The chip is a job's or a plan's, so there is no use in reading it now. */
const isBusy = condition(
  [useJob, isReserved],
  () => useJob.getState().state === 'running' || isReserved.holds(),
);

export const useBusy = (): boolean => useCondition(isBusy);

export const canStartJob = condition(
  [isBusy, useEngineLink],
  () =>
    !isBusy.holds() &&
    useJob.getState().state !== 'asking' &&
    useEngineLink.getState().channel !== 0,
);

/** Holds the number of the engine's last job before this tab's own. It outlasts a reload. */
const STARTED_AFTER = 'job.startedAfter';

export function clearJob(): void {
  const { state } = useJob.getState();
  if (state === 'running' || state === 'idle') return;
  ifStorable(() => sessionStorage.removeItem(STARTED_AFTER));
  useJob.setState({ state: 'idle' }, true);
}

/** After a reload, shows how the job that this tab began has ended. */
export function recallJob(lastJob: BenchStatus['lastJob']): void {
  const after = ifStorable(() => sessionStorage.getItem(STARTED_AFTER));
  if (!after || useJob.getState().state !== 'idle') return;
  if (lastJob?.number !== Number(after) + 1) return;
  const { action, problem, warnings, undo } = lastJob;
  const summary: Summary = (t) => t(`flash.done.earlier.${action}`);
  useJob.setState(
    problem
      ? { state: 'failed', action, problem, seen: usePanels.getState() > 0 }
      : { state: 'done', summary, warnings, undo },
    true,
  );
}

/** How many panels on screen show the job. */
const usePanels = create(() => 0);

export const useJobIsShown = (): boolean => usePanels((count) => count > 0);

export function markFailureSeen(): void {
  useJob.setState((job) => (job.state === 'failed' ? { ...job, seen: true } : job));
}

/** For a panel that shows the job. While there is none, the shell tells of a failure. */
export function useShowsJob(): void {
  useEffect(() => {
    usePanels.setState((count) => count + 1);
    markFailureSeen();
    return () => usePanels.setState((count) => count - 1);
  }, []);
}

/** Turns to a view that has the job's progress and result. */
export function showJob(): void {
  if (usePreferences.getState().view !== 'flash') setPreferences({ view: 'bench' });
}

/** Jobs never queue: one that is asked for while another has the probe is dropped. */
export async function runJob(
  action: JobKind,
  work: JobWork,
  accepted: string[] = [],
): Promise<void> {
  if (!canStartJob.holds()) return;
  const controller = new AbortController();
  const running = { state: 'running', cancel: () => controller.abort() } as const;
  const onUpdate = (progress: Progress): void => useJob.setState({ ...running, progress }, true);
  useJob.setState(running, true);
  const before = useBenchStore.getState().status?.lastJob?.number ?? 0;
  ifStorable(() => sessionStorage.setItem(STARTED_AFTER, String(before)));
  useProbeNotice.setState({}, true);
  try {
    const report = await work({ signal: controller.signal, onUpdate }, accepted);
    useJob.setState({ state: 'done', ...report }, true);
  } catch (error) {
    const problem = problemOf(error);
    const agree = (): void => void runJob(action, work, [...accepted, problem.code]);
    useJob.setState(
      problem.kind === 'confirm'
        ? { state: 'asking', action, problem, agree }
        : { state: 'failed', action, problem, seen: usePanels.getState() > 0 },
      true,
    );
  }
}
