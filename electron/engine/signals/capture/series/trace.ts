import type { Stats } from '../../analysis';
import type { Pyramid } from './pyramid';
import { NODE, SAMPLE } from './rows';

const NARROWEST_BUCKET = 1e-12;
const { value: VALUE } = SAMPLE;
const { min: MIN, max: MAX } = NODE;

/** One entry for each bucket that holds samples, at the time of its first. */
export interface Trace {
  time: Float64Array;
  min: Float64Array;
  max: Float64Array;
  /** Of the samples inside the window, without the two neighbours. */
  stats: Stats | null;
}

class Buckets {
  /** 0: each sample stands alone. */
  private width = 0;
  private closesAt = -Infinity;
  private length = 0;
  private readonly time: Float64Array;
  private readonly min: Float64Array;
  private readonly max: Float64Array;

  constructor(most: number) {
    this.time = new Float64Array(most);
    this.min = new Float64Array(most);
    this.max = new Float64Array(most);
  }

  /** Starts with a new bucket. */
  take(pyramid: Pyramid, first: number, end: number, width: number): void {
    this.width = width;
    this.closesAt = -Infinity;
    pyramid.cover(first, end, width, (page, at, count) => this.add(page, at, count));
  }

  result(stats: Stats | null): Trace {
    const [time, min, max] = [this.time, this.min, this.max].map((column) =>
      column.slice(0, this.length),
    );
    return { time: time!, min: min!, max: max!, stats };
  }

  private add(page: Float64Array, at: number, count: number): void {
    const time = page[at]!;
    const min = page[at + (count === 1 ? VALUE : MIN)]!;
    const max = page[at + (count === 1 ? VALUE : MAX)]!;
    if (time < this.closesAt || this.length === this.time.length) {
      const last = this.length - 1;
      if (min < this.min[last]!) this.min[last] = min;
      if (max > this.max[last]!) this.max[last] = max;
      return;
    }
    // The grid is fixed to time 0, not to the window, so that a scrolling trace does not shimmer.
    if (this.width > 0) this.closesAt = (Math.floor(time / this.width + 1e-6) + 1) * this.width;
    this.time[this.length] = time;
    this.min[this.length] = min;
    this.max[this.length++] = max;
  }
}

/**
 * Both ends are included, and so is the nearest sample beyond each, for a line to reach the edge.
 * A sample may be drawn one bucket early. No bucket reaches across a time in `cuts`.
 */
export function readTrace(
  pyramid: Pyramid | undefined,
  from: number,
  to: number,
  buckets: number,
  cuts: number[] = [],
): Trace {
  if (!pyramid || !(from <= to)) return new Buckets(0).result(null);
  const { samples } = pyramid;
  const [first, end] = pyramid.range(from, to);
  const width = end - first <= buckets ? 0 : Math.max((to - from) / buckets, NARROWEST_BUCKET);
  // The window straddles one more bucket than it is wide, and has two neighbours.
  const trace = new Buckets(buckets + cuts.length + 4);
  if (first > pyramid.first) trace.take(pyramid, first - 1, first, 0);
  let start = first;
  for (const cut of cuts) {
    const stop = Math.min(end, Math.max(start, pyramid.range(cut, cut)[1]));
    trace.take(pyramid, start, stop, width);
    start = stop;
  }
  trace.take(pyramid, start, end, width);
  if (end < samples.length) trace.take(pyramid, end, end + 1, 0);
  return trace.result(pyramid.stats(first, end));
}
