import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileProblem, fileTooLarge, type NamedBytes } from '../../base/files/files';
import { addedPacksFolder } from './installed';
import { fileNameOf } from './kept-chips';
import { MAX_PACK_BYTES, pathInPack, withPack, type PackFiles } from './pack-files';
import { readPdsc } from './pdsc';
import { noChipsIn } from './problems';
import { packChipOf, type PackChip } from './summary';

const folderOf = (id: string): string => join(addedPacksFolder(), fileNameOf(id));

/** The algorithms and the SVD file. A pack's manuals and examples are not kept. */
function filesUsedBy({ flash, special, device }: PackChip): string[] {
  const algorithms = [...flash.map(({ algorithm }) => algorithm), ...special];
  return [...algorithms.map(({ file }) => file), ...(device.debug.svd ? [device.debug.svd] : [])];
}

async function copyInto(folder: string, files: PackFiles, paths: Set<string>): Promise<string[]> {
  const missing: string[] = [];
  let written = 0;
  for (const path of paths) {
    const bytes = await files.read(path);
    if (!bytes) {
      missing.push(path);
      continue;
    }
    if ((written += bytes.length) > MAX_PACK_BYTES) throw fileTooLarge(files.name, MAX_PACK_BYTES);
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), bytes);
  }
  return missing;
}

/**
 * Copies what its chips need into the data folder, in place of any other version of it. Returns its
 * id, and the files that it names but lacks.
 */
export function copyPack(source: string | NamedBytes): Promise<{ id: string; missing: string[] }> {
  return withPack(source, async (files) => {
    const { id, devices } = await readPdsc(files.pdsc, files.name);
    const chips = devices.flatMap((device) => packChipOf(device) ?? []);
    if (chips.length === 0) throw noChipsIn(files.name);
    const paths = new Set(chips.flatMap(filesUsedBy).map((path) => pathInPack(path, files.name)));
    let draft: string | undefined;
    try {
      await mkdir(addedPacksFolder(), { recursive: true });
      draft = await mkdtemp(join(addedPacksFolder(), '.adding-'));
      const missing = await copyInto(draft, files, paths);
      await writeFile(join(draft, `${fileNameOf(id)}.pdsc`), files.pdsc);
      await deleteCopy(id);
      await rename(draft, folderOf(id));
      return { id, missing };
    } catch (error) {
      if (draft) await rm(draft, { recursive: true, force: true });
      throw fileProblem(addedPacksFolder(), error);
    }
  });
}

export function deleteCopy(id: string): Promise<void> {
  return rm(folderOf(id), { recursive: true, force: true });
}
