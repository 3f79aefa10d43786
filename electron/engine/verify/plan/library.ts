import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { replaceFile } from '../../base/files/durable-file';
import { fileProblem, readUserFile, type NamedBytes } from '../../base/files/files';
import { dataPath, resourcePath } from '../../base/files/paths';
import { asProblem, type Problem, type Text } from '../../base/problem';
import { sha256 } from '../../base/sha256';
import { decodeTextFile } from '../../base/files/text-file';
import { YAML_FILE } from '../../catalog/description-file';
import type { Role } from '../../signals/equipment';
import { rolesOf } from '../equipment/run-equipment';
import { builtInPlan, tooNew, unknownPlan } from '../problems';
import { sourceNames } from '../sources/binding';
import { kindOf } from '../steps';
import { both, textOf } from '../words';
import { PATH_CONTROLS } from './fields';
import { checkPlan, requireSound, type CheckedPlan } from './read';
import { MAX_PLAN_BYTES, type Plan } from './schema';
import { countSteps, unroll } from './steps';
import { planText } from './write';

const MINE = 'my/';

export interface PlanFile extends CheckedPlan {
  id: string;
  path: string;
  sha256: string;
}

export interface PlanEntry {
  id: string;
  builtIn: boolean;
  title: Text;
  description: Text | null;
  boards: string[];
  steps: number;
  sources: string[];
  equipment: Role[];
  problem?: Problem;
}

export type Draft = { text: string } | { data: unknown; from?: string };

function filesIn(folder: string, prefix: string): [id: string, path: string][] {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names
    .filter((name) => YAML_FILE.test(name) && !name.startsWith('.'))
    .sort()
    .map((name): [string, string] => [prefix + name.replace(YAML_FILE, ''), join(folder, name)])
    .sort(([one], [other]) => Number(one > other) - Number(one < other));
}

/** An id is only ever looked up here, so it cannot name another file. */
const planPaths = (): Map<string, string> =>
  new Map([...filesIn(resourcePath('plans'), ''), ...filesIn(dataPath('plans'), MINE)]);

function pathOf(id: string): string {
  const paths = planPaths();
  const path = paths.get(id);
  if (path === undefined) throw unknownPlan(id, [...paths.keys()]);
  return path;
}

function ownPathOf(id: string): string {
  const path = pathOf(id);
  if (!id.startsWith(MINE)) throw builtInPlan(id);
  return path;
}

async function readPlan(id: string, path: string): Promise<PlanFile> {
  const { bytes } = await readUserFile(path, MAX_PLAN_BYTES);
  return { ...checkPlan(decodeTextFile(bytes)), id, path, sha256: sha256(bytes) };
}

export const loadPlan = async (id: string): Promise<PlanFile> => readPlan(id, pathOf(id));

/** By its file or else its id, for a caller that may name paths. */
export function openPlan(name: string): Promise<PlanFile> {
  const isFile = existsSync(name) && !statSync(name).isDirectory();
  if (!isFile && !YAML_FILE.test(name)) return loadPlan(name);
  const listed = [...planPaths()].find(([, path]) => path === resolve(name));
  return readPlan(listed?.[0] ?? basename(name), name);
}

async function entryOf(id: string): Promise<PlanEntry> {
  const builtIn = !id.startsWith(MINE);
  try {
    const file = await loadPlan(id);
    const plan = requireSound(file.path, file);
    const description = plan.description === undefined ? null : textOf(plan.description);
    const { title, boards = [] } = plan;
    return {
      id,
      builtIn,
      title: textOf(title),
      description,
      boards,
      steps: countSteps(plan),
      sources: sourceNames(unroll(plan)),
      equipment: rolesOf(unroll(plan)),
    };
  } catch (error) {
    const title = both(id.replace(MINE, ''));
    return {
      id,
      builtIn,
      title,
      description: null,
      boards: [],
      steps: 0,
      sources: [],
      equipment: [],
      problem: asProblem(error),
    };
  }
}

export const listPlans = (): Promise<PlanEntry[]> =>
  Promise.all([...planPaths().keys()].map(entryOf));

export async function checkDraft(draft: Draft): Promise<CheckedPlan> {
  if ('text' in draft) return checkPlan(draft.text);
  const before =
    draft.from === undefined ? undefined : await loadPlan(draft.from).catch(() => undefined);
  return checkPlan(planText(draft.data, before?.text));
}

function unusedId({ title }: Plan): string {
  const words = textOf(title)
    .en.toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ['plan'];
  // Windows keeps these names for devices.
  const stem = [...words.join('-')]
    .slice(0, 50)
    .join('')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)$/, '$1-plan');
  const taken = new Set([...planPaths().keys()].map((id) => id.toLowerCase()));
  let id = MINE + stem;
  for (let copy = 2; taken.has(id); copy++) id = `${MINE}${stem}-${copy}`;
  return id;
}

export async function savePlan(draft: Draft, replacing?: string): Promise<PlanEntry> {
  const checked = await checkDraft(
    'data' in draft ? { ...draft, from: draft.from ?? replacing } : draft,
  );
  const plan = requireSound(replacing ?? 'plan', checked);
  const id = replacing ?? unusedId(plan);
  const path = replacing ? ownPathOf(id) : dataPath('plans', `${id.slice(MINE.length)}.yaml`);
  const version = replacing && /^plan: *(\d+)/m.exec((await loadPlan(id)).text)?.[1];
  if (Number(version) > 1) throw tooNew(id);
  try {
    replaceFile(path, checked.text);
  } catch (error) {
    throw fileProblem(path, error);
  }
  return entryOf(id);
}

/** A plan that is there already is not added again. */
async function addOnce(text: string): Promise<PlanEntry> {
  for (const id of planPaths().keys()) {
    const known = await loadPlan(id).catch(() => undefined);
    if (known?.text === text) return entryOf(id);
  }
  return savePlan({ text });
}

/** With `origin`, the file's own path, the copy still finds the builds and pictures beside that. */
export async function importPlan(file: NamedBytes, origin?: string): Promise<PlanEntry> {
  const checked = checkPlan(decodeTextFile(file.bytes));
  const plan = structuredClone(requireSound(file.name, checked));
  if (origin === undefined) return addOnce(checked.text);
  for (const { action } of unroll(plan)) {
    for (const [key, { control }] of Object.entries(kindOf(action).fields)) {
      const path = PATH_CONTROLS.includes(control) && (action[key] as string | undefined);
      if (path && !/^(sample:|\$\{)/.test(path)) action[key] = resolve(dirname(origin), path);
    }
  }
  return addOnce(
    isDeepStrictEqual(plan, checked.data) ? checked.text : planText(plan, checked.text),
  );
}

export function removePlan(id: string): void {
  const path = ownPathOf(id);
  try {
    rmSync(path);
  } catch (error) {
    throw fileProblem(path, error);
  }
}
