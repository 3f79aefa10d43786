import { strlen } from 'cli-table3/src/utils';
import type { Command } from 'commander';
import { setImmediate as breathe } from 'node:timers/promises';
import { HEADINGS } from './chinese/headings';
import { interruption } from './interruption';
import { translated } from './language';
import { endOpenLine, write } from './standard-output';

export { write };

const PIECE_BYTES = 64 * 1024;

/** Names from files and devices must not be able to steer the terminal. */
function plain(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ').replace(/\p{Cc}/gu, '\uFFFD');
}

export const plainLines = (lines: string[]): string => lines.map(plain).join('\n');

/** One line of message, on standard error. */
export function say(message: string): void {
  endOpenLine();
  process.stderr.write(`${plain(message)}\n`);
}

export function wantsJson(command: Command): boolean {
  return command.optsWithGlobals<{ json?: boolean }>().json === true;
}

/**
 * Windows scripts read a pipe in the local code page, where UTF-8 can swallow a closing quote.
 * Elsewhere only the control characters that JSON leaves alone are escaped.
 */
function toEscape(): RegExp {
  return process.platform === 'win32' ? /[\u007f-\uffff]/g : /[\u007f-\u009f]/g;
}

export function jsonLines(values: unknown[]): string {
  const json = values.map((value) => `${JSON.stringify(value)}\n`).join('');
  return json.replace(
    toEscape(),
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The command's result: JSON when asked for, else the text for people. Ctrl-C stops a long one. */
export async function printResult(
  command: Command,
  result: unknown,
  text: () => string,
): Promise<void> {
  // A job that Ctrl-C has stopped still owes its result.
  const stoppable = !interruption.aborted;
  const bytes = Buffer.from(wantsJson(command) ? jsonLines([result]) : `${text()}\n`);
  await write(bytes.subarray(0, PIECE_BYTES));
  for (let at = PIECE_BYTES; at < bytes.length; at += PIECE_BYTES) {
    await breathe();
    if (stoppable) interruption.throwIfAborted();
    await write(bytes.subarray(at, at + PIECE_BYTES));
  }
}

const widthOf = (text: string): number => (/^[ -~]*$/.test(text) ? text.length : strlen(text));

const titleOf = (heading: string): string => translated(HEADINGS, heading.replace(/>$/, ''));

/**
 * Columns whose heading ends in `>` are aligned right. With no headings, there are only the rows.
 * The library's own layout is quadratic.
 */
export function table(headings: string[], rows: (string | number)[][]): string {
  const lines = (headings.length > 0 ? [headings.map(titleOf), ...rows] : rows).map((row) =>
    row.map((cell) => plain(String(cell))).map((text) => ({ text, width: widthOf(text) })),
  );
  const widths = (lines[0] ?? []).map((_, column) =>
    lines.reduce((widest, line) => Math.max(widest, line[column]?.width ?? 0), 1),
  );
  const padded = ({ text, width }: (typeof lines)[0][0], column: number): string => {
    const space = ' '.repeat((widths[column] ?? width) - width);
    return headings[column]?.endsWith('>') ? space + text : text + space;
  };
  return lines.map((line) => line.map(padded).join('  ').trimEnd()).join('\n');
}
