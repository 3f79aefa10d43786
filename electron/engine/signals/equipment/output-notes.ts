import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { z } from 'zod';
import { replaceFile } from '../../base/files/durable-file';
import { fileProblem } from '../../base/files/files';
import { liveOwner, thisOwner } from '../../base/files/owner';
import { dataPath } from '../../base/files/paths';
import { sha256 } from '../../base/sha256';
import { outletText, parseOutlet } from './address';

// A note is on the disk from before an output goes on until it is known to be off. One whose owner
// has ended tells of an output that may still be on.

const noteSchema = z.object({
  address: z.string(),
  name: z.string(),
  owner: z.string().optional(),
});

export type OutputNote = z.infer<typeof noteSchema>;

/** The only output of a supply may be named with its number, or without. */
export const outputKey = (address: string): string =>
  outletText({ channel: 1, ...parseOutlet(address) }).toLowerCase();

const pathOf = (address: string): string =>
  dataPath('outputs', `${sha256(outputKey(address)).slice(0, 16)}.json`);

function readNote(path: string): OutputNote | undefined {
  try {
    return noteSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    return undefined;
  }
}

/** With `abandoned`, this process has given up switching it off. */
export function noteOutput({ address, name }: OutputNote, { abandoned = false } = {}): void {
  const owner = abandoned ? undefined : thisOwner();
  try {
    replaceFile(pathOf(address), JSON.stringify({ address, name, owner }));
  } catch (error) {
    throw fileProblem(pathOf(address), error);
  }
}

/** The id of the running process that has the output on. */
export const outputHolder = (address: string): number | undefined =>
  liveOwner(readNote(pathOf(address))?.owner)?.pid;

export function forgetOutput(address: string): void {
  rmSync(pathOf(address), { force: true });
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
