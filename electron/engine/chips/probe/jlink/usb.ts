import type { UsbDevice } from '../../../base/usb';
import { ANSWER_TIMEOUT_MS } from '../answer-timeout';
import { probeLacksSwd } from '../problems';
import { claim, readBulk, release, usbTransferProblem, type BulkInterface } from '../usb-device';
import type { Bits, JLinkChannel } from './channel';
import { jLinkConfused } from './problems';

const SET_SPEED = 0x05;
const GET_STATUS = 0x07;
const GET_SPEEDS = 0xc0;
const SELECT_INTERFACE = 0xc7;
const SWD_IO = 0xcf;
const GET_FREE_MEMORY = 0xd4;
const RESET_LOW = 0xdc;
const RESET_HIGH = 0xdd;
const GET_CAPABILITIES = 0xe8;

const CAN_GET_SPEEDS = 1 << 9;
const CAN_GET_FREE_MEMORY = 1 << 11;
const CAN_SELECT_INTERFACE = 1 << 17;
const SWD = 1;
const LIST_INTERFACES = 0xff;

const MAX_BUFFER = 2048;
/** Holds one transaction and the longest idle. */
const MIN_BUFFER = 143;
const GREETING_TIMEOUT_MS = 5000;

/** SEGGER's USB protocol: a stream of commands with no framing, each answer of a known length. */
class UsbChannel implements JLinkChannel {
  maxBits = MAX_BUFFER * 8;
  private capabilities = 0;
  private maxKilohertz = 12_000;

  constructor(
    private readonly name: string,
    private readonly device: UsbDevice,
    private readonly bulk: BulkInterface,
  ) {}

  async greet(): Promise<void> {
    const answer = await this.command([GET_CAPABILITIES], 4, GREETING_TIMEOUT_MS);
    this.capabilities = answer.readUInt32LE();
  }

  async selectSwd(): Promise<void> {
    const interfaces =
      this.capabilities & CAN_SELECT_INTERFACE
        ? (await this.command([SELECT_INTERFACE, LIST_INTERFACES], 4)).readUInt32LE()
        : 0;
    if (!(interfaces & (1 << SWD))) throw probeLacksSwd(this.name);
    await this.command([SELECT_INTERFACE, SWD], 4);
    if (this.capabilities & CAN_GET_FREE_MEMORY) {
      // Directions and data each take half, after the command's own needs.
      const buffer = Math.floor(
        ((await this.command([GET_FREE_MEMORY], 4)).readUInt32LE() - 16) / 2,
      );
      if (buffer < MIN_BUFFER) throw jLinkConfused(this.name);
      this.maxBits = Math.min(buffer, MAX_BUFFER) * 8;
    }
    if (this.capabilities & CAN_GET_SPEEDS) {
      const speeds = await this.command([GET_SPEEDS], 6);
      const fastest = Math.floor(speeds.readUInt32LE() / speeds.readUInt16LE(4) / 1000);
      if (fastest > 0) this.maxKilohertz = fastest;
    }
  }

  async setSpeed(kilohertz: number): Promise<void> {
    const speed = Math.min(kilohertz, this.maxKilohertz);
    await this.command([SET_SPEED, speed & 0xff, speed >> 8], 0);
  }

  async shift({ direction, data, count }: Bits): Promise<Uint8Array> {
    const header = Uint8Array.of(SWD_IO, 0, count & 0xff, count >> 8);
    const answer = await this.command(Buffer.concat([header, direction, data]), data.length + 1);
    if (answer[data.length] !== 0) throw jLinkConfused(this.name);
    return answer;
  }

  async holdReset(held: boolean): Promise<void> {
    await this.command([held ? RESET_LOW : RESET_HIGH], 0);
  }

  async targetVolts(): Promise<number> {
    return (await this.command([GET_STATUS], 8)).readUInt16LE() / 1000;
  }

  close(): Promise<void> {
    return release(this.device, this.bulk);
  }

  private async command(
    request: Uint8Array | number[],
    length: number,
    timeoutMs = ANSWER_TIMEOUT_MS,
  ): Promise<Buffer> {
    const { device, bulk } = this;
    let answer = Buffer.alloc(0);
    try {
      await device.transferOut(bulk.requests.endpointNumber, Uint8Array.from(request), timeoutMs);
      // An answer may come in parts, such as its status byte on its own.
      while (answer.length < length) {
        const part = await readBulk(device, bulk, length - answer.length, timeoutMs);
        if (part.length === 0) break;
        answer = Buffer.concat([answer, part]);
      }
    } catch (error) {
      throw usbTransferProblem(this.name, error);
    }
    if (answer.length !== length) throw jLinkConfused(this.name);
    return answer;
  }
}

export async function openUsbChannel(
  name: string,
  device: UsbDevice,
  bulk: BulkInterface,
): Promise<JLinkChannel> {
  await claim(name, device, bulk);
  const channel = new UsbChannel(name, device, bulk);
  try {
    await channel.greet();
    return channel;
  } catch (error) {
    await channel.close();
    throw error;
  }
}
