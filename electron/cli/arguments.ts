import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseSpeed, unambiguous } from '../api';
import type { Api, FileSource, TargetSpec, Text } from '../api/contract';
import { readAddress, readByteCount, readNumber, type NumberStyle } from '../quantities';
import { worded } from './language';

/** Other commands have a `--chip` of their own, with another word for its value. */
const CHIP_FLAGS = '--chip <part>';
const LONGEST_SECONDS = 2_000_000;

export const invalidArgument = (advice: Text): Error => new InvalidArgumentError(worded(advice));

export function addressArgument(text: string): number {
  const value = unambiguous(text, readAddress(text));
  if (value !== undefined) return value;
  throw invalidArgument({
    en: 'Write a 32-bit address, such as 0x30000.',
    zh: '请填写 32 位地址，如 0x30000。',
  });
}

export function lengthArgument(text: string): number {
  const value = unambiguous(text, readByteCount(text));
  if (value) return value;
  throw invalidArgument({
    en: 'Write a number of bytes, such as 4096, 0x1000 or 4K.',
    zh: '请填写字节数，如 4096、0x1000 或 4K。',
  });
}

export function numberArgument(
  min: number,
  max: number,
  style: NumberStyle = {},
): (text: string) => number {
  return (text) => {
    const value = unambiguous(text, readNumber(text, style)) ?? NaN;
    if (value >= min && value <= max) return value;
    throw invalidArgument({
      en: `Write a ${style.whole ? 'whole ' : ''}number from ${min} to ${max}.`,
      zh: `请填写 ${min} 到 ${max} 之间的${style.whole ? '整数' : '数字'}。`,
    });
  };
}

export const baudArgument = numberArgument(1, 50_000_000, { whole: true, prefixes: true });

export function speedOption(): Option {
  return new Option(
    '--speed <clock>',
    "the SWD clock, such as 1MHz (default: the board's)",
  ).argParser(parseSpeed);
}

export function durationOption(): Option {
  return new Option('--duration <seconds>', 'stop after this time').argParser(
    numberArgument(0.001, LONGEST_SECONDS, { unit: 's' }),
  );
}

export function seedOption(): Option {
  return new Option('--seed <number>', "the seed for the program's random numbers").argParser(
    numberArgument(0, 0xffffffff, { whole: true }),
  );
}

export function probeOption(): Option {
  return new Option(
    '--probe <probe>',
    'a serial number, tcp://HOST:PORT or virtual; optional with one probe',
  );
}

export function chipOption(): Option {
  return new Option(CHIP_FLAGS, 'a name from `evb chips`, instead of a board').conflicts('board');
}

/** Turns `--chip` into the `--board` that stands for that chip, before any command's action. */
export function resolveChips(program: Command, api: Api): void {
  program.hook('preAction', async (_, command) => {
    if (!command.options.some(({ flags }) => flags === CHIP_FLAGS)) return;
    const { chip: name } = command.opts<{ chip?: string }>();
    if (name !== undefined)
      command.setOptionValue('board', (await api.call('chips.choose', { name })).board);
  });
}

/** A command that works on a chip through a probe. */
export function targetCommand(program: Command, name: string): Command {
  const board = new Option(
    '--board <board>',
    'an id from `evb boards`, or the path of a board file',
  );
  return program
    .command(name)
    .addOption(board)
    .addOption(chipOption())
    .addOption(probeOption())
    .addOption(speedOption())
    .hook('preAction', (command) => {
      if (command.opts().board === undefined)
        command.error(
          worded({
            en: `required option '${board.flags}' not specified; or give ${CHIP_FLAGS}`,
            zh: `缺少必需的选项“${board.flags}”；也可以改用 ${CHIP_FLAGS}`,
          }),
        );
    });
}

/** A command that changes a chip's flash. */
export function changingCommand(program: Command, name: string): Command {
  return targetCommand(program, name).option(
    '--algorithm <flm>',
    "a CMSIS flash algorithm to use instead of the board's default",
    (path): FileSource => ({ path }),
  );
}

export interface ChangingOptions extends TargetSpec {
  algorithm?: FileSource;
  yes?: boolean;
}

export function targetOf({ board, probe, speed }: TargetSpec): TargetSpec {
  return { board, probe, speed };
}
