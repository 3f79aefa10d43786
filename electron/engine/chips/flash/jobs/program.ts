import type { Board } from '../../../catalog/boards';
import type { Image, Segment } from '../../../builds/firmware';
import type { Range } from '../../probe';
import type { DebugSession } from '../../target';
import type { NamedBytes } from '../../../base/files/files';
import { Problem, type Text } from '../../../base/problem';
import { sha256 } from '../../../base/sha256';
import { guardBootloader } from '../guards/bootloader';
import { changeFlash, type ChangeOptions } from './change';
import { planChange, type ChangePlan } from '../planning/change-plan';
import { layered, readRange, type PausedChip, type FlashReader } from '../chip';
import { imageMismatches, type ImagePart } from '../guards/image-mismatch';
import { identityOf, type ChipIdentity } from './identify';
import {
  checkImage,
  joinRanges,
  overlapOf,
  rangeOf,
  rangesOf,
  totalLength,
} from '../planning/plan';
import { planSpecial, questionsAbout, splitSpecial, type SpecialWrite } from '../planning/special';
import { questionsAboutUicr } from '../guards/security-words';
import { specialStays } from '../guards/warnings';
import { beyondChip, needsWholeErase } from '../problems';
import type { Work } from './progress';
import { isAccepted, OVERWRITES_BOOTLOADER, requireConsent } from '../guards/questions';
import { readInSteps, requireBoard, requireOnChip, whilePaused } from './session';
import { slotWarnings } from '../planning/slots';

export interface HashedImage extends Image {
  /** Of the file, for the history. Without it, that of the image's bytes is recorded. */
  sha256?: string;
  /** The ELF that it was made from, for its symbols. */
  elf?: NamedBytes;
  /** The files that it was merged from, with what each says of its chip. */
  parts?: ImagePart[];
}

export interface ProgramOptions extends ChangeOptions {
  overwriteBootloader?: boolean;
}

export interface ProgramResult {
  /** Bytes of the image that were written, and that the chip already held. */
  programmed: number;
  skipped: number;
  /** Where the programmed bytes went. */
  written: Range[];
  /** The job for Undo to take back; null when nothing changed, or the chip is now locked. */
  undo: number | null;
  verified: true;
  seconds: number;
  algorithm: string | null;
  warnings: Text[];
}

export interface Preview {
  chip: ChipIdentity;
  regions: Board['flash'];
  sectors: (Range & { state: 'same' | 'changes' })[];
  warnings: Text[];
}

function asItIs(chip: PausedChip, { sectors }: ChangePlan): FlashReader {
  return layered(
    chip,
    sectors.map(({ address, found }) => ({ address, data: found })),
  );
}

const writesOf = ({ sectors }: Pick<ChangePlan, 'sectors'>): ChangePlan['sectors'] =>
  sectors.filter(({ changes }) => changes);

function rangesWritten({ segments }: Image, writes: Segment[]): Range[] {
  const runs = joinRanges(writes.map(rangeOf));
  return segments.flatMap((segment) =>
    runs.flatMap((run) => overlapOf(rangeOf(segment), run) ?? []),
  );
}

