import type { Segment } from '../../../builds/firmware';
import type { Range } from '../../probe';
import type { CortexM } from '../../target';
import { endOf } from '../planning/plan';
import { algorithmFailed } from '../problems';
import type { AlgorithmFunction, FlashAlgorithm } from './flm';
import { Loader, OPERATIONS, pagesOf, sectorsIn } from './loader';
import { helperCode, Runner, wordBytes } from './runner';

/** As `native/flash-helpers/queue.S` lays it out. */
const RING_CALLS = 16;
const CALL_BYTES = 16;
const COUNTS_BYTES = 8;
const FAILED = 2 ** 31;

const STACK_BYTES = [2048, 1024];
const BUFFERS = { least: 2, most: 4 };

interface Call {
  name: AlgorithmFunction;
  args: number[];
}

export type AlgorithmWriter = Pick<Loader, 'algorithm' | 'load' | 'rewriteSector' | 'settle'>;

/**
 * Runs a CMSIS flash algorithm from a queue in the chip's RAM. Starting each call through the core's
 * registers takes longer than a small sector's erase.
 */
class QueuedLoader implements AlgorithmWriter {
  readonly algorithm: string;
  readonly buffers: { address: number; busyUntil: number }[];
  private readonly runner: Runner;
  private readonly helperOffset: number;
  /** Those since the algorithm was loaded. The chip knows of the first `queued`, and has made `done`. */
  private calls: Call[] = [];
  private queued = 0;
  private done = 0;
  private operation: keyof typeof OPERATIONS | undefined;

  constructor(
    private readonly core: CortexM,
    private readonly flm: FlashAlgorithm,
    ram: Range,
    stackBytes: number,
  ) {
    this.algorithm = flm.name;
    this.helperOffset = Math.ceil(flm.program.length / 4) * 4;
    const code = Buffer.concat([
      Buffer.concat([flm.program], this.helperOffset),
      helperCode('queue'),
    ]);
    this.runner = new Runner(core, code, ram.address, stackBytes);
    const first = this.runner.freeAddress + COUNTS_BYTES + RING_CALLS * CALL_BYTES;
    const length = Math.max(
      0,
      Math.min(BUFFERS.most, Math.floor((endOf(ram) - first) / flm.pageBytes)),
    );
    this.buffers = Array.from({ length }, (_, index) => ({
      address: first + index * flm.pageBytes,
      busyUntil: 0,
    }));
  }

  async load(): Promise<void> {
    const { runner, core } = this;
    [this.calls, this.queued, this.done, this.operation] = [[], 0, 0, undefined];
    for (const buffer of this.buffers) buffer.busyUntil = 0;
    await runner.load();
    await core.holdAtReset();
    await core.memory.write(runner.freeAddress, wordBytes(0, 0));
    await runner.start(
      'EraseSector/ProgramPage',
      [runner.freeAddress],
      this.helperOffset,
      this.flm.dataOffset,
    );
  }

  async rewriteSector(sector: Segment): Promise<void> {
    // No more than the sector before may be unfinished, so that a failure tears no other.
    const before = this.calls.length;
    this.begin('erase');
    for (const address of sectorsIn(this.flm, sector))
      this.calls.push({ name: 'EraseSector', args: [address] });
    await this.submit();
    for (const { address, data } of pagesOf(this.flm, sector)) {
      const buffer = this.buffers.shift()!;
      this.buffers.push(buffer);
      await this.untilDone(buffer.busyUntil);
      await this.runner.send(buffer.address, data);
      this.begin('program');
      buffer.busyUntil = this.calls.push({
        name: 'ProgramPage',
        args: [address, data.length, buffer.address],
      });
      await this.submit();
    }
    await this.untilDone(before);
  }

  async settle(): Promise<void> {
    this.begin(undefined);
    await this.submit();
    await this.untilDone(this.calls.length);
  }

  private begin(operation: keyof typeof OPERATIONS | undefined): void {
    if (this.operation === operation) return;
    if (this.operation) this.calls.push({ name: 'UnInit', args: [OPERATIONS[this.operation]] });
    if (operation)
      this.calls.push({ name: 'Init', args: [this.flm.start, 0, OPERATIONS[operation]] });
    this.operation = operation;
  }

  private async submit(): Promise<void> {
    const { runner, flm } = this;
    while (this.queued < this.calls.length) {
      const slot = this.queued % RING_CALLS;
      const batch = this.calls.slice(this.queued, this.queued + RING_CALLS - slot);
      await this.untilDone(this.queued + batch.length - RING_CALLS);
      const words = batch.flatMap(({ name, args: [r0 = 0, r1 = 0, r2 = 0] }) => [
        runner.codeAddress + flm.entries[name]! + 1,
        ...[r0, r1, r2],
      ]);
      await runner.send(runner.freeAddress + COUNTS_BYTES + slot * CALL_BYTES, wordBytes(...words));
      // Apart, and only now: the chip must never see a call that was not written whole.
      await this.core.memory.writeWord(runner.freeAddress, (this.queued += batch.length));
    }
  }

  private async untilDone(count: number): Promise<void> {
    const { programTimeoutMs, eraseTimeoutMs } = this.flm;
    while (this.done < count) {
      const before = this.done;
      const timeoutMs = Math.max(programTimeoutMs, eraseTimeoutMs);
      this.done = await this.runner.untilWord(
        this.runner.freeAddress + 4,
        (done) => done !== before,
        timeoutMs,
      );
      if (this.done < FAILED) continue;
      await this.core.halt();
      const call = this.calls[this.done - FAILED];
      throw algorithmFailed(call?.name ?? 'call', call?.args[0] ?? 0);
    }
  }
}

/** The quickest way to run an algorithm that its RAM allows. Touches nothing until `load`. */
export function writerFor(core: CortexM, flm: FlashAlgorithm, ram: Range): AlgorithmWriter {
  const loaders = STACK_BYTES.map((stackBytes) => new QueuedLoader(core, flm, ram, stackBytes));
  return (
    loaders.find(({ buffers }) => buffers.length >= BUFFERS.least) ?? new Loader(core, flm, ram)
  );
}
