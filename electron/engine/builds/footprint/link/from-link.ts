import { DEFAULT_BOARD, findBoard, type Board } from '../../../catalog/boards';
import { boardOfBuild, signOfOtherChip } from '../../../catalog/boards/built-for';
import type { Text } from '../../../base/problem';
import { originOf, type Elf } from '../../firmware';
import type { MeasuredImage } from '../build';
import { regionKind, type Overflow, type Region } from '../footprint';
import type { LinkerMap, RegionMap } from '../maps/map';
import { noSections } from '../problems';
import {
  beyondBoard,
  chipUnknown,
  notLinkedFor,
  otherChipChosen,
  regionsNotListed,
} from '../report/notes';
import { Attribution } from './attribute';
import { inferMemories } from './banks';
import { demangleSymbols } from './demangle';
import { fillMemories, placementsOf, type Extent, type FilledMemory, type Section } from './layout';
import { reasonsOf, symbolsOfElf } from './owners';
import { sectionsOfBoth, sectionsOfElf, sectionsOfMap } from './sections';

export type Contents = Pick<
  MeasuredImage,
  | 'basis'
  | 'measuredAgainst'
  | 'notLinkedFor'
  | 'regions'
  | 'overflows'
  | 'items'
  | 'spans'
  | 'reasons'
>;

export interface Link {
  name: string;
  elf?: Elf;
  /** Whose memory to measure against, if the link declares no regions. By default, the ELF's own. */
  board?: Board;
  notes: Text[];
}

/** armlink and ILINK reshape their sections on the way to the ELF, but not their symbols. */
function sameSymbols({ filled }: RegionMap, elf: Elf): boolean {
  const inputs = filled.flatMap(({ placements }) => placements.flatMap((at) => at.section.inputs));
  const addresses = new Map<string, Set<number>>();
  for (const { name, value } of elf.symbols)
    addresses.set(name, (addresses.get(name) ?? new Set<number>()).add(value).add(value - 1));
  const verdicts = inputs.flatMap(({ labels }) =>
    labels.flatMap(({ name, address }) => addresses.get(name)?.has(address) ?? []),
  );
  return verdicts.length > 0 && verdicts.every(Boolean);
}

export function describeSameLink(map: LinkerMap, elf: Elf): boolean {
  return 'filled' in map ? sameSymbols(map, elf) : sectionsOfBoth(map.sections, elf) !== undefined;
}

type IsFree = (memory: FilledMemory, gap: Extent) => boolean;

async function contentsOf(
  memories: FilledMemory[],
  { name: file, elf }: Pick<Link, 'name' | 'elf'>,
  isFree: IsFree = ({ countsGaps }) => countsGaps === false,
): Promise<Contents> {
  if (memories.every(({ placements }) => placements.length === 0)) throw noSections(file);
  const attribution = new Attribution(elf && symbolsOfElf(elf));
  const overflows: Overflow[] = [];
  const regions = memories.map((memory): Region => {
    const { name, origin, end, size, unsized, kind = regionKind(name) } = memory;
    const { used, held } = attribution.add(memory, (gap) => isFree(memory, gap));
    if (!unsized && end > origin + size)
      overflows.push({ region: name, bytes: end - origin - size });
    return { name, used, size, kind, ...(held < used && { held }), ...(unsized && { unsized }) };
  });
  const { items, spans } = attribution;
  await demangleSymbols(items);
  return { basis: 'linker', regions, overflows, items, spans, reasons: [] };
}

/** What lies before the image is free. With `bySectors`, so is a flash sector that is clear of it. */
async function contentsWithoutRegions(
  sections: Section[],
  link: Link,
  { bySectors = false } = {},
): Promise<Contents> {
  const { name, elf, board: chosen, notes } = link;
  const origin = elf && originOf(elf);
  const board = chosen ?? (origin && (boardOfBuild(origin) ?? findBoard(DEFAULT_BOARD)));
  const otherChip = board && origin && signOfOtherChip(board, origin);
  // A board that nobody chose, and that the file rules out, gives no sizes.
  const isRuledOut = otherChip && !chosen;
  const { memories, foreignAddress } = inferMemories(
    placementsOf(sections),
    isRuledOut ? undefined : board,
  );
  const flash = (bySectors && board?.flash) || [];
  const contents = await contentsOf(
    memories,
    link,
    (memory, gap) =>
      gap.address === memory.origin ||
      flash.some((area) => area.name === memory.name && gap.size >= area.sector),
  );
  if (!board) {
    notes.push(regionsNotListed(name));
    return contents;
  }
  const foreign = (note: Text): Contents => {
    notes.push(note);
    return { ...contents, basis: 'chip', notLinkedFor: board.name };
  };
  if (isRuledOut) return foreign(chipUnknown(name, otherChip));
  if (foreignAddress !== undefined) return foreign(notLinkedFor(name, board.name, foreignAddress));
  const measuredAgainst = board.name;
  if (otherChip)
    return { ...foreign(otherChipChosen(name, board.name, otherChip)), measuredAgainst };
  const beyond = memories.find(({ unsized }) => unsized);
  if (beyond) notes.push(beyondBoard(name, board.name, beyond.origin));
  return { ...contents, basis: 'chip', measuredAgainst };
}

/** The linker's own totals. An ELF of the same link adds section flags and static symbols. */
export async function contentsOfMap(map: LinkerMap, link: Link): Promise<Contents> {
  if ('filled' in map) {
    const contents = await contentsOf(map.filled, { name: link.name });
    return { ...contents, overflows: [...contents.overflows, ...map.overflows] };
  }
  const { elf } = link;
  const sections = (elf && sectionsOfBoth(map.sections, elf)) ?? sectionsOfMap(map.sections);
  if (!map.memories) return contentsWithoutRegions(sections, link);
  const reasons = reasonsOf(map.inclusions);
  await demangleSymbols(reasons);
  return { ...(await contentsOf(fillMemories(map.memories, sections), link)), reasons };
}

/** Against the whole chip. */
export function contentsOfElf(link: Link & { elf: Elf }): Promise<Contents> {
  return contentsWithoutRegions(sectionsOfElf(link.elf), link, { bySectors: true });
}
