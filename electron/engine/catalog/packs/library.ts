import { readFile, stat } from 'node:fs/promises';
import { z } from 'zod';
import { version as release } from '../../../../package.json';
import { replaceFile } from '../../base/files/durable-file';
import { dataPath } from '../../base/files/paths';
import { logProblem } from '../../base/log';
import { asProblem, type Problem } from '../../base/problem';
import { findPacks, isNewer, type FoundPack } from './installed';
import { withPack } from './pack-files';
import { readPdsc } from './pdsc';
import { chipSummary, packChipOf, summaryOf } from './summary';

const indexed = z.object({
  /** Changes whenever the pack's file does, or the code that reads it. */
  stamp: z.string(),
  id: z.string(),
  version: z.string(),
  chips: z.array(chipSummary),
});
type Indexed = z.infer<typeof indexed>;

export type Pack = FoundPack & Indexed;

export interface Packs {
  packs: Pack[];
  /** Why others that were found cannot be read. */
  unusable: Problem[];
}

/** Only a cache, by each pack's path. */
const indexPath = (): string => dataPath('pack-index.json');

async function readIndex(): Promise<Record<string, Indexed>> {
  try {
    return z.record(z.string(), indexed).parse(JSON.parse(await readFile(indexPath(), 'utf8')));
  } catch {
    return {};
  }
}

async function indexPack(path: string, known: Indexed | undefined): Promise<Indexed> {
  const { size, mtimeMs } = await stat(path);
  const stamp = `${release} ${size} ${mtimeMs}`;
  if (known?.stamp === stamp) return known;
  const { id, version, devices } = await withPack(path, ({ pdsc }) => readPdsc(pdsc, path));
  return {
    stamp,
    id,
    version,
    chips: devices.flatMap((each) => packChipOf(each) ?? []).map(summaryOf),
  };
}

/** One of each: the one that the user added, or else the newest. */
function oneOfEach(packs: Pack[]): Pack[] {
  const byId = new Map<string, Pack>();
  for (const pack of packs.filter(({ chips }) => chips.length > 0)) {
    const other = byId.get(pack.id);
    if (!other || (other.origin !== 'added' && isNewer(pack.version, other.version)))
      byId.set(pack.id, pack);
  }
  return [...byId.values()];
}

/** Every pack on this computer that has chips. Only one that is new or changed is read. */
export async function surveyPacks(): Promise<Packs> {
  const [found, before] = await Promise.all([findPacks(), readIndex()]);
  const index: Record<string, Indexed> = {};
  const packs: Pack[] = [];
  const unusable: Problem[] = [];
  for (const { path, origin } of found) {
    try {
      index[path] = await indexPack(path, before[path]);
      packs.push({ path, origin, ...index[path] });
    } catch (error) {
      unusable.push(asProblem(error));
    }
  }
  const paths = Object.keys({ ...before, ...index });
  try {
    if (paths.some((path) => index[path] !== before[path]))
      replaceFile(indexPath(), JSON.stringify(index));
  } catch (error) {
    logProblem('saving the index of packs', error);
  }
  return { packs: oneOfEach(packs), unusable };
}
