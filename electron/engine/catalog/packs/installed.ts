import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { dataPath } from '../../base/files/paths';

export const PACK_ORIGINS = ['added', 'Keil', 'STM32Cube', 'pyOCD'] as const;
export type PackOrigin = (typeof PACK_ORIGINS)[number];

/** A pack's archive, or its `.pdsc` file. */
export interface FoundPack {
  path: string;
  origin: PackOrigin;
}

export const addedPacksFolder = (): string => dataPath('packs');

const byVersion = new Intl.Collator('en', { numeric: true }).compare;
export const isNewer = (version: string, than: string): boolean => byVersion(version, than) > 0;

/** Where each tool keeps its packs, as `Vendor/Name/Version`. */
function packRoots(env: NodeJS.ProcessEnv): [PackOrigin, string][] {
  const home = homedir();
  const under = (folder: string | undefined, ...parts: string[]): string[] =>
    folder ? [join(folder, ...parts)] : [];
  const roots: [PackOrigin, string[]][] = [
    [
      'Keil',
      [
        ...under(env.CMSIS_PACK_ROOT),
        ...under(env.LOCALAPPDATA, 'Arm', 'Packs'),
        ...under(env.SystemDrive && `${env.SystemDrive}\\`, 'Keil_v5', 'ARM', 'PACK'),
        ...under(env.SystemDrive && `${env.SystemDrive}\\`, 'Keil_v5', 'ARM', 'Packs'),
        join(env.XDG_CACHE_HOME || join(home, '.cache'), 'arm', 'packs'),
      ],
    ],
    ['STM32Cube', [join(home, 'STM32Cube', 'Repository', 'Packs')]],
    [
      'pyOCD',
      [
        ...under(env.LOCALAPPDATA, 'cmsis-pack-manager', 'cmsis-pack-manager'),
        join(env.XDG_DATA_HOME || join(home, '.local', 'share'), 'cmsis-pack-manager'),
        join(home, 'Library', 'Application Support', 'cmsis-pack-manager'),
      ],
    ],
  ];
  return roots.flatMap(([origin, folders]) =>
    folders.map((each): [PackOrigin, string] => [origin, each]),
  );
}

/** Keil's `.Web` and `.Download` describe packs that are not installed. */
async function inside(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names
    .filter((name) => !name.startsWith('.'))
    .sort(byVersion)
    .map((name) => join(folder, name));
}

const descriptionsIn = async (folder: string): Promise<string[]> =>
  (await inside(folder)).filter((path) => /\.pdsc$/i.test(path)).slice(0, 1);

async function newestVersionIn(folder: string): Promise<string[]> {
  for (const version of (await inside(folder)).reverse()) {
    const found = /\.pack$/i.test(version) ? [version] : await descriptionsIn(version);
    if (found.length > 0) return found;
  }
  return [];
}

const ofEach = async (
  paths: string[],
  list: (path: string) => Promise<string[]>,
): Promise<string[]> => (await Promise.all(paths.map(list))).flat();

/** The packs that were added, then the newest version of each that another tool has installed. */
export async function findPacks(): Promise<FoundPack[]> {
  const added = await ofEach(await inside(addedPacksFolder()), descriptionsIn);
  const found = added.map((path): FoundPack => ({ path, origin: 'added' }));
  for (const [origin, root] of packRoots(process.env)) {
    const paths = await ofEach(await ofEach(await inside(root), inside), newestVersionIn);
    found.push(...paths.map((path) => ({ path, origin })));
  }
  return found;
}
