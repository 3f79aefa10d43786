import type { FlashRegion } from '../../catalog/boards';
import type { Segment } from '../../builds/firmware';
import type { Range } from '../probe';
import type { Problem, Text } from '../../base/problem';
import type { FlashAlgorithm } from './algorithm/flm';
import { overlapLength, overlay, rangeOf } from './planning/plan';
import type { SpecialWrite } from './planning/special';

/** The contents of flash, as a chip holds them or as an image would leave them. */
export interface FlashReader {
  readonly flash: FlashRegion[];
  readFlash(ranges: Range[]): Promise<Uint8Array[]>;
}

/** A whole sector to write, and what it holds until then. */
export interface SectorWrite extends Segment {
  found: Uint8Array;
}

export interface FlashWriter {
  /** For the user: which algorithm does the work. */
  readonly algorithm: string;
  readonly warnings?: Text[];
  /** Erases one sector and fills it. It may return while the chip is still at work. */
  rewriteSector(sector: SectorWrite): Promise<void>;
  /** Waits for that work, so that reads and checksums show its result. Writing may then go on. */
  settle(): Promise<void>;
}

export interface Review {
  additions: Segment[];
  warnings: Text[];
  /** The question to ask first, if the chip will be locked afterwards. */
  locking?: Problem;
}

/**
 * An identified chip with its firmware paused: what each family provides.
 * `flash` is what the chip itself reports, whichever board was chosen.
 */
export interface PausedChip extends FlashReader {
  readonly name: string;
  /** Unique to this one chip, where it has such a number. */
  readonly id: string | null;
  readonly revision?: string;
  /** Flash and configuration pages, in the order in which they must be written. */
  readonly writable: FlashRegion[];
  /** What must be written along with these segments, and what the user should know of them. */
  review?(segments: Segment[]): Promise<Review>;
  /** Whether a sector can come to hold these bytes without an erase of the whole chip. */
  canWrite?(sector: SectorWrite): boolean;
  /** Each sector's `crcOf`, worked out by the chip. It ends the firmware. */
  checksums?(sectors: Range[]): Promise<number[]>;
  /** Where `readFlash` gives as erased what can never be read, this gives what the chip shows. */
  readAsShown?(ranges: Range[]): Promise<Uint8Array[]>;
  readFactorySector?(): Promise<Uint8Array>;
  /** Whether it holds keys that cannot be read. */
  holdsKeys?(): Promise<boolean>;
  /** For a chip that would lock itself when blank: the least firmware that keeps it open. */
  keepOpenFirmware?(): Segment[];
  /** Refuses what the algorithm cannot write, and only then ends the firmware. */
  openWriter(writes: SectorWrite[], algorithm?: FlashAlgorithm): Promise<FlashWriter>;
  /** For a pack's option bytes, OTP and the like. `read` gives nothing for what cannot be read. */
  readonly special?: {
    read(range: Range): Promise<Uint8Array | undefined>;
    write(write: SpecialWrite): Promise<void>;
  };
  /** Lets the firmware go on from where it was paused or, if it was ended, from its start. */
  release(): Promise<void>;
  restart(): Promise<void>;
}

/** Runs steps that change nothing. If they fail, the firmware goes on as it was. */
export async function releasingOnError<T>(chip: PausedChip, steps: () => Promise<T>): Promise<T> {
  try {
    return await steps();
  } catch (error) {
    await chip.release().catch(() => undefined);
    throw error;
  }
}

export async function readRange(reader: FlashReader, range: Range): Promise<Uint8Array> {
  const [bytes = new Uint8Array()] = await reader.readFlash([range]);
  return bytes;
}

export function blankReader(flash: FlashRegion[], erased: number): FlashReader {
  return {
    flash,
    readFlash: (ranges) =>
      Promise.resolve(ranges.map(({ length }) => new Uint8Array(length).fill(erased))),
  };
}

/** `base` with segments laid over it. It is asked only for ranges that they do not cover. */
export function layered(base: FlashReader, segments: Segment[]): FlashReader {
  const isOpen = (range: Range): boolean =>
    segments.reduce((sum, each) => sum + overlapLength(range, rangeOf(each)), 0) < range.length;
  return {
    flash: base.flash,
    async readFlash(ranges) {
      const open = ranges.filter(isOpen);
      const read = open.length > 0 ? await base.readFlash(open) : [];
      return ranges.map((range) => {
        const data = read[open.indexOf(range)] ?? new Uint8Array(range.length);
        return overlay({ address: range.address, data }, segments);
      });
    },
  };
}
