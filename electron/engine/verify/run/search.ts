import { compilePattern, type EventKind } from '../../signals/decode';
import type { Text } from '../../base/problem';
import type { DryRun } from '../plan/dry-run';
import type { Scope } from '../plan/scope';
import type { Sought } from '../plan/values';
import { both } from '../words';
import type { StepContext } from './context';
import type { Found } from './output';
import type { Wanted, BoardMonitor } from './board-monitor';

const PROGRESS_MS = 200;
export const SHOWN_CHARACTERS = 500;

export const EVENT_NAMES: Record<EventKind, Text> = {
  boot: both('boot', '启动'),
  error: both('logged error', '错误日志'),
  fault: both('fault', '崩溃'),
  dropped: both('notice of dropped messages', '日志丢弃提示'),
};

export function validateSought(
  key: string,
  sought: Sought,
  regex: boolean | undefined,
  plan: DryRun,
): void {
  if (!regex) return;
  if (typeof sought === 'string') plan.attempt(key, () => compilePattern(plan.scope.fill(sought)));
  else plan.unwanted('regex', both('"regex" cannot be used with an event', 'regex 不适用于事件'));
}

export function wantedBy(sought: Sought, regex: boolean | undefined, scope: Scope): Wanted {
  if (typeof sought !== 'string') return sought.event;
  const source = scope.fill(sought);
  if (!regex) return (text) => text.includes(source);
  const pattern = compilePattern(source);
  return (text) => pattern.matcher(text).find();
}

/** Returns the way to look again, which goes on from where it left off. */
export function search(
  wanted: Wanted,
  { regex }: { regex?: boolean },
  monitor: BoardMonitor,
  from = 0,
): () => Found | undefined {
  const { output } = monitor;
  if (typeof wanted === 'string') return () => output.findEvent(from, wanted);
  let found: Found | undefined;
  return () => {
    // Half a line can match a pattern that the whole does not: `errors=0$` in `errors=03`.
    found = output.find(found?.number ?? from, wanted, !regex || monitor.quiet) ?? found;
    from = Math.max(from, output.count);
    return found;
  };
}

/** Waits, and shows how much of the time has gone. */
export async function timed(
  step: StepContext,
  seconds: number,
  done: () => boolean,
): Promise<boolean> {
  const began = performance.now();
  const ticker = setInterval(
    () => step.show(Math.min(1, (performance.now() - began) / 1000 / seconds)),
    PROGRESS_MS,
  );
  return step.run.monitor.until(done, seconds, step.signal).finally(() => clearInterval(ticker));
}
