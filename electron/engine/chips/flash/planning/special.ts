import type { Board } from '../../../catalog/boards';
import type { SpecialRegion } from '../../../catalog/chips';
import type { Segment } from '../../../builds/firmware';
import type { Problem } from '../../../base/problem';
import type { Range } from '../../probe';
import { writesPermanently, writesSpecial, type SpecialPlace } from '../guards/questions';
import { otpInUse, partOfOptions } from '../problems';
import {
  endOf,
  joinRanges,
  liesWithin,
  overlapOf,
  overlay,
  rangeOf,
  sameBytes,
  sectorsTouching,
  totalLength,
} from './plan';

/** A smaller block is a set of registers, which an algorithm lays out in a way of its own. */
const PLAIN_MEMORY_BYTES = 256;
/** The most that a chip programs at once, with its error-correcting code. */
const OTP_UNIT = 8;
/** In an STM32's first option word: read protection level 2, and an H5's locked state. */
const PERMANENT_BYTES = [0xcc, 0x5c];
const LIKE_STM32 = /^(STM|GD|AT|APM|PY|MM|CS|HK|CKS)32/i;

export interface SpecialWrite {
  region: SpecialRegion;
  /** Whole sectors or, for OTP, only the bytes to set. */
  parts: Segment[];
}

type Read = (range: Range) => Promise<Uint8Array | undefined>;

/** Of regions that overlap, the smallest that holds the segment. */
function regionFor({ pack }: Board, segment: Segment): SpecialRegion | undefined {
  return pack?.special
    .filter((each) => liesWithin([each], rangeOf(segment)))
    .sort((a, b) => a.size - b.size)[0];
}

export function splitSpecial(
  board: Board,
  segments: Segment[],
): { main: Segment[]; special: Segment[] } {
  const isSpecial = (segment: Segment): boolean =>
    !liesWithin(board.flash, rangeOf(segment)) && regionFor(board, segment) !== undefined;
  return { main: segments.filter((each) => !isSpecial(each)), special: segments.filter(isSpecial) };
}

async function otpParts(
  region: SpecialRegion,
  segments: Segment[],
  erased: number,
  read: Read,
): Promise<Segment[]> {
  const parts: Segment[] = [];
  const units = sectorsTouching([{ ...region, sector: OTP_UNIT }], segments.map(rangeOf));
  for (const unit of units) {
    const blank = { address: unit.address, data: new Uint8Array(unit.length).fill(erased) };
    const found = (await read(unit)) ?? blank.data;
    const data = overlay({ address: unit.address, data: found }, segments);
    if (sameBytes(data, found)) continue;
    if (!sameBytes(found, blank.data)) throw otpInUse(unit.address);
    parts.push({ address: unit.address, data });
  }
  return parts;
}

async function sectorParts(
  region: SpecialRegion,
  segments: Segment[],
  read: Read,
): Promise<Segment[]> {
  const parts: Segment[] = [];
  for (const sector of sectorsTouching([region], segments.map(rangeOf))) {
    const found = await read(sector);
    const held = totalLength(segments.flatMap((each) => overlapOf(rangeOf(each), sector) ?? []));
    const canMerge = found !== undefined && sector.length >= PLAIN_MEMORY_BYTES;
    if (held < sector.length && !canMerge) throw partOfOptions(region.name, sector);
    const data = overlay(
      { address: sector.address, data: found ?? new Uint8Array(sector.length) },
      segments,
    );
    if (!found || !sameBytes(data, found)) parts.push({ address: sector.address, data });
  }
  return parts;
}

/** What of the segments the chip does not hold yet. Option bytes come last, as they may lock it. */
export async function planSpecial(
  board: Board,
  segments: Segment[],
  read: Read,
): Promise<SpecialWrite[]> {
  const writes: SpecialWrite[] = [];
  for (const region of new Set(segments.map((each) => regionFor(board, each)!))) {
    const own = segments.filter((each) => regionFor(board, each) === region);
    const parts = await (region.kind === 'otp'
      ? otpParts(region, own, board.erased, read)
      : sectorParts(region, own, read));
    if (parts.length > 0) writes.push({ region, parts });
  }
  const isOptions = ({ region }: SpecialWrite): number => Number(region.kind === 'options');
  return writes.sort((a, b) => isOptions(a) - isOptions(b));
}

function placeOf({ chip }: Board, { region, parts }: SpecialWrite): SpecialPlace {
  const [first] = parts;
  const locksForGood =
    region.kind === 'options' &&
    LIKE_STM32.test(chip) &&
    first!.address === region.start &&
    first!.data.subarray(0, 3).some((byte) => PERMANENT_BYTES.includes(byte));
  const ranges = joinRanges(parts.map(rangeOf));
  const { address } = ranges[0]!;
  const kind = locksForGood ? 'level-2' : region.kind;
  return { name: region.name, kind, address, length: endOf(ranges.at(-1)!) - address };
}

/** What the user must agree to first. */
export function questionsAbout(board: Board, writes: SpecialWrite[]): Problem[] {
  const places = writes.map((write) => placeOf(board, write));
  const permanent = places.filter(({ kind }) => kind === 'otp' || kind === 'level-2');
  const others = places.filter((place) => !permanent.includes(place));
  return [
    ...(others.length > 0 ? [writesSpecial(board.chip, others)] : []),
    ...(permanent.length > 0 ? [writesPermanently(board.chip, permanent)] : []),
  ];
}
