import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { fileProblem, isFile, isFolder } from '../../base/files/files';
import { readOutputs, type BuildOutputs } from './build-outputs';
import { MAX_IMAGES } from './image';
import { notABuildFolder } from './problems';

/** One image of a Zephyr build. */
export interface BuildImage extends BuildOutputs {
  name: string;
  /** The image's own build folder, which holds its `zephyr` folder. */
  folder: string;
  /** The application, as opposed to a bootloader or another core's image. */
  main: boolean;
  /** False where another image's merged file already holds this one. */
  flashed: boolean;
}

async function holdsOutputs(folder: string): Promise<boolean> {
  const names = ['runners.yaml', 'zephyr.elf', 'zephyr.map', 'zephyr.hex', '.config'];
  return (await Promise.all(names.map((name) => isFile(join(folder, name))))).includes(true);
}

const domainsFile = (folder: string): string => join(folder, 'domains.yaml');

/** The application's name says more than `build` does. */
function nameOf(folder: string): string {
  return (basename(folder) === 'build' && basename(dirname(folder))) || basename(folder);
}

async function sysbuildImages(root: string): Promise<BuildImage[]> {
  const { readDomains } = await import('./build-yaml');
  const listed = await readDomains(domainsFile(root));
  const names = listed.domains.map(({ name }) => name);
  const order = (listed.flash_order ?? names).filter((name) => names.includes(name));
  return Promise.all(
    [...new Set([...order, ...names])].map(async (name) => ({
      name,
      folder: join(root, name),
      main: name === (listed.default ?? names[0]),
      flashed: order.includes(name),
      ...(await readOutputs(join(root, name, 'zephyr'), root, listed.build_dir)),
    })),
  );
}

/** Older Nordic builds put child images in subfolders, and merge them into the parent's file. */
async function imageAndChildren(folder: string, outputs: string): Promise<BuildImage[]> {
  const inSysbuild = await isFile(domainsFile(dirname(folder)));
  const root = inSysbuild ? dirname(folder) : folder;
  const own = await readOutputs(outputs, root);
  const images: BuildImage[] = [
    { name: nameOf(folder), folder, main: true, flashed: true, ...own },
  ];
  // The list grows as it is walked: a child may have children, as the network core has a bootloader.
  for (const parent of images) {
    for (const entry of (await readdir(parent.folder)).sort()) {
      const child = join(parent.folder, entry);
      if (images.length === MAX_IMAGES || !(await holdsOutputs(join(child, 'zephyr')))) continue;
      const name = images.some((image) => image.name === entry) ? `${parent.name}_${entry}` : entry;
      const files = await readOutputs(join(child, 'zephyr'), root);
      images.push({ name, folder: child, main: false, flashed: false, ...files });
    }
  }
  return images;
}

/**
 * The images of a build folder, those to flash first and in their order. Also takes the build's
 * `zephyr` folder, or the application's folder above `build`. Empty where there is no Zephyr build.
 */
export async function findBuildImages(path: string): Promise<BuildImage[]> {
  const given = resolve(path);
  try {
    if (!(await stat(given)).isDirectory()) return [];
    const above = basename(given) === 'zephyr' ? [dirname(given)] : [];
    for (const folder of [given, ...above, join(given, 'build')]) {
      if (await isFile(domainsFile(folder))) return await sysbuildImages(folder);
      const outputs = join(folder, 'zephyr');
      if (await holdsOutputs(outputs)) return await imageAndChildren(folder, outputs);
    }
    return (await holdsOutputs(given)) ? await imageAndChildren(given, given) : [];
  } catch (error) {
    throw fileProblem(path, error);
  }
}

export interface FirmwareFile {
  path: string;
  /** Where a raw binary goes, if the build says. */
  address?: number;
}

/** The files that a path stands for: itself, or those that `west flash` takes from a build folder. */
export async function filesToFlash(path: string): Promise<FirmwareFile[]> {
  if (!(await isFolder(path))) return [{ path }];
  const images = (await findBuildImages(path)).filter(({ flashed }) => flashed);
  if (images.length === 0) throw notABuildFolder(path);
  return [...new Map(images.map(({ file, address }) => [file, { path: file, address }])).values()];
}
