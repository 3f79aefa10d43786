import type { Problem } from '../../base/problem';
import { openLink, type LinkDriver } from '../link';
import { parsePort } from './address';

const MAX_UNREAD = 4096;
/** An answer with no line end is over after this much silence. */
const QUIET_MS = 60;
/** The same, where a line end may yet come. */
const PATIENT_QUIET_MS = 300;

/** `line`: a line end. `quiet`: silence. `either`: whichever comes. */
export type Ending = 'line' | 'quiet' | 'either';

/** Carries commands to one instrument, and its answers back. Each character is one byte. */
export interface Connection {
  readonly serial: boolean;
  /** Drops whatever is still unread. */
  write(text: string): Promise<void>;
  /** Undefined if no whole answer came in time. */
  read(timeoutMs: number, ending: Ending): Promise<string | undefined>;
  close(): Promise<void>;
}

export async function openStream(
  address: string,
  ownDrivers: readonly LinkDriver[],
): Promise<Connection> {
  const { port, baud } = parsePort(address);
  let unread = '';
  let lost: Problem | undefined;
  let wake = (): void => undefined;
  const link = await openLink(
    port,
    // Many instruments take DTR and RTS to mean that the computer is ready for an answer.
    { baud, dtr: true, rts: true },
    {
      data(bytes) {
        unread = (unread + Buffer.from(bytes).toString('latin1')).slice(-MAX_UNREAD);
        wake();
      },
      lost(problem) {
        lost = problem;
        wake();
      },
    },
    ownDrivers,
  );
  const moreWithin = (ms: number): Promise<boolean> =>
    new Promise((resolve) => {
      // What has arrived while this thread was busy is read before the time is called up.
      const timer = setTimeout(() => setImmediate(resolve, false), ms);
      wake = () => {
        clearTimeout(timer);
        resolve(true);
      };
    });
  const take = (length: number): string => {
    const answer = unread.slice(0, length);
    unread = unread.slice(length);
    return answer;
  };
  return {
    serial: !/^(tcp|virtual):/i.test(port),
    write(text) {
      unread = '';
      return link.write(Buffer.from(text, 'latin1'));
    },
    async read(timeoutMs, ending) {
      const deadline = performance.now() + timeoutMs;
      for (;;) {
        if (ending !== 'quiet') unread = unread.replace(/^[\r\n]+/, '');
        const end = ending === 'quiet' ? -1 : unread.search(/[\r\n]/);
        if (end >= 0) return take(end);
        if (lost) throw lost;
        const left = deadline - performance.now();
        const begun = unread !== '' && ending !== 'line';
        if (left <= 0) return undefined;
        const quietMs = ending === 'quiet' ? QUIET_MS : PATIENT_QUIET_MS;
        if (!(await moreWithin(begun ? quietMs : left)) && begun) return take(unread.length);
      }
    },
    close: () => link.close(),
  };
}
