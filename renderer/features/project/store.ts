import { t } from 'i18next';
import { create } from 'zustand';
import type {
  AlpManifest,
  AlpValidation,
  Output,
  ProblemReport,
  ProjectChoices,
  ProjectInfo,
} from '../../../electron/api/contract';
import { preference } from '../../engine/preferences';
import { engine, problemOf } from '../../engine';
import { disk } from '../../engine/disk';
import { clearRun, runTask, useRun, type Task } from './run';

const MAX_RECENT = 8;

export type Tab = 'output' | 'problems' | 'options' | 'size' | 'system';

interface Alp {
  validation?: AlpValidation;
  manifest?: AlpManifest | null;
  problem?: ProblemReport;
}

interface ProjectState {
  survey?: Output<'project.survey'>;
  project?: ProjectInfo;
  boards: string[];
  alp: Alp;
  /** Why the last folder or choice was not taken. */
  problem?: ProblemReport;
  opening: boolean;
  tab: Tab;
}

export const useProject = create<ProjectState>(() => ({
  boards: [],
  alp: {},
  opening: false,
  tab: 'output',
}));

export const recentFolders = preference<unknown[]>('project.recent', []);
const lastApplication = preference('project.application', '');

let lastTurn: Promise<unknown> = Promise.resolve();

/** In the order asked, so that a build starts only after the field just left has been saved. */
function inTurn(work: () => Promise<void>): Promise<boolean> {
  const turn = lastTurn.then(work).then(
    () => true,
    (error: unknown) => {
      useProject.setState({ problem: problemOf(error) });
      return false;
    },
  );
  lastTurn = turn;
  return turn;
}

export const choicesSaved = (): Promise<unknown> => lastTurn;

async function alpOf({ folder, kind }: ProjectInfo): Promise<Alp> {
  const alp: Alp = {};
  if (kind !== 'alp') return alp;
  try {
    alp.validation = await engine.call('alp.validate', { folder });
    alp.manifest = await engine.call('alp.manifest', { folder });
  } catch (error) {
    alp.problem = problemOf(error);
  }
  return alp;
}

async function load(folder: string, changes?: Partial<ProjectChoices>): Promise<ProjectInfo> {
  const project = await engine.call('project.open', { folder, changes });
  useProject.setState({ project, alp: await alpOf(project) });
  return project;
}

async function listBoards(folder: string): Promise<void> {
  useProject.setState({ boards: await engine.call('project.boards', { folder }) });
}

/** A build goes on through a reload, and the engine has kept its output. */
async function rejoinRun(folder: string): Promise<void> {
  const task = await engine.call('project.lastRun', { folder }).catch(() => null);
  if (task === null || useRun.getState().task) return;
  await runTask(task as Task, (watch) => engine.call('project.follow', {}, watch));
  await refresh();
}

async function show(folder: string): Promise<void> {
  const reloaded = !useProject.getState().project;
  const { kind } = await load(folder);
  clearRun();
  useProject.setState({ problem: undefined, tab: kind === 'alp' ? 'system' : 'output' });
  lastApplication.set(folder);
  if (reloaded) void rejoinRun(folder);
  await listBoards(folder);
}

/** No command starts meanwhile: it would run on a project that it was not meant for. */
async function whileOpening(work: () => Promise<void>): Promise<void> {
  if (useRun.getState().cancel) return;
  useProject.setState({ opening: true });
  await inTurn(work);
  useProject.setState({ opening: false });
}

export function openFolder(path: string): Promise<void> {
  return whileOpening(async () => {
    const survey = await engine.call('project.survey', { folder: path });
    const folders = survey.applications.map(({ folder }) => folder);
    const others = recentFolders.get().filter((other) => other !== survey.folder);
    recentFolders.set([survey.folder, ...others].slice(0, MAX_RECENT));
    const reopened = !useProject.getState().survey;
    useProject.setState({ survey });
    const wanted = reopened
      ? [lastApplication.get(), survey.folder]
      : [survey.folder, lastApplication.get()];
    await show(wanted.find((folder) => folders.includes(folder)) ?? folders[0]!);
  });
}

export async function browseForProject(): Promise<void> {
  const [folder] = await disk!.choosePath({ kind: 'folder', title: t('project.open') });
  if (folder) await openFolder(folder);
}

export function pickApplication(folder: string): void {
  void whileOpening(() => show(folder));
}

export function change(changes: Partial<ProjectChoices>): void {
  void inTurn(async () => {
    const { folder } = await load(useProject.getState().project!.folder, changes);
    useProject.setState({ problem: undefined });
    if ('sdk' in changes) await listBoards(folder);
  });
}

/** Reads the project again, as its files are edited and built elsewhere too. */
export async function refresh(): Promise<void> {
  const { project, opening } = useProject.getState();
  const [last] = recentFolders.get();
  if (project) await inTurn(async () => void (await load(useProject.getState().project!.folder)));
  else if (!opening && typeof last === 'string') await openFolder(last);
}
