import { basename } from 'node:path';
import { readUserFile, type NamedBytes } from '../../../base/files/files';
import type { Text } from '../../../base/problem';
import { MAX_IMAGE_FILE_BYTES } from '../../../builds/firmware';
import { isMap, readSymbolFile, symbolsOf, type Symbols } from '../../../builds/symbols';
import { findSample, type Board } from '../../../catalog/boards';
import { regionHolding } from '../../flash';
import { unlessSwdFails, type Memory } from '../../probe';
import { vectorsInUse } from '../../target';
import { erasedChip, noElf, otherFirmware } from '../problems';
import { keptElfs } from './kept';
import { matchElf, startsIn } from './match';

const ERASED_WORD = 0xffffffff;

/** The symbols of what the chip holds. */
export interface Firmware {
  symbols: Symbols;
  warnings: Text[];
}

export interface FirmwareHints {
  /** The user's ELF or map. A path is read anew each time, as it may have been rebuilt. */
  chosen?: string | NamedBytes;
  /** What this bench has flashed. */
  flashed?: NamedBytes;
}

async function samplesOf(board: Board): Promise<NamedBytes[]> {
  const wirings = [undefined, ...board.wiring.map(({ id }) => id)];
  const paths = board.samples.flatMap(({ id }) =>
    wirings.flatMap((wiring) => findSample(board, id, wiring) ?? []),
  );
  const elfs = [...new Set(paths)].filter((path) => path.endsWith('.elf'));
  return Promise.all(elfs.map((path) => readUserFile(path, MAX_IMAGE_FILE_BYTES)));
}

function uncheckedMap({ name }: NamedBytes): Text {
  return {
    en: `${basename(name)} is a map file, which cannot be checked against the chip: make sure that it is from this build`,
    zh: `${basename(name)} 是 map 文件，无法与芯片核对：请确认它属于当前固件`,
  };
}

function startsElsewhere({ name }: NamedBytes): Text {
  return {
    en: `${basename(name)} is in flash, but the core uses another vector table: if no bootloader starts this firmware, these names are not valid`,
    zh: `${basename(name)} 在 Flash 中，但内核使用的是别的向量表：若没有引导程序启动它，这些名称就没有意义`,
  };
}

async function isErased(
  memory: Memory,
  board: Board,
  { stack, reset }: { stack: number; reset: number },
): Promise<boolean> {
  if (stack === ERASED_WORD && reset === ERASED_WORD) return true;
  // A blank chip may show its boot ROM's vectors, or none at all.
  const start = { address: reset, length: 1 };
  if (reset !== 0 && regionHolding([...board.flash, ...board.ram], start)) return false;
  const [flash] = board.flash;
  const first = flash && (await unlessSwdFails(memory.read({ address: flash.start, length: 8 })));
  return first?.every((byte) => byte === board.erased) ?? false;
}

/** Throws unless the chosen ELF, or with none chosen a known one, is what the chip holds. */
export async function findFirmware(
  memory: Memory,
  board: Board,
  { chosen, flashed }: FirmwareHints,
): Promise<Firmware> {
  const vectors = await vectorsInUse(memory);
  if (await isErased(memory, board, vectors)) throw erasedChip();
  const named = typeof chosen === 'string' ? await readSymbolFile(chosen) : chosen;
  if (named && isMap(named)) return { symbols: symbolsOf(named), warnings: [uncheckedMap(named)] };
  const known = [...(flashed ? [flashed] : []), ...(await keptElfs(board))];
  // The known ones show where a near twin of the chosen file differs from it.
  const files = named ? [named, ...known] : [...known, ...(await samplesOf(board))];
  const match = await matchElf(memory, board, files, named ? 1 : files.length);
  if (!('file' in match)) throw named ? otherFirmware(named.name, match.differsAt) : noElf();
  const { file } = match;
  const warnings = startsIn(file, vectors.reset) ? [] : [startsElsewhere(file)];
  return { symbols: symbolsOf(file), warnings };
}
