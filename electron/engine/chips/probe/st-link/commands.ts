import { logProblem, logStep } from '../../../base/log';
import { probeLost, SwdProblem } from '../problems';
import type { StLinkChannel } from './channel';
import { stLinkConfused, stLinkTooOld } from './problems';
import * as protocol from './protocol';

const { DEBUG, littleEndian } = protocol;

/** The V2 firmware that first had each thing. A V3 has them all. */
const SINCE = { halfwords: 26, openPorts: 28, otherPorts: 32 };
const REFERENCE_VOLTS = 1.2;
const MOST_FREQUENCIES = 10;

type Bits = keyof typeof protocol.READ_BLOCK;

/** An ST-Link's commands. A failure of the chip is an `SwdProblem`; after any other, all fail. */
export class StLinkCommands {
  private generation = 0;
  private firmware = 0;
  private broken: Error | undefined;
  private readonly openPorts = new Set<number>();

  private constructor(
    private readonly name: string,
    private readonly channel: StLinkChannel,
  ) {}

  /** Takes over the channel, and closes it on failure. No signal reaches the target yet. */
  static async greet(name: string, channel: StLinkChannel): Promise<StLinkCommands> {
    const commands = new StLinkCommands(name, channel);
    try {
      await commands.readVersion();
      commands.require('halfwords');
      await commands.leaveMode();
      return commands;
    } catch (error) {
      await channel.close();
      throw error;
    }
  }

  get version(): string {
    return `V${this.generation}J${this.firmware}`;
  }

  async targetVolts(): Promise<number> {
    const answer = await this.exchange([protocol.GET_VOLTAGE], 8);
    const [reference, halved] = [answer.readUInt32LE(0), answer.readUInt32LE(4)];
    return reference === 0 ? 0 : (2 * halved * REFERENCE_VOLTS) / reference;
  }

  /** Sets the fastest clock that it has up to `clockHz`, or else its slowest, and returns that. */
  async setClock(clockHz: number): Promise<number> {
    const offered = this.generation < 3 ? [...protocol.V2_DIVISORS.keys()] : await this.v3Clocks();
    const fitting = offered.filter((each) => each * 1000 <= clockHz);
    const kilohertz = fitting.length > 0 ? Math.max(...fitting) : Math.min(...offered);
    await (this.generation < 3
      ? this.debug([protocol.SET_DIVISOR, ...littleEndian(protocol.V2_DIVISORS.get(kilohertz)!, 2)])
      : this.debug([protocol.SET_FREQUENCY, 0, 0, ...littleEndian(kilohertz, 4)], 8));
    logStep(`probe: SWD clock ${kilohertz * 1000} Hz`);
    return kilohertz * 1000;
  }

  /** The only way to have it reset the line. */
  async enterSwd(): Promise<void> {
    await this.leaveMode();
    await this.debug([protocol.ENTER, protocol.SWD_WITHOUT_RESET]);
  }

  async driveReset(held: boolean): Promise<void> {
    await this.debug([protocol.DRIVE_RESET, held ? 0 : 1]);
  }

  async readPort(port: number, register: number): Promise<number> {
    await this.open(port);
    const place = [...littleEndian(port, 2), ...littleEndian(register, 2)];
    return (await this.debug([protocol.READ_PORT, ...place], 8)).readUInt32LE(4);
  }

  async writePort(port: number, register: number, value: number): Promise<void> {
    await this.open(port);
    const place = [...littleEndian(port, 2), ...littleEndian(register, 2)];
    await this.debug([protocol.WRITE_PORT, ...place, ...littleEndian(value, 4)]);
  }

  /** A word through access port 0, in one exchange where a block takes two. */
  async readWord(address: number): Promise<number> {
    await this.open(0);
    return (await this.debug([protocol.READ_WORD, ...littleEndian(address, 4)], 8)).readUInt32LE(4);
  }

  async writeWord(address: number, value: number): Promise<void> {
    await this.open(0);
    await this.debug([protocol.WRITE_WORD, ...littleEndian(address, 4), ...littleEndian(value, 4)]);
  }

