import { JTAG_TO_SWD } from '../../../../electron/engine/chips/probe/swd';
import { Ack, READ_RDBUFF } from '../../../../electron/engine/emulation/virtual/debug/debug-port';
import { littleEndian } from '../../../../electron/engine/emulation/virtual/debug/packet';
import { Transfers } from '../../../../electron/engine/emulation/virtual/debug/transfers';
import type { Machine } from '../../../../electron/engine/emulation/virtual/machine';
import { MILLISECOND } from '../../../../electron/engine/emulation/virtual/sim/timeline';

export const ST_LINKS = {
  V2: { productId: 0x3748, generation: 2, firmware: 29 },
  'V2-1': { productId: 0x374b, generation: 2, firmware: 43 },
  V3: { productId: 0x374e, generation: 3, firmware: 12 },
};
export type StLinkModel = (typeof ST_LINKS)['V2'];

const MODES = { update: 0, storage: 1, debug: 2 };
const OK = 0x80;
const NO_CHIP = 0x09;
const UNKNOWN_COMMAND = 0x42;
const BAD_PORT = 0x1d;
const STATUSES: Record<number, number> = { [Ack.wait]: 0x14, [Ack.fault]: 0x15, 8: 0x17 };
const DEBUG_PORT = 0xffff;
const V3_KILOHERTZ = [24_000, 8000, 3300, 1000, 200, 50, 5];
const [DHCSR, DCRSR, DCRDR] = [0xe000edf0, 0xe000edf4, 0xe000edf8];
const WRITE_SIZES: Record<number, number> = { 0x0d: 1, 0x48: 2, 0x08: 4 };

class Failure {
  constructor(readonly status: number) {}
}

/** An ST-Link as its USB endpoints show it, wired to a machine's debug port. */
export class VirtualStLink {
  targetVolts = 3.3;
  /** The time that passes before each command. */
  pause: (command: Buffer) => number = () => MILLISECOND / 4;
  private mode: number;
  private lastStatus = OK;
  private resetHeld = false;
  private pending = Buffer.alloc(0);
  private readonly openPorts = new Set<number>();
  private readonly transfers: Transfers;

  /** Each gets the command's own bytes. What it returns follows the status, up to the answer's length. */
  private readonly debugCommands: Record<
    number,
    [length: number, run: (own: Buffer) => number[] | void]
  > = {
    0x30: [2, () => this.enterSwd()],
    0x31: [12, () => littleEndian(this.readRegister(DEBUG_PORT, 0), 4)],
    0x32: [2, () => this.writeWord(0xe000ed0c, 0x05fa0004)],
    0x33: [8, ([index]) => this.readCore(index)],
    0x34: [2, (own) => this.writeCore(own[0], own.readUInt32LE(1))],
    0x35: [2, (own) => this.writeWord(own.readUInt32LE(), own.readUInt32LE(4))],
    0x36: [8, (own) => this.readMemory(0, 4, own.readUInt32LE(), 4)],
    0x3a: [88, () => Array.from({ length: 21 }, (_, index) => this.readCore(index)).flat()],
    0x3b: [2, () => this.repeatStatus()],
    0x3c: [2, ([level]) => [level !== 1, level === 0].forEach((held) => this.holdReset(held))],
    0x3e: [12, () => this.repeatStatus()],
    0x43: [2, (own) => this.setClock(own.readUInt16LE() ? 3800 / (own.readUInt16LE() + 1) : 4000)],
    0x45: [8, (own) => littleEndian(this.readRegister(own.readUInt16LE(), own[2]), 4)],
    0x46: [2, (own) => this.writeRegister(own.readUInt16LE(), own[2], own.readUInt32LE(4))],
    0x4b: [2, ([port]) => void this.openPorts.add(port)],
    0x4c: [2, ([port]) => void this.openPorts.delete(port)],
    0x61: [8, (own) => this.setClock(own.readUInt32LE(2))],
    0x62: [
      52,
      () => [0, V3_KILOHERTZ.length, ...V3_KILOHERTZ].flatMap((each) => littleEndian(each, 4)),
    ],
  };

  constructor(
    private readonly machine: Machine,
    private readonly model: StLinkModel = ST_LINKS['V2-1'],
  ) {
    this.transfers = new Transfers(machine.chip);
    this.mode = model.productId === ST_LINKS.V2.productId ? MODES.update : MODES.storage;
  }

  /** Takes any part of the host's stream, and answers each command that is now whole. */
  receive(bytes: Uint8Array): Uint8Array[] {
    this.pending = Buffer.concat([this.pending, bytes]);
    if (this.pending.length < 16) return [];
    const isWrite = this.pending[0] === 0xf2 && this.pending[1] in WRITE_SIZES;
    if (this.pending.length < 16 + (isWrite ? this.pending.readUInt16LE(6) : 0)) return [];
    const command = this.pending;
    this.pending = Buffer.alloc(0);
    this.machine.advance(this.pause(command));
    this.machine.faults.beforePacket();
    const answer = this.execute(command);
    return answer.length > 0 ? [Uint8Array.from(answer)] : [];
  }

