import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { dirname } from 'node:path';
import { ownNote, readNote, removeNote, thisCommand, type Holder } from '../support/owner-note';
import { dataPath } from '../support/paths';
import { sha256 } from '../support/sha256';

// The system's own lock keeps a port exclusive. These notes only put a name to whoever has it, so
// failing to read or write one is never an error.

function deviceOf(port: string): string {
  if (port.includes('://')) return port;
  return process.platform === 'win32'
    ? port.replace(/^\\\\\.\\/, '').toUpperCase()
    : realpathSync(port);
}

function notePath(port: string): string {
  return dataPath('ports', sha256(deviceOf(port)).slice(0, 16));
}

/** Returns the way to take the note back. */
export function noteHolder(port: string): () => void {
  try {
    const path = notePath(port);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, ownNote(thisCommand() ?? ''));
    return () => removeNote(path);
  } catch {
    return () => undefined;
  }
}

export function holderOf(port: string): Holder | undefined {
  try {
    return readNote(notePath(port));
  } catch {
    return undefined;
  }
}

/** Raw bytes cannot say that they come from `evb virtual`, so it notes the address that it serves. */
export function noteVirtualUart(address: string): () => void {
  return noteHolder(address);
}

export function isVirtualUart({ remoteAddress, remotePort }: Socket): boolean {
  return holderOf(`tcp://${remoteAddress}:${remotePort}`) !== undefined;
}
