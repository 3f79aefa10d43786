import type { Board } from '../../../catalog/boards';
import { CORES } from '../../../catalog/chips';
import {
  misplacementOf,
  TABLE_ALIGNMENT,
  vectorsOf,
  type Architecture,
  type Image,
  type Origin,
} from '../../../builds/firmware';
import { hex } from '../../../base/text/format';
import type { Problem, Text } from '../../../base/problem';
import { otherChipNamed } from './part-names';
import { rangeOf, regionHolding } from '../planning/plan';
import { builtForOtherChip, misplacedBinary } from './questions';

/** One file of an image. */
export type ImagePart = Image & { origin?: Origin };

const V7: Architecture[] = ['ARMv6-M', 'ARMv7-M'];
const V8: Architecture[] = [...V7, 'ARMv7E-M', 'ARMv8-M Baseline', 'ARMv8-M Mainline'];
const RUNS: Record<Board['core'], Architecture[]> = {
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

const CORES_OF: Partial<Record<Architecture, string>> = {
  'ARMv7-M': 'Cortex-M3',
  'ARMv7E-M': 'Cortex-M4/M7',
  'ARMv8-M Baseline': 'Cortex-M23',
  'ARMv8-M Mainline': 'Cortex-M33',
  'ARMv8.1-M': 'Cortex-M55/M85',
};

function otherCore({ core }: Board, { origin }: ImagePart): Text | undefined {
  const architecture = origin?.architecture;
  if (!architecture || RUNS[core].includes(architecture)) return undefined;
  const theirs = CORES_OF[architecture];
  const built = theirs ? `${theirs} (${architecture})` : architecture;
  const own = CORES[core].title;
  return {
    en: `its code is for a ${built}, which a ${own} cannot run`,
    zh: `其代码针对 ${built}，${own} 无法运行`,
  };
}

function otherSoc(board: Board, { origin = {} }: ImagePart): Text | undefined {
  const name = otherChipNamed(board, origin);
  return name === undefined
    ? undefined
    : { en: `it was built for ${name}`, zh: `它是为 ${name} 编译的` };
}

function stackBeyondRam({ ram }: Board, { format, segments }: ImagePart): Text | undefined {
  for (const { address, data } of segments) {
    if (format !== 'bin' && address % TABLE_ALIGNMENT !== 0) continue;
    const stack = vectorsOf(data)?.stack;
    if (stack === undefined || regionHolding(ram, { address: stack - 4, length: 4 })) continue;
    // Below the listed RAM, many chips have more that a board file need not name.
    const ends = ram.map(({ start, size }) => start + size).filter((end) => end < stack);
    if (ends.length === 0) continue;
    const [top, end] = [hex(stack), hex(Math.max(...ends))];
    return {
      en: `its stack starts at ${top}, beyond the end of RAM at ${end}`,
      zh: `其栈顶位于 ${top}，超出了 RAM 的末端 ${end}`,
    };
  }
  return undefined;
}

function otherChip(board: Board, part: ImagePart): Problem | undefined {
  const evidence = otherSoc(board, part) ?? otherCore(board, part) ?? stackBeyondRam(board, part);
  return evidence && builtForOtherChip(part.name, board.chip, evidence);
}

function misplaced({ name, format, segments: [segment] }: ImagePart): Problem | undefined {
  const misplacement = format === 'bin' && segment && misplacementOf(segment);
  return misplacement ? misplacedBinary(name, rangeOf(segment), misplacement) : undefined;
}

/**
 * The questions that an image raises by itself, before any chip is touched. Each rests on something
 * that the files say: what says nothing, as plain data does, raises none.
 */
export function imageMismatches(board: Board, image: Image & { parts?: ImagePart[] }): Problem[] {
  const parts = image.parts ?? [image];
  return [parts.map((part) => otherChip(board, part)), parts.map(misplaced)].flatMap(
    (mismatches) => mismatches.find(Boolean) ?? [],
  );
}
