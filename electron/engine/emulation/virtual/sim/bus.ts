import type { Timeline } from './timeline';

export type AccessSize = 1 | 2 | 4;

/** Accesses are aligned. A value sits in the low bits, whatever its address. */
export interface Device {
  read(offset: number, size: AccessSize): number;
  write(offset: number, value: number, size: AccessSize): void;
  /** Whether reading there again gives the same value, until an alarm or a write. */
  isSteady?(offset: number): boolean;
  /** The word there, if reading it now would have no effect. Only such code is translated ahead. */
  peek?(offset: number): number | undefined;
  /** While this number stays the same, so does every word that `peek` has given. */
  revision?(): number;
}

/** Thrown for an access that the bus refuses. One instance, as a stack trace would cost time. */
export const BUS_ERROR = new Error('bus error');

export class Memory implements Device {
  private readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  read(offset: number, size: AccessSize): number {
    if (size === 2) return this.view.getUint16(offset, true);
    return size === 4 ? this.view.getInt32(offset, true) : this.view.getUint8(offset);
  }

  peek(offset: number): number {
    return this.view.getInt32(offset, true);
  }

  write(offset: number, value: number, size: AccessSize): void {
    if (size === 4) this.view.setInt32(offset, value, true);
    else if (size === 2) this.view.setUint16(offset, value, true);
    else this.view.setUint8(offset, value);
  }
}

export function readOnly(bytes: Uint8Array): Device {
  const memory = new Memory(bytes);
  return { read: (offset, size) => memory.read(offset, size), write: () => undefined };
}

export interface Mapping {
  start: number;
  size: number;
  device: Device;
}

/** The address space that the core and the debugger share. */
export class Bus {
  /** True during an access by the debugger. */
  debugging = false;
  /** When the debugger's latest access completes. */
  debuggerReadyAt = 0;
  /** How many writes there have been. */
  writes = 0;
  // By the top four address bits, which keeps the search for code and RAM to one step.
  private readonly mappings = Array.from({ length: 16 }, (): Mapping[] => []);

  constructor(private readonly timeline: Timeline) {}

  /** Where mappings overlap, the earlier one answers. */
  map(start: number, size: number, device: Device): void {
    for (let group = start >>> 28; group <= (start + size - 1) >>> 28; group++) {
      this.mappings[group]!.push({ start: start | 0, size, device });
    }
  }

  /** Those in the same sixteenth of the address space. */
  mappingsNear(address: number): readonly Mapping[] {
    return this.mappings[address >>> 28]!;
  }

  mappingAt(address: number): Mapping | undefined {
    const group = this.mappingsNear(address);
    for (let index = 0; index < group.length; index++) {
      const mapping = group[index]!;
      if ((address - mapping.start) >>> 0 < mapping.size) return mapping;
    }
    return undefined;
  }

  find(address: number): Mapping {
    const mapping = this.mappingAt(address);
    if (!mapping) throw BUS_ERROR;
    return mapping;
  }

  read(address: number, size: AccessSize): number {
    const { start, device } = this.find(address);
    return device.read((address - start) | 0, size);
  }

  write(address: number, value: number, size: AccessSize): void {
    const { start, device } = this.find(address);
    this.writes++;
    device.write((address - start) | 0, value, size);
  }

  isSteady(address: number): boolean {
    const { start, device } = this.find(address);
    return device.isSteady?.((address - start) | 0) ?? false;
  }

  /** Holds the access in progress: the core loses the time, and the debugger is told to wait. */
  stallUntil(time: number): void {
    if (this.debugging) this.debuggerReadyAt = time;
    else this.timeline.now = Math.max(this.timeline.now, time);
  }
}
