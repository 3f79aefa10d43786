import { fileTooLarge, type NamedBytes } from '../../base/files/files';
import { detectFormat } from './detect';
import { readElfImage } from './elf-image';
import {
  MAX_IMAGE_FILE_BYTES,
  type Image,
  type ImageFormat,
  type Piece,
  type Reading,
} from './image';
import { readIntelHex } from './intel-hex';
import { badAddress, needlessAddress, needsAddress, noData } from './problems';
import { readSRecords } from './s-record';
import { joinPieces } from './segments';
import { readUf2 } from './uf2';
import { suggestAddress } from './vector-table';

function readBinary({ name, bytes }: NamedBytes, address: number | undefined): Piece[] {
  if (address === undefined) throw needsAddress(name, suggestAddress(bytes));
  if (address !== address >>> 0) throw badAddress(address);
  return [{ address, data: bytes, file: name }];
}

const READERS: Record<ImageFormat, (file: NamedBytes, address: number | undefined) => Reading> = {
  elf: readElfImage,
  hex: readIntelHex,
  srec: readSRecords,
  uf2: readUf2,
  bin: (file, address) => ({ pieces: readBinary(file, address) }),
};

export const isRawBinary = (file: NamedBytes): boolean => detectFormat(file) === 'bin';

/** Reads a firmware file whole, or refuses it. A raw binary needs `address`; no other takes one. */
export function loadImage(file: NamedBytes, { address }: { address?: number } = {}): Image {
  const { name } = file;
  if (file.bytes.length > MAX_IMAGE_FILE_BYTES) throw fileTooLarge(name, MAX_IMAGE_FILE_BYTES);
  const format = detectFormat(file);
  const { pieces, ...rest } = READERS[format](file, address);
  const segments = joinPieces(pieces);
  if (segments.length === 0) throw noData(name);
  if (address !== undefined && format !== 'bin') throw needlessAddress(name);
  return { name, format, segments, ...rest };
}
