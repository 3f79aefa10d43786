import { noMemoryAccess, unalignedAccess } from './problems';

export interface Range {
  address: number;
  length: number;
}

/** One bus access: a read, or a write where there is a value. A word, unless `bits` says less. */
export interface BusAccess {
  /** A multiple of its size. */
  address: number;
  value?: number;
  bits?: 8 | 16 | 32;
}

const CSW_DEVICE_ENABLED = 0x40;
/** Only the low ten bits of an access port's address are sure to count up. */
const TAR_SPAN = 1024;

export const wordBelow = (address: number): number => address - (address % 4);
export const wordAbove = (address: number): number => wordBelow(address + 3);

export function* withinTarSpans(start: number, end: number): Generator<Range> {
  for (let address = start; address < end;) {
    const length = Math.min(end - address, TAR_SPAN - (address % TAR_SPAN));
    yield { address, length };
    address += length;
  }
}

/** A write, as its loose bytes at either end and the runs of whole words between. */
export function splitAtWords(
  address: number,
  data: Uint8Array,
): { edges: BusAccess[]; spans: { address: number; data: Uint8Array }[] } {
  const end = address + data.length;
  const wordsStart = Math.min(wordAbove(address), end);
  const wordsEnd = Math.max(wordBelow(end), wordsStart);
  const between = (from: number, to: number): Uint8Array =>
    data.subarray(from - address, to - address);
  const byBytes = (from: number, to: number): BusAccess[] =>
    Array.from(between(from, to), (value, index) => ({ address: from + index, value, bits: 8 }));
  return {
    edges: [...byBytes(address, wordsStart), ...byBytes(wordsEnd, end)],
    spans: Array.from(withinTarSpans(wordsStart, wordsEnd), (span) => ({
      address: span.address,
      data: between(span.address, span.address + span.length),
    })),
  };
}

/** The bus would drop the low bits of the address, and answer for another one. */
export function requireAligned({ address, bits = 32 }: BusAccess): void {
  if (address % (bits / 8) !== 0) throw unalignedAccess(address, bits);
}

export function requireOpenPort(port: number, csw: number): void {
  if (!(csw & CSW_DEVICE_ENABLED)) throw noMemoryAccess(port, csw);
}

/** A chip's memory, as one of its cores sees it. It says nothing of how a probe gets there. */
export abstract class Memory {
  /** Makes the accesses in order, none after one that fails, and returns what was read. */
  abstract access(list: BusAccess[]): Promise<number[]>;

  /** Reads whole words, so it suits memory and not registers that change when read. */
  abstract readRanges(ranges: Range[]): Promise<Uint8Array[]>;

  /** At any address and of any length. It touches no other byte. */
  abstract write(address: number, data: Uint8Array): Promise<void>;

  async readWord(address: number): Promise<number> {
    const [word = 0] = await this.access([{ address }]);
    return word;
  }

  async writeWord(address: number, value: number): Promise<void> {
    await this.access([{ address, value }]);
  }

  async read(range: Range): Promise<Uint8Array> {
    const [bytes = new Uint8Array()] = await this.readRanges([range]);
    return bytes;
  }
}
