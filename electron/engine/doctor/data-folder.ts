import { dirname, join } from 'node:path';
import { cataloguePath, dataFolderProblem } from '../base/store';
import { logProblem } from '../base/log';
import { dataPath } from '../base/files/paths';
import { systemCodeOf, type Problem } from '../base/problem';
import { findingOf, verbatim, type Check, type Finding } from './check';
import type { Computer } from './computer';

const MEGABYTE = 2 ** 20;
/** About ten minutes of a busy port, with its cache. */
const LITTLE_SPACE_BYTES = 100 * MEGABYTE;

/** What a run under `sudo` leaves to root, in a folder that is still the user's. */
const WRITTEN_PARTS = ['catalogue.sqlite', 'captures', 'cache', 'runs', 'logs', 'probes'];

/** A folder that does not exist yet will be made in the nearest one that does. */
async function nearestExisting(path: string, computer: Computer): Promise<string> {
  const missing = (await computer.accessError(path)) === 'ENOENT' && dirname(path) !== path;
  return missing ? nearestExisting(dirname(path), computer) : path;
}

async function writingProblem(
  folder: string,
  existing: string,
  computer: Computer,
): Promise<Problem | undefined> {
  const code =
    (await computer.accessError(existing)) ?? systemCodeOf(computer.trialWrite(existing));
  if (code !== undefined) return dataFolderProblem(folder, code);
  for (const path of WRITTEN_PARTS.map((name) => join(folder, name))) {
    const code = await computer.accessError(path);
    if (code !== undefined && code !== 'ENOENT') return dataFolderProblem(path, code);
  }
  return undefined;
}

function littleSpace(folder: string, bytes: number): Finding {
  const free = `${(bytes / MEGABYTE).toFixed(1)} MB`;
  return {
    status: 'warning',
    detail: {
      en: `The disk that contains ${folder} is nearly full, with ${free} free`,
      zh: `${folder} 所在的磁盘快满了，仅剩 ${free}`,
    },
    fix: {
      en: 'free some space, for example by deleting old captures',
      zh: '请释放空间，例如删除旧的采集记录',
    },
  };
}

async function judgeFolder(computer: Computer): Promise<Finding> {
  const folder = dataPath();
  const existing = await nearestExisting(folder, computer);
  const problem = await writingProblem(folder, existing, computer);
  if (problem) return findingOf(problem);
  const free = await computer.freeBytes(existing);
  if (free !== undefined && free < LITTLE_SPACE_BYTES) return littleSpace(folder, free);
  return { status: 'ok', detail: verbatim(folder) };
}

async function judgeCatalogue(computer: Computer, folder: Finding): Promise<Finding> {
  const problem = await computer.inspectCatalogue();
  if (!problem) return { status: 'ok', detail: { en: 'No damage found', zh: '未发现损坏' } };
  logProblem('doctor', problem);
  if (problem.reason.en !== folder.detail.en) return findingOf(problem);
  return {
    status: 'note',
    detail: {
      en: 'It cannot be checked until the data folder is writable',
      zh: '数据文件夹可写后才能检查',
    },
  };
}

export async function checkDataFolder(computer: Computer): Promise<Check[]> {
  const folder = await judgeFolder(computer);
  const checks: Check[] = [
    { id: 'data', group: 'system', title: { en: 'Data folder', zh: '数据文件夹' }, ...folder },
  ];
  if (await computer.exists(cataloguePath())) {
    const title = { en: 'Catalogue', zh: '数据库' };
    const finding = await judgeCatalogue(computer, folder);
    checks.push({ id: 'catalogue', group: 'system', title, ...finding });
  }
  return checks;
}
