function deferred(action: () => void, delayMs: () => number, signal: AbortSignal): () => void {
  let timer: NodeJS.Timeout | undefined;
  signal.addEventListener('abort', () => clearTimeout(timer));
  return () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      action();
    }, delayMs());
  };
}

/** Calls `action` once, `delayMs` after the first of any number of requests. */
export function batched(action: () => void, delayMs: number, signal: AbortSignal): () => void {
  return deferred(action, () => delayMs, signal);
}

const BEAT_MS = 200;
/** A timer can fire a little early, and must not take the same beat twice. */
const EARLY_MS = 3;

/**
 * Calls `action` once, at the wall clock's next fifth of a second. The window's charts keep the same
 * beat, so all that changes is drawn in one frame.
 */
export function onBeat(action: () => void, signal: AbortSignal): () => void {
  return deferred(action, () => EARLY_MS + BEAT_MS - ((Date.now() + EARLY_MS) % BEAT_MS), signal);
}
