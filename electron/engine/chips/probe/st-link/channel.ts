import type { UsbDevice } from '../../../base/usb';
import { tracePacket } from '../../../base/log';
import { ANSWER_TIMEOUT_MS } from '../answer-timeout';
import { claim, readBulk, release, usbTransferProblem, type BulkInterface } from '../usb-device';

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
        tracePacket('st-link >', command, ...(data ? [data] : []));
        await send(command);
        if (data) await send(new Uint8Array(data));
        if (length === 0) return new Uint8Array();
        const answer = await readBulk(device, bulk, length, ANSWER_TIMEOUT_MS);
        tracePacket('st-link <', answer);
        return answer;
      } catch (error) {
        throw usbTransferProblem(name, error);
      }
    },
    close: () => release(device, bulk),
  };
}
