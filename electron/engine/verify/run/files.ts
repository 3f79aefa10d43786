import { basename, dirname, extname, isAbsolute, relative, resolve } from 'node:path';
import { findSample, type Board } from '../../catalog/boards';
import {
  checkImage,
  imageOfFiles,
  readImageFiles,
  unknownSample,
  type FirmwareFiles,
  type HashedImage,
} from '../../chips/flash';
import {
  footprintFromImage,
  measureBuild,
  totalsOf,
  type Footprint,
  type Region,
} from '../../builds/footprint';
import { loadUpdateImage, type UpdateImage } from '../../chips/update';
import { readUserFile } from '../../base/files/files';
import { noSample, notAPicture, pathFromBrowser } from '../problems';

const MAX_PICTURE_BYTES = 4 * 2 ** 20;
const SAMPLE = 'sample:';
const PICTURES = new Map(
  Object.entries({
    png: 'png',
    jpg: 'jpeg',
    jpeg: 'jpeg',
    gif: 'gif',
    webp: 'webp',
    svg: 'svg+xml',
  }),
);

export type Firmware = HashedImage & { path: string; source: FirmwareFiles };

export function regionsOf({ regions, images = [] }: Footprint): Region[] {
  const named = images.flatMap((image) =>
    image.regions.map((region) => ({ ...region, name: `${image.name}/${region.name}` })),
  );
  return [...regions, ...named].filter(({ name }) => !name.endsWith('IDT_LIST'));
}

/** The files that a plan names, which are relative to its own. */
export class PlanFiles {
  constructor(
    private readonly planPath: string,
    private readonly board: Board,
    private readonly caller: { mayNamePaths: boolean },
  ) {}

  async picture(name: string): Promise<string> {
    const type = PICTURES.get(extname(name).slice(1).toLowerCase());
    if (!type) throw notAPicture(name);
    const { bytes } = await readUserFile(this.find(name), MAX_PICTURE_BYTES);
    return `data:image/${type};base64,${Buffer.from(bytes).toString('base64')}`;
  }

  async firmware(
    name: string,
    address: number | undefined,
    wiring: string | null,
  ): Promise<Firmware> {
    const sample = name.startsWith(SAMPLE) ? name.slice(SAMPLE.length).trim() : undefined;
    const path = sample === undefined ? this.find(name) : this.sample(sample, wiring);
    const files = await readImageFiles(path);
    const image = imageOfFiles(files, address);
    checkImage(this.board, image);
    return {
      ...image,
      ...(sample && { name: basename(path) }),
      path,
      source: { files: [path], address },
    };
  }

  signedImage(name: string): Promise<UpdateImage> {
    return loadUpdateImage(this.find(name));
  }

  /** By the linker's map where there is one, else by the image against the whole chip. */
  footprintOf(firmware: Firmware): Promise<Footprint> {
    return this.measure(firmware.path).catch(() => footprintFromImage(firmware, this.board));
  }

  async build(name: string): Promise<Footprint> {
    return this.measure(this.find(name));
  }

  private async measure(path: string): Promise<Footprint> {
    return totalsOf(await measureBuild(path, { board: this.board.id }));
  }

  private sample(id: string, wiring: string | null): string {
    const path = findSample(this.board, id, wiring ?? undefined);
    if (path !== undefined) return path;
    const builds = this.board.samples.find((sample) => sample.id === id)?.builds;
    throw builds ? noSample(id, Object.keys(builds)) : unknownSample(id);
  }

  private find(name: string): string {
    const folder = dirname(resolve(this.planPath));
    const path = resolve(folder, name.replaceAll('\\', '/'));
    const route = relative(folder, path);
    const outside = route.split(/[\\/]/)[0] === '..' || isAbsolute(route);
    if (outside && !this.caller.mayNamePaths) throw pathFromBrowser(name);
    return path;
  }
}