  async readBlock(port: number, bits: Bits, address: number, length: number): Promise<Buffer> {
    const command = await this.blockCommand(protocol.READ_BLOCK[bits], port, address, length);
    // It answers a read of one byte with two.
    const bytes = await this.exchange(command, Math.max(length, 2));
    await this.debug([protocol.LAST_STATUS], 12);
    return bytes.subarray(0, length);
  }

  async writeBlock(port: number, bits: Bits, address: number, data: Uint8Array): Promise<void> {
    const command = await this.blockCommand(protocol.WRITE_BLOCK[bits], port, address, data.length);
    await this.exchange(command, 0, data);
    await this.debug([protocol.LAST_STATUS], 12);
  }

  /** Never throws. */
  async close(): Promise<void> {
    await this.leaveMode().catch(() => undefined);
    this.broken ??= probeLost(this.name);
    await this.channel.close();
  }

  private has(feature: keyof typeof SINCE): boolean {
    return this.generation >= 3 || (this.generation === 2 && this.firmware >= SINCE[feature]);
  }

  private require(feature: keyof typeof SINCE): void {
    if (!this.has(feature)) throw stLinkTooOld(this.name, this.version, `V2J${SINCE[feature]}`);
  }

  private async readVersion(): Promise<void> {
    const packed = (await this.exchange([protocol.GET_VERSION], 6)).readUInt16BE();
    [this.generation, this.firmware] = [packed >> 12, (packed >> 6) & 0x3f];
    if (this.generation >= 3)
      this.firmware = (await this.exchange([protocol.GET_VERSION_V3], 12))[2]!;
  }

  private async v3Clocks(): Promise<number[]> {
    const answer = await this.debug([protocol.GET_FREQUENCIES, 0], 12 + 4 * MOST_FREQUENCIES);
    const length = Math.min(answer[8]!, MOST_FREQUENCIES);
    if (length === 0) throw stLinkConfused(this.name);
    return Array.from({ length }, (_, index) => answer.readUInt32LE(12 + 4 * index));
  }

  private async leaveMode(): Promise<void> {
    // Firmware before J29 reports a failure here though it has closed the port.
    for (const port of this.openPorts) await this.exchange([DEBUG, protocol.CLOSE_PORT, port], 2);
    this.openPorts.clear();
    const leave = protocol.LEAVE_MODE[(await this.exchange([protocol.GET_MODE], 2))[0]!];
    if (leave) await this.exchange(leave, 0);
  }

  private async open(port: number): Promise<void> {
    if (port === protocol.DEBUG_PORT || this.openPorts.has(port) || !this.has('openPorts')) return;
    await this.debug([protocol.OPEN_PORT, port]);
    this.openPorts.add(port);
  }

  private async blockCommand(
    code: number,
    port: number,
    address: number,
    length: number,
  ): Promise<number[]> {
    // Older firmware ignores the port's number, and would reach another core's memory.
    if (port !== 0) this.require('otherPorts');
    await this.open(port);
    return [DEBUG, code, ...littleEndian(address, 4), ...littleEndian(length, 2), port];
  }

  /** A debug command whose answer begins with a status. */
  private async debug(command: number[], length = 2): Promise<Buffer> {
    const answer = await this.exchange([DEBUG, ...command], length);
    if (answer[0] !== protocol.STATUS_OK) throw new SwdProblem(protocol.failureOf(answer[0]!));
    return answer;
  }

  private async exchange(command: number[], length: number, data?: Uint8Array): Promise<Buffer> {
    if (this.broken) throw this.broken;
    const padded = new Uint8Array(protocol.COMMAND_BYTES);
    padded.set(command);
    try {
      const answer = await this.channel.exchange(padded, length, data);
      if (answer.length !== length) throw stLinkConfused(this.name);
      return Buffer.from(answer);
    } catch (error) {
      logProblem('probe: lost', error);
      throw (this.broken = error as Error);
    }
  }
}
