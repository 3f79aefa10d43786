import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { reportOf } from '../api';
import { CallError } from '../api/contract/call-error';
import { beginLog, logContext, logProblem } from '../api/log';
import { interrupt } from './interruption';
import { addLanguageOption, causeAndFix, language, prepareHelp } from './language';
import { say } from './output';
import { EXIT } from './session';
import { finishOutput, outputEnded, watchOutput, write } from './standard-output';
import { addLogOptions, keepValues } from './verbose';

function createProgram(onUsageError: (text: string) => void): Command {
  const program = new Command('evb')
    .description('EVB Bench on the command line. With no command, opens the app.')
    .version(version)
    .option('--json', 'print the result as one JSON document')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text) => void write(text),
      outputError: onUsageError,
    })
    .exitOverride();
  addLanguageOption(program);
  addLogOptions(program);
  return program;
}

async function sayUsageError(text: string): Promise<void> {
  const message = text.replace(/^error: /, '').trim();
  // Loaded here, so that `evb image` starts without it.
  const chinese = language() === 'zh' ? await import('./chinese/usage-errors') : undefined;
  say(`evb: ${chinese?.translateUsageError(message) ?? message}`);
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
  const problem = reportOf(error);
  // Nobody cancelled: the output's reader left, or the output failed and will say so.
  if (problem.kind === 'cancelled' && outputEnded.aborted) return EXIT.failed;
  // The dispatcher has logged what came through it.
  if (!(error instanceof CallError)) logProblem('evb', error);
  say(`evb: ${causeAndFix(problem)}`);
  return problem.kind === 'input' || problem.kind === 'confirm' ? EXIT.usage : EXIT.failed;
}

export async function runCommand(
  args: string[],
  addCommands: (program: Command) => void,
): Promise<void> {
  let usageError: string | undefined;
  const program = createProgram((text) => (usageError = text));
  addCommands(program);
  await prepareHelp(args);
  try {
    await program.parseAsync(keepValues(program, args), { from: 'user' });
  } finally {
    if (usageError) await sayUsageError(usageError);
  }
}

/** Does all of a process's work, and sets its exit code. */
export async function main(work: () => Promise<void>): Promise<void> {
  beginLog('evb');
  watchOutput(interrupt);
  // A terminal that was closed must not end a flash by failing the next message.
  process.stderr.on('error', () => undefined);
  try {
    await work();
  } catch (error) {
    process.exitCode = exitCodeOf(error);
  }
  const lostOutput = await finishOutput();
  if (lostOutput) process.exitCode = exitCodeOf(lostOutput);
  logContext(`exit ${process.exitCode ?? EXIT.done}`);
}
