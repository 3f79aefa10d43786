import { Memory, readOnly, type Device } from '../sim/bus';
import { seededBytes } from '../sim/random';
import type { Layout } from './layouts';

export const FICR_BYTES = 0x1000;

/** Words by their offset. */
export type FicrWords = Record<number, number>;

interface Build {
  code: string;
  /** The hidden number by which start-up code tells which errata apply, along with the die's. */
  revision: number;
}

export interface Nrf52Part {
  number: number;
  die: number;
  builds: Record<'older' | 'hardened', Build>;
}

export const NRF52832_PART: Nrf52Part = {
  number: 0x52832,
  die: 6,
  builds: { older: { code: 'E0', revision: 5 }, hardened: { code: 'G0', revision: 7 } },
};

export const NRF52840_PART: Nrf52Part = {
  number: 0x52840,
  die: 8,
  builds: { older: { code: 'D0', revision: 3 }, hardened: { code: 'F0', revision: 5 } },
};

/** The factory's read-only page. */
export function ficr(words: FicrWords): Device {
  const page = new Memory(new Uint8Array(FICR_BYTES).fill(0xff));
  for (const [offset, word] of Object.entries(words)) page.write(Number(offset), word, 4);
  return readOnly(page.bytes);
}

function run(offset: number, words: number[]): FicrWords {
  return Object.fromEntries(words.map((word, index) => [offset + index * 4, word]));
}

function seededPair(seed: number, purpose: string): number[] {
  const bytes = seededBytes(seed, purpose, 8);
  return [bytes.readInt32LE(0), bytes.readInt32LE(4)];
}

/** Part, variant, package, and the KB of RAM and of flash. */
function info({ ram, flash }: Layout, part: number, variant: string): number[] {
  return [part, Buffer.from(variant).readInt32BE(), 0x2000, ram.size / 1024, flash.size / 1024];
}

const pages = ({ page, flash }: Layout): number[] => [page, flash.size / page];

export function nrf52Ficr(layout: Layout, seed: number, part: Nrf52Part, build: Build): FicrWords {
  return {
    ...run(0x010, pages(layout)),
    ...run(0x060, seededPair(seed, 'device ID')),
    ...run(0x0a4, seededPair(seed, 'device address')),
    ...run(0x100, info(layout, part.number, `AA${build.code}`)),
    ...run(0x130, [part.die, build.revision]),
  };
}

export function nrf5340Ficr(layout: Layout, seed: number): FicrWords {
  return {
    // The hidden part and revision, by which software tells that erratum 161 applies.
    ...run(0x130, [7, 5]),
    ...run(0x204, seededPair(seed, 'device ID')),
    ...run(0x20c, info(layout, 0x5340, 'QKAA')),
    ...run(0x220, pages(layout)),
  };
}
