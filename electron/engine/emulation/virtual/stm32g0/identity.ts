import { ROM_TABLE_BASE } from '../core/coresight';
import { Registers } from '../sim/registers';
import { seededBytes } from '../sim/random';

export const DPIDR = 0x0bc11477;
export const ACCESS_PORT_IDR = 0x04770031;
/** Revision B of an STM32G07x. */
export const IDCODE = 0x20006460;
export const ST_TABLE_BASE = 0xf0000000;

export const SYSTEM_MEMORY = { start: 0x1fff0000, size: 0x7000 };
export const FACTORY_BYTES = { start: 0x1fff7400, size: 0x400 };
const UNIQUE_ID = 0x190;
const FLASH_KILOBYTES = 0x1e0;

/** ST's own ROM table, which names ST and the part, and leads to the core's. */
export function stRomTable(): Registers {
  const words = { 0: (ROM_TABLE_BASE - ST_TABLE_BASE) | 3, 0xfcc: 1 };
  const ids = [0x60, 0x04, 0x0a, 0, 0x0d, 0x10, 0x05, 0xb1].map(
    (byte, index) => [0xfe0 + 4 * index, byte] as const,
  );
  const all = [...Object.entries(words), ...ids];
  return new Registers(Object.fromEntries(all.map(([at, word]) => [at, { read: () => word }])));
}

export function factoryBytes(flashBytes: number, seed: number): Uint8Array {
  const bytes = Buffer.alloc(FACTORY_BYTES.size, 0xff);
  bytes.set(seededBytes(seed, 'chip', 12), UNIQUE_ID);
  bytes.writeUInt16LE(flashBytes / 1024, FLASH_KILOBYTES);
  return bytes;
}

/** In place of ST's boot loader: a vector table, then sleep. */
export function systemMemory(): Uint8Array {
  const bytes = new Uint8Array(SYSTEM_MEMORY.size);
  const sleepForEver = 0xe7fdbf30;
  bytes.set(
    new Uint8Array(Uint32Array.of(0x20001000, SYSTEM_MEMORY.start + 9, sleepForEver).buffer),
  );
  return bytes;
}
