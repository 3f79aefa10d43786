import type { Dirent } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { z } from 'zod';
import { isFile, readUserFile } from '../../base/files/files';
import { decodeTextFile } from '../../base/files/text-file';

const MAX_TEXT_BYTES = 4 * 2 ** 20;

/** Empty for what is missing, unreadable, too large or no plain file. */
export async function readText(path: string): Promise<string> {
  try {
    if (!(await isFile(path))) return '';
    return decodeTextFile((await readUserFile(path, MAX_TEXT_BYTES)).bytes);
  } catch {
    return '';
  }
}

export function entriesOf(folder: string): Promise<Dirent[]> {
  return readdir(folder, { withFileTypes: true }).catch(() => []);
}

/** The folder itself, then each above it. */
export function ancestorsOf(folder: string): string[] {
  const at = resolve(folder);
  return dirname(at) === at ? [at] : [at, ...ancestorsOf(dirname(at))];
}

export function parseJson<Shape>(text: string, schema: z.ZodType<Shape>): Shape | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
