import { basename, join } from 'node:path';
import {
  findBuildImages,
  isRawBinary,
  loadImage,
  MAX_IMAGE_FILE_BYTES,
  readMcubootImage,
  type McubootImage,
} from '../../builds/firmware';
import { firstFile, isFile, isFolder, readUserFile, type NamedBytes } from '../../base/files/files';
import type { Text } from '../../base/problem';
import { sha256 } from '../../base/sha256';
import { damagedImage, ENCRYPTED, IMAGE_FAULTS, NOT_SIGNED, notAnMcubootImage } from './problems';

export interface UpdateImage extends McubootImage {
  name: string;
  hash: string;
  /** Of the file. */
  sha256: string;
  bytes: Uint8Array;
  warnings: Text[];
}

const SIGNED = 'zephyr.signed.bin';

/** The bytes from the file's first address on. A HEX file may leave out the padding after the header. */
function leadingBytes(file: NamedBytes): Uint8Array {
  if (isRawBinary(file)) return file.bytes;
  const { segments } = loadImage(file);
  const start = segments[0]!.address;
  const near = segments.filter(
    ({ address, data }) => address + data.length - start <= MAX_IMAGE_FILE_BYTES,
  );
  const last = near.at(-1)!;
  const bytes = new Uint8Array(last.address + last.data.length - start).fill(0xff);
  for (const { address, data } of near) bytes.set(data, address - start);
  return bytes;
}

function notesOn(name: string, { check, signature }: McubootImage): Text[] {
  if (check !== 'ok' && check !== 'encrypted')
    return [damagedImage(name, IMAGE_FAULTS[check]).reason];
  return [
    ...(signature === null ? [NOT_SIGNED] : []),
    ...(check === 'encrypted' ? [ENCRYPTED] : []),
  ];
}

/** What a file's MCUboot header says, sound or not. Undefined for all else, whose own reader says why. */
export async function describeSigned(
  source: string | NamedBytes,
): Promise<{ mcuboot: McubootImage; isBinary: boolean; warnings: Text[] } | undefined> {
  try {
    // A pipe can be read only once.
    if (typeof source === 'string' && !(await isFile(source))) return undefined;
    const file =
      typeof source === 'string' ? await readUserFile(source, MAX_IMAGE_FILE_BYTES) : source;
    const mcuboot = readMcubootImage(leadingBytes(file));
    return (
      mcuboot && { mcuboot, isBinary: isRawBinary(file), warnings: notesOn(file.name, mcuboot) }
    );
  } catch {
    return undefined;
  }
}

async function signedFileIn(folder: string): Promise<string> {
  const images = await findBuildImages(folder).catch(() => []);
  const folders = [folder, ...images.filter(({ main }) => main).map((image) => image.folder)];
  const found = await firstFile(
    folders.flatMap((each) => [join(each, 'zephyr', SIGNED), join(each, SIGNED)]),
  );
  if (found === undefined) throw notAnMcubootImage(folder);
  return found;
}

/** A signed file, or a build folder that has one. Refuses what MCUboot would. */
export async function loadUpdateImage(source: string | NamedBytes): Promise<UpdateImage> {
  const file =
    typeof source === 'string'
      ? await readUserFile(
          (await isFolder(source)) ? await signedFileIn(source) : source,
          MAX_IMAGE_FILE_BYTES,
        )
      : source;
  const bytes = leadingBytes(file);
  const image = readMcubootImage(bytes);
  if (!image) throw notAnMcubootImage(file.name);
  const { check, length, hash } = image;
  if (check !== 'ok' && check !== 'encrypted') throw damagedImage(file.name, IMAGE_FAULTS[check]);
  return {
    ...image,
    name: basename(file.name),
    hash: hash!,
    sha256: sha256(file.bytes),
    // A padded file ends in marks that would skip the test boot.
    bytes: bytes.subarray(0, length),
    warnings: notesOn(file.name, image),
  };
}
