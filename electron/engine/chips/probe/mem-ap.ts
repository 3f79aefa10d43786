import type { DebugPort } from './debug-port';
import {
  Memory,
  requireAligned,
  requireOpenPort,
  splitAtWords,
  withinTarSpans,
  wordAbove,
  wordBelow,
  type BusAccess,
  type Range,
} from './memory';
import type { Access, Register, TransferOptions } from './probe';

const CSW: Register = { port: 'ap', offset: 0x0 };
const TAR: Register = { port: 'ap', offset: 0x4 };
const DRW: Register = { port: 'ap', offset: 0xc };

const CSW_SIZES = { 8: 0, 16: 1, 32: 2 };
const CSW_INCREMENT = 0x10;
const CSW_SIZE_AND_INCREMENT = 0x3f;

const laneShift = (address: number): number => 8 * (address % 4);

/** Memory by way of a MEM-AP's registers. */
export class MemAp extends Memory {
  private constructor(
    private readonly debugPort: DebugPort,
    private readonly port: number,
    private readonly baseCsw: number,
  ) {
    super();
  }

  static async open(debugPort: DebugPort, port: number): Promise<MemAp> {
    const [csw = 0] = await debugPort.transfer({ port, bank: 0 }, [{ register: CSW, read: 1 }]);
    requireOpenPort(port, csw);
    return new MemAp(debugPort, port, csw & ~CSW_SIZE_AND_INCREMENT);
  }

  async access(list: BusAccess[]): Promise<number[]> {
    list.forEach(requireAligned);
    const accesses = list.flatMap(({ address, value, bits = 32 }, index): Access[] => {
      return [
        ...(index > 0 && bits === (list[index - 1]?.bits ?? 32) ? [] : [this.setSize(bits)]),
        { register: TAR, write: [address] },
        value === undefined
          ? { register: DRW, read: 1 }
          : { register: DRW, write: [(value << laneShift(address)) >>> 0] },
      ];
    });
    const words = await this.transfer(accesses);
    return list
      .filter(({ value }) => value === undefined)
      .map(
        ({ address, bits = 32 }, index) => ((words[index] ?? 0) >>> laneShift(address)) % 2 ** bits,
      );
  }

  async readRanges(ranges: Range[]): Promise<Uint8Array[]> {
    const accesses = ranges
      .flatMap(({ address, length }) => [
        ...withinTarSpans(wordBelow(address), wordAbove(address + length)),
      ])
      .flatMap(({ address, length }): Access[] => [
        { register: TAR, write: [address] },
        { register: DRW, read: length / 4 },
      ]);
    await this.aimAt(ranges[0]?.address ?? 0);
    const words = await this.transfer(accesses, { pipelined: true });
    const bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
    let offset = 0;
    return ranges.map(({ address, length }) => {
      const start = offset + (address % 4);
      offset += wordAbove(address + length) - wordBelow(address);
      return bytes.slice(start, start + length);
    });
  }

  async write(address: number, data: Uint8Array): Promise<void> {
    const { edges, spans } = splitAtWords(address, data);
    if (edges.length > 0) await this.access(edges);
    const accesses = spans.flatMap((span): Access[] => [
      { register: TAR, write: [span.address] },
      { register: DRW, write: new Uint32Array(new Uint8Array(span.data).buffer) },
    ]);
    await this.aimAt(spans[0]?.address ?? address);
    await this.transfer(accesses, { pipelined: true });
  }

  /**
   * Confirms TAR before a pipeline starts. If its first packet failed, those queued behind it
   * would otherwise land wherever TAR last pointed, such as on a flash controller.
   */
  private async aimAt(address: number): Promise<void> {
    await this.transfer([this.setSize(32), { register: TAR, write: [wordBelow(address)] }]);
  }

  private setSize(bits: 8 | 16 | 32): Access {
    return { register: CSW, write: [(this.baseCsw | CSW_INCREMENT | CSW_SIZES[bits]) >>> 0] };
  }

  private transfer(accesses: Access[], options?: TransferOptions): Promise<Uint32Array> {
    return this.debugPort.transfer({ port: this.port, bank: 0 }, accesses, options);
  }
}