  private execute(command: Buffer): number[] {
    const { generation, firmware, productId } = this.model;
    const ids = [...littleEndian(0x0483, 2), ...littleEndian(productId, 2)];
    const packed = (generation << 12) | (generation < 3 ? (firmware << 6) | 28 : 0);
    if (command[0] === 0xf1) return [packed >> 8, packed & 0xff, ...ids];
    if (command[0] === 0xfb) return [generation, 0, firmware, 3, 0, 0, 0, 0, ...ids];
    if (command[0] === 0xf5) return [this.mode, 0];
    if (command[0] === 0xf7)
      return [1500, Math.round(625 * this.targetVolts)].flatMap((code) => littleEndian(code, 4));
    if (command[0] === 0xf3 || command[1] === 0x21) {
      this.mode = MODES.storage;
      this.openPorts.clear();
      return [];
    }
    return this.mode === MODES.update
      ? [UNKNOWN_COMMAND, 0]
      : this.debug(command[1], command.subarray(2));
  }

  private debug(code: number, own: Buffer): number[] {
    const readSize = { 0x0c: 1, 0x47: 2, 0x07: 4 }[code];
    if (readSize || code in WRITE_SIZES) {
      const [address, length] = [own.readUInt32LE(), own.readUInt16LE(4)];
      // Older firmware knows one access port only.
      const port = this.model.generation < 3 && this.model.firmware < 32 ? 0 : own[6];
      const [status, data] = this.attempt(() =>
        readSize
          ? this.readMemory(port, readSize, address, length)
          : this.writeMemory(port, WRITE_SIZES[code], address, own.subarray(14)),
      );
      this.lastStatus = status;
      return readSize ? Array.from({ length: Math.max(length, 2) }, (_, at) => data[at] ?? 0) : [];
    }
    const [length, run] = this.debugCommands[code] ?? [2];
    const [status, data] = run ? this.attempt(() => run(own)) : [UNKNOWN_COMMAND, []];
    return Array.from({ length }, (_, at) => (at === 0 ? status : (data[at - 4] ?? 0)));
  }

  private attempt(run: () => number[] | void): [status: number, data: number[]] {
    try {
      return [OK, run() ?? []];
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      // It clears a fault by itself.
      if (error.status === STATUSES[Ack.fault]) this.transfers.transfer(0, 0x1e);
      return [error.status, []];
    }
  }

  private repeatStatus() {
    if (this.lastStatus !== OK) throw new Failure(this.lastStatus);
  }

  private setClock(kilohertz: number) {
    this.machine.chip.port.clockHz = kilohertz * 1000;
  }

  private holdReset(held: boolean) {
    if (held !== this.resetHeld) this.machine.chip.holdReset(held);
    this.resetHeld = held;
  }

  private enterSwd() {
    this.mode = MODES.debug;
    for (const byte of JTAG_TO_SWD)
      for (let bit = 0; bit < 8; bit++) this.machine.chip.port.clock(((byte >> bit) & 1) === 1);
    if (this.transfers.transfer(2) === Ack.none) throw new Failure(NO_CHIP);
    this.transfer(0, 0x1e);
    this.transfer(4, 0x50000000);
  }

  private transfer(request: number, value = 0) {
    const ack = this.mode === MODES.debug ? this.transfers.transfer(request, value) : Ack.none;
    if (ack !== Ack.ok) throw new Failure(STATUSES[ack] ?? 0x16);
    return this.machine.chip.port.data >>> 0;
  }

  private select(port: number, register: number) {
    if (port > 0 && !this.openPorts.has(port)) throw new Failure(BAD_PORT);
    this.transfer(8, ((port << 24) | (register & 0xf0)) >>> 0);
  }

  private readRegister(port: number, register: number) {
    if (port === DEBUG_PORT) return this.transfer((register & 0xc) | 2);
    this.select(port, register);
    this.transfer((register & 0xc) | 3);
    return this.transfer(READ_RDBUFF);
  }

  private writeRegister(port: number, register: number, value: number) {
    if (port !== DEBUG_PORT) this.select(port, register);
    this.transfer((register & 0xc) | Number(port !== DEBUG_PORT), value);
  }

  /** A port's address counts up only within 1 KB, so a longer block is taken in parts. */
  private aim(port: number, size: number, address: number) {
    this.writeRegister(port, 0, 0x23000010 | (size >> 1));
    this.transfer(0x5, address);
  }

  private readMemory(port: number, size: number, address: number, length: number): number[] {
    const first = 1024 - (address % 1024);
    if (length > first)
      return [
        ...this.readMemory(port, size, address, first),
        ...this.readMemory(port, size, address + first, length - first),
      ];
    this.aim(port, size, address);
    this.transfer(0xf);
    const bytes: number[] = [];
    for (let at = 0; at < length; at += size) {
      const word = this.transfer(at + size < length ? 0xf : READ_RDBUFF);
      bytes.push(...littleEndian(word >>> (8 * ((address + at) % 4)), size));
    }
    return bytes;
  }

  private writeMemory(port: number, size: number, address: number, data: Buffer) {
    for (let at = 0; at < data.length; at += size) {
      if (at === 0 || (address + at) % 1024 === 0) this.aim(port, size, address + at);
      this.transfer(0xd, (data.readUIntLE(at, size) << (8 * ((address + at) % 4))) >>> 0);
    }
    this.transfer(READ_RDBUFF);
  }

  private writeWord(address: number, value: number) {
    this.writeMemory(0, 4, address, Buffer.from(littleEndian(value, 4)));
  }

  private readCore(index: number) {
    this.writeWord(DCRSR, index);
    this.readMemory(0, 4, DHCSR, 4);
    return this.readMemory(0, 4, DCRDR, 4);
  }

  private writeCore(index: number, value: number) {
    this.writeWord(DCRDR, value);
    this.writeWord(DCRSR, index | 0x10000);
  }
}
