import type { Stats } from '../../analysis';
import { Moments } from './moments';
import type { PageFile } from '../pages/page-file';
import { Table, type StoredPages } from '../pages/table';
import type { Samples } from '../types';
import { FAN_OUT, NODE, NODE_WIDTH, SAMPLE, SAMPLE_WIDTH, type Visitor } from './rows';
import { Splits } from './splits';

/** How many samples a row of each level stands for. */
const RUNS = Array.from({ length: 13 }, (_, depth) => FAN_OUT ** depth);

export interface StoredPyramid {
  levels: StoredPages[];
  splits: StoredPages;
  total: Partial<Moments>;
}

function mergerInto(moments: Moments): Visitor {
  return (page, at, count) => {
    const value = page[at + SAMPLE.value]!;
    if (count === 1) return moments.merge(1, value, value, value, 0);
    const [min, max] = [page[at + NODE.min]!, page[at + NODE.max]!];
    moments.merge(count, min, max, page[at + NODE.mean]!, page[at + NODE.squares]!);
  };
}

/** One series in time order, under levels of nodes that each sum up a run of samples. */
export class Pyramid {
  readonly samples: Table;

  /** The samples, then the nodes from the finest up. */
  private readonly levels: Table[];
  private readonly splits: Splits;
  /** Of the samples that have a node. */
  private readonly total = new Moments();

  constructor(
    private readonly file: PageFile,
    stored?: StoredPyramid,
  ) {
    this.samples = new Table(file, SAMPLE_WIDTH, stored?.levels[0]);
    const nodes = stored?.levels.slice(1).map((pages) => new Table(file, NODE_WIDTH, pages));
    this.levels = [this.samples, ...(nodes ?? [])];
    this.splits = new Splits(file, stored?.splits);
    Object.assign(this.total, stored?.total);
  }

  /** Samples before this one may have been lost to a full disk. */
  get first(): number {
    const firsts = this.levels.map((level, depth) => level.first * RUNS[depth]!);
    return Math.max(this.splits.first * FAN_OUT, ...firsts);
  }

  /** `time` is no earlier than the last. */
  append(time: number, value: number, line: number, stamp: number): void {
    const { samples } = this;
    const at = samples.claim();
    const { tail } = samples;
    tail[at] = time;
    tail[at + 1] = value;
    tail[at + 2] = line;
    tail[at + 3] = stamp;
    // A page holds a whole number of runs.
    const end = at + SAMPLE_WIDTH;
    if (end % (FAN_OUT * SAMPLE_WIDTH) === 0) this.sumUpSamples(end - FAN_OUT * SAMPLE_WIDTH, end);
  }

  /** The samples from `from` to `to` in seconds, both included, as indexes. */
  range(from: number, to: number): [first: number, end: number] {
    const first = Math.max(
      this.first,
      this.search((time) => time >= from),
    );
    return [
      first,
      Math.max(
        first,
        this.search((time) => time > to),
      ),
    ];
  }

  /** Covers the rows from `first` up to `end`, in order, with the largest nodes shorter than `seconds`. */
  cover(first: number, end: number, seconds: number, visit: Visitor, depth = 0): void {
    const above = Math.ceil(first / FAN_OUT);
    const aboveEnd = Math.floor(end / FAN_OUT);
    if (above >= aboveEnd) return this.walk(first, end, seconds, visit, depth);
    this.walk(first, above * FAN_OUT, seconds, visit, depth);
    this.cover(above, aboveEnd, seconds, visit, depth + 1);
    this.walk(aboveEnd * FAN_OUT, end, seconds, visit, depth);
  }

  stats(first: number, end: number, moments = new Moments()): Stats | null {
    this.cover(first, end, Infinity, mergerInto(moments));
    return moments.result();
  }

  /** Of all samples, lost ones too. */
  totals(): Stats | null {
    return this.stats(
      this.total.count,
      this.samples.length,
      Object.assign(new Moments(), this.total),
    );
  }

  read(first: number, end: number): Samples {
    const columns = Array.from({ length: SAMPLE_WIDTH }, () => new Float64Array(end - first));
    for (let row = first; row < end; row++) {
      for (let index = 0; index < SAMPLE_WIDTH; index++) {
        columns[index]![row - first] = this.samples.at(row, index);
      }
    }
    return { time: columns[0]!, value: columns[1]!, line: columns[2]!, deviceTime: columns[3]! };
  }

  store(): StoredPyramid {
    const levels = this.levels.map((level) => level.store());
    return { levels, splits: this.splits.store(), total: this.total };
  }

  /** The first sample whose time passes. From the top down, it reads one page of each level. */
  private search(passes: (time: number) => boolean): number {
    return this.levels.reduceRight((above, level, depth) => {
      const column = depth === 0 ? SAMPLE.time : NODE.end;
      const end = Math.min((above + 1) * FAN_OUT, level.length);
      let row = Math.max(above * FAN_OUT, level.first);
      while (row < end && !passes(level.at(row, column))) row++;
      return row;
    }, 0);
  }

  private walk(first: number, end: number, seconds: number, visit: Visitor, depth: number): void {
    const level = this.levels[depth]!;
    const count = RUNS[depth]!;
    for (let row = first; row < end; row++) {
      const at = level.locate(row);
      const { page } = level;
      if (depth === 0 || page[at + NODE.end]! - page[at + NODE.start]! < seconds)
        visit(page, at, count);
      else if (depth > 1 || !this.splits.visitSides(row, seconds, visit))
        this.walk(row * FAN_OUT, (row + 1) * FAN_OUT, seconds, visit, depth - 1);
    }
  }

  private sumUpSamples(start: number, end: number): void {
    const { tail } = this.samples;
    const origin = tail[start + SAMPLE.value]!;
    let min = origin;
    let max = origin;
    let sum = 0;
    let squares = 0;
    for (let at = start + SAMPLE.value; at < end; at += SAMPLE_WIDTH) {
      const value = tail[at]!;
      if (value < min) min = value;
      if (value > max) max = value;
      sum += value - origin;
      squares += (value - origin) * (value - origin);
    }
    const mean = origin + sum / FAN_OUT;
    squares = Math.max(0, squares - (sum * sum) / FAN_OUT);
    this.splits.addRun(tail, start, end);
    this.total.merge(FAN_OUT, min, max, mean, squares);
    this.addNode(1, tail[start]!, tail[end - SAMPLE_WIDTH]!, { min, max, mean, squares });
  }

  private addNode(
    depth: number,
    start: number,
    end: number,
    { min, max, mean, squares }: Pick<Moments, 'min' | 'max' | 'mean' | 'squares'>,
  ): void {
    const level = (this.levels[depth] ??= new Table(this.file, NODE_WIDTH));
    level.add(start, end, min, max, mean, squares);
    if (level.length % FAN_OUT !== 0) return;
    const first = level.length - FAN_OUT;
    const above = new Moments();
    this.walk(first, level.length, Infinity, mergerInto(above), depth);
    this.addNode(depth + 1, level.at(first, NODE.start), end, above);
  }
}
