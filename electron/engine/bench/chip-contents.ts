import type { Board } from '../catalog/boards';
import type { CaptureLibrary } from '../signals/capture';
import { readElf, type Image, type Segment } from '../builds/firmware';
import {
  overlapLength,
  overlay,
  rangeOf,
  sameBytes,
  type FirmwareSource,
  type Range,
  type UndoResult,
} from '../chips/flash';
import { footprintFromImage, type Footprint } from '../builds/footprint';
import type { NamedBytes } from '../base/files/files';

/** How far back Undo finds what the chip held. */
const REMEMBERED = 40;

interface Origins {
  /** With it, faults name their functions. */
  elf?: NamedBytes;
  source?: FirmwareSource;
}

export type LeftInFlash = (Image & Origins) | 'nothing';

/** `since` is in seconds on the main port's capture. */
export type ChipContents =
  | { holds: 'unknown' }
  | { holds: 'nothing'; since: number }
  | ({ holds: 'image'; since: number; footprint: Footprint; segments: Segment[] } & Origins);

export function chipContents(board: Board, left: LeftInFlash, since: number): ChipContents {
  if (left === 'nothing') return { holds: 'nothing', since };
  const { segments, elf, source } = left;
  return {
    holds: 'image',
    since,
    footprint: footprintFromImage(left, board),
    segments,
    elf,
    source,
  };
}

/** What is left of the contents once a range, or all of the flash, is erased. */
export function afterErase(board: Board, before: ChipContents, range?: Range): ChipContents {
  if (!range || range.address === board.flash[0]!.start) return { holds: 'nothing', since: 0 };
  const touches = (segment: Segment): boolean => overlapLength(rangeOf(segment), range) > 0;
  return before.holds === 'image' && before.segments.some(touches) ? { holds: 'unknown' } : before;
}

/** What a chip holds, and what it held before, for Undo to return to. */
export class ChipTimeline {
  private readonly entries: { time: number; contents: ChipContents }[];

  constructor(first: ChipContents = { holds: 'unknown' }) {
    this.entries = [{ time: 0, contents: first }];
  }

  get now(): ChipContents {
    return this.entries.at(-1)!.contents;
  }

  get untouched(): boolean {
    return this.entries.length === 1;
  }

  note(contents: ChipContents): void {
    if (this.entries.push({ time: Date.now(), contents }) > REMEMBERED) this.entries.shift();
  }

  /** The bytes have the last word: another chip may have been on the probe, or another program. */
  afterUndo({ asOf, sectors, blank }: UndoResult): ChipContents {
    if (blank) return { holds: 'nothing', since: 0 };
    const held = this.entries.filter(({ time }) => time < asOf).at(-1)?.contents;
    const agrees =
      held?.holds === 'image' &&
      sectors.every((sector) => sameBytes(overlay(sector, held.segments), sector.data));
    return agrees ? held : { holds: 'unknown' };
  }
}

/** The build that the chip holds: by its path, which leads to its map too, or else as its ELF. */
export function buildOf(
  chip: ChipContents,
  { byPath = true },
): { path: string } | NamedBytes | null {
  if (chip.holds !== 'image') return null;
  const [file, ...others] = chip.source && 'files' in chip.source ? chip.source.files : [];
  if (byPath && typeof file === 'string' && others.length === 0 && chip.elf) return { path: file };
  return chip.elf ?? null;
}

export function giveSymbols(chip: ChipContents, captures: CaptureLibrary, capture: string): void {
  if (chip.holds !== 'image' || !chip.elf) return;
  try {
    captures.setSymbols(capture, readElf(chip.elf.bytes, chip.elf.name), chip.elf.name);
  } catch {
    // A stripped ELF flashes as well as any. Its faults keep their bare addresses.
  }
}
