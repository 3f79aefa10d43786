import type { Board } from '../boards';
import type { CaptureLibrary } from '../capture';
import { readElf, type Image } from '../firmware';
import { footprintFromImage, type Footprint } from '../footprint';
import type { NamedBytes } from '../support/files';

/** What a job left in flash. With the image's `elf`, faults name their functions. */
export type LeftInFlash = (Image & { elf?: NamedBytes }) | 'nothing' | 'unknown';

/** `since` is in seconds on the main port's capture. */
export type ChipContents =
  | { holds: 'unknown' }
  | { holds: 'nothing'; since: number }
  | { holds: 'image'; since: number; footprint: Footprint; elf?: NamedBytes };

export function chipContents(board: Board, left: LeftInFlash, since: number): ChipContents {
  if (left === 'unknown') return { holds: 'unknown' };
  if (left === 'nothing') return { holds: 'nothing', since };
  return { holds: 'image', since, footprint: footprintFromImage(left, board), elf: left.elf };
}

export function giveSymbols(chip: ChipContents, captures: CaptureLibrary, capture: string): void {
  if (chip.holds !== 'image' || !chip.elf) return;
  try {
    captures.setSymbols(capture, readElf(chip.elf.bytes, chip.elf.name), chip.elf.name);
  } catch {
    // A stripped ELF flashes as well as any. Its faults keep their bare addresses.
  }
}
