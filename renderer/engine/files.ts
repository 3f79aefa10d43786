import { disk } from './disk';
import type { FileSource } from '../../electron/api/contract';
import { CallError } from '../../electron/api/contract/call-error';
import { MAX_UPLOAD_BYTES } from '../../electron/api/contract/upload';
import { bothLanguages } from '../i18n';
import { formatBytes } from '../base/format';

/** A file with a path is named, so that each use reads it afresh. Of any other, the bytes are sent. */
export async function sourceOf(file: File): Promise<FileSource> {
  const path = disk?.pathOf(file);
  if (path) return { path };
  if (file.size > MAX_UPLOAD_BYTES) {
    const values = { name: file.name, limit: formatBytes(MAX_UPLOAD_BYTES) };
    throw new CallError({
      code: 'file.too-large',
      kind: 'input',
      reason: bothLanguages('shell.file.tooLarge', values),
      fix: bothLanguages('shell.file.tooLargeFix'),
    });
  }
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new CallError({
      code: 'file.changed',
      kind: 'input',
      reason: bothLanguages('shell.file.unreadable', { name: file.name }),
      fix: bothLanguages('shell.file.unreadableFix'),
    });
  }
}

export function saveFile(name: string, contents: BlobPart): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([contents]));
  link.download = name;
  link.click();
  // The save dialog may stay open for a while.
  setTimeout(() => URL.revokeObjectURL(link.href), 600_000);
}

const drops = new WeakMap<File, File[]>();

/** Views are handed dropped files one by one, and those dropped together are one image or build. */
export function noteDrop(files: File[]): void {
  for (const file of files) drops.set(file, files);
}

export const droppedWith = (file: File): File[] => drops.get(file) ?? [file];
