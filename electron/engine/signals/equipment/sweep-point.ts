import { isNear } from './held-output';
import { disagree, drifting } from './problems';

/** More than this between the readings before and after the codes, and the point is taken again. */
const DRIFT_VOLTS = 0.002;
const TRIES = 3;

export interface MeasuredPoint {
  volts: number;
  codes: number[];
}

/** Even steps, to the millivolt. */
export function sweepLevels(from: number, to: number, points: number): number[] {
  return Array.from(
    { length: points },
    (_, index) => Math.round(1000 * (from + ((to - from) * index) / (points - 1))) / 1000,
  );
}

/** Takes an ADC's codes between two readings of the meter, with the supply at `level`. */
export async function measurePoint(
  level: number,
  readMeter: () => Promise<number>,
  takeCodes: () => Promise<number[]>,
): Promise<MeasuredPoint> {
  let before = await readMeter();
  for (let tries = 1; ; tries++) {
    const codes = await takeCodes();
    const after = await readMeter();
    if (!isNear(after, level)) throw disagree(level, after);
    if (Math.abs(after - before) <= DRIFT_VOLTS) return { volts: (before + after) / 2, codes };
    if (tries === TRIES) throw drifting(before, after);
    before = after;
  }
}
