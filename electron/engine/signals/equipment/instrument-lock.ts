import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileProblem } from '../../base/files/files';
import { ownNote, readNote, removeNote } from '../../base/files/owner-note';
import { dataPath } from '../../base/files/paths';
import { systemCodeOf } from '../../base/problem';
import { sha256 } from '../../base/sha256';
import { instrumentBusy } from './problems';

const POLL_MS = 5;
const WAIT_MS = 30_000;
/** A lock this new may still be empty, as its owner is about to write it. */
const WRITING_MS = 1000;

function take(file: string): boolean {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, ownNote(''), { flag: 'wx' });
    return true;
  } catch (error) {
    // Windows denies access to a file that is being deleted.
    if (!['EEXIST', 'EPERM'].includes(systemCodeOf(error) ?? '')) throw fileProblem(file, error);
  }
  const madeAt = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
  if (Date.now() - madeAt > WRITING_MS && !readNote(file)) removeNote(file);
  return false;
}

/**
 * A supply has one selected output for all of its clients. So no other process of this user may
 * select another between one's choice and its commands, by whatever address it reaches the supply.
 */
export async function whileLocked<Result>(
  identity: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const file = dataPath('outputs', `${sha256(identity).slice(0, 16)}.lock`);
  for (const deadline = Date.now() + WAIT_MS; !take(file); await sleep(POLL_MS))
    if (Date.now() > deadline) throw instrumentBusy(identity);
  try {
    return await work();
  } finally {
    removeNote(file);
  }
}
