import type { Board, FlashRegion } from '../../../../catalog/boards';
import type { Segment } from '../../../../builds/firmware';
import { unlessSwdFails, type Memory, type Range } from '../../../probe';
import type { CoreState, CortexM, DebugSession } from '../../../target';
import type { Text } from '../../../../base/problem';
import {
  releasingOnError,
  type PausedChip,
  type FlashWriter,
  type Review,
  type SectorWrite,
} from '../../chip';
import { checkAlgorithm, type FlashAlgorithm } from '../../algorithm/flm';
import { ERASED, isBlank, overlay } from '../../planning/plan';
import { chipLocked, wrongChip } from '../../problems';
import { uniqueId } from '../../guards/recognise';
import { ControlPort } from './control-port';
import { NordicCore } from './core';
import { emptyKeySlots, isInUse, keyHeadersOf, reviewKeySlots } from './key-slots';
import { familyOf, isHardened, isNetworkAddress, type CoreLayout, type Family } from './layouts';
import { reachNetworkCore } from './network-core';
import { needsErase, NVMC_ALGORITHM, rewriteUicr } from './nvmc';
import { useSecureAccesses } from './secure-access';
import { APPROTECT } from './problems';
import { keepOpenFirmware, reviewLocks, type Protection } from './protection';

const VECTORS_BYTES = 8;

interface Factory extends Protection {
  name: string;
  id: string | null;
  mainFlash: FlashRegion;
}

export async function readFactory(
  memory: Memory,
  { ficr, flashStart }: CoreLayout,
): Promise<Factory> {
  const read = await memory.readRanges(
    [ficr.pages, ficr.part, ficr.id].map((address) => ({ address, length: 8 })),
  );
  const words = Buffer.concat(read);
  const [sector, part] = [words.readUInt32LE(0), words.readUInt32LE(8)];
  const revision = Buffer.from(words.subarray(12, 14)).reverse().toString('latin1');
  return {
    name: `nRF${part.toString(16).toUpperCase()}`,
    id: uniqueId(words.subarray(16).reverse()),
    revision,
    hardened: isHardened(part, revision),
    mainFlash: { name: 'FLASH', start: flashStart, size: sector * words.readUInt32LE(4), sector },
  };
}

/** An nRF52, or both cores of an nRF5340. The network core is reached only when it is needed. */
class NordicChip implements PausedChip {
  readonly name: string;
  readonly id: string | null;
  readonly revision: string;
  readonly hardened: boolean;
  readonly flash: FlashRegion[];
  readonly writable: FlashRegion[];
  private readonly family: Family;
  private readonly application: NordicCore;
  private network: { core: NordicCore; leaveAsFound(): Promise<void> } | undefined;
  /** The state from which the application core was halted, if it was. */
  private found: CoreState | undefined;
  private ended = false;

  constructor(
    private readonly session: DebugSession,
    board: Board,
    core: CortexM,
    factory: Factory,
  ) {
    this.family = familyOf(board);
    this.application = new NordicCore(core, this.family.application);
    ({ name: this.name, id: this.id, revision: this.revision, hardened: this.hardened } = factory);
    const isNetwork = ({ start }: FlashRegion): boolean => isNetworkAddress(this.family, start);
    this.flash = [factory.mainFlash, ...board.flash.filter(isNetwork)];
    // The application, once it can run, starts the network core, so that is written first.
    const regions = [...this.flash, ...board.uicr];
    this.writable = [...regions.filter(isNetwork), ...regions.filter((each) => !isNetwork(each))];
  }

  /** Under a watchdog that counts through a halt, the firmware cannot wait, and is ended at once. */
  async halt(): Promise<void> {
    this.found = await this.application.cortex.state();
    if (!(await this.application.halt())) await this.takeOver();
  }

  readAsShown(ranges: Range[]): Promise<Uint8Array[]> {
    return this.onEachCore(ranges, (core, own) =>
      this.found ? core.readStopped(own) : core.cortex.memory.readRanges(own),
    );
  }

  async readFlash(ranges: Range[]): Promise<Uint8Array[]> {
    const slots = emptyKeySlots(this.family.application);
    const read = await this.readAsShown(ranges);
    return read.map((data, index) => overlay({ address: ranges[index]!.address, data }, slots));
  }

  async holdsKeys(): Promise<boolean> {
    const { application } = this.family;
    if (!application.hasKeySlots) return false;
    return (await this.readAsShown([keyHeadersOf(application)])).some(isInUse);
  }

  keepOpenFirmware(): Segment[] {
    const { application, network } = this.family;
    return this.hardened ? [application, ...(network ? [network] : [])].map(keepOpenFirmware) : [];
  }

  async checksums(sectors: Range[]): Promise<number[]> {
    await this.takeOver();
    return this.onEachCore(sectors, (core, own) => core.checksums(own));
  }

