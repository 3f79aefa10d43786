import { batched, onBeat } from '../../base/batched';
import { ChunkQueue, type Chunk } from './chunk-queue';
import type { PortSession } from './port-session';

// 400 KB a second: twice what 2 Mbaud carries, and little enough for a window to draw smoothly.
const BATCH_MS = 30;
const BATCH_BYTES = 12 * 1024;
/** A log that never pauses is drawn less often. What follows a key or a pause still comes at once. */
const STEADY_AFTER_MS = 2000;
const PAUSE_MS = 400;
const BACKLOG_BYTES = 192 * 1024;

export interface ConsoleBatch {
  /** What came before belongs to another capture. */
  restart: boolean;
  /** Bytes left out before these chunks, because the screen could not have kept up. */
  skipped: number;
  chunks: Chunk[];
}

/** Reports the recent traffic of some ports in order of time, then all that follows. */
export function feedConsole(
  sessions: PortSession[],
  report: (batch: ConsoleBatch) => unknown,
  signal: AbortSignal,
): void {
  let queue: ChunkQueue;
  let restart: boolean;
  let [streamingSince, flushedAt] = [0, -Infinity];
  const flush = (): void => {
    flushedAt = performance.now();
    report({ restart, ...queue.take(BATCH_BYTES) });
    restart = false;
    if (queue.all.length > 0) flushSoon();
  };
  const flushSoon = batched(flush, BATCH_MS, signal);
  const flushLater = onBeat(flush, signal);
  const begin = (): void => {
    queue = new ChunkQueue(BACKLOG_BYTES, BATCH_BYTES / 2);
    restart = true;
    const history = sessions.flatMap((session) => session.scrollback.history);
    for (const chunk of history.sort((a, b) => a.time - b.time)) queue.push(chunk);
    flush();
  };
  for (const session of sessions) {
    session.restarted.listen(begin, signal);
    session.writing.listen(() => (streamingSince = performance.now()), signal);
    session.scrollback.added.listen((chunk) => {
      const now = performance.now();
      if (chunk.kind !== 'received' || now - flushedAt > PAUSE_MS) streamingSince = now;
      queue.push(chunk);
      (now - streamingSince > STEADY_AFTER_MS ? flushLater : flushSoon)();
    }, signal);
  }
  begin();
}
