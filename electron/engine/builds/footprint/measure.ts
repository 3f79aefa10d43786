import { stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { findBoard } from '../../catalog/boards';
import { isElf } from '../firmware';
import { fileProblem, fileTooLarge, type NamedBytes } from '../../base/files/files';
import { realFolder } from '../../base/files/real-folder';
import { asProblem } from '../../base/problem';
import { sha256 } from '../../base/sha256';
import { decodeTextFile } from '../../base/files/text-file';
import type { Build, MeasuredImage } from './build';
import { footprintFromLog } from './build-log/from-log';
import { readKconfig } from './kconfig';
import {
  filesBeside,
  findProject,
  imagesInFolder,
  stemOf,
  writtenAt,
  type ImageFiles,
} from './locate';
import { looksLikeMap } from './maps';
import {
  MAX_BUILD_FILE_BYTES,
  measureElf,
  measureMap,
  readBuildFile,
  type Measured,
  type Measuring,
} from './link/measure-link';
import { imageNotBuilt, mapIgnored } from './report/notes';
import * as problems from './problems';

/** `elf` goes with a map that was uploaded. */
export type MeasureOptions = Pick<Measuring, 'board'> & { elf?: NamedBytes };

function kindOf(file: NamedBytes): 'elf' | 'map' | 'log' {
  if (file.bytes.length === 0) throw problems.emptyFile(file.name);
  if (isElf(file.bytes) || /\.(elf|axf)$/i.test(file.name)) return 'elf';
  if (/\.map$/i.test(file.name)) return 'map';
  if (/\.(i?hex|bin|uf2|srec|s19|s28|s37|mot)$/i.test(file.name))
    throw problems.onlyAnImage(file.name);
  return looksLikeMap(decodeTextFile(file.bytes)) ? 'map' : 'log';
}

function imagesOfLog(file: NamedBytes): MeasuredImage[] {
  const { regions, images, overflows } = footprintFromLog(file);
  const shared = { basis: 'linker' as const, file: file.name, fingerprint: sha256(file.bytes) };
  return (images ?? [{ name: stemOf(file.name), regions }]).map((image) => ({
    ...shared,
    ...image,
    main: image.regions === regions,
    overflows: overflows
      .filter((overflow) => !images || overflow.image === image.name)
      .map(({ region, bytes }) => ({ region, bytes })),
    items: [],
    spans: [],
    reasons: [],
  }));
}

async function measureFile(
  file: NamedBytes,
  beside: ImageFiles,
  measuring: Measuring,
  elf: string | NamedBytes | undefined = beside.elf,
): Promise<MeasuredImage[]> {
  const kind = kindOf(file);
  if (kind === 'log') return imagesOfLog(file);
  const measured = await (kind === 'map'
    ? measureMap(file, elf, measuring)
    : measureElf(file, beside.map, measuring));
  return [await withNames(measured, beside)];
}

async function withNames(
  measured: Measured,
  { name, main, config }: ImageFiles,
): Promise<MeasuredImage> {
  return { ...measured, name, main, ...(config && { config: await readKconfig(config) }) };
}

async function measureImage(
  files: ImageFiles,
  measuring: Measuring,
): Promise<Measured | undefined> {
  for (const pass of files.laterPasses ?? []) {
    const early = await measureMap(await readBuildFile(pass), undefined, measuring).catch(
      () => undefined,
    );
    if (early && early.overflows.length > 0) return early;
  }
  if (files.map) {
    const map = await readBuildFile(files.map);
    try {
      return await measureMap(map, files.elf, measuring);
    } catch (error) {
      const { code, reason } = asProblem(error);
      if (!files.elf || !['footprint.foreign-map', 'footprint.no-regions'].includes(code))
        throw error;
      measuring.notes.push(mapIgnored(basename(files.map), reason));
    }
  }
  return files.elf ? measureElf(await readBuildFile(files.elf), undefined, measuring) : undefined;
}

async function measureFolder(folder: string, measuring: Measuring): Promise<MeasuredImage[]> {
  const images: MeasuredImage[] = [];
  const found = await imagesInFolder(folder);
  for (const files of found) {
    const measured = await measureImage(files, measuring);
    if (measured) images.push(await withNames(measured, files));
    else measuring.notes.push(imageNotBuilt(files.name));
  }
  // A bootloader's figures must not pass for the application's, unless they say why it failed.
  const usable = images.some(({ main, overflows }) => main || overflows.length > 0);
  return usable ? images : [];
}

/** Measures a build folder, an ELF, a map or a build log. A string is a path; bytes are an upload. */
export async function measureBuild(
  source: string | NamedBytes,
  options: MeasureOptions = {},
): Promise<Build> {
  if (typeof options.board === 'string') findBoard(options.board);
  const measuring: Measuring = { ...options, notes: [] };
  const name = typeof source === 'string' ? source : source.name;
  let images: MeasuredImage[];
  let reachedAs: string | undefined;
  if (typeof source === 'string') {
    const found = await stat(source).catch((error: unknown) => {
      throw fileProblem(source, error);
    });
    images = found.isDirectory()
      ? await measureFolder(source, measuring)
      : await measureFile(await readBuildFile(source), await filesBeside(source), measuring);
    for (const image of images) image.builtAt = await writtenAt(image.file);
    const application = images.find(({ main }) => main) ?? images[0];
    reachedAs = application && (await findProject(dirname(application.file)));
  } else {
    if (source.bytes.length > MAX_BUILD_FILE_BYTES) throw fileTooLarge(name, MAX_BUILD_FILE_BYTES);
    images = await measureFile(source, { name: stemOf(name), main: true }, measuring, options.elf);
  }
  const [first, ...others] = images;
  if (!first) throw problems.nothingToMeasure(name);
  const project = reachedAs && (await realFolder(reachedAs));
  return { source: name, project, reachedAs, images: [first, ...others], notes: measuring.notes };
}
