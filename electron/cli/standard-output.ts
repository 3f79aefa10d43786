import { fstatSync, writeFileSync } from 'node:fs';
import { Backlog, Problem } from '../api';
import { TerminalText } from './terminal-text';

const STDOUT = 1;
/** What a write meets when the reader has left, as `head` does. */
const READER_LEFT = ['EPIPE', 'EOF', 'ECONNRESET', 'ENOTCONN'];

const ending = new AbortController();
const terminal = new TerminalText();
let failure: Problem | undefined;
let latest = Promise.resolve();
let midLine = false;

/** Aborts once standard output takes no more. */
export const outputEnded = ending.signal;

function outputProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  const full = code === 'ENOSPC' || code === 'EDQUOT';
  return new Problem(full ? 'output.disk-full' : 'output.failed', 'failed', {
    en: full
      ? [
          'The output is incomplete, because the disk is full',
          'free some space, or choose another disk',
        ]
      : [`The output could not be written (${message})`, 'check the output file'],
    zh: full
      ? ['输出所在的磁盘已满，输出不完整', '请释放空间，或换一个磁盘']
      : [`无法写入输出（${message}）`, '请检查接收输出的文件'],
  }).because(error);
}

function end(error: unknown): void {
  if (outputEnded.aborted) return;
  const { code = '' } = error as NodeJS.ErrnoException;
  const hungUp = code === 'EIO' && process.stdout.isTTY;
  if (!READER_LEFT.includes(code) && !hungUp) failure = outputProblem(error);
  ending.abort();
}

export function watchOutput(onEnded: () => void): void {
  outputEnded.addEventListener('abort', onEnded);
  process.stdout.on('error', end);
}

function forTerminal(data: string | Uint8Array): string {
  const text = terminal.clean(data);
  if (text !== '') midLine = !text.endsWith('\n');
  return text;
}

/** Ends a line that the output left open on the terminal, so that a message gets its own. */
export function endOpenLine(): void {
  if (midLine && process.stderr.isTTY) process.stderr.write('\n');
  midLine = false;
}

async function send(data: string | Uint8Array): Promise<void> {
  // To a file, Node's stream takes a write that the disk cut short for a whole one.
  if (fstatSync(STDOUT).isFile()) return writeFileSync(STDOUT, data);
  const shown = process.stdout.isTTY ? forTerminal(data) : data;
  return new Promise((resolve, reject) =>
    process.stdout.write(shown, (error) => (error ? reject(error) : resolve())),
  );
}

/** Resolves once the reader has taken the data, so that a slow pipe does not fill memory. */
export function write(data: string | Uint8Array): Promise<void> {
  return outputEnded.aborted ? latest : (latest = send(data).catch(end));
}

/** Waits for all that was written. Resolves with the problem, if some of it was lost. */
export async function finishOutput(): Promise<Problem | undefined> {
  await latest;
  return failure;
}

/** For a source that cannot wait, as a port. What the reader has yet to take waits on the disk. */
export class PatientOutput {
  private readonly backlog = new Backlog();
  private writing: Promise<void> | undefined;

  add(data: string | Uint8Array): void {
    if (outputEnded.aborted) return;
    if (!this.writing) return void (this.writing = this.writeAll(data));
    try {
      this.backlog.add(typeof data === 'string' ? Buffer.from(data) : data);
    } catch (error) {
      end(error);
    }
  }

  async close(): Promise<void> {
    await this.writing;
    this.backlog.close();
  }

  private async writeAll(first: string | Uint8Array): Promise<void> {
    try {
      let data: typeof first | undefined = first;
      for (; data !== undefined; data = outputEnded.aborted ? undefined : this.backlog.take()) {
        await write(data);
      }
    } catch (error) {
      end(error);
    }
    this.writing = undefined;
  }
}
