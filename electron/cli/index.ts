import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { createEngine, reportOf } from '../api';
import { CallError } from '../api/contract/call-error';
import { beginLog, logContext, logProblem } from '../api/log';
import { resolveChips } from './arguments';
import { addChips, addIdentify } from './commands/chips';
import { addPacks } from './commands/packs';
import { addSlots, addUpdate } from './commands/update';
import { addBoards } from './commands/boards';
import { addDecode } from './commands/decode';
import { addErase } from './commands/erase';
import { addFlash } from './commands/flash';
import { addImage } from './commands/image';
import { addMonitor } from './commands/monitor';
import { openApp } from './commands/open';
import { addPorts } from './commands/ports';
import { addProbes } from './commands/probes';
import { addRead } from './commands/read';
import { addReset } from './commands/reset';
import { addServe } from './commands/serve';
import { addSize } from './commands/size';
import { addVirtual } from './commands/virtual';
import { addDoctor } from './commands/doctor';
import { addRecover } from './commands/recover';
import { addUndo } from './commands/undo';
import { addHistory } from './commands/history';
import { addCalibration } from './commands/calibration';
import { addExport } from './commands/export';
import { addBuild } from './commands/build';
import { addQuick } from './commands/quick';
import { addProject } from './commands/project';
import { addVerify } from './commands/verify';
import { addCalc } from './commands/calc';
import { addScaffold } from './commands/scaffold';
import { addEquipment, addMeter, addSupply } from './commands/equipment';
import { addRun } from './commands/run';
import { addGdb } from './commands/gdb';
import { addLookup } from './commands/lookup';
import { addProfile } from './commands/profile';
import { addThreads } from './commands/threads';
import { addGet, addSet } from './commands/variables';
import { addWatch } from './commands/watch';
import { addWhere } from './commands/where';
import { interrupt, interruption, watchSignals } from './interruption';
import { addLanguageOption, causeAndFix, worded } from './language';
import { say } from './output';
import { EXIT, type Session } from './session';
import { finishOutput, outputEnded, watchOutput, write } from './standard-output';
import { addLogOptions, keepValues } from './verbose';

const commands = [
  addPorts,
  addProbes,
  addBoards,
  addPacks,
  addChips,
  addIdentify,
  addDoctor,
  addVirtual,
  addMonitor,
  addDecode,
  addExport,
  addImage,
  addFlash,
  addErase,
  addRead,
  addReset,
  addRecover,
  addUndo,
  addUpdate,
  addSlots,
  addHistory,
  addCalibration,
  addLookup,
  addGet,
  addSet,
  addWatch,
  addWhere,
  addThreads,
  addProfile,
  addGdb,
  addSize,
  addBuild,
  addQuick,
  addProject,
  addEquipment,
  addMeter,
  addSupply,
  addVerify,
  addRun,
  addCalc,
  addScaffold,
  addServe,
];

function createProgram(session: Session): Command {
  const program = new Command('evb')
    .description('EVB Bench on the command line. With no command, opens the app.')
    .version(version)
    .option('--json', 'print the result as one JSON document')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: (text) => void write(text),
      outputError: (text) => say(`evb: ${text.replace(/^error: /, '').trim()}`),
    })
    .exitOverride();
  addLanguageOption(program);
  addLogOptions(program);
  program.hook('preAction', async (_, command) => {
    if (command.opts().forget || command.opts().off) return;
    for (const { problem } of await session.api.call('equipment.leftOn', {}))
      say(`warning: ${causeAndFix(problem)}`);
  });
  resolveChips(program, session.api);
  for (const add of commands) add(program, session);
  return program;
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

function run(program: Command, args: string[]): Promise<unknown> {
  return program.parseAsync(keepValues(program, args), { from: 'user' });
}

async function main(args: string[]): Promise<void> {
  beginLog('evb');
  watchOutput(interrupt);
  // A terminal that was closed must not end a flash by failing the next message.
  process.stderr.on('error', () => undefined);
  const engine = createEngine();
  const session = { engine, api: engine.local, signal: interruption };
  watchSignals(() => session.api.call('equipment.switchOffHeld', {}));
  void session.api.call('probe.notices', {}, { onUpdate: (notice) => say(worded(notice)) });
  try {
    if (args.length === 0) await openApp(session);
    else await run(createProgram(session), args);
  } catch (error) {
    process.exitCode = exitCodeOf(error);
  } finally {
    await engine.close();
  }
  const lostOutput = await finishOutput();
  if (lostOutput) process.exitCode = exitCodeOf(lostOutput);
  logContext(`exit ${process.exitCode ?? EXIT.done}`);
}

void main(process.argv.slice(2));
