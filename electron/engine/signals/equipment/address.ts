import { badAddress } from './problems';

const DEFAULT_BAUD = 9600;

/** `ADDRESS#CHANNEL`, taken apart. */
export interface Outlet {
  address: string;
  channel?: number;
}

export function parseOutlet(text: string): Outlet {
  const [, address = '', channel] = /^([^#]*)(?:#\s*(?:ch)?(\d{1,2}))?$/i.exec(text.trim()) ?? [];
  if (address.trim() === '' || Number(channel) === 0) throw badAddress(text);
  return { address: address.trim(), ...(channel && { channel: Number(channel) }) };
}

export const outletText = ({ address, channel }: Outlet): string =>
  channel === undefined ? address : `${address}#${channel}`;

/** A serial port may have its rate after it, as in `COM7@115200`. */
export function parsePort(address: string): { port: string; baud: number } {
  // The forms that VISA and instruments' own screens show.
  if (/::|^\d+(\.\d+){3}(:\d+)?$/.test(address) && !address.includes('://'))
    throw badAddress(address);
  const [, port = address, baud] = /^(.+)@(\d+)$/.exec(address) ?? [];
  return { port, baud: baud ? Number(baud) : DEFAULT_BAUD };
}

/** The only output of a supply may be named with its number, or without. */
export const outputKey = (outlet: Outlet): string =>
  outletText({ channel: 1, ...outlet }).toLowerCase();
