import type { Problem } from '../../base/problem';
import { Mutex } from '../../base/mutex';
import { linkDrivers } from './drivers';
import { DEFAULT_FRAMING, DEFAULT_SIGNALS, type LineSettings } from './line-settings';
import type { Link, LinkDriver, LinkListener, OpenTransport } from './link';
import { badBaud, linkClosed, unknownKindOfPort } from './problems';
import { openSerial } from './serial';

export const DEFAULT_BAUD = 921_600;
export const VIRTUAL_PORT = 'virtual';

const BARE_ADDRESS = /^[\w.-]+:\d+$/;
const MIN_BAUD = 50;
const MAX_BAUD = 20_000_000;

export function checkBaud(baud: number): void {
  if (!Number.isInteger(baud) || baud < MIN_BAUD || baud > MAX_BAUD) {
    throw badBaud(baud, MIN_BAUD, MAX_BAUD);
  }
}

function driverFor(port: string, ownDrivers: readonly LinkDriver[]): OpenTransport {
  const driver = [...ownDrivers, ...linkDrivers.all].find((each) => each.handles(port));
  if (driver) return driver.open;
  if (port === '' || port.includes('://') || BARE_ADDRESS.test(port)) throw unknownKindOfPort(port);
  return openSerial;
}

/**
 * Opens a serial device, or a port that a driver handles. The default is 8N1. `ownDrivers` are for
 * what only the caller has, such as its bench's virtual board.
 */
export async function openLink(
  port: string,
  options: Partial<LineSettings> & { baud: number },
  listener: LinkListener,
  ownDrivers: readonly LinkDriver[] = [],
): Promise<Link> {
  const name = port.trim();
  checkBaud(options.baud);
  const openTransport = driverFor(name, ownDrivers);
  let ended: Problem | undefined;
  let closing: Promise<void> | undefined;
  const writes = new Mutex();

  const release = (): Promise<void> =>
    // A device that has gone may refuse to close, and nothing is left to do about it.
    (closing ??= opening.then((transport) => transport.close()).catch(() => undefined));

  const lost = (problem: Problem): void => {
    if (ended) return;
    ended = problem;
    listener.lost(problem);
    void release();
  };
  const settings = { ...DEFAULT_FRAMING, ...DEFAULT_SIGNALS, ...options };
  const opening = openTransport(name, settings, {
    data(bytes) {
      if (!ended) listener.data(bytes);
    },
    lost,
  });
  const transport = await opening;

  const send = async (bytes: Uint8Array): Promise<void> => {
    if (!ended) {
      try {
        return await transport.write(bytes);
      } catch (error) {
        if (!transport.lossProblem) throw error;
        lost(transport.lossProblem().because(error));
      }
    }
    throw ended ?? linkClosed(name);
  };

  return {
    name,
    label: transport.label,
    virtual: transport.virtual ?? false,
    clock: transport.clock,
    uart: transport.uart,
    outage: transport.outage,
    refusal: transport.refusal,
    write(bytes) {
      const copy = Uint8Array.from(bytes);
      return writes.run(() => send(copy));
    },
    close() {
      ended ??= linkClosed(name);
      return release();
    },
  };
}
