import type { Board } from '../../../catalog/boards';
import type { Segment } from '../../../builds/firmware';
import type { Text } from '../../../base/problem';
import { surveyChip } from '../guards/bootloader';
import type { ImagePart } from '../guards/image-mismatch';
import type { FlashReader } from '../chip';
import { isBlank, overlapLength, rangeOf, regionHolding } from './plan';
import {
  holdsMagic,
  readHeader,
  SAMPLE_BYTES,
  startsWithVectors,
  type Occupant,
} from '../jobs/survey';
import { bootloaderNotRecognised, noBootloader, noImageHeader } from '../guards/warnings';

/** Zephyr leaves one of these before the vector table, for signing to fill. */
const HEADER_ROOMS = [0x200, 0x400, 0x800];

function headAt({ data }: Segment, offset: number): Buffer {
  return Buffer.concat([data.subarray(offset, offset + SAMPLE_BYTES)], SAMPLE_BYTES);
}

function hasVectorsAt(offset: number, segment: Segment, board: Board): boolean {
  const head = headAt(segment, offset);
  const entry = { address: head.readUInt32LE(4), length: 1 };
  return startsWithVectors(head, board) && overlapLength(entry, rangeOf(segment)) > 0;
}

const isUnsignedProgram = (segment: Segment, board: Board): boolean =>
  [0, ...HEADER_ROOMS].some((offset) => hasVectorsAt(offset, segment, board));

/** Room that is filled holds some other bootloader's header. */
function hasRoomForHeader(segment: Segment, board: Board): boolean {
  return HEADER_ROOMS.some(
    (room) =>
      hasVectorsAt(room, segment, board) &&
      [0, 0xff].some((fill) => isBlank(segment.data.subarray(0, room), fill)),
  );
}

/** MCUboot may follow a first stage, such as Nordic's MBR. */
async function holdMcuboot(chip: FlashReader, occupants: Occupant[]): Promise<boolean> {
  for (const occupant of occupants) if (await holdsMagic(chip, occupant)) return true;
  return false;
}

/** Warns of an application that is linked for a slot and will not start. `after` is the flashed chip. */
export async function slotWarnings(
  after: FlashReader,
  board: Board,
  image: ImagePart & { parts?: ImagePart[] },
): Promise<Text[]> {
  const main = after.flash.slice(0, 1);
  const segments = image.segments.filter((segment) => regionHolding(main, rangeOf(segment)));
  const signed = segments.find((segment) => readHeader(headAt(segment, 0)));
  const unsigned = segments.find(
    (segment) => segment.address !== main[0]?.start && isUnsignedProgram(segment, board),
  );
  const program = signed ?? unsigned;
  if (!program) return [];
  const occupants = await surveyChip(after, board, { only: main });
  const [first] = occupants;
  const unrecognised = [bootloaderNotRecognised(image.name, program.address, !!signed)];
  if (first?.kind === 'bootloader') {
    if (!signed) return [noImageHeader(image.name, program.address)];
    // This image's own header makes any program before it pass for MCUboot.
    const before = occupants.filter(({ address }) => address < signed.address);
    return (await holdMcuboot(after, before)) ? [] : unrecognised;
  }
  const startsSomehow = !signed && first?.address === main[0]?.start && first?.kind !== 'data';
  if (!startsSomehow) return [noBootloader(image.name, program.address)];
  const part = image.parts?.find(({ segments }) =>
    segments.some(({ address }) => address === program.address),
  );
  // Another kind of bootloader may well start an application that is not built for MCUboot.
  return part?.origin?.needsMcuboot || hasRoomForHeader(program, board) ? unrecognised : [];
}
