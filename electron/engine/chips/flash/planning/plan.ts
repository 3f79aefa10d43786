import type { Board, FlashRegion } from '../../../catalog/boards';
import type { Image, Segment } from '../../../builds/firmware';
import type { Range } from '../../probe';
import { badRange, emptyImage, imageDoesNotFit, outsideMemory, unalignedErase } from '../problems';

export const ERASED = 0xff;

export const endOf = ({ address, length }: Range): number => address + length;

export const rangeOf = ({ address, data }: Segment): Range => ({ address, length: data.length });

export const rangesOf = (regions: { start: number; size: number }[]): Range[] =>
  regions.map(({ start, size }) => ({ address: start, length: size }));

export const totalLength = (ranges: Range[]): number =>
  ranges.reduce((sum, { length }) => sum + length, 0);

export const overlapLength = (a: Range, b: Range): number =>
  Math.max(0, Math.min(endOf(a), endOf(b)) - Math.max(a.address, b.address));

export function overlapOf(a: Range, b: Range): Range | undefined {
  const length = overlapLength(a, b);
  return length > 0 ? { address: Math.max(a.address, b.address), length } : undefined;
}

/** In address order, with neighbours made one. */
export function joinRanges(ranges: Range[]): Range[] {
  const runs: Range[] = [];
  for (const range of [...ranges].sort((a, b) => a.address - b.address)) {
    const last = runs.at(-1);
    if (last && endOf(last) === range.address) last.length += range.length;
    else runs.push({ ...range });
  }
  return runs;
}

export const isBlank = (bytes: Uint8Array, erased = ERASED): boolean =>
  bytes.every((byte) => byte === erased);

export const sameBytes = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;

export function regionHolding<Region extends { start: number; size: number }>(
  regions: Region[],
  range: Range,
): Region | undefined {
  return regions.find(({ start, size }) => range.address >= start && endOf(range) <= start + size);
}

/** Whether the regions, which never overlap, hold all of the range between them. */
export function liesWithin(regions: { start: number; size: number }[], range: Range): boolean {
  const held = rangesOf(regions).reduce((sum, region) => sum + overlapLength(region, range), 0);
  return held === range.length;
}

/** Refuses an image that does not lie wholly in the board's flash. */
export function checkImage(board: Board, image: Image): void {
  const ranges = image.segments.map(rangeOf).filter(({ length }) => length > 0);
  if (ranges.length === 0) throw emptyImage(image.name);
  const places = [
    [...board.flash, ...board.uicr],
    ...(board.pack?.special ?? []).map((each) => [each]),
  ];
  const stray = ranges.find((range) => !places.some((regions) => liesWithin(regions, range)));
  if (stray) throw imageDoesNotFit(image.name, stray, board.chip, rangesOf(board.flash));
}

export function checkRange(
  board: Board,
  regions: { start: number; size: number }[],
  range: Range,
): void {
  const { address, length } = range;
  const isWhole = Number.isSafeInteger(address) && Number.isSafeInteger(length);
  if (!isWhole || address < 0 || length < 1) throw badRange(range);
  if (!liesWithin(regions, range)) throw outsideMemory(range, board.chip, rangesOf(regions));
}

export function checkEraseRange(board: Board, range: Range): void {
  checkRange(board, board.flash, range);
  const sectors = sectorsTouching(board.flash, [range]);
  const nearest = { address: sectors[0]?.address ?? 0, length: totalLength(sectors) };
  if (nearest.length !== range.length) throw unalignedErase(range, sectors[0]!.length, nearest);
}

/** In address order, each sector that holds a byte of one of the ranges. */
export function sectorsTouching(regions: FlashRegion[], ranges: Range[]): Range[] {
  return regions
    .flatMap(({ start, size, sector }) =>
      Array.from({ length: size / sector }, (_, index) => ({
        address: start + index * sector,
        length: sector,
      })),
    )
    .filter((sector) => ranges.some((range) => overlapLength(sector, range) > 0))
    .sort((a, b) => a.address - b.address);
}

/** A copy of `base` with the segments written over it. */
export function overlay(base: Segment, segments: Segment[]): Uint8Array {
  const result = new Uint8Array(base.data);
  for (const segment of segments) {
    const length = overlapLength(rangeOf(base), rangeOf(segment));
    if (length === 0) continue;
    const start = Math.max(base.address, segment.address);
    const from = start - segment.address;
    result.set(segment.data.subarray(from, from + length), start - base.address);
  }
  return result;
}
