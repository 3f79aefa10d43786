import { boardBuiltFor, type Board } from '../../../catalog/boards';
import type { Origin } from '../../../builds/firmware';
import { driverOf } from '../families';

/** As much of a part number as tells one chip from another that could not run its firmware. */
const PART =
  /(?<![a-z\d])(?:nrf(?:5[12]\d{3}|5340|54[a-z]+\d\d|91\d\d)|pan10\d|(?:stm|gd|at|apm|py)32[a-z]+\d|rp2\d{3}|ef[mr]32[a-z]+\d|lpc\d\d|cc[123]\d{3}|max32\d{3})|(?<=^|^at)sam[a-z]\d\d/g;
/** Any other name that is plainly a part number, and not a word such as `posix`. */
const ANY_PART = /[a-z]\d{2}/;

const partsIn = (name = ''): string[] => name.toLowerCase().match(PART) ?? [];

/** Whether a chip's name is plainly that of another part than those that begin as `names` do. */
export function namesOtherPart(chip: string, names: string[]): boolean {
  const [own] = partsIn(chip);
  const fits = (name: string): boolean => name.startsWith(own!) || own!.startsWith(name);
  return own !== undefined && !names.some((name) => fits(name.toLowerCase()));
}

/** The SoC or board that a build names, where that is plainly not this board's chip. */
export function otherChipNamed(
  { chip, family }: Board,
  { board = '', soc, socOptions = [] }: Origin,
): string | undefined {
  // A user's board file may call its chip anything, and then nothing is known to differ.
  const [own] = partsIn(chip);
  if (own === undefined) return undefined;
  // Zephyr builds for the smaller relatives of a kit's chip on that kit.
  const kits = partsIn(boardBuiltFor(board)?.chip);
  const named = [
    ...partsIn(soc),
    ...partsIn(board),
    ...kits,
    ...socOptions.flatMap((option) => partsIn(option)),
  ];
  if (named.includes(own)) return undefined;
  if (named.length > 0) return soc ?? (partsIn(board).length + kits.length > 0 ? board : named[0]);
  return driverOf({ family }).knowsPart && ANY_PART.test(soc?.toLowerCase() ?? '')
    ? soc
    : undefined;
}