  async review(segments: Segment[]): Promise<Review> {
    const layouts = new Set([
      this.family.application,
      ...segments.map((each) => this.layoutAt(each.address)),
    ]);
    const keys = reviewKeySlots(this.family.application, segments);
    const additions = [...keys.additions];
    const warnings = new Map<string, Text>(keys.warnings.map((warning) => [warning.en, warning]));
    let locking: Review['locking'];
    for (const layout of layouts) {
      const words = await this.readFlash(
        layout.locks.map(({ word }) => ({ address: word, length: 4 })),
      );
      const review = reviewLocks(layout, this, words, segments);
      additions.push(...review.additions);
      locking ??= review.locking;
      for (const warning of review.warnings) warnings.set(warning.en, warning);
    }
    return { additions, locking, warnings: [...warnings.values()] };
  }

  canWrite(sector: SectorWrite): boolean {
    const { uicr, erasesByWriting } = this.layoutAt(sector.address);
    return !(sector.address === uicr && erasesByWriting && needsErase(sector));
  }

  async openWriter(writes: SectorWrite[], algorithm?: FlashAlgorithm): Promise<FlashWriter> {
    const pages = writes.filter(({ address }) => address !== this.layoutAt(address).uicr);
    if (algorithm) checkAlgorithm(algorithm, pages, ERASED);
    await this.takeOver();
    const writers = new Map<CoreLayout, FlashWriter>();
    for (const layout of new Set(pages.map(({ address }) => this.layoutAt(address)))) {
      writers.set(layout, await (await this.coreOf(layout)).openWriter(algorithm));
    }
    let active: FlashWriter | undefined;
    return {
      algorithm: algorithm?.name ?? NVMC_ALGORITHM,
      rewriteSector: async (sector) => {
        const layout = this.layoutAt(sector.address);
        const writer = sector.address === layout.uicr ? undefined : writers.get(layout);
        if (writer !== active) await active?.settle();
        active = writer;
        if (writer) await writer.rewriteSector(sector);
        else await rewriteUicr((await this.coreOf(layout)).cortex.memory, layout, sector);
      },
      settle: async () => active?.settle(),
    };
  }

  async release(): Promise<void> {
    if (this.ended) return this.restart();
    await this.network?.leaveAsFound();
    if (this.found) await this.application.cortex.resumeAsFound(this.found);
  }

  async restart(): Promise<void> {
    const { application, network } = this;
    if (network) {
      // Or else it would halt when the application starts it.
      await network.core.cortex.catchNothing();
      await unlessSwdFails(network.core.cortex.detach());
    }
    if (!(await this.watchdogWouldLock())) return application.cortex.reset();
    // There is no firmware to start, so the core goes on feeding it.
    await application.endFirmware();
    await application.cortex.catchNothing();
    await application.cortex.detach();
  }

  /** A hardened chip comes out of a watchdog reset locked, unless it has firmware to open it. */
  private async watchdogWouldLock(): Promise<boolean> {
    const { cortex, layout, feedsWatchdog } = this.application;
    if (!this.hardened || !feedsWatchdog) return false;
    return isBlank(await cortex.memory.read({ address: layout.flashStart, length: VECTORS_BYTES }));
  }

  private layoutAt(address: number): CoreLayout {
    const { network, application } = this.family;
    return network && isNetworkAddress(this.family, address) ? network : application;
  }

  private async takeOver(): Promise<void> {
    if (this.ended) return;
    this.ended = true;
    await this.application.endFirmware();
  }

  private async coreOf(layout: CoreLayout): Promise<NordicCore> {
    if (layout === this.family.application) return this.application;
    if (this.network) return this.network.core;
    // Later, that reset would turn the network core off again.
    if (this.found) await this.takeOver();
    const reached = await reachNetworkCore(this.session, this.application.cortex, layout);
    this.network = { ...reached, core: new NordicCore(reached.core, layout) };
    if (this.found) await this.network.core.endFirmware();
    return this.network.core;
  }

  /** Gives each core its own ranges, and returns the results in the order of `ranges`. */
  private async onEachCore<Result>(
    ranges: Range[],
    work: (core: NordicCore, own: Range[]) => Promise<Result[]>,
  ): Promise<Result[]> {
    const results = new Map<Range, Result>();
    for (const layout of new Set(ranges.map(({ address }) => this.layoutAt(address)))) {
      const own = ranges.filter(({ address }) => this.layoutAt(address) === layout);
      const answers = await work(await this.coreOf(layout), own);
      own.forEach((range, index) => results.set(range, answers[index]!));
    }
    return ranges.map((range) => results.get(range)!);
  }
}

/** Its flash can be read while the firmware runs, so only work that changes it need be `halting`. */
export async function openNordic(
  session: DebugSession,
  board: Board,
  { halting }: { halting: boolean },
): Promise<PausedChip> {
  const { application, openStatus } = familyOf(board);
  const control = await ControlPort.open(session, board);
  if (!(await control.isOpen(openStatus))) throw chipLocked(board.chip, APPROTECT);
  if (application.hasSpu) await useSecureAccesses(session, application.memoryPort);
  const core = await session.connect(application.memoryPort);
  const factory = await readFactory(core.memory, application);
  if (!board.chip.toLowerCase().startsWith(factory.name.toLowerCase())) {
    throw wrongChip(board.chip, { en: `it is an ${factory.name}`, zh: `它是 ${factory.name}` });
  }
  const chip = new NordicChip(session, board, core, factory);
  if (halting) await releasingOnError(chip, () => chip.halt());
  return chip;
}
