import type { PageFile } from '../pages/page-file';
import { Table, type StoredPages } from '../pages/table';
import { FAN_OUT, NODE, SAMPLE, SAMPLE_WIDTH, type Visitor } from './rows';

/** Each side is laid out like the start of a node. */
const SIDE_WIDTH = 4;

/**
 * Each of the finest nodes again, as the two sides of its longest pause. Samples arrive in bursts,
 * and without this a view finer than the pauses would have to read every page of samples.
 */
export class Splits extends Table {
  constructor(file: PageFile, stored?: StoredPages) {
    super(file, 2 * SIDE_WIDTH, stored);
  }

  /** For the samples from `start` to `end` in `page`. */
  addRun(page: Float64Array, start: number, end: number): void {
    let [cut, longest] = [end, -1];
    for (let at = start + SAMPLE_WIDTH; at < end; at += SAMPLE_WIDTH) {
      const pause = page[at]! - page[at - SAMPLE_WIDTH]!;
      if (pause <= longest) continue;
      cut = at;
      longest = pause;
    }
    const row = this.claim();
    this.writeSide(row, page, start, cut);
    this.writeSide(row + SIDE_WIDTH, page, cut, end);
  }

  /** Visits both sides if each is shorter than `seconds`, and says so. They have no mean or count. */
  visitSides(row: number, seconds: number, visit: Visitor): boolean {
    const left = this.locate(row);
    const right = left + SIDE_WIDTH;
    const { page } = this;
    if (page[left + NODE.end]! - page[left + NODE.start]! >= seconds) return false;
    if (page[right + NODE.end]! - page[right + NODE.start]! >= seconds) return false;
    visit(page, left, FAN_OUT);
    visit(page, right, FAN_OUT);
    return true;
  }

  private writeSide(side: number, page: Float64Array, start: number, end: number): void {
    let min = Infinity;
    let max = -Infinity;
    for (let at = start + SAMPLE.value; at < end; at += SAMPLE_WIDTH) {
      if (page[at]! < min) min = page[at]!;
      if (page[at]! > max) max = page[at]!;
    }
    const { tail } = this;
    tail[side + NODE.start] = page[start]!;
    tail[side + NODE.end] = page[end - SAMPLE_WIDTH]!;
    tail[side + NODE.min] = min;
    tail[side + NODE.max] = max;
  }
}
