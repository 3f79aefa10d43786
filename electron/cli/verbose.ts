import type { Command } from 'commander';
import { logContext, showLog } from '../api/log';

const FLAGS = ['--verbose', '--trace'];

function nameOf(command: Command): string {
  return command.parent ? `${nameOf(command.parent)} ${command.name()}` : command.name();
}

/** `--verbose` shows the log on standard error. A second, or `--trace`, adds the probe's packets. */
export function addLogOptions(program: Command): void {
  let times = 0;
  const show = (packets: boolean): void =>
    showLog((entry) => process.stderr.write(entry), { packets });
  program
    .option('--verbose', 'show the log on standard error')
    .option('--trace', "also show the probe's packets, which contain firmware data")
    .on('option:verbose', () => show(++times > 1))
    .on('option:trace', () => show((times += 2) > 1))
    .hook('preAction', (_, command) => {
      // Without their values, which may be the token or text for the board.
      const given = command.options
        .filter((option) => command.getOptionValueSource(option.attributeName()) === 'cli')
        .map((option) => option.long);
      logContext([nameOf(command), ...given].join(' '));
    });
}

/** In `evb build --args --verbose` the last word is for west. Commander would take it for ours. */
export function keepValues(program: Command, args: string[]): string[] {
  let command = program;
  const words: string[] = [];
  for (const word of args) {
    const isValue = command.options.some(({ long, required }) => required && long === words.at(-1));
    if (!isValue) command = command.commands.find((each) => each.name() === word) ?? command;
    words.push(isValue && FLAGS.includes(word) ? `${words.pop()}=${word}` : word);
  }
  return words;
}
