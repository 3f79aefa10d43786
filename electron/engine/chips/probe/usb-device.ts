import { messageOf, type Problem } from '../../base/problem';
import type { UsbDevice, UsbEndpoint } from '../../base/usb';
import {
  probeBusy,
  probeDenied,
  probeHasNoDriver,
  probeLost,
  probeSilent,
  probeWillNotOpen,
} from './problems';

export interface BulkInterface {
  number: number;
  requests: UsbEndpoint;
  responses: UsbEndpoint;
}

export const VENDOR_CLASS = 0xff;

const DRAIN_TIMEOUT_MS = 20;
const MAX_STALE_PACKETS = 1024;

export function usbOpenProblem(name: string, error: unknown): Problem {
  return explainRefusal(name, error).because(error);
}

/** The package passes on only the text of an operating system's error. */
function explainRefusal(name: string, error: unknown): Problem {
  const message = messageOf(error);
  if (/busy|exclusive access|already in use/i.test(message)) return probeBusy(name);
  if (/driver|WinUSB/i.test(message)) return probeHasNoDriver(name);
  if (/denied|\berrno 13\b|\berror 5\b/i.test(message)) {
    // Only Linux has permissions on USB devices; Windows denies access to one that is in use.
    return process.platform === 'linux' ? probeDenied(name) : probeBusy(name);
  }
  return probeWillNotOpen(name, error);
}

/** The package reports a timeout as a cancelled transfer. */
export function usbTransferProblem(name: string, error: unknown): Problem {
  return (/cancelled/i.test(messageOf(error)) ? probeSilent(name) : probeLost(name)).because(error);
}

/** Claims the interface, and discards answers that the last program to use it never collected. */
export async function claim(name: string, device: UsbDevice, bulk: BulkInterface): Promise<void> {
  try {
    await device.open();
    await device.claimInterface(bulk.number);
  } catch (error) {
    await device.close().catch(() => undefined);
    throw usbOpenProblem(name, error);
  }
  const { endpointNumber, packetSize } = bulk.responses;
  try {
    for (let count = 0; count < MAX_STALE_PACKETS; count++) {
      await device.transferIn(endpointNumber, packetSize, DRAIN_TIMEOUT_MS);
    }
  } catch {
    // Timing out is how an empty queue shows.
  }
}

export async function release(device: UsbDevice, bulk: BulkInterface): Promise<void> {
  // Closing the device does not release its interface.
  await device.releaseInterface(bulk.number).catch(() => undefined);
  await device.close().catch(() => undefined);
}

export async function readBulk(
  device: UsbDevice,
  bulk: BulkInterface,
  length: number,
  timeoutMs: number,
): Promise<Uint8Array> {
  const receive = async (): Promise<Uint8Array> => {
    const { data } = await device.transferIn(bulk.responses.endpointNumber, length, timeoutMs);
    if (!data) throw new Error('stall');
    return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  };
  const bytes = await receive();
  // Some probes follow a full-size answer with an empty packet.
  return bytes.length > 0 ? bytes : receive();
}
