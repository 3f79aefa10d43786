import { access, constants, readFile, stat } from 'node:fs/promises';
import { surveyBoards } from '../boards';
import { listPorts } from '../link';
import { findSeggerLibrary, inspectProbe, listProbes, listUsbIds } from '../probe';
import { findEditor } from '../support/editor';
import { systemCodeOf } from '../support/problem';
import { findProgram } from '../support/programs';

/** The error's code, or nothing where this user may read and write the path. */
async function accessError(path: string): Promise<string | undefined> {
  try {
    await access(path, constants.R_OK | constants.W_OK);
    return undefined;
  } catch (error) {
    return systemCodeOf(error) ?? 'EIO';
  }
}

function readText(path: string): Promise<string | undefined> {
  return readFile(path, 'utf8').catch(() => undefined);
}

async function groupOf(path: string): Promise<string | undefined> {
  const id = (await stat(path).catch(() => undefined))?.gid;
  const groups = ((await readText('/etc/group')) ?? '').split('\n').map((line) => line.split(':'));
  return groups.find((fields) => fields[2] === String(id))?.[0];
}

/** All that Doctor asks of the computer. None of it writes, or runs a program. */
export const thisComputer = {
  platform: process.platform,
  env: process.env,
  listProbes,
  inspectProbe,
  listUsbIds,
  listPorts,
  surveyBoards,
  findSeggerLibrary,
  findProgram,
  findEditor,
  accessError,
  readText,
  groupOf,
};

export type Computer = typeof thisComputer;
