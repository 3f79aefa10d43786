import type { Board } from '../../../catalog/boards';
import { signOfOtherChip } from '../../../catalog/boards/built-for';
import {
  misplacementOf,
  TABLE_ALIGNMENT,
  vectorsOf,
  type Image,
  type Origin,
} from '../../../builds/firmware';
import { hex } from '../../../base/text/format';
import type { Problem, Text } from '../../../base/problem';
import { driverOf } from '../families';
import { rangeOf, regionHolding } from '../planning/plan';
import { builtForOtherChip, misplacedBinary } from './questions';

/** One file of an image. */
export type ImagePart = Image & { origin?: Origin };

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
  const evidence =
    signOfOtherChip(board, part.origin ?? {}, driverOf(board).knowsPart) ??
    stackBeyondRam(board, part);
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
