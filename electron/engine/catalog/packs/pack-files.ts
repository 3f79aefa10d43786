import CRC32 from 'crc-32';
import { readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Entry, ZipFile } from 'yauzl';
import { fileProblem, fileTooLarge, readUserFile, type NamedBytes } from '../../base/files/files';
import { isWithin } from '../../base/files/relative-paths';
import { both, messageOf, Problem } from '../../base/problem';
import { badPack, leavesPack } from './problems';

export const MAX_PACK_BYTES = 2 * 2 ** 30;
export const MAX_PACK_FILE_BYTES = 64 * 2 ** 20;
const MAX_ENTRIES = 200_000;
const PDSC = /\.pdsc$/i;

/** The files of one pack, by their paths from its description. Case is ignored, as on Windows. */
export interface PackFiles {
  /** For messages. */
  name: string;
  pdsc: Uint8Array;
  /** Undefined if the pack lacks it. */
  read(path: string): Promise<Uint8Array | undefined>;
  close(): void;
}

/** A path from a description, with forward slashes. Throws if it leaves the pack. */
export function pathInPack(path: string, pack: string): string {
  const plain = posix.normalize(path.trim().replaceAll('\\', '/'));
  if (/^(\/|\.\.(\/|$))|[:\0]/.test(plain)) throw leavesPack(pack, path);
  return plain;
}

function onlyDescription(paths: string[], pack: string): string {
  const depth = (path: string): number => path.split('/').length;
  const [first, second] = paths
    .filter((path) => PDSC.test(path) && !/(^|\/)\._/.test(path))
    .sort((a, b) => depth(a) - depth(b));
  if (!first) throw badPack(pack, both('it contains no .pdsc file', '其中没有 .pdsc 文件'));
  if (second && depth(second) === depth(first)) {
    throw badPack(pack, both('it contains several .pdsc files', '其中有多个 .pdsc 文件'));
  }
  return first;
}

async function entriesOf(zip: ZipFile, name: string): Promise<Map<string, Entry>> {
  if (zip.entryCount > MAX_ENTRIES) {
    throw badPack(
      name,
      both(`it contains more than ${MAX_ENTRIES} files`, `其中的文件超过 ${MAX_ENTRIES} 个`),
    );
  }
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
  return entries;
}

/** The library refuses a name that leaves the archive, and data that is longer than was stated. */
async function openArchive(source: string | NamedBytes): Promise<PackFiles> {
  const { default: yauzl } = await import('yauzl');
  const name = typeof source === 'string' ? source : source.name;
  const explain = (error: unknown): never => {
    if (error instanceof Problem) throw error;
    const detail = messageOf(error);
    const [, path] = /^(?:invalid relative|absolute) path: (.*)/s.exec(detail) ?? [];
    if (path !== undefined) throw leavesPack(name, path);
    throw badPack(
      name,
      both('it is not a complete ZIP archive', '它不是完整的 ZIP 压缩包'),
    ).because(error);
  };
  const zip = await (
    typeof source === 'string'
      ? yauzl.openPromise(source, { autoClose: false })
      : yauzl.fromBufferPromise(Buffer.from(source.bytes))
  ).catch(explain);
  try {
    const entries = await entriesOf(zip, name);
    const description = onlyDescription([...entries.keys()], name);
    const read = async (path: string): Promise<Uint8Array | undefined> => {
      const entry = entries.get(path.toLowerCase());
      if (!entry) return undefined;
      if (entry.uncompressedSize > MAX_PACK_FILE_BYTES)
        throw fileTooLarge(`${entry.fileName} (${name})`, MAX_PACK_FILE_BYTES);
      const bytes = await zip.openReadStreamPromise(entry).then(buffer).catch(explain);
      // The library leaves this out, and a damaged algorithm could do anything to a chip.
      if (CRC32.buf(bytes) >>> 0 !== entry.crc32)
        explain(new Error(`${entry.fileName} is damaged`));
      return bytes;
    };
    return {
      name,
      pdsc: (await read(description))!,
      read: (path) => read(posix.join(posix.dirname(description), pathInPack(path, name))),
      close: () => zip.close(),
    };
  } catch (error) {
    zip.close();
    return explain(error);
  }
}

const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

async function findIgnoringCase(folder: string, path: string): Promise<string | undefined> {
  let found = folder;
  for (const part of path.split('/')) {
    const names = await namesIn(found);
    const match = names.includes(part)
      ? part
      : names.find((name) => name.toLowerCase() === part.toLowerCase());
    if (match === undefined) return undefined;
    found = join(found, match);
  }
  return found;
}

async function openDescription(pdsc: string, name: string): Promise<PackFiles> {
  const folder = await realpath(dirname(pdsc));
  const read = async (path: string): Promise<Uint8Array | undefined> => {
    const found = await findIgnoringCase(folder, pathInPack(path, name));
    const real = found && (await realpath(found).catch(() => undefined));
    if (!real) return undefined;
    if (!isWithin(folder, real)) throw leavesPack(name, path);
    if (!(await stat(real)).isFile()) return undefined;
    return (await readUserFile(real, MAX_PACK_FILE_BYTES)).bytes;
  };
  const bytes = (await read(basename(pdsc))) ?? new Uint8Array();
  return { name, pdsc: bytes, read, close: () => undefined };
}

/** An unpacked archive often has one folder above the pack's own. */
async function descriptionIn(folder: string): Promise<string> {
  const top = await namesIn(folder);
  const isBelow = !top.some((name) => PDSC.test(name));
  const paths = [...top];
  for (const name of isBelow ? top : [])
    paths.push(...(await namesIn(join(folder, name))).map((inner) => `${name}/${inner}`));
  return join(folder, onlyDescription(paths, folder));
}

/** Opens an archive, a folder, or the `.pdsc` file in a folder. */
export async function openPack(source: string | NamedBytes): Promise<PackFiles> {
  if (typeof source !== 'string') return openArchive(source);
  const found = await stat(source).catch((error: unknown) => {
    throw fileProblem(source, error);
  });
  if (found.isDirectory()) return openDescription(await descriptionIn(source), source);
  if (found.size > MAX_PACK_BYTES) throw fileTooLarge(source, MAX_PACK_BYTES);
  if (!found.isFile()) throw badPack(source, both('it is not a file', '它不是文件'));
  return PDSC.test(source) ? openDescription(source, source) : openArchive(source);
}

export async function withPack<Result>(
  source: string | NamedBytes,
  work: (files: PackFiles) => Promise<Result>,
): Promise<Result> {
  const files = await openPack(source);
  try {
    return await work(files);
  } finally {
    files.close();
  }
}
