import { readByteCount } from './byte-count';
import { readNumber } from './number';

export const isPercentage = (text: string): boolean => /[%％]\s*$/.test(text);

/** Gives the limit in bytes for a region of some size; undefined if the text is no limit. */
export function parseLimit(text: string): ((size: number) => number) | undefined {
  if (isPercentage(text)) {
    const percent = readNumber(text, { unit: '%' }).value ?? -1;
    // In whole millionths, since 0.29 × 100 falls short of 29.
    const millionths = Math.round(percent * 1e4);
    return percent < 0 || percent > 100
      ? undefined
      : (size) => Math.floor((size * millionths) / 1e6);
  }
  const bytes = readByteCount(text, { roundDown: true }).value;
  return bytes === undefined ? undefined : () => bytes;
}
