import type { UsbDevice } from '../../../base/usb';
import { ANSWER_TIMEOUT_MS } from '../answer-timeout';
import type { ProbeInfo } from '../probe';
import { claim, readBulk, release, usbTransferProblem, type BulkInterface } from '../usb-device';
import type { DapTransport } from './transport';

/** CMSIS-DAP v2. An endpoint takes one transfer at a time, so each has its own queue. */
class UsbTransport implements DapTransport {
  private packetSize: number;
  private lastWrite: Promise<unknown> = Promise.resolve();
  private lastRead: Promise<unknown> = Promise.resolve();

  constructor(
    readonly info: ProbeInfo,
    private readonly device: UsbDevice,
    private readonly dap: BulkInterface,
  ) {
    this.packetSize = dap.responses.packetSize;
  }

  setPacketSize(bytes: number): void {
    this.packetSize = bytes;
  }

  async exchange(request: Uint8Array): Promise<Uint8Array> {
    const written = this.lastWrite.then(() => this.write(request));
    const read = Promise.all([written, this.lastRead]).then(() =>
      readBulk(this.device, this.dap, this.packetSize, ANSWER_TIMEOUT_MS),
    );
    this.lastWrite = written;
    this.lastRead = read;
    try {
      return await read;
    } catch (error) {
      throw usbTransferProblem(this.info.name, error);
    }
  }

  close(): Promise<void> {
    return release(this.device, this.dap);
  }

  private async write(request: Uint8Array): Promise<void> {
    const { endpointNumber, packetSize } = this.dap.requests;
    await this.device.transferOut(endpointNumber, request, ANSWER_TIMEOUT_MS);
    // The probe sees the end of a request in a short USB packet, or in its own buffer being full.
    if (request.length < this.packetSize && request.length % packetSize === 0) {
      await this.device.transferOut(endpointNumber, new Uint8Array(), ANSWER_TIMEOUT_MS);
    }
  }
}

export async function openUsbTransport(
  info: ProbeInfo,
  device: UsbDevice,
  dap: BulkInterface,
): Promise<DapTransport> {
  await claim(info.name, device, dap);
  return new UsbTransport(info, device, dap);
}
