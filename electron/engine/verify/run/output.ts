import { lineText, MAX_LINE_BYTES } from '../../decode';

const MAX_LINES = 100_000;
const LF = 0x0a;

/** The lines heard since the last flash, reset or send. */
export class Output {
  /** How many lines have been finished in the whole run. It is the number of the unfinished one. */
  count = 0;
  private lines: string[] = [];
  private partial: Buffer = Buffer.alloc(0);

  constructor(private readonly onLine: (text: string) => void) {}

  get first(): number {
    return this.count - this.lines.length;
  }

  add(bytes: Uint8Array): void {
    const all = Buffer.concat([this.partial, bytes]);
    let start = 0;
    for (let end; (end = all.indexOf(LF, start)) >= 0; start = end + 1) {
      this.finish(lineText(all, start, end));
    }
    this.partial = all.subarray(start);
    if (this.partial.length <= MAX_LINE_BYTES) return;
    this.finish(this.unfinished());
    this.partial = Buffer.alloc(0);
  }

  /** Also forgets half a line, which would otherwise join the next. */
  clear(): void {
    this.lines = [];
    this.partial = Buffer.alloc(0);
    this.count++;
  }

  /** The first match from line `from` on. A shell's prompt has no line end, so the unfinished line may count. */
  find(
    from: number,
    matches: (text: string) => boolean,
    unfinishedToo: boolean,
  ): { text: string; line: number } | undefined {
    for (let line = Math.max(from, this.first); line <= this.count; line++) {
      const text =
        this.lines[line - this.first] ??
        (unfinishedToo && this.partial.length > 0 && this.unfinished());
      if (text !== false && matches(text)) return { text, line };
    }
    return undefined;
  }

  /** The last line with anything on it. */
  last(): string | undefined {
    return this.unfinished() || this.lines.filter(Boolean).at(-1);
  }

  private unfinished(): string {
    return lineText(this.partial, 0, this.partial.length);
  }

  private finish(text: string): void {
    this.count++;
    if (this.lines.push(text) > 2 * MAX_LINES) this.lines = this.lines.slice(-MAX_LINES);
    this.onLine(text);
  }
}