/** Saves and rewrites the sectors that differ, verifies them, then resets the chip and lets it run. */
export async function programImage(
  session: DebugSession,
  board: Board,
  image: HashedImage,
  options: ProgramOptions = {},
): Promise<ProgramResult> {
  checkImage(board, image);
  const mismatches = imageMismatches(board, image);
  requireConsent(mismatches, options);
  const { main: segments, special } = splitSpecial(board, image.segments);
  let locks = false;
  let specialWrites: SpecialWrite[] = [];
  const { sectors, undo, warnings, ...outcome } = await changeFlash(
    session,
    board,
    options,
    async (chip) => {
      requireOnChip(chip, segments.map(rangeOf));
      if (special[0] && !chip.special)
        throw beyondChip(rangeOf(special[0]), chip.name, rangesOf(chip.flash));
      requireBoard(chip, board);
      const locking = (await chip.review?.(segments))?.locking;
      locks = locking !== undefined;
      specialWrites = await planSpecial(board, special, (range) => chip.special!.read(range));
      const questions = [
        ...(locking ? [locking] : []),
        ...(await questionsAboutUicr(chip, board, segments)),
        ...questionsAbout(board, specialWrites),
      ];
      requireConsent(questions, options);
      const writeSpecial = async (): Promise<void> => {
        for (const write of specialWrites) await chip.special!.write(write);
      };
      return {
        action: 'flash',
        file: image.name,
        sha256: image.sha256 ?? sha256(...image.segments.map(({ data }) => data)),
        segments,
        ...(specialWrites.length > 0 && { writeSpecial }),
        async check(plan) {
          const agreed = options.overwriteBootloader || isAccepted(OVERWRITES_BOOTLOADER, options);
          await guardBootloader(asItIs(chip, plan), board, image, {
            writes: writesOf(plan),
            agreed,
          });
          return slotWarnings(layered(chip, plan.sectors), board, image);
        },
      };
    },
  );
  const bytesWhere = (changes: boolean): number =>
    sectors.reduce((sum, sector) => sum + (sector.changes === changes ? sector.covered : 0), 0);
  const specialWritten = rangesWritten(
    image,
    specialWrites.flatMap(({ parts }) => parts),
  );
  const specialNames = specialWrites.map(({ region }) => region.name);
  return {
    programmed: bytesWhere(true) + totalLength(specialWritten),
    skipped: bytesWhere(false) + totalLength(special.map(rangeOf)) - totalLength(specialWritten),
    written: [...rangesWritten(image, writesOf({ sectors })), ...specialWritten],
    undo: locks ? null : undo,
    verified: true,
    warnings: [
      ...(image.warnings ?? []),
      ...mismatches.map(({ reason }) => reason),
      ...warnings,
      ...(specialNames.length > 0 ? [specialStays(specialNames)] : []),
    ],
    ...outcome,
  };
}

/** What `programImage` would do. It only reads, and the firmware goes on as it was. */
export async function previewImage(
  session: DebugSession,
  board: Board,
  image: HashedImage,
  work: Work = {},
): Promise<Preview> {
  checkImage(board, image);
  return whilePaused(session, board, work, async (chip) => {
    const { main: segments, special } = splitSpecial(board, image.segments);
    requireOnChip(chip, segments.map(rangeOf));
    requireBoard(chip, board);
    const plan = await planChange(chip, board, { segments, restoreAllTorn: true }, (sectors) =>
      readInSteps(sectors, work, (sector) => readRange(chip, sector)),
    );
    const writes = writesOf(plan);
    const unwritable = writes.find((sector) => chip.canWrite?.(sector) === false);
    if (unwritable) throw needsWholeErase(unwritable.address);
    const warnings = [
      ...(image.warnings ?? []),
      ...imageMismatches(board, image).map(({ reason }) => reason),
      ...plan.warnings,
    ];
    const { special: access } = chip;
    const specialWrites = access
      ? await planSpecial(board, special, (range) => access.read(range))
      : [];
    const questions = [
      ...(await questionsAboutUicr(chip, board, segments)),
      ...questionsAbout(board, specialWrites),
    ];
    warnings.push(...questions.map(({ reason }) => reason));
    try {
      await guardBootloader(asItIs(chip, plan), board, image, { writes, agreed: false });
    } catch (error) {
      if (!(error instanceof Problem) || error.kind !== 'confirm') throw error;
      warnings.push(error.reason);
    }
    warnings.push(...(await slotWarnings(layered(chip, plan.sectors), board, image)));
    return {
      chip: identityOf(chip),
      regions: [...chip.flash, ...board.uicr],
      sectors: plan.sectors
        .map((sector) => ({
          ...rangeOf(sector),
          state: sector.changes ? ('changes' as const) : ('same' as const),
        }))
        .sort((a, b) => a.address - b.address),
      warnings,
    };
  });
}
