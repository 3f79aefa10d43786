import { parseAmount, tidy } from './quantity';
import type { Range } from './schema';
import type { Amount } from './values';

const unitOf = (amount: Amount): string => /\d\s*([\p{L}°%]+)\s*$/u.exec(String(amount))?.[1] ?? '';

export const countRounds = (repeat: Amount[] | Range): number =>
  Array.isArray(repeat) ? repeat.length : repeat.points;

/** The value of each round. A range's are in the unit of its last. Throws if an end is no number. */
export function roundsOf(repeat: Amount[] | Range): Amount[] {
  if (Array.isArray(repeat)) return repeat;
  const unit = unitOf(repeat.to) || unitOf(repeat.from);
  const [from, to] = [parseAmount(repeat.from, unit), parseAmount(repeat.to, unit)];
  return Array.from({ length: repeat.points }, (_, index) => {
    const value = tidy(from + ((to - from) * index) / (repeat.points - 1));
    // Rounding must not carry the last past a maximum.
    const shown = index === repeat.points - 1 ? to : Number(value.toFixed(6));
    return `${shown} ${unit}`.trim();
  });
}
