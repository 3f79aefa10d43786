import type { Slot } from './number-cache';
import { PAGE_BYTES, type PageFile } from './page-file';

/** A table's pages lie in runs on the disk, so that a cold read of one level needs few seeks. */
const MOST_RESERVED = 64;

/** The last page is part-filled. */
export interface StoredPages {
  length: number;
  pages: number[];
}

/** Rows of numbers that are only ever appended. */
export class Table {
  length = 0;
  /** Rows before this one may have been lost to a full disk. */
  first = 0;
  /** The page being filled. */
  readonly tail = new Float64Array(PAGE_BYTES / 8);
  /** Valid until any table is read again. */
  page: Float64Array = this.tail;

  private readonly rowsPerPage: number;
  private readonly pages: number[] = [];
  private reserved: number[] = [];
  private filled = 0;
  private recent: Slot = { key: '', numbers: this.tail };
  private recentKey = '';
  private recentIndex = -1;

  constructor(
    private readonly file: PageFile,
    private readonly width: number,
    stored?: StoredPages,
  ) {
    this.rowsPerPage = Math.floor(this.tail.length / width);
    if (!stored) return;
    this.length = stored.length;
    this.pages = stored.pages;
  }

  /** Adds a row, and returns where in `tail` to write it. */
  claim(): number {
    if (this.filled === this.rowsPerPage) {
      const end = this.length;
      if (this.reserved.length === 0)
        this.reserved = this.file.reserve(
          Math.min(Math.ceil((this.pages.length + 1) / 4), MOST_RESERVED),
        );
      this.pages.push(
        this.file.add(this.tail.buffer, () => (this.first = end), this.reserved.shift()),
      );
      this.filled = 0;
    }
    this.length++;
    return this.filled++ * this.width;
  }

  add(...row: number[]): void {
    this.tail.set(row, this.claim());
  }

  /** Turns `page` to a row, and returns where in it the row starts. */
  locate(row: number): number {
    const index = Math.floor(row / this.rowsPerPage);
    if (index === this.pages.length) {
      this.page = this.tail;
    } else {
      if (index !== this.recentIndex || this.recent.key !== this.recentKey) {
        this.recent = this.file.readNumbers(this.pages[index]!);
        this.recentKey = this.recent.key;
        this.recentIndex = index;
      }
      this.page = this.recent.numbers;
    }
    return (row - index * this.rowsPerPage) * this.width;
  }

  at(row: number, column: number): number {
    const at = this.locate(row);
    return this.page[at + column]!;
  }

  /** In a column that never falls: the first row that holds at least `value`, or `length`. */
  firstFrom(column: number, value: number): number {
    return this.search((row) => this.at(row, column) >= value);
  }

  /** The same for more than `value`. */
  firstAfter(column: number, value: number): number {
    return this.search((row) => this.at(row, column) > value);
  }

  store(): StoredPages {
    return {
      length: this.length,
      pages: [...this.pages, this.file.add(this.tail.buffer, () => 0)],
    };
  }

  private search(passes: (row: number) => boolean): number {
    let low = this.first;
    for (let high = this.length; low < high;) {
      const middle = Math.floor((low + high) / 2);
      if (passes(middle)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
