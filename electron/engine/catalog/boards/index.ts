import { parse } from 'node:path';
import { dataPath, resourcePath } from '../../base/files/paths';
import { asProblem, type Problem } from '../../base/problem';
import { YAML_FILE, yamlFilesIn } from '../description-file';
import { describedChips } from '../chips';
import { keptChips } from '../packs/kept-chips';
import { readBoardFile } from './board-file';
import { bareBoard, chipNamed, chipNameIn } from './chip-boards';
import { badBoardFile, unknownBoard } from '../problems';
import type { AdcDescription } from '../chips/schema';
import type { Board } from './schema';

export type { FlashRegion } from '../chips/schema';
export type { Board } from './schema';
export { boardIdOfChip } from './chip-boards';
export { atSpeed, parseSpeed, speedOf } from '../speed';

export const DEFAULT_BOARD = 'pan1080xb';

const builtIn = new Map<string, Board>();

const builtInPaths = (): string[] => yamlFilesIn(resourcePath('boards'));

/** Each is read when it is first wanted, since a command needs one at most. */
function readBuiltIn(path: string): Board {
  if (!builtIn.has(path)) builtIn.set(path, readBoardFile(path, basesFor));
  return builtIn.get(path)!;
}

const builtInBoards = (): Board[] => builtInPaths().map(readBuiltIn);

/** A built-in board's file is named after its id. */
function builtInBoard(id: unknown): Board | undefined {
  const path = builtInPaths().find((each) => parse(each).name === id);
  return path === undefined ? undefined : readBuiltIn(path);
}

/** The board that a file extends, or else all that it could have meant. */
function basesFor(id: unknown): Board[] {
  const base = builtInBoard(id);
  return base ? [base] : builtInBoards();
}

const readUserBoard = (path: string): Board => readBoardFile(path, basesFor);

/** The built-in boards, then those in the data folder. One bad file does not hide the others. */
export function surveyBoards(): {
  boards: Board[];
  unusable: { path: string; problem: Problem }[];
} {
  const boards = builtInBoards();
  const unusable = [];
  for (const path of yamlFilesIn(dataPath('boards'))) {
    try {
      const board = readUserBoard(path);
      if (boards.some(({ id }) => id === board.id)) {
        throw badBoardFile(path, {
          en: `another board has the id ${board.id}`,
          zh: `已有开发板使用 id ${board.id}`,
        });
      }
      boards.push(board);
    } catch (error) {
      unusable.push({ path, problem: asProblem(error) });
    }
  }
  return { boards, unusable };
}

export function listBoards(): Board[] {
  return surveyBoards().boards;
}

function boardOfChip(chip: Parameters<typeof bareBoard>[0]): Board {
  return bareBoard(
    chip,
    builtInBoards().find(({ family }) => family === chip.family),
  );
}

/** Each chip that has been chosen from a pack, as a board, and the built-in chip that `id` may be. */
export function chosenChips(id: string): Board[] {
  const builtInChip = describedChips().filter(({ chip }) => chip === chipNameIn(id));
  const names = new Set([
    ...keptChips().map(({ name }) => name),
    ...builtInChip.map(({ chip }) => chip),
  ]);
  return [...names].map((name) => boardOfChip(chipNamed(name)));
}

/** By its id alone, so any caller may name one. */
export function findBoard(id: string): Board {
  const chip = chipNameIn(id);
  if (chip !== undefined) return boardOfChip(chipNamed(chip));
  const wanted = id.trim().toLowerCase();
  const known = builtInBoard(wanted);
  if (known) return known;
  const { boards, unusable } = surveyBoards();
  const own = boards.find((board) => board.id === wanted);
  if (own) return own;
  const meant = unusable.find(({ path }) => parse(path).name.toLowerCase() === wanted);
  throw (
    meant?.problem ??
    unknownBoard(
      id,
      boards.map((board) => board.id),
    )
  );
}

const isBoardPath = (name: string): boolean =>
  chipNameIn(name) === undefined && (YAML_FILE.test(name) || /[\\/]/.test(name));

/** By its id or by the path of its file, for a caller that may name paths. */
export function openBoard(name: string): Board {
  return isBoardPath(name) ? readUserBoard(name) : findBoard(name);
}

/** The first of the boards that a build for a Zephyr board runs on. */
export function boardBuiltFor(zephyrBoard: string, boards = listBoards()): Board | undefined {
  return boards.find(
    ({ zephyr }) =>
      zephyr?.board === zephyrBoard ||
      zephyr?.prefixes.some((prefix) => zephyrBoard.startsWith(prefix)),
  );
}

/** A chip whose ADC is not described is read as the one whose sample's lines the decoder knows. */
export function adcOf(board: Board): AdcDescription {
  return board.adc ?? findBoard(DEFAULT_BOARD).adc!;
}

/** The ELF of a bundled sample, built for the given wiring or else for the board's first. */
export function findSample(board: Board, id: string, wiring?: string): string | undefined {
  const builds = board.samples.find((sample) => sample.id === id)?.builds;
  const file = builds?.[wiring ?? board.wiring[0]?.id ?? ''];
  return file === undefined ? undefined : resourcePath('firmware', `${file}.elf`);
}
