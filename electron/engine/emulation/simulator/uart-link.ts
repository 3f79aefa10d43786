import type { Socket } from 'node:net';
import type { LinkListener, Transport } from '../../signals/link';
import { asProblem, type Problem } from '../../base/problem';
import { watchValue } from './follow';
import { badPort, haltedInDebugger, timeLimitReached, wrongState } from './problems';
import type { Session, SessionView } from './session';
import { joinUart } from './uart-sharing';

const ADDRESS = /^sim:\/\/([\w-]+)(?:\/(\d|1[0-5])?)?(\?start)?$/i;

/** A program that ran to its own good end while the link listened has said all it had to say. */
function outageOf(view: SessionView, opened: SessionView): Problem | undefined {
  const { state, halt, exit, run_config, started_at } = view;
  if (state === 'running') return halt ? haltedInDebugger() : undefined;
  if (exit?.reason === 'timeout' && run_config) return timeLimitReached(run_config.timeout_seconds);
  const heard = opened.state !== 'stopped' || started_at !== opened.started_at;
  return heard && exit?.reason === 'exited' && exit.code === 0 ? undefined : wrongState(state);
}

/**
 * A session's UART as a link. Like a wire to a board, it stays connected while the session is
 * stopped. `?start` starts a stopped session once the link is listening.
 */
export async function openUartLink(
  name: string,
  listener: LinkListener,
  find: (id: string) => Session,
): Promise<Transport> {
  const [, id, number = '0', start] = ADDRESS.exec(name) ?? [];
  if (id === undefined) throw badPort(name);
  const session = find(id.toLowerCase());
  const uart = Number(number);
  const closed = new AbortController();
  const opened = session.describe();
  let elsewhere: Socket | undefined;
  let joinedRun: string | null = null;

  const receive = (bytes: Uint8Array): void => listener.data(Uint8Array.from(bytes));
  const join = ({ held_by, state, started_at }: SessionView): void => {
    if (held_by === null || state === 'stopped' || started_at === joinedRun) return;
    joinedRun = started_at;
    const socket = joinUart(session.folder, uart, started_at !== opened.started_at);
    elsewhere = socket.on('data', receive).on('close', () => {
      if (elsewhere === socket) elsewhere = undefined;
    });
  };
  const close = (): Promise<void> => {
    closed.abort();
    elsewhere?.destroy();
    return Promise.resolve();
  };

  session.bytes.listen((chunk) => chunk.uart === uart && receive(chunk.bytes), closed.signal);
  try {
    join(opened);
    if (start && opened.state === 'stopped') await session.start({ devices: [], bridges: [] });
  } catch (error) {
    await close();
    throw error;
  }
  watchValue(session.changes, () => session.describe(), join, closed.signal).catch(
    (error: unknown) => listener.lost(asProblem(error)),
  );
  return {
    label: uart === 0 ? opened.name : `${opened.name} · UART ${uart}`,
    virtual: true,
    outage: () => outageOf(session.describe(), opened),
    refusal: () => (session.idle ? wrongState('stopped') : undefined),
    async write(bytes) {
      if (!session.run) join(session.describe());
      if (elsewhere) elsewhere.write(bytes);
      else await session.write(uart, bytes);
    },
    close,
  };
}
