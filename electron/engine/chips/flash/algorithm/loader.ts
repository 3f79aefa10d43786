import type { Segment } from '../../../builds/firmware';
import type { Range } from '../../probe';
import type { CortexM } from '../../target';
import type { FlashWriter } from '../chip';
import { sectorAt, type AlgorithmFunction, type FlashAlgorithm } from './flm';
import { endOf, isBlank } from '../planning/plan';
import { algorithmTooLarge, badAlgorithm } from './problems';
import { algorithmFailed } from '../problems';
import { Runner, type Rest } from './runner';

export const OPERATIONS = { erase: 1, program: 2, verify: 3 };
/** Packs often give an algorithm only 2 or 4 KB in all. */
const STACK_BYTES = { most: 2048, least: 384 };

/** What to erase. Where a page is larger than the algorithm's sectors, that is several of them. */
export function sectorsIn(flm: FlashAlgorithm, { address, data }: Segment): number[] {
  const step = sectorAt(flm, address)?.size ?? data.length;
  return Array.from(
    { length: Math.ceil(data.length / step) },
    (_, index) => address + index * step,
  );
}

/** Those that are not blank. */
export function* pagesOf(
  { pageBytes, erased }: FlashAlgorithm,
  { address, data }: Segment,
): Generator<Segment> {
  for (let offset = 0; offset < data.length; offset += pageBytes) {
    const page = data.subarray(offset, offset + pageBytes);
    if (!isBlank(page, erased)) yield { address: address + offset, data: page };
  }
}

/** Runs a CMSIS flash algorithm. Each page is sent while the chip erases, or programs the one before. */
export class Loader implements FlashWriter {
  readonly algorithm: string;
  private readonly runner: Runner;
  private readonly buffers: number[];
  private operation: keyof typeof OPERATIONS | undefined;
  private underWay: { name: AlgorithmFunction; address: number } | undefined;

  /** Touches nothing until `load`. */
  constructor(
    private readonly core: CortexM,
    private readonly flm: FlashAlgorithm,
    ram: Range,
    rest?: Rest,
  ) {
    this.algorithm = flm.name;
    const spare = ram.length - flm.program.length - flm.pageBytes - 16;
    const stack = Math.max(STACK_BYTES.least, Math.min(STACK_BYTES.most, spare));
    this.runner = new Runner(core, flm.program, ram.address, stack, rest);
    const { freeAddress } = this.runner;
    this.buffers = [freeAddress, freeAddress + flm.pageBytes].filter(
      (buffer) => buffer + flm.pageBytes <= endOf(ram),
    );
    if (this.buffers.length === 0) throw algorithmTooLarge(flm.name, ram);
  }

  /** The core must be halted or at rest, fresh from reset. */
  async load(): Promise<void> {
    [this.operation, this.underWay] = [undefined, undefined];
    await this.runner.load();
    await this.core.holdAtReset();
  }

  async rewriteSector(sector: Segment): Promise<void> {
    await this.erase(sector);
    await this.program(sector);
  }

  /** Returns while the chip is still at work. */
  async erase(sector: Segment): Promise<void> {
    await this.begin('erase');
    for (const address of sectorsIn(this.flm, sector)) await this.start('EraseSector', address);
  }

  async program(segment: Segment): Promise<void> {
    let turn = 0;
    for (const { address, data } of pagesOf(this.flm, segment)) {
      const buffer = this.buffers[turn++ % this.buffers.length]!;
      if (this.buffers.length === 1) await this.finishCall();
      await this.runner.send(buffer, data);
      await this.begin('program');
      await this.start('ProgramPage', address, data.length, buffer);
    }
    await this.finishCall();
  }

  async settle(): Promise<void> {
    if (this.operation) await this.start('UnInit', OPERATIONS[this.operation]);
    this.operation = undefined;
    await this.finishCall();
  }

  /** The algorithm's own check of one page at most. It gives the end of what matches. */
  async verify({ address, data }: Segment): Promise<number | undefined> {
    if (this.flm.entries.Verify === undefined || data.length > this.flm.pageBytes) return undefined;
    await this.runner.send(this.buffers[0]!, data);
    return this.call('Verify', address, data.length, this.buffers[0]!);
  }

  /** Calls a function of the algorithm, and returns its result. */
  async call(name: AlgorithmFunction, ...args: number[]): Promise<number> {
    await this.start(name, ...args);
    return this.result(name);
  }

  private async start(name: AlgorithmFunction, ...args: number[]): Promise<void> {
    const entry = this.flm.entries[name];
    if (entry === undefined) throw badAlgorithm(this.flm.name, name);
    await this.finishCall();
    await this.runner.start(name, args, entry, this.flm.dataOffset);
    this.underWay = { name, address: args[0] ?? 0 };
  }

  private result(name: AlgorithmFunction): Promise<number> {
    this.underWay = undefined;
    const { programTimeoutMs, eraseTimeoutMs } = this.flm;
    return this.runner.result(name === 'ProgramPage' ? programTimeoutMs : eraseTimeoutMs);
  }

  private async finishCall(): Promise<void> {
    if (!this.underWay) return;
    const { name, address } = this.underWay;
    if ((await this.result(name)) !== 0) throw algorithmFailed(name, address);
  }

  private async begin(operation: keyof typeof OPERATIONS): Promise<void> {
    if (this.operation === operation) return;
    await this.settle();
    await this.start('Init', this.flm.start, 0, OPERATIONS[operation]);
    this.operation = operation;
  }
}
