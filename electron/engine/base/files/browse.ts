import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { exists, fileProblem, isFolder } from './files';

const MAX_ENTRIES = 5000;
const DRIVES = [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((letter) => `${letter}:\\`);

export interface Listing {
  folder: string;
  /** Null at a root. */
  parent: string | null;
  /** The name of the file that the path led to, if it was no folder. */
  file?: string;
  entries: { name: string; path: string; folder: boolean }[];
  /** It has more entries than are listed. */
  truncated: boolean;
  /** The home folder, the one that `evb` was started in, and each root. */
  places: string[];
}

async function roots(): Promise<string[]> {
  if (process.platform !== 'win32') return ['/'];
  const present = await Promise.all(DRIVES.map(exists));
  return DRIVES.filter((_, index) => present[index]);
}

/** A folder's entries, for a picker. The path may be as people paste one: quoted, or from `~`. */
export async function listFolder(given = process.cwd()): Promise<Listing> {
  const typed = given.trim().replace(/^"(.*)"$/, '$1');
  const path = resolve(typed.replace(/^~(?=$|[\\/])/, () => homedir()));
  try {
    const file = (await stat(path)).isDirectory() ? undefined : basename(path);
    const folder = file === undefined ? path : dirname(path);
    const found = await readdir(folder, { withFileTypes: true });
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    const shown = found
      .filter(({ name }) => !name.startsWith('.') || name === file)
      .sort((a, b) => Number(b.isDirectory()) - Number(a.isDirectory()) || compare(a.name, b.name));
    const listed = shown.filter(({ name }, index) => index < MAX_ENTRIES || name === file);
    const entries = await Promise.all(
      listed.map(async (entry) => {
        const own = join(folder, entry.name);
        const leadsToFolder = entry.isSymbolicLink() ? await isFolder(own) : entry.isDirectory();
        return { name: entry.name, path: own, folder: leadsToFolder };
      }),
    );
    return {
      ...{ folder, file, entries, truncated: listed.length < shown.length },
      parent: dirname(folder) === folder ? null : dirname(folder),
      places: [...new Set([homedir(), process.cwd(), ...(await roots())])],
    };
  } catch (error) {
    throw fileProblem(path, error);
  }
}
