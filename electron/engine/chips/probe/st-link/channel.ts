import { ANSWER_TIMEOUT_MS } from '../answer-timeout';
import {
  claim,
  readBulk,
  release,
  usbTransferProblem,
  type BulkInterface,
  type UsbDevice,
} from '../usb-device';

/** Carries an ST-Link's commands, one at a time. */
export interface StLinkChannel {
  /** Sends a command and any data after it, then takes an answer of up to `length` bytes. */
  exchange(command: Uint8Array, length: number, data?: Uint8Array): Promise<Uint8Array>;
  /** Never throws. */
  close(): Promise<void>;
}

export async function openUsbChannel(
  name: string,
  device: UsbDevice,
  bulk: BulkInterface,
): Promise<StLinkChannel> {
  await claim(name, device, bulk);
  const send = (bytes: Uint8Array): Promise<unknown> =>
    device.transferOut(bulk.requests.endpointNumber, bytes, ANSWER_TIMEOUT_MS);
  return {
    async exchange(command, length, data) {
      try {
        await send(command);
        if (data) await send(new Uint8Array(data));
        if (length === 0) return new Uint8Array();
        return await readBulk(device, bulk, length, ANSWER_TIMEOUT_MS);
      } catch (error) {
        throw usbTransferProblem(name, error);
      }
    },
    close: () => release(device, bulk),
  };
}
