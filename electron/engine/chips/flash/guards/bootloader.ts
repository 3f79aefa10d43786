import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Board } from '../../../catalog/boards';
import type { Image, Segment } from '../../../builds/firmware';
import { dataPath } from '../../../base/files/paths';
import { sha256 } from '../../../base/sha256';
import { blankReader, layered, readRange, type FlashReader } from '../chip';
import { overlapLength, rangeOf, sectorsTouching } from '../planning/plan';
import { wouldOverwriteBootloader } from './questions';
import {
  bootAreaOf,
  describeOccupant,
  survey,
  type Occupant,
  type SurveyOptions,
} from '../jobs/survey';

/**
 * An application written over MCUboot leaves the slots and the rest of MCUboot behind it, and so
 * looks like MCUboot itself. An empty file, named by the hash of its first sector, tells them apart.
 */
function markerOf(firstSector: Uint8Array): string {
  return dataPath('not-bootloaders', sha256(firstSector));
}

function markAsApplication(firstSector: Uint8Array): void {
  try {
    mkdirSync(dirname(markerOf(firstSector)), { recursive: true });
    writeFileSync(markerOf(firstSector), '');
  } catch {
    // Without the marker, the question is merely asked again.
  }
}

async function isMarked(chip: FlashReader, board: Board): Promise<boolean> {
  const [sector] = sectorsTouching(chip.flash, [bootAreaOf(board)]);
  return sector !== undefined && existsSync(markerOf(await readRange(chip, sector)));
}

export async function surveyChip(
  chip: FlashReader,
  board: Board,
  options?: SurveyOptions,
): Promise<Occupant[]> {
  const occupants = await survey(chip, board, options);
  const [first] = occupants;
  if (first?.kind === 'bootloader' && (await isMarked(chip, board))) first.kind = 'application';
  return occupants;
}

/** Refuses writes that would destroy MCUboot, unless the user agreed or the image brings its own. */
export async function guardBootloader(
  chip: FlashReader,
  board: Board,
  image: Image,
  { writes, agreed }: { writes: Segment[]; agreed: boolean },
): Promise<void> {
  const area = bootAreaOf(board);
  const bootWrites = writes.filter((write) => overlapLength(rangeOf(write), area) > 0);
  if (bootWrites.length === 0) return;
  const only = chip.flash.slice(0, 1);
  const [first, ...others] = await survey(chip, board, { only });
  if (first?.kind !== 'bootloader') return;
  // Whatever else its partition holds may belong to it too, but a signed image is in a slot.
  const own = [first, ...others.filter(({ header }) => !header)];
  const isInUse = (write: Segment): boolean =>
    own.some((occupant) => overlapLength(rangeOf(write), occupant) > 0);
  if (!bootWrites.some(isInUse)) return;
  const [brought] = await survey(layered(blankReader(only, board.erased), image.segments), board);
  if (brought?.kind === 'bootloader') return;
  if (!agreed && !(await isMarked(chip, board))) {
    const stranded = others.filter(({ kind }) => kind !== 'data');
    throw wouldOverwriteBootloader(image.name, area.address, stranded.map(describeOccupant));
  }
  if (bootWrites[0]?.address === area.address) markAsApplication(bootWrites[0].data);
}
