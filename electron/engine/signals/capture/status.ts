import { onBeat } from '../../base/batched';
import type { CaptureReader } from './reader';
import type { CaptureSummary } from './series/summary';

const RATE_MS = 1000;

type Shown = 'id' | 'name' | 'live' | 'hasText' | 'startedAt' | 'marks' | 'recording' | 'revision';

export interface CaptureStatus extends CaptureSummary, Pick<CaptureReader, Shown> {
  now: number;
  bytesPerSecond: number;
  /** The ELF that names the addresses in faults. */
  symbols: string | undefined;
}

function statusOf(capture: CaptureReader, bytesPerSecond: number): CaptureStatus {
  const { id, name, live, hasText, startedAt, marks, recording, revision, symbols } = capture;
  return {
    ...capture.summary(),
    ...{ id, name, live, hasText, startedAt, marks, recording, revision, bytesPerSecond },
    now: capture.now(),
    symbols: symbols?.file,
  };
}

/** Reports at once, then at most five times a second, and not at all while nothing changes. */
export function followStatus(
  capture: CaptureReader,
  update: (status: CaptureStatus) => unknown,
  signal: AbortSignal,
): void {
  let recent: { time: number; bytes: number }[] = [];
  let counted = capture.transcript.received.length;
  const report = (): void => {
    const time = performance.now();
    const bytes = capture.live ? capture.transcript.received.length - counted : 0;
    counted += bytes;
    recent = [...recent, { time, bytes }].filter(
      (part) => part.bytes > 0 && part.time > time - RATE_MS,
    );
    update(statusOf(capture, (recent.reduce((sum, part) => sum + part.bytes, 0) * 1000) / RATE_MS));
    // Reports go on until the rate has fallen to zero, then a quiet port costs nothing.
    if (recent.length > 0) reportSoon();
  };
  const reportSoon = onBeat(() => capture.closed || report(), signal);
  capture.changed.listen(reportSoon, signal);
  if (!signal.aborted) report();
}
