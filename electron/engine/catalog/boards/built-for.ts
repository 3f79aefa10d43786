import type { Text } from '../../base/problem';
import { CORES } from '../chips';
import { partsIn, spelt } from '../chips/part-names';
import { boardBuiltFor, listBoards, type Board } from '.';

/** What a firmware file says of its chip, in Zephyr's names and Arm's. */
interface BuiltFor {
  board?: string;
  soc?: string;
  boardOptions?: string[];
  socOptions?: string[];
  architecture?: string;
}

/** Any other name that is plainly a part number, and not a word such as `posix`. */
const ANY_PART = /[a-z]\d{2}/;

const V7: string[] = ['ARMv6-M', 'ARMv7-M'];
const V8: string[] = [...V7, 'ARMv7E-M', 'ARMv8-M Baseline', 'ARMv8-M Mainline'];
const RUNS: Record<Board['core'], string[]> = {
  'cortex-m0': ['ARMv6-M'],
  'cortex-m0+': ['ARMv6-M'],
  'cortex-m1': ['ARMv6-M'],
  'cortex-m3': V7,
  'cortex-m4': [...V7, 'ARMv7E-M'],
  'cortex-m7': [...V7, 'ARMv7E-M'],
  'cortex-m23': ['ARMv6-M', 'ARMv8-M Baseline'],
  'cortex-m33': V8,
  'cortex-m35p': V8,
  'cortex-m52': [...V8, 'ARMv8.1-M'],
  'cortex-m55': [...V8, 'ARMv8.1-M'],
  'cortex-m85': [...V8, 'ARMv8.1-M'],
  'star-mc1': V8,
  sc000: ['ARMv6-M'],
  sc300: V7,
};

const CORES_OF: Partial<Record<string, string>> = {
  'ARMv7-M': 'Cortex-M3',
  'ARMv7E-M': 'Cortex-M4/M7',
  'ARMv8-M Baseline': 'Cortex-M23',
  'ARMv8-M Mainline': 'Cortex-M33',
  'ARMv8.1-M': 'Cortex-M55/M85',
};

function otherCore({ core }: Board, { architecture }: BuiltFor): Text | undefined {
  if (!architecture || RUNS[core].includes(architecture)) return undefined;
  const theirs = CORES_OF[architecture];
  const built = theirs ? `${theirs} (${architecture})` : architecture;
  const own = CORES[core].title;
  return {
    en: `its code is for a ${built}, which a ${own} cannot run`,
    zh: `其代码针对 ${built}，${own} 无法运行`,
  };
}

/**
 * The SoC or board that a build names, where that is plainly not this board's chip. With
 * `knowsPart`, the chip's name is sure, so that any other part number differs from it.
 */
export function otherChipNamed(
  { chip }: Board,
  { board = '', soc, socOptions = [] }: BuiltFor,
  knowsPart = false,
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
  return knowsPart && ANY_PART.test(soc?.toLowerCase() ?? '') ? soc : undefined;
}

/** The known board that a build names, or else one with the very chip that it names. */
export function boardOfBuild(build: BuiltFor): Board | undefined {
  const { board = '', soc = '', boardOptions = [], socOptions = [] } = build;
  // A kit's name also stands in builds for the smaller relatives of its chip.
  const boards = listBoards().filter((each) => !otherChipNamed(each, { soc, socOptions }));
  const chips = [soc, ...socOptions].map((name) => name.toLowerCase().split('_')[0]);
  return (
    [board, ...boardOptions]
      .map((name) => boardBuiltFor(name.toLowerCase(), boards))
      .find(Boolean) ?? boards.find(({ chip }) => chips.includes(chip.toLowerCase()))
  );
}

function otherSoc(board: Board, build: BuiltFor, knowsPart?: boolean): Text | undefined {
  const named = otherChipNamed(board, build, knowsPart);
  if (named === undefined) return undefined;
  const name = named === build.board ? named : spelt(named);
  const fitting = boardOfBuild(build);
  const [en, zh] = fitting
    ? [`, which matches the board ${fitting.id}`, `，对应的开发板是 ${fitting.id}`]
    : ['', ''];
  return { en: `it was built for ${name}${en}`, zh: `它是为 ${name} 编译的${zh}` };
}

/** What shows that a build is not for this board's chip, if anything does. */
export function signOfOtherChip(
  board: Board,
  build: BuiltFor,
  knowsPart?: boolean,
): Text | undefined {
  return otherSoc(board, build, knowsPart) ?? otherCore(board, build);
}
