import { Memory } from '../sim/bus';
import { FlashArray } from '../sim/flash-array';

const START = 0x1fff7800;
const BYTES = 0x80;
export const OPTR = 0x20;

/** By its register in the flash controller: where each word is kept, and what the factory sets. */
export const OPTIONS: Record<number, { offset: number; factory: number }> = {
  [OPTR]: { offset: 0x00, factory: 0xfffffeaa },
  0x24: { offset: 0x08, factory: 0xff }, // PCROP1ASR
  0x28: { offset: 0x10, factory: 0 }, // PCROP1AER
  0x2c: { offset: 0x18, factory: 0x3f }, // WRP1AR
  0x30: { offset: 0x20, factory: 0x3f }, // WRP1BR
  0x34: { offset: 0x28, factory: 0xff }, // PCROP1BSR
  0x38: { offset: 0x30, factory: 0 }, // PCROP1BER
  0x80: { offset: 0x70, factory: 0 }, // SECR
};

const LEVELS: Record<number, 0 | 2> = { 0xaa: 0, 0xcc: 2 };

export const readProtectionOf = (optr: number): 0 | 1 | 2 => LEVELS[optr & 0xff] ?? 1;

/** The option bytes as flash holds them: each word, then its complement. */
export class OptionBytes {
  readonly array = FlashArray.erased({ start: START, size: BYTES });
  private readonly words = new Memory(this.array.bytes);

  constructor(locked: boolean) {
    this.store((register) => {
      const { factory } = OPTIONS[register]!;
      return register === OPTR && locked ? (factory & ~0xff) | 0xbb : factory;
    });
  }

  read(register: number): number {
    return this.words.read(OPTIONS[register]!.offset, 4);
  }

  store(valueOf: (register: number) => number): void {
    for (const [register, { offset }] of Object.entries(OPTIONS)) {
      const value = valueOf(Number(register));
      this.array.load(offset, new Uint8Array(Int32Array.of(value, ~value).buffer));
    }
  }
}
