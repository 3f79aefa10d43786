import type { Text } from '../../base/problem';
import type { Footprint, Overflow, Region } from './footprint';

/** Rows that stand for no symbol. The window translates them. */
export const PADDING = '(padding)';
export const UNATTRIBUTED = '(unattributed)';
export const NO_LIBRARY = '(no library)';
export const COMPRESSED = '(compressed data)';

export const LEVELS = ['section', 'library', 'file', 'symbol'] as const;
export type Level = (typeof LEVELS)[number];

/** A run of bytes with one owner. A region's items add up to what it holds. */
export interface Item extends Record<Level, string> {
  region: string;
  address: number;
  size: number;
}

/** A stretch of a region's address map. */
export interface Span {
  region: string;
  /** `copy`: the initial values of a section that runs elsewhere. Only `free` is not held. */
  kind: 'section' | 'copy' | 'gap' | 'free';
  name: string;
  address: number;
  size: number;
}

/** Why the linker took a library's member. With no `by`, the command line asked for it. */
export interface Reason {
  library: string;
  file: string;
  by?: { library: string; file: string };
  symbol: string;
}

export interface MeasuredImage {
  name: string;
  /** The application, as opposed to a bootloader or another core's image. */
  main: boolean;
  basis: Footprint['basis'];
  measuredAgainst?: string;
  notLinkedFor?: string;
  regions: Region[];
  overflows: Overflow[];
  /** Empty for a log, as are `spans` and `reasons`. */
  items: Item[];
  spans: Span[];
  reasons: Reason[];
  config?: Record<string, string>;
  /** The map, ELF or log that the totals come from. */
  file: string;
  fingerprint: string;
  /** Milliseconds since 1970. Unknown for an upload. */
  builtAt?: number;
}

export interface Build {
  source: string;
  /** The folder that holds its budgets and names its history. An upload has none. */
  project?: string;
  /** That folder by the path that led to it, perhaps through a link. */
  reachedAs?: string;
  images: [MeasuredImage, ...MeasuredImage[]];
  notes: Text[];
}

export function applicationOf({ images }: Build): MeasuredImage {
  return images.find(({ main }) => main) ?? images[0];
}

export function totalsOf(build: Build): Footprint {
  const { source, images } = build;
  const { basis, notLinkedFor, regions, overflows } = applicationOf(build);
  const boards = new Set(images.flatMap((image) => image.measuredAgainst ?? []));
  const shared = {
    source,
    ...(boards.size > 0 && { measuredAgainst: [...boards].join(', ') }),
    ...(notLinkedFor && { notLinkedFor }),
  };
  if (images.length === 1) return { ...shared, basis, regions, overflows };
  return {
    ...shared,
    basis: images.some((image) => image.basis === 'chip') ? 'chip' : 'linker',
    regions,
    images: images.map((image) => ({ name: image.name, regions: image.regions })),
    overflows: images.flatMap((image) =>
      image.overflows.map((overflow) => ({ ...overflow, image: image.name })),
    ),
  };
}

export interface Share {
  region: string;
  name: string;
  /** What tells it from others of its name: a symbol's file, a file's library. */
  within: string;
  size: number;
}

export const keyOf = ({ region, within, name }: Share): string => `${region}\0${within}\0${name}`;

/** The items summed at one level, largest first. */
export function sharesOf(items: Item[], level: Level): Share[] {
  const shares = new Map<string, Share>();
  for (const item of items) {
    const within = level === 'symbol' ? item.file : level === 'file' ? item.library : '';
    const share = { region: item.region, name: item[level], within, size: item.size };
    const key = keyOf(share);
    const known = shares.get(key);
    if (known) known.size += item.size;
    else shares.set(key, share);
  }
  return [...shares.values()].sort((a, b) => b.size - a.size);
}
