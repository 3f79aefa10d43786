import { create } from 'zustand';
import type { ProblemReport } from '../../../electron/api/contract';
import { CallError } from '../../../electron/api/contract/call-error';
import { preference } from '../../engine/preferences';
import { notifyProblem } from '../../engine/notify';
import { engine } from '../../engine';

export const TABS = ['run', 'station', 'edit', 'history'] as const;

interface Verify {
  tab: (typeof TABS)[number];
  /** Grows whenever the list of plans may have changed. */
  plansVersion: number;
  /** Why the last plan file could not be opened. */
  fileProblem?: ProblemReport;
  /** The run whose report is open. */
  report?: string;
}

export const useVerify = create<Verify>(() => ({ tab: 'run', plansVersion: 0 }));

export const chosenPlan = preference<string>('verify.plan', '');

export const operatorName = preference<string>('verify.operator', '');

export function rereadPlans(): void {
  useVerify.setState(({ plansVersion }) => ({ plansVersion: plansVersion + 1 }));
}

/** A finished run would hide the list of plans, so it is put away. One under way stays. */
export function showPlans(fileProblem?: ProblemReport): void {
  engine
    .call('verify.dismiss', {})
    .catch(() => fileProblem && notifyProblem(new CallError(fileProblem)));
  useVerify.setState({ tab: 'run', fileProblem });
  rereadPlans();
}

/** Makes a plan that was just added or changed the one to run. */
export function showPlan(id: string): void {
  chosenPlan.set(id);
  showPlans();
}

export function openReport(id: string): void {
  useVerify.setState({ report: id });
}
