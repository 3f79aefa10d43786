import { createHash } from 'node:crypto';

export const MCUBOOT_MAGIC = 0x96f3b83d;
const HEADER_BYTES = 32;
const TRAILER_MAGIC = 0x6907;
const ENCRYPTED = 0x04 | 0x08;

const HASHES: Record<number, string> = { 0x10: 'sha256', 0x11: 'sha384', 0x12: 'sha512' };
const SIGNATURES: Record<number, string> = {
  0x20: 'RSA-2048',
  0x21: 'ECDSA P-224',
  0x22: 'ECDSA P-256',
  0x23: 'RSA-3072',
  0x24: 'Ed25519',
};
/** One type serves both curves, and a P-256 signature is never longer than this. */
const P256_MOST_BYTES = 72;

export interface McubootImage {
  /** As imgtool writes it: `1.2.3`, or `1.2.3+4` with a build number. */
  version: string;
  /** The one that it carries, in hex. MCUboot and SMP know the image by it. */
  hash: string | null;
  /** An encrypted image's hash is of the plain one, so only the board can check it. */
  check: 'ok' | 'wrong-hash' | 'no-hash' | 'cut-short' | 'encrypted';
  signature: string | null;
  /** Without any padding after it. */
  length: number;
}

function* recordsIn(area: Buffer): Generator<[type: number, value: Buffer]> {
  for (let at = 4; at + 4 <= area.length; at += 4 + area.readUInt16LE(at + 2))
    yield [area.readUInt16LE(at), area.subarray(at + 4, at + 4 + area.readUInt16LE(at + 2))];
}

/** Undefined unless the bytes begin with MCUboot's image header. */
export function readMcubootImage(data: Uint8Array): McubootImage | undefined {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
  if (bytes.length < HEADER_BYTES || bytes.readUInt32LE(0) !== MCUBOOT_MAGIC) return undefined;
  const build = bytes.readUInt32LE(24);
  const version = `${bytes[20]}.${bytes[21]}.${bytes.readUInt16LE(22)}${build ? `+${build}` : ''}`;
  // The hash covers the header, the code and the protected records.
  const covered = bytes.readUInt16LE(8) + bytes.readUInt32LE(12) + bytes.readUInt16LE(10);
  const image: McubootImage = {
    version,
    hash: null,
    check: 'no-hash',
    signature: null,
    length: covered,
  };
  if (covered + 4 > bytes.length) return { ...image, check: 'cut-short' };
  if (bytes.readUInt16LE(covered) !== TRAILER_MAGIC) return image;
  image.length += bytes.readUInt16LE(covered + 2);
  if (image.length > bytes.length) return { ...image, check: 'cut-short' };
  for (const [type, value] of recordsIn(bytes.subarray(covered, image.length))) {
    const isP384 = type === 0x22 && value.length > P256_MOST_BYTES;
    image.signature ??= isP384 ? 'ECDSA P-384' : (SIGNATURES[type] ?? null);
    const algorithm = HASHES[type];
    if (algorithm === undefined || image.hash !== null) continue;
    image.hash = value.toString('hex');
    const isRight = createHash(algorithm).update(bytes.subarray(0, covered)).digest().equals(value);
    image.check = bytes.readUInt32LE(16) & ENCRYPTED ? 'encrypted' : isRight ? 'ok' : 'wrong-hash';
  }
  return image;
}
