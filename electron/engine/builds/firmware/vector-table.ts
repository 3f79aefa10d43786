import type { Segment } from './image';
import { MCUBOOT_MAGIC } from './mcuboot';

const SMALLEST_TABLE_BYTES = 8;
/** Where the table lies after the blank room that Zephyr leaves for an MCUboot header. */
const HEADER_ROOMS = [0x200, 0x400, 0x800];
const ADDRESS_STEP = 0x200;
const MAX_POINTERS = 256;
/** More pointers than chance would lead to a function's first instruction. */
const CONVINCING_LEAD = 3;

/** The architecture's code area, where chips have their flash. */
const CODE_END = 0x20000000;
/** VTOR cannot point to anything less aligned. */
export const TABLE_ALIGNMENT = 0x80;
const NEAR_BYTES = 2 ** 20;

interface VectorTable {
  offset: number;
  /** The addresses of the reset, NMI and hard fault handlers that are in the image. */
  handlers: number[];
}

const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

function tableOffset(image: Buffer): number {
  if (image.readUInt32LE(0) === MCUBOOT_MAGIC) return image.readUInt16LE(8);
  const used = image.subarray(0, 0x1000).findIndex((byte) => byte !== image[0]);
  return HEADER_ROOMS.find((room) => used >= room && used < room + 4) ?? 0;
}

function findVectorTable(image: Buffer): VectorTable | undefined {
  if (image.length < 16) return undefined;
  const offset = tableOffset(image);
  if (offset + 16 > image.length) return undefined;
  const stack = image.readUInt32LE(offset);
  const reset = image.readUInt32LE(offset + 4);
  const faults = [8, 12].map((at) => image.readUInt32LE(offset + at)).filter((word) => word !== 0);
  const stackInRam = stack % 4 === 0 && [0x10, 0x20, 0x21, 0x24, 0x30].includes(stack >>> 24);
  const thumbCode = [reset, ...faults].every((word) => word % 2 === 1 && word < 0x40000000);
  if (!stackInRam || !thumbCode) return undefined;
  const near = faults.filter((word) => Math.abs(word - reset) < image.length);
  return { offset, handlers: [reset, ...near].map((word) => word - 1) };
}

/** Words that could be the address of a Thumb function in the image, without their Thumb bit. */
function codePointers(image: Buffer, near: number): number[] {
  const pointers = new Set<number>();
  for (let at = 0; at + 4 <= image.length && pointers.size < MAX_POINTERS; at += 4) {
    const word = image.readUInt32LE(at);
    if (word % 2 === 1 && Math.abs(word - near) < image.length) pointers.add(word - 1);
  }
  return [...pointers];
}

/** `push {…, lr}`, in its short or its wide form. */
function startsFunction(image: Buffer, at: number): boolean {
  return image[at + 1] === 0xb5 || (image[at] === 0x2d && image[at + 1] === 0xe9);
}

function functionsHit(image: Buffer, pointers: number[], address: number): number {
  return pointers.filter((pointer) => startsFunction(image, pointer - address)).length;
}

/**
 * The address that a raw Cortex-M binary seems linked for. Its handlers must lie within it, which
 * leaves a range: the roundest address wins, unless another leads clearly more pointers to functions.
 */
export function suggestAddress(bytes: Uint8Array): number | undefined {
  const image = asBuffer(bytes);
  const table = findVectorTable(image);
  if (!table) return undefined;
  const lowest = Math.max(0, Math.max(...table.handlers) + 2 - image.length);
  const highest = Math.min(...table.handlers) - table.offset - SMALLEST_TABLE_BYTES;
  const pointers = codePointers(image, highest);
  const candidates = [];
  const first = Math.ceil(lowest / ADDRESS_STEP) * ADDRESS_STEP;
  for (let address = first; address <= highest; address += ADDRESS_STEP) {
    const hits = functionsHit(image, pointers, address);
    candidates.push({ address, hits, alignment: address === 0 ? Infinity : address & -address });
  }
  const [roundest] = candidates.sort((a, b) => b.alignment - a.alignment);
  const [likeliest] = candidates.sort((a, b) => b.hits - a.hits);
  if (!roundest || !likeliest) return undefined;
  return (likeliest.hits >= roundest.hits + CONVINCING_LEAD ? likeliest : roundest).address;
}

/**
 * The first stack pointer and the reset handler, where bytes begin with what can only be a vector
 * table: an aligned word, then reset and HardFault vectors that are odd and near each other.
 */
export function vectorsOf(bytes: Uint8Array): { stack: number; reset: number } | undefined {
  const image = asBuffer(bytes);
  const offset = image.length < 16 ? 0 : tableOffset(image);
  if (offset + 16 > image.length) return undefined;
  const word = (index: number): number => image.readUInt32LE(offset + 4 * index);
  const [stack, reset, hardFault] = [word(0), word(1), word(3)];
  const isHandler = (vector: number): boolean =>
    vector % 2 === 1 && vector > SMALLEST_TABLE_BYTES && vector < CODE_END;
  const isStack = stack % 4 === 0 && stack > Math.max(reset, hardFault);
  const areNear = Math.abs(reset - hardFault) < NEAR_BYTES;
  if (!isStack || !isHandler(reset) || !isHandler(hardFault) || !areNear) return undefined;
  return { stack, reset: reset - 1 };
}

/** For a raw binary that is placed away from where its vector table points, where that is. */
export function misplacementOf({
  address,
  data,
}: Segment): { reset: number; linkedFor?: number } | undefined {
  const reset = vectorsOf(data)?.reset;
  if (reset === undefined) return undefined;
  const linkedFor = suggestAddress(data);
  const holdsReset = reset >= address && reset < address + data.length;
  if (!holdsReset || address % TABLE_ALIGNMENT !== 0) return { reset, linkedFor };
  if (linkedFor === undefined) return undefined;
  // A large image holds its reset vector's target at many addresses, so its other pointers decide.
  const image = asBuffer(data);
  const pointers = codePointers(image, reset);
  const [here, there] = [address, linkedFor].map((at) => functionsHit(image, pointers, at));
  return there! >= 2 * here! + CONVINCING_LEAD ? { reset, linkedFor } : undefined;
}
