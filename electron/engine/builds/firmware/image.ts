import type { Text } from '../../base/problem';

export const MAX_IMAGE_FILE_BYTES = 64 * 2 ** 20;

export interface Segment {
  address: number;
  data: Uint8Array;
}

export type ImageFormat = 'elf' | 'hex' | 'srec' | 'bin' | 'uf2';

export interface Image {
  name: string;
  format: ImageFormat;
  /** Contiguous runs in address order. */
  segments: Segment[];
  /** ELF only: the RAM it occupies, as the linker counts it. */
  ramBytes?: number;
  /** What the file held beside its data, and was left out. */
  warnings?: Text[];
}

/** A file, and in a text format the line, for an error to point at. */
export interface Place {
  file: string;
  line?: number;
}

/** Bytes as a file lists them: in any order, perhaps overlapping. */
export interface Piece extends Segment, Place {}

/** What a reader makes of a file. */
export type Reading = Pick<Image, 'ramBytes' | 'warnings'> & { pieces: Piece[] };

/** Of one build. */
export const MAX_IMAGES = 64;
