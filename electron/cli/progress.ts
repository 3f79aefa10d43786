import { SingleBar } from 'cli-progress';
import type { Progress } from '../api/contract';
import { JOB_PHASES } from './chinese/terms';
import { worded } from './language';
import type { Session } from './session';

/** Of one width, so that the bar stays in place. The Chinese names have it already. */
const phaseName = (phase: Progress['phase']): string =>
  worded({ en: phase.padEnd(7), zh: JOB_PHASES[phase] });

function paceOf({ bytesPerSecond, secondsLeft }: Progress): string {
  if (bytesPerSecond <= 0) return '';
  const seconds = Math.ceil(secondsLeft ?? 0);
  const left =
    secondsLeft === null ? '' : worded({ en: `, ${seconds} s left`, zh: `，剩余 ${seconds} 秒` });
  return `${(bytesPerSecond / 1024).toFixed(1)} KB/s${left}`;
}

/** Runs a call with a progress bar on standard error, drawn only where that is a terminal. */
export async function withProgress<Result>(
  { signal }: Session,
  call: (options: {
    signal: AbortSignal;
    onUpdate: (progress: Progress) => void;
  }) => Promise<Result>,
): Promise<Result> {
  const bar = new SingleBar({
    stream: process.stderr,
    format: '{phase} [{bar}] {percentage}% {pace}',
    barsize: 30,
    clearOnComplete: true,
  });
  bar.start(1, 0, { phase: phaseName('connect'), pace: '' });
  const onUpdate = (progress: Progress): void =>
    bar.update(progress.total > 0 ? progress.done / progress.total : 0, {
      phase: phaseName(progress.phase),
      pace: paceOf(progress),
    });
  try {
    return await call({ signal, onUpdate });
  } finally {
    bar.stop();
  }
}
