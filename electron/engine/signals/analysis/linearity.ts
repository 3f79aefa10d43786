import { railOf, type AdcScale } from './adc';
import { LEAST_SPREAD_CODES } from './calibration';
import { statsOf } from './distribution';

/** From this bit up, a real ADC's error is too small to change what the bit should be for long. */
const FIRST_COARSE_BIT = 6;
/** A bit is stuck if it should have had its other value at this share of the points. */
const EXERCISED_SHARE = 0.2;
const LEAST_EXERCISED = 3;

export interface CodesAt {
  volts: number;
  codes: number[];
}

export interface Linearity {
  /** In percent. Positive if the codes rise faster than they should. */
  gainError: number;
  /** What the fitted line reads at 0 V. */
  offsetMillivolts: number;
  /** The furthest that a point lies from that line, in codes. */
  nonLinearity: number;
  /** RMS within the points, in codes. */
  noise: number;
  stuck: { bit: number; level: 0 | 1 }[];
  /** Bits that never changed, and had no reason to. */
  unexercised: number[];
  /** For each bit, the percentage of all codes that have it set. */
  ones: number[];
  /** The indexes of the points on a rail, which count for neither the line nor the noise. */
  saturated: number[];
  points: { volts: number; code: number; error: number; residual: number; noise: number }[];
}

function lineThrough(points: { volts: number; mean: number }[]): (volts: number) => number {
  const [x, y] = [points.map(({ volts }) => volts), points.map(({ mean }) => mean)].map(
    (values) => statsOf(values).mean,
  ) as [number, number];
  let [products, squares] = [0, 0];
  for (const { volts, mean } of points) {
    products += (volts - x) * (mean - y);
    squares += (volts - x) ** 2;
  }
  return (volts) => y + (products / squares) * (volts - x);
}

/** A least-squares line through the points off the rails. Null if the codes do not follow the voltage. */
export function linearityOf(sweep: CodesAt[], scale: AdcScale): Linearity | null {
  const all = sweep.map(({ volts, codes }) => ({ volts, codes, ...statsOf(codes) }));
  const usable = all.filter(({ mean }) => !railOf(mean, scale));
  const spread = statsOf(usable.map(({ mean }) => mean));
  if (usable.length < 3 || spread.max - spread.min < LEAST_SPREAD_CODES) return null;
  const line = lineThrough(usable);
  if (!Number.isFinite(line(0))) return null;
  const perVolt = scale.codes / scale.reference;
  const clamped = (code: number): number => Math.max(0, Math.min(scale.codes - 1, code));
  // A point on a rail is right only if the line is there too.
  const points = all.map(({ volts, mean, stddev }) => ({
    volts,
    code: mean,
    error: (1000 * (mean - clamped(volts * perVolt))) / perVolt,
    residual: mean - clamped(line(volts)),
    noise: stddev,
  }));
  const nonLinearity = Math.max(...points.map(({ residual }) => Math.abs(residual)));
  const freedom = usable.reduce((sum, { count }) => sum + count - 1, 0);
  const squares = usable.reduce((sum, { count, stddev }) => sum + (count - 1) * stddev ** 2, 0);

  const codes = sweep.flatMap((point) => point.codes);
  const bitOf = (code: number, bit: number): number => (Math.round(code) >> bit) & 1;
  const ones = Array.from(
    { length: Math.log2(scale.codes) },
    (_, bit) => (100 * codes.filter((code) => bitOf(code, bit)).length) / codes.length,
  );
  const [stuck, unexercised]: [Linearity['stuck'], number[]] = [[], []];
  for (const [bit, share] of ones.entries()) {
    if (share > 0 && share < 100) continue;
    const level = share === 0 ? 0 : 1;
    // A high bit that is stuck bends the fitted line, and then the ideal one says what it should be.
    const bent = bit >= FIRST_COARSE_BIT && nonLinearity > 2 ** bit / 8;
    const expected = bent ? (volts: number): number => volts * perVolt : line;
    const others = all.filter(({ volts }) => bitOf(clamped(expected(volts)), bit) !== level);
    if (others.length >= Math.max(LEAST_EXERCISED, EXERCISED_SHARE * all.length))
      stuck.push({ bit, level });
    else unexercised.push(bit);
  }
  return {
    gainError: 100 * ((line(1) - line(0)) / perVolt - 1),
    offsetMillivolts: (1000 * line(0)) / perVolt,
    nonLinearity,
    noise: freedom > 0 ? Math.sqrt(squares / freedom) : 0,
    saturated: all.flatMap((point, index) => (usable.includes(point) ? [] : index)),
    ...{ stuck, unexercised, ones, points },
  };
}
