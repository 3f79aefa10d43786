import { createInterface } from 'node:readline';
import { PassThrough } from 'node:stream';

/** Reads from a terminal or a pipe. The end of the input and Ctrl-C both answer with nothing. */
export class KeyPrompt {
  private readonly lines: AsyncIterator<string, undefined>;

  constructor(
    private readonly signal: AbortSignal,
    private readonly input: NodeJS.ReadStream = process.stdin,
    private readonly output: Pick<NodeJS.WritableStream, 'write'> = process.stderr,
  ) {
    const typed = new PassThrough();
    input.setEncoding('utf8');
    input.on('data', (text: string) => typed.write(input.isRaw ? `${text.trim()}\n` : text));
    input.on('end', () => typed.end());
    this.lines = createInterface({ input: typed, signal })[Symbol.asyncIterator]();
  }

  /** A line, ended by Enter. */
  async line(question: string): Promise<string> {
    if (this.signal.aborted) return '';
    this.output.write(question);
    const answer = await this.next();
    if (!this.input.isTTY) this.output.write('\n');
    return answer ?? '';
  }

  /** On a terminal, one key with no Enter after it; an Enter pressed from habit is passed over. */
  async key(question: string): Promise<string> {
    if (this.signal.aborted || !this.input.isTTY) return this.line(question);
    // Raw only while asking, so that Ctrl-C still interrupts a build.
    this.input.setRawMode(true);
    this.output.write(question);
    let key = await this.next();
    while (key === '') key = await this.next();
    this.input.setRawMode(false);
    this.output.write(`${/^\w$/.exec(key ?? '')?.[0] ?? ''}\n`);
    return key ?? '';
  }

  close(): void {
    this.input.destroy();
  }

  private async next(): Promise<string | undefined> {
    // A Chinese input method may be set to full-width letters.
    return (await this.lines.next()).value?.normalize('NFKC').trim().toLowerCase();
  }
}
