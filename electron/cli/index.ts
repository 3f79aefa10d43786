import type { Command } from 'commander';
import { createEngine, explain } from '../api';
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
import { sayWarnings } from './consent';
import { interruption, watchSignals } from './interruption';
import { worded } from './language';
import { say } from './output';
import { main, runCommand } from './program';
import type { Session } from './session';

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

function addCommands(program: Command, session: Session): void {
  program.hook('preAction', async (_, command) => {
    if (command.opts().forget || command.opts().off) return;
    const leftOn = await session.api.call('equipment.leftOn', {});
    sayWarnings(leftOn.map(({ problem }) => explain(problem)));
  });
  resolveChips(program, session.api);
  for (const add of commands) add(program, session);
}

void main(async () => {
  const args = process.argv.slice(2);
  const engine = createEngine();
  const session = { engine, api: engine.local, signal: interruption };
  watchSignals(() => session.api.call('equipment.switchOffHeld', {}));
  void session.api.call('probe.notices', {}, { onUpdate: (notice) => say(worded(notice)) });
  try {
    if (args.length === 0) await openApp(session);
    else await runCommand(args, (program) => addCommands(program, session));
  } finally {
    await engine.close();
  }
});
