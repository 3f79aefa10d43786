import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { z } from 'zod';
import { replaceFile } from '../../base/files/durable-file';
import { fileProblem } from '../../base/files/files';
import { liveOwner, thisOwner } from '../../base/files/owner';
import { dataPath } from '../../base/files/paths';
import { sha256 } from '../../base/sha256';
import type { Supply } from './supply';

// A note is on the disk from before an output goes on until it is known to be off. One whose owner
// has ended tells of an output that may still be on.

const noteSchema = z.object({
  key: z.string(),
  address: z.string(),
  name: z.string(),
  owner: z.string().optional(),
});

export type OutputNote = z.infer<typeof noteSchema>;

const pathOf = (key: string): string => dataPath('outputs', `${sha256(key).slice(0, 16)}.json`);

function readNote(path: string): OutputNote | undefined {
  try {
    return noteSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return undefined;
  }
}

/** With `abandoned`, this process has given up switching it off. */
export function noteOutput(
  { key, nameplate: { address, name } }: Supply,
  { abandoned = false } = {},
): void {
  const owner = abandoned ? undefined : thisOwner();
  try {
    replaceFile(pathOf(key), JSON.stringify({ key, address, name, owner }));
  } catch (error) {
    throw fileProblem(pathOf(key), error);
  }
}

/** The id of the running process that has the output on. */
export const outputHolder = ({ key }: { key: string }): number | undefined =>
  liveOwner(readNote(pathOf(key))?.owner)?.pid;

export function forgetOutput({ key }: { key: string }): void {
  rmSync(pathOf(key), { force: true });
}

export function outputsLeftOn(): OutputNote[] {
  let names: string[];
  try {
    names = readdirSync(dataPath('outputs'));
  } catch {
    return [];
  }
  return names
    .flatMap((name) => readNote(dataPath('outputs', name)) ?? [])
    .filter(({ owner }) => !liveOwner(owner));
}
