import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { replaceFile } from '../../base/files/durable-file';
import { fileProblem } from '../../base/files/files';
import { dataPath } from '../../base/files/paths';
import { familyDescriptions } from '../chips';
import { locateAlgorithms } from '../chips/memories';
import { chipSchema, packSchema, type ChipDescription } from '../chips/schema';
import { chipFileTooNew } from './problems';

const keptChip = z.object({
  format: z.literal(1),
  /** As the pack spells it. */
  name: z.string(),
  family: z.string(),
  accessPort: z.int().min(0).max(0xff),
  keys: chipSchema,
  pack: packSchema,
});

/** A pack's chip that has been chosen. It has its own files, so it outlives the pack. */
export type KeptChip = z.infer<typeof keptChip>;

/** A name from a pack, as the name of one file or folder on any system. */
export const fileNameOf = (name: string): string =>
  name
    .replace(/^\.|\.$|[^\p{L}\d._-]/gu, (character) => `%${character.codePointAt(0)!.toString(16)}`)
    .slice(0, 120);

const folderOf = (name: string): string => dataPath('chips', fileNameOf(name.trim().toLowerCase()));
const FILE = 'chip.json';

export function keepChip(chip: KeptChip, files: Map<string, Uint8Array>): void {
  const folder = folderOf(chip.name);
  try {
    for (const [name, bytes] of files) replaceFile(join(folder, name), bytes);
    replaceFile(join(folder, FILE), `${JSON.stringify(chip, null, 2)}\n`);
  } catch (error) {
    throw fileProblem(folder, error);
  }
}

export function forgetChip(name: string): void {
  rmSync(folderOf(name), { recursive: true, force: true });
}

/** One that is damaged counts as absent, and is made anew from its pack. */
function readFolder(folder: string): (ChipDescription & { name: string }) | undefined {
  const path = join(folder, FILE);
  let stored: { format?: unknown } | null;
  try {
    stored = JSON.parse(readFileSync(path, 'utf8')) as typeof stored;
  } catch {
    return undefined;
  }
  if (Number(stored?.format) > 1) throw chipFileTooNew(path);
  const chip = keptChip.safeParse(stored).data;
  const family = chip && familyDescriptions().named(chip.family);
  if (!chip || !family) return undefined;
  const { name, keys, pack, accessPort } = chip;
  const special = locateAlgorithms({ ...keys, flash: pack.special }, path).flash;
  return {
    name,
    ...locateAlgorithms(keys, path),
    ...family.traits,
    ...(!family.packs && { cores: [{ accessPort, owns: [] }] }),
    pack: { ...pack, special, svd: pack.svd && join(folder, pack.svd) },
  };
}

export function keptChipNamed(name: string): ReturnType<typeof readFolder> {
  return readFolder(folderOf(name));
}

export function keptChips(): (ChipDescription & { name: string })[] {
  const read = (name: string): ReturnType<typeof keptChips> => {
    try {
      return [readFolder(dataPath('chips', name)) ?? []].flat();
    } catch {
      return [];
    }
  };
  try {
    return readdirSync(dataPath('chips')).flatMap(read);
  } catch {
    return [];
  }
}
