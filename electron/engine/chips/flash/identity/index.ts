import { boardIdOfChip, listBoards, type Board } from '../../../catalog/boards';
import { CORES, familyDescriptions, GENERIC_FAMILY, type Core } from '../../../catalog/chips';
import { chooseChip, searchChips, type ListedChip } from '../../../catalog/packs';
import type { DebugSession } from '../../target';
import { readFlm } from '../algorithm/flm';
import { chipFamilies } from '../families';
import { namesOtherPart } from '../../../catalog/chips/part-names';
import { aChip, wrongChip } from '../problems';
import { lookAtCore, type Sighting } from './first-look';

interface Recognition extends Partial<Sighting> {
  core?: Core;
  /** Its memory is closed, and no family knows it. */
  closed: boolean;
  family?: string;
}

export interface ChipMatches {
  core: string | null;
  chip: string | null;
  flashSize: number | null;
  locked: boolean;
  inferred: boolean;
  boards: { id: string; name: string }[];
  chips: ListedChip[];
}

/** Makes a pack's chip ready for use, and returns the id by which it is a board. */
export async function boardForChip(name: string): Promise<string> {
  return boardIdOfChip(await chooseChip(name, readFlm));
}

/** Asks each family in turn. The generic one knows only names, so it comes last. */
async function recognise(session: DebugSession): Promise<Recognition> {
  const look = await lookAtCore(session);
  const isGeneric = ({ name }: { name: string }): number => Number(name === GENERIC_FAMILY);
  for (const family of chipFamilies.all.sort((a, b) => isGeneric(a) - isGeneric(b))) {
    const sighting = await family.recognise?.(look);
    if (sighting) return { ...sighting, core: look.core, closed: false, family: family.name };
  }
  return { core: look.core, closed: !look.memory };
}

/** What the attached chip is, by reads alone, and the boards and chips that it could be. */
export async function findMatches(session: DebugSession): Promise<ChipMatches> {
  const { core, chip, names = [], flashSize, locked, inferred, closed } = await recognise(session);
  const fits = (name: string, each: Pick<ListedChip, 'core' | 'flash'>): boolean => {
    const sizes = each.flash.map(({ size }) => size);
    return (
      names.some((start) => name.toLowerCase().startsWith(start.toLowerCase())) &&
      (core === undefined || each.core === core) &&
      (flashSize === undefined || [sizes[0], sizes.reduce((a, b) => a + b, 0)].includes(flashSize))
    );
  };
  return {
    core: core ? CORES[core].title : null,
    chip: chip ?? null,
    flashSize: flashSize ?? null,
    locked: locked ?? closed,
    inferred: inferred ?? false,
    boards: listBoards().flatMap((board) =>
      fits(board.chip, board) ? { id: board.id, name: board.name } : [],
    ),
    chips: (await searchChips()).filter((each) => fits(each.name, each)),
  };
}

/**
 * A pack may give a chip any name, such as that of a module around it. The chip keeps the guards of
 * the family that it shows itself to be of, so this returns the board as that family is to see it.
 */
export async function asAttached(session: DebugSession, board: Board): Promise<Board> {
  const { chip, names = [], family, flashSize, inferred } = await recognise(session);
  if (chip === undefined || family === undefined) return board;
  if (inferred && board.flash[0]!.start !== 0) return board;
  const wanted = board.flash.reduce((sum, { size }) => sum + size, 0);
  const isTooSmall =
    family === GENERIC_FAMILY && flashSize !== undefined && flashSize < board.flash[0]!.size;
  if (namesOtherPart(board.chip, names) || isTooSmall) {
    const size = isTooSmall
      ? {
          en: ` with ${flashSize / 1024} KB of flash, not ${wanted / 1024} KB`,
          zh: `，Flash 为 ${flashSize / 1024} KB，而非 ${wanted / 1024} KB`,
        }
      : { en: '', zh: '' };
    throw wrongChip(board.chip, {
      en: `it is ${aChip(chip)}${size.en}`,
      zh: `它是 ${chip}${size.zh}`,
    });
  }
  if (family === GENERIC_FAMILY) return board;
  // The family's driver keeps the chip unlocked through these pages.
  const uicr = familyDescriptions().named(family)?.variants[0]?.uicr ?? [];
  return { ...board, family, chip, uicr };
}
