import { createInterface } from 'node:readline';
import { PassThrough } from 'node:stream';

/** An Enter this soon after a key belongs to that key, and answers no question. */
const HABIT_MS = 700;

/** Reads from a terminal or a pipe. The end of the input and Ctrl-C both answer with nothing. */
export class KeyPrompt {
  private readonly lines: AsyncIterator<string, undefined>;
  private askingForLine = false;
  private keyAt = -Infinity;

  constructor(
    private readonly signal: AbortSignal,
    private readonly input: NodeJS.ReadStream = process.stdin,
    private readonly output: Pick<NodeJS.WritableStream, 'write'> = process.stderr,
  ) {
    const typed = new PassThrough();
    input.setEncoding('utf8');
    input.on('data', (text: string) => {
      if (!this.isStrayEnter(text)) typed.write(input.isRaw ? `${text.trim()}\n` : text);
    });
    input.on('end', () => typed.end());
    this.lines = createInterface({ input: typed, signal })[Symbol.asyncIterator]();
  }

  /** A line, ended by Enter. */
  async line(question: string): Promise<string> {
    if (this.signal.aborted) return '';
    this.output.write(question);
    this.askingForLine = true;
    const answer = await this.next();
    this.askingForLine = false;
    if (!this.input.isTTY) this.output.write('\n');
    return answer ?? '';
  }

  /** On a terminal, one key with no Enter after it. */
  async key(question: string): Promise<string> {
    if (this.signal.aborted || !this.input.isTTY) return this.line(question);
    // Raw only while asking, so that Ctrl-C still interrupts a build.
    this.input.setRawMode(true);
    this.output.write(question);
    const key = await this.next();
    this.keyAt = Date.now();
    this.input.setRawMode(false);
    this.output.write(`${/^\w$/.exec(key ?? '')?.[0] ?? ''}\n`);
    return key ?? '';
  }

  close(): void {
    this.input.destroy();
  }

  private isStrayEnter(text: string): boolean {
    if (!this.input.isTTY || text.trim() !== '') return false;
    return !this.askingForLine || Date.now() - this.keyAt < HABIT_MS;
  }

  private async next(): Promise<string | undefined> {
    // A Chinese input method may be set to full-width letters.
    return (await this.lines.next()).value?.normalize('NFKC').trim().toLowerCase();
  }
}
