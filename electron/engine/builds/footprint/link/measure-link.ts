import { basename } from 'node:path';
import { findBoard, type Board } from '../../../catalog/boards';
import { loadImage, MAX_IMAGE_FILE_BYTES, readElf, type Elf } from '../../firmware';
import { readUserFile, type NamedBytes } from '../../../base/files/files';
import { asProblem, type Text } from '../../../base/problem';
import { sha256 } from '../../../base/sha256';
import type { MeasuredImage } from '../build';
import { contentsOfElf, contentsOfMap, describeSameLink, type Contents } from './from-link';
import { readMap } from '../maps';
import type { LinkerMap } from '../maps/map';
import { elfIgnored, mapIgnored } from '../report/notes';
import { differentLinks } from '../problems';

export const MAX_BUILD_FILE_BYTES = MAX_IMAGE_FILE_BYTES;

export interface Measuring {
  /** Whose memory a link that lists no regions is measured against: a board, or its ID. */
  board?: Board | string;
  /** Gains a line for each file that is set aside, and for each size that is unknown. */
  notes: Text[];
}

export type Measured = Contents & Pick<MeasuredImage, 'file' | 'fingerprint'>;

export function readBuildFile(path: string): Promise<NamedBytes> {
  return readUserFile(path, MAX_BUILD_FILE_BYTES);
}

const boardOf = (board: Measuring['board']): Board | undefined =>
  typeof board === 'string' ? findBoard(board) : board;

async function measureBoth(
  mapFile: NamedBytes,
  map: LinkerMap,
  elfFile: NamedBytes,
  elf: Elf,
  { board, notes }: Measuring,
): Promise<Measured> {
  if (!describeSameLink(map, elf)) throw differentLinks(mapFile.name, elfFile.name);
  const contents = await contentsOfMap(map, {
    name: mapFile.name,
    elf,
    board: boardOf(board),
    notes,
  });
  return { ...contents, file: mapFile.name, fingerprint: sha256(mapFile.bytes, elfFile.bytes) };
}

/** The map must be sound. Its ELF only helps, and may be set aside. */
export async function measureMap(
  file: NamedBytes,
  beside: string | NamedBytes | undefined,
  measuring: Measuring,
): Promise<Measured> {
  const { board, notes } = measuring;
  const map = readMap(file);
  if (beside && !('filled' in map)) {
    try {
      const elfFile = typeof beside === 'string' ? await readBuildFile(beside) : beside;
      return await measureBoth(file, map, elfFile, readElf(elfFile.bytes, elfFile.name), measuring);
    } catch (error) {
      const name = typeof beside === 'string' ? beside : beside.name;
      notes.push(elfIgnored(basename(name), asProblem(error).reason));
    }
  }
  const contents = await contentsOfMap(map, {
    name: file.name,
    board: boardOf(board),
    notes,
  });
  return { ...contents, file: file.name, fingerprint: sha256(file.bytes) };
}

/** The ELF must be sound. Without a usable map, it is measured against the whole chip. */
export async function measureElf(
  file: NamedBytes,
  mapPath: string | undefined,
  { board, notes }: Measuring,
): Promise<Measured> {
  const elf = readElf(file.bytes, file.name);
  if (mapPath) {
    try {
      const mapFile = await readBuildFile(mapPath);
      return await measureBoth(mapFile, readMap(mapFile), file, elf, { board, notes });
    } catch (error) {
      notes.push(mapIgnored(basename(mapPath), asProblem(error).reason));
    }
  }
  // Refuses an object file, and sections that contradict each other.
  loadImage(file);
  const contents = await contentsOfElf({ name: file.name, elf, board: boardOf(board), notes });
  return { ...contents, file: file.name, fingerprint: sha256(file.bytes) };
}
