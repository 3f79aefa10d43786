import { closeSync, fdatasync, openSync, readSync, renameSync, writeSync } from 'node:fs';
import { setImmediate as breathe } from 'node:timers/promises';
import { promisify } from 'node:util';
import { removeQuietly } from '../../../base/files/durable-file';
import { cacheDamaged, captureClosed } from '../problems';
import { checksumOf } from './checksum';
import { cachedNumbers, type Slot } from './number-cache';
import { encodeList, readList } from './page-list';
import { removeScratch, scratchPath } from './scratch';

export const PAGE_BYTES = 32 * 1024;
const CACHED_PAGES = 128;
/** What stays in memory while the disk takes nothing. */
const HELD_PAGES = 1024;
const PAGES_AT_ONCE = 128;
const RETRY_MILLISECONDS = 2000;

/** The pages of bytes read last, of all files. */
const cache = new Map<string, ArrayBuffer>();
let files = 0;

/**
 * Numbered pages that never change, on disk so that memory does not grow with a capture. A small
 * capture fills no page and makes no file. When the disk is full, the latest pages stay in memory.
 */
export class PageFile {
  /** Whether a page had to be let go. It then reads as zeros. */
  lostPages = false;
  /** Whether a page was found changed on the disk. Reading that page throws. */
  damaged = false;

  private readonly key = files++;
  private readonly held = new Map<number, { page: ArrayBuffer; onLost: () => void }>();
  private descriptor: number | undefined;
  private scratch: string | undefined;
  private kept: string | undefined;
  /** One for each page. A lost page has none. */
  private checksums: (number | null)[] = [];
  private retryAt = 0;
  private closed = false;

  /** A file that `keep` left, with its contents list; nothing if it is absent or its list is damaged. */
  static reopen(path: string): { file: PageFile; contents: unknown } | undefined {
    const file = new PageFile();
    try {
      const list = readList((file.descriptor = openSync(path, 'r')));
      file.checksums = list.checksums;
      file.kept = path;
      return { file, contents: list.contents };
    } catch {
      file.close();
      return undefined;
    }
  }

  get bytes(): number {
    return this.checksums.length * PAGE_BYTES;
  }

  /** Reads every page, to find damage before anything depends on it. */
  async isSound(): Promise<boolean> {
    const page = new Uint8Array(PAGE_BYTES);
    for (let number = 0; number < this.checksums.length && !this.closed; number++) {
      if (this.damaged || !this.load(number, page)) return false;
      if (number % PAGES_AT_ONCE === PAGES_AT_ONCE - 1) await breathe();
    }
    return true;
  }

  /** Sets aside so many pages that lie together on the disk, and returns their numbers. */
  reserve(count: number): number[] {
    return Array.from({ length: count }, () => this.checksums.push(null) - 1);
  }

  /** Copies the page, and returns its number, which may be one that was reserved. */
  add(page: ArrayBuffer, onLost: () => void, number = this.checksums.length): number {
    this.checksums[number] = checksumOf(new Uint8Array(page));
    if (this.write(new Uint8Array(page), number)) return number;
    this.held.set(number, { page: page.slice(0), onLost });
    if (this.held.size > HELD_PAGES) {
      const [oldest, lost] = this.held.entries().next().value!;
      this.held.delete(oldest);
      this.checksums[oldest] = null;
      this.lostPages = true;
      lost.onLost();
    }
    return number;
  }

  read(number: number): ArrayBuffer {
    if (this.closed) throw captureClosed();
    const key = `${this.key}:${number}`;
    let page = cache.get(key);
    if (!page) this.copy(number, new Uint8Array((page = new ArrayBuffer(PAGE_BYTES))));
    cache.delete(key);
    cache.set(key, page);
    if (cache.size > CACHED_PAGES) cache.delete(cache.keys().next().value!);
    return page;
  }

  readNumbers(number: number): Slot {
    if (this.closed) throw captureClosed();
    return cachedNumbers(`${this.key}:${number}`, PAGE_BYTES, (page) => this.copy(number, page));
  }

  /** Leaves the file at `path` for `reopen`, if it is worth keeping and whole. */
  async keep(path: string, listContents: () => unknown): Promise<void> {
    const { descriptor, scratch } = this;
    if (descriptor === undefined || scratch === undefined || this.closed) return;
    // Listing adds the pages that are part-filled.
    const contents = listContents();
    const list = encodeList({ contents, checksums: this.checksums });
    if (this.held.size > 0 || this.damaged || !this.write(list, this.checksums.length)) return;
    try {
      await promisify(fdatasync)(descriptor);
      renameSync(scratch, path);
      this.kept = path;
    } catch {
      // It is a cache: without it, the capture is decoded again.
    }
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.held.clear();
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    if (this.scratch !== undefined) removeScratch(this.scratch);
  }

  private copy(number: number, into: Uint8Array): void {
    if (!this.load(number, into)) throw cacheDamaged();
  }

  /** Returns whether the page is as it was added. */
  private load(number: number, into: Uint8Array): boolean {
    const held = this.held.get(number);
    if (held) into.set(new Uint8Array(held.page));
    else if (this.checksums[number] === null) into.fill(0);
    else if (!this.readWhole(number, into) || checksumOf(into) !== this.checksums[number]) {
      this.damaged = true;
      if (this.kept !== undefined) removeQuietly(this.kept);
      this.kept = undefined;
      return false;
    }
    return true;
  }

  private readWhole(number: number, into: Uint8Array): boolean {
    try {
      return readSync(this.descriptor!, into, 0, PAGE_BYTES, number * PAGE_BYTES) === PAGE_BYTES;
    } catch {
      return false;
    }
  }

  private write(bytes: Uint8Array, number: number): boolean {
    if (this.closed || performance.now() < this.retryAt) return false;
    try {
      this.descriptor ??= openSync((this.scratch ??= scratchPath()), 'w+');
      const { length } = bytes;
      if (writeSync(this.descriptor, bytes, 0, length, number * PAGE_BYTES) === length) return true;
    } catch {
      // Held in memory instead.
    }
    this.retryAt = performance.now() + RETRY_MILLISECONDS;
    return false;
  }
}
