import { create } from 'zustand';
import type { AlpAction, ProjectInfo, Text } from '../../../electron/api/contract';
import { setPreferences } from '../../app/preferences';
import { notifyProblem } from '../../components/notify';
import { engine, FileAtPath } from '../../engine';
import { currentTarget } from '../../engine/bench';
import { bothLanguages } from '../../i18n';
import { program } from '../../flashing/actions';
import { choose, type Choice } from '../../flashing/firmware-choice';
import { clearJob, useJob } from '../../flashing/job';
import { offerToSizeView } from '../../sizing/report';
import { addProgram } from '../simulator/actions';
import { runTask, useRun, type Task } from './run';
import { change, choicesSaved, refresh, useProject } from './store';

const NATIVE_SIM = 'native_sim/native/64';

/** `doubts` are the reasons to ask before flashing. `failed` is the folder whose last build failed. */
export const useQuestions = create<{
  erasing?: boolean;
  doubts?: { reasons: Text[]; agree: () => void };
  failed?: string;
}>(() => ({}));

const current = (): ProjectInfo => useProject.getState().project!;

async function perform(task: Task, call: Parameters<typeof runTask>[1]): Promise<boolean> {
  if (useRun.getState().cancel) return false;
  clearJob();
  useProject.setState({ tab: 'output' });
  const result = await runTask(task, async (watch) => {
    await choicesSaved();
    return call(watch);
  });
  const ok = result?.ok === true;
  if (task === 'build') useQuestions.setState({ failed: ok ? undefined : current().folder });
  if (result?.size) offerToSizeView(current().buildFolder);
  if (result?.size?.overflows.length) useProject.setState({ tab: 'size' });
  else if (result && !ok && result.diagnostics.length > 0) useProject.setState({ tab: 'problems' });
  await refresh();
  return ok;
}

export function build(clean = false): Promise<boolean> {
  return perform('build', (watch) =>
    engine.call('project.build', { folder: current().folder, clean }, watch),
  );
}

export function buildFor(board: string): Promise<boolean> {
  change({ board });
  return build();
}

export function runAlp(...actions: AlpAction[]): Promise<boolean> {
  return perform(actions.at(-1)!, (watch) =>
    engine.call('alp.run', { folder: current().folder, actions }, watch),
  );
}

export function westFlash(): Promise<boolean> {
  return perform('westFlash', (watch) =>
    engine.call('project.westFlash', { folder: current().folder }, watch),
  );
}

function doubtsAbout({ folder, builtFor, board, benchBoard }: ProjectInfo): Text[] {
  const bench = currentTarget().board;
  const built = { built: builtFor ?? board, board, bench };
  return [
    useQuestions.getState().failed === folder && bothLanguages('project.doubt.failed'),
    builtFor !== undefined && builtFor !== board && bothLanguages('project.doubt.stale', built),
    benchBoard !== undefined && benchBoard !== bench && bothLanguages('project.doubt.board', built),
  ].filter((doubt) => doubt !== false);
}

async function write(watch: boolean): Promise<void> {
  const { buildFolder, firmware = buildFolder } = current();
  const choice: Choice =
    firmware === buildFolder ? { build: firmware } : { files: [firmware], address: '' };
  choose(choice);
  await program(choice);
  if (watch && useJob.getState().state === 'done')
    setPreferences({ view: 'bench', consoleOpen: true });
}

export async function flash(watch = false): Promise<void> {
  await refresh();
  const reasons = doubtsAbout(current());
  if (reasons.length === 0) return write(watch);
  useQuestions.setState({ doubts: { reasons, agree: () => void write(watch) } });
}

export function simulate(path: string): Promise<void> {
  setPreferences({ view: 'simulator' });
  return addProgram(new FileAtPath(path));
}

/** Builds, then shows the firmware running: on the board, or in the Simulator. */
export async function buildAndWatch(): Promise<void> {
  if (!(await build())) return;
  const { simulatorProgram } = current();
  await (simulatorProgram ? simulate(simulatorProgram) : flash(true));
}

export async function simulateAlp(): Promise<void> {
  const { folder } = current();
  const built = await perform('build', async (watch) => {
    await engine.call('project.open', { folder, changes: { board: NATIVE_SIM } });
    return engine.call('project.build', { folder }, watch);
  });
  const { simulatorProgram } = current();
  if (built && simulatorProgram) await simulate(simulatorProgram);
}

export function edit(place: { file?: string; line?: number } = {}): void {
  const { file, line } = place;
  engine.call('project.edit', { folder: current().folder, file, line }).catch(notifyProblem);
}
