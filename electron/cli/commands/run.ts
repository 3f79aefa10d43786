import type { Command } from 'commander';
import { MAX_SECONDS } from '../../api/contract/simulator-settings';
import { numberArgument, seedOption } from '../arguments';
import { sayWarnings } from '../consent';
import { worded } from '../language';
import { jsonLines, say, wantsJson, write } from '../output';
import { EXIT, type Session } from '../session';
import { TerminalText } from '../terminal-text';

interface Options {
  seed?: number;
  timeout?: number;
  realTime: boolean;
  junit?: string;
}

export function addRun(program: Command, { api, signal }: Session): void {
  const command = program
    .command('run')
    .description('run a native_sim program in the sandbox, and print its output')
    .argument('<program>', 'zephyr.exe')
    .addOption(seedOption())
    .option(
      '--timeout <seconds>',
      'fail if the program runs longer than this (default: 60)',
      numberArgument(0.1, MAX_SECONDS.timeout_seconds, { unit: 's' }),
    )
    .option('--no-real-time', 'run as fast as it can; the same seed then gives the same output')
    .option('--junit <file>', "write ztest's results here");
  command.action(async (path: string, options: Options) => {
    const json = wantsJson(command);
    const text = new TerminalText();
    const onUpdate = (bytes: Uint8Array): unknown =>
      json ? process.stderr.write(text.clean(bytes)) : write(text.clean(bytes));
    const result = await api.call('program.run', { path, ...options }, { signal, onUpdate });
    sayWarnings(result.warnings);
    if (json) await write(jsonLines([result]));
    if (!result.failure) return;
    say(`evb: ${worded(result.failure)}`);
    process.exitCode = EXIT.failed;
  });
}
