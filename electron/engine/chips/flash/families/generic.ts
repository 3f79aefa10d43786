import type { Board } from '../../../catalog/boards';
import { GENERIC_FAMILY } from '../../../catalog/chips';
import type { Range } from '../../probe';
import type { CoreState, CortexM } from '../../target';
import { hex } from '../../../base/text/format';
import { checksumsOnChip } from '../algorithm/checksum';
import type { PausedChip, SectorWrite } from '../chip';
import { checkAlgorithm, type FlashAlgorithm } from '../algorithm/flm';
import { writerFor, type AlgorithmWriter } from '../algorithm/queued-loader';
import { endOf, rangeOf, rangesOf, regionHolding } from '../planning/plan';
import { algorithmOf } from '../algorithm/of-region';
import { writeSpecial } from '../algorithm/write-special';
import { reviewSecurityWords } from '../guards/security-words';
import { lookAtCore, unlessAbsent } from '../identity/first-look';
import { recogniseStm32 } from '../identity/stm32';
import { wrongChip } from '../problems';
import { requireAnswers, requireCore, uniqueId } from '../guards/recognise';
import { readHalted } from '../algorithm/runner';
import type { ChipFamily } from './family';
import { orUnderReset } from './under-reset';

/** With less, sectors are read instead. An algorithm is loaded anew after them, so the two share it. */
const RAM_FOR_CHECKSUMS = 4 * 1024;

async function requireBoardsChip(core: CortexM, board: Board, ram: Range): Promise<void> {
  await requireCore(core, board);
  const lastWords = [ram, ...rangesOf(board.flash)].map((range) => endOf(range) - 4);
  await requireAnswers(core, board.chip, [
    ...lastWords,
    ...board.expect.map(({ address }) => address),
  ]);
  for (const { address, mask, value } of board.expect) {
    const found = ((await core.memory.readWord(address)) & mask) >>> 0;
    if (found === value) continue;
    throw wrongChip(board.chip, {
      en: `${hex(address)} contains ${hex(found)}, not ${hex(value)}`,
      zh: `${hex(address)} 处为 ${hex(found)}，应为 ${hex(value)}`,
    });
  }
}

/** By each sector's address, the loader that has been checked to serve it. */
async function loadersFor(
  core: CortexM,
  board: Board,
  writes: SectorWrite[],
  given: FlashAlgorithm | undefined,
): Promise<Map<number, AlgorithmWriter>> {
  const byAlgorithm = new Map<string, { algorithm: FlashAlgorithm; loader: AlgorithmWriter }>();
  const loaders = new Map<number, AlgorithmWriter>();
  for (const sector of writes) {
    const region = regionHolding(board.flash, rangeOf(sector))!;
    const key = given
      ? ''
      : JSON.stringify([region.algorithm, region.algorithmStart, region.algorithmRam]);
    if (!byAlgorithm.has(key)) {
      const algorithm = given ?? (await algorithmOf(board, region));
      const [ram] = rangesOf([region.algorithmRam ?? board.ram[0]!]);
      byAlgorithm.set(key, { algorithm, loader: writerFor(core, algorithm, ram!) });
    }
    const { algorithm, loader } = byAlgorithm.get(key)!;
    checkAlgorithm(algorithm, [sector], board.erased);
    loaders.set(sector.address, loader);
  }
  return loaders;
}

/** `knownId` is the chip's unique ID, for a board that does not say where that is. */
export async function pauseGeneric(
  core: CortexM,
  found: CoreState,
  board: Board,
  knownId: string | null,
): Promise<PausedChip> {
  const ram = rangesOf(board.ram)[0]!;
  await requireBoardsChip(core, board, ram);
  const id = board.chipId ? uniqueId(await core.memory.read(board.chipId)) : knownId;
  await core.halt();
  let ended = false;
  const takeOver = async (): Promise<void> => {
    if (ended) return;
    ended = true;
    await core.endFirmware();
  };
  const hasRoom = ram.length >= RAM_FOR_CHECKSUMS;
  const chip: PausedChip = {
    name: board.chip,
    id,
    flash: board.flash,
    writable: board.flash,
    readFlash: (ranges) => readHalted(core, ranges),
    ...(hasRoom && {
      checksums: (sectors: Range[]) => takeOver().then(() => checksumsOnChip(core, ram, sectors)),
    }),
    async openWriter(writes, given) {
      const loaders = await loadersFor(core, board, writes, given);
      await takeOver();
      let loaded: AlgorithmWriter | undefined;
      const settle = async (): Promise<void> => {
        if (!loaded) return;
        await loaded.settle();
        // We do not know this chip's caches, and a reset is the one way to empty any of them.
        await core.endFirmware();
        loaded = undefined;
      };
      return {
        algorithm: [...new Set(loaders.values())].map(({ algorithm }) => algorithm).join(', '),
        async rewriteSector(sector) {
          const loader = loaders.get(sector.address)!;
          if (loader !== loaded) {
            await settle();
            await loader.load();
            loaded = loader;
          }
          await loader.rewriteSector(sector);
        },
        settle,
      };
    },
    release: () => (ended ? core.reset() : core.resumeAsFound(found)),
    restart: () => core.reset(),
  };
  if (!board.pack) return chip;
  return {
    ...chip,
    review: (segments) => reviewSecurityWords(chip, board, segments),
    special: {
      read: (range) => unlessAbsent(() => core.memory.read(range)),
      write: (write) => takeOver().then(() => writeSpecial(core, board, write)),
    },
  };
}

/** Any Cortex-M that is described, and that CMSIS algorithms program. */
export const generic: ChipFamily = {
  name: GENERIC_FAMILY,
  recognise: recogniseStm32,
  pause: orUnderReset(async (core, found, board, session) => {
    // A board file's chip has always been known by its board where it names no ID, and its history with it.
    const sighting = board.pack && (await recogniseStm32(await lookAtCore(session)));
    return pauseGeneric(core, found, board, sighting?.id ?? null);
  }),
};
