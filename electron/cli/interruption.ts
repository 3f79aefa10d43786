import { EXIT } from './session';

const SAFE_MS = 3000;

const controller = new AbortController();

/** Aborts on Ctrl-C. */
export const interruption = controller.signal;

export function interrupt(): void {
  controller.abort();
}

/** The first Ctrl-C stops cleanly, which a flash needs. A second waits only for `makeSafe`. */
export function watchSignals(makeSafe: () => Promise<unknown>): void {
  const exit = (): never => process.exit(EXIT.failed);
  const stopNow = (): void => {
    setTimeout(exit, SAFE_MS);
    makeSafe().then(exit, exit);
  };
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const) {
    process.on(name, () => (interruption.aborted ? stopNow() : interrupt()));
  }
}
