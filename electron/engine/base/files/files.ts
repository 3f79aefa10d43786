import type { Stats } from 'node:fs';
import { open, stat, type FileHandle } from 'node:fs/promises';
import { byteSize } from '../text/format';
import { messageOf, Problem, systemCodeOf } from '../problem';

/** A user's file, whether it came from disk or was dropped on the window. */
export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export function fileTooLarge(name: string, limit: number): Problem {
  return new Problem('file.too-large', 'input', {
    en: [
      `${name} is larger than the limit of ${byteSize(limit)}`,
      'check that it is the right file',
    ],
    zh: [`${name} 超过 ${byteSize(limit)} 的上限`, '请确认所选文件是否正确'],
  });
}

/** Explains a failure to read or write a path that the user gave. */
export function fileProblem(path: string, error: unknown): Problem {
  return error instanceof Problem ? error : explainFailure(path, error).because(error);
}

function explainFailure(path: string, error: unknown): Problem {
  switch (systemCodeOf(error)) {
    case 'ENOENT':
    case 'ENOTDIR':
      return new Problem('file.missing', 'input', {
        en: [`No such file or folder for ${path}`, 'check the path'],
        zh: [`找不到 ${path} 或其所在文件夹`, '请检查路径'],
      });
    case 'EISDIR':
      return new Problem('file.is-folder', 'input', {
        en: [`${path} is a folder`, 'specify a file'],
        zh: [`${path} 是文件夹`, '请指定文件'],
      });
    case 'EACCES':
    case 'EPERM':
    case 'EBUSY':
      return new Problem('file.denied', 'input', {
        en: [
          `Access to ${path} is denied`,
          'close programs that are using it, or check its permissions',
        ],
        zh: [`无法访问 ${path}`, '请关闭占用它的程序，或检查权限'],
      });
    case 'EROFS':
      return new Problem('file.denied', 'input', {
        en: [
          `The disk that contains ${path} is read-only`,
          'make it writable, or choose another disk',
        ],
        zh: [`${path} 所在的磁盘是只读的`, '请将其设为可写，或换一个磁盘'],
      });
    case 'ENAMETOOLONG':
      return new Problem('file.long-name', 'input', {
        en: [
          `The path ${path} is too long`,
          'choose a shorter name, or a folder with a shorter path',
        ],
        zh: [`路径 ${path} 过长`, '请换用较短的名称，或层级较浅的文件夹'],
      });
    case 'ENOSPC':
    case 'EDQUOT':
      return new Problem('file.disk-full', 'failed', {
        en: [`The disk that contains ${path} is full`, 'free some space, or choose another disk'],
        zh: [`${path} 所在的磁盘已满`, '请释放空间，或换一个磁盘'],
      });
    default:
      return new Problem('file.failed', 'failed', {
        en: [`Cannot use ${path} (${messageOf(error)})`, 'check the path and the disk'],
        zh: [`无法使用 ${path}（${messageOf(error)}）`, '请检查路径和磁盘'],
      });
  }
}

const statOf = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

export async function exists(path: string): Promise<boolean> {
  return (await statOf(path)) !== undefined;
}

export async function isFile(path: string): Promise<boolean> {
  return (await statOf(path))?.isFile() ?? false;
}

export async function firstFile(paths: string[]): Promise<string | undefined> {
  for (const path of paths) if (await isFile(path)) return path;
  return undefined;
}

export async function isFolder(path: string): Promise<boolean> {
  return (await statOf(path))?.isDirectory() ?? false;
}

/** Reads a whole file of at most `limit` bytes. The limit also holds for pipes and devices. */
export async function readUserFile(path: string, limit: number): Promise<NamedBytes> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    if ((await file.stat()).size > limit) throw fileTooLarge(path, limit);
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of file.createReadStream({ autoClose: false, highWaterMark: 2 ** 20 })) {
      length += (chunk as Buffer).length;
      if (length > limit) throw fileTooLarge(path, limit);
      chunks.push(chunk as Buffer);
    }
    return { name: path, bytes: Buffer.concat(chunks) };
  } catch (error) {
    throw fileProblem(path, error);
  } finally {
    await file?.close();
  }
}
