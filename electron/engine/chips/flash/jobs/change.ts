import type { Board } from '../../../catalog/boards';
import type { Segment } from '../../../builds/firmware';
import { unlessSwdFails, type Range } from '../../probe';
import type { DebugSession } from '../../target';
import type { Problem, Text } from '../../../base/problem';
import { planChange, type ChangePlan, type PlannedSector } from '../planning/change-plan';
import { releasingOnError, type PausedChip, type FlashWriter } from '../chip';
import { firstDifference, learnContents, takenAsFull } from '../algorithm/contents';
import type { FlashAlgorithm } from '../algorithm/flm';
import { beginJob, finishJob, undoableId, type Job } from '../journal/history';
import { dropJournal, writeJournal } from '../journal/journal';
import { endOf, rangeOf, totalLength } from '../planning/plan';
import {
  cancelledErasing,
  cancelledWriting,
  interruptedAt,
  needsWholeErase,
  notBlank,
  verifyFailed,
} from '../problems';
import { notesAfterFlash, withSequencesNote } from './pack-notes';
import { beginPhase, type Work } from './progress';
import type { Consent } from '../guards/questions';
import { pauseChip, requireBoard, stopIfCancelled } from './session';
import { cannotTakeBack } from '../guards/warnings';

export interface ChangeOptions extends Work, Consent {
  /** In place of the board's own. */
  algorithm?: FlashAlgorithm;
  /** For an erase whose backup cannot be read. Unless this throws, it goes on and saves nothing. */
  onUnreadable?: (error: unknown) => void;
}

export interface Change extends Pick<Job, 'action' | 'file' | 'sha256' | 'bytes'> {
  segments: Segment[];
  /** May refuse the plan, before anything is written. Returns warnings. */
  check?(plan: ChangePlan): Promise<Text[]>;
  /** Writes what lies outside the main flash, once that is verified. The chip may be locked after it. */
  writeSpecial?: () => Promise<void>;
  /** Runs once all is verified, even if the reset then fails. */
  onVerified?(): void;
}

export interface ChangeResult extends ChangePlan {
  /** The job for Undo to take back; null when it changed nothing. */
  undo: number | null;
  algorithm: string | null;
  seconds: number;
}

const isErasing = ({ action }: Change): boolean => action === 'erase' || action === 'recover';

function mismatch(change: Change, { address, data }: Segment, found: Uint8Array): Problem {
  if (isErasing(change)) return notBlank(address);
  const wrong = data.findIndex((byte, index) => byte !== found[index]);
  return verifyFailed(address + wrong, found[wrong]!, data[wrong]!);
}

function cancellation(change: Change, writes: Segment[], done: number): Problem {
  if (!isErasing(change)) return cancelledWriting(done, writes.length);
  const { address } = writes[0]!;
  return cancelledErasing({ address, length: endOf(rangeOf(writes[done - 1]!)) - address });
}

/** Rewrites a sector that has bytes to keep. Until it is verified, the journal holds them. */
async function rewriteJournalled(
  chip: PausedChip,
  writer: FlashWriter,
  sector: PlannedSector,
): Promise<Uint8Array | undefined> {
  const { address, found, data: wanted, covered } = sector;
  const entry = {
    address,
    found,
    wanted,
    intact: covered < wanted.length ? sector.intact : wanted,
  };
  if (chip.id !== null) writeJournal(chip.id, entry);
  await writer.rewriteSector(sector);
  await writer.settle();
  const difference = await firstDifference(chip, [sector]);
  if (!difference) dropJournal(chip.id, address);
  else if (chip.id !== null) writeJournal(chip.id, { ...entry, found: difference.found });
  return difference?.found;
}

async function writeAndVerify(
  chip: PausedChip,
  writer: FlashWriter,
  change: Change,
  { sectors }: ChangePlan,
  work: Work,
): Promise<void> {
  const writes = sectors.filter(({ changes }) => changes);
  const phase = isErasing(change) ? 'erase' : 'program';
  const advance = beginPhase(work, phase, totalLength(writes.map(rangeOf)));
  let justVerified: Segment | undefined;
  for (const [index, sector] of writes.entries()) {
    let wrong: Uint8Array | undefined;
    const stopping = (): boolean => work.signal?.aborted === true && index < writes.length - 1;
    try {
      // An undo cannot tell which of a sector's bytes are the user's, so it guards them all.
      if (sector.covered < sector.data.length || change.action === 'undo') {
        wrong = await rewriteJournalled(chip, writer, sector);
        justVerified = sector;
      } else {
        dropJournal(chip.id, sector.address);
        await writer.rewriteSector(sector);
        justVerified = undefined;
      }
      if (stopping() || index === writes.length - 1) await writer.settle();
    } catch (error) {
      throw interruptedAt(error, sector.address).because(error);
    }
    if (wrong) throw mismatch(change, sector, wrong);
    advance(sector.data.length);
    if (stopping()) throw cancellation(change, writes, index + 1);
  }
  // A write can land on another sector, so those that were skipped or checked earlier count too.
  const unverified = (isErasing(change) ? writes : sectors).filter((each) => each !== justVerified);
  const verified = beginPhase(work, 'verify', totalLength(unverified.map(rangeOf)));
  const difference = await firstDifference(chip, unverified, verified);
  if (difference) throw mismatch(change, difference.wanted, difference.found);
}

/** An undo does all that it can. Any other job is refused whole. */
function setAsideUnwritable(chip: PausedChip, change: Change, plan: ChangePlan): void {
  for (const sector of plan.sectors) {
    if (!sector.changes || (chip.canWrite?.(sector) ?? true)) continue;
    if (change.action !== 'undo') throw needsWholeErase(sector.address);
    plan.warnings.push(cannotTakeBack(sector.address));
    Object.assign(sector, { data: sector.found, changes: false });
  }
}

/**
 * The one way in which flash is changed: learn what is there, save it, rewrite the sectors that
 * differ, verify, and reset.
 */
export const changeFlash: typeof makeChange = (session, board, options, describe) =>
  makeChange(session, board, options, describe).catch((error: unknown) => {
    throw withSequencesNote(error, board);
  });

async function makeChange(
  session: DebugSession,
  board: Board,
  options: ChangeOptions,
  describe: (chip: PausedChip) => Change | Promise<Change>,
): Promise<ChangeResult> {
  const started = performance.now();
  const chip = await pauseChip(session, board, options, { mayReset: true });
  const { change, plan, writer, job } = await releasingOnError(chip, async () => {
    const change = await describe(chip);
    requireBoard(chip, board);
    const { segments } = change;
    let isSaved = true;
    const learn = (sectors: Range[]): Promise<Segment[]> =>
      learnContents(chip, sectors, { erased: board.erased, image: segments }, options).catch(
        (error: unknown) => {
          if (!options.onUnreadable) throw error;
          options.onUnreadable(error);
          isSaved = false;
          return takenAsFull(sectors, board.erased);
        },
      );
    const plan = await planChange(
      chip,
      board,
      { segments, restoreAllTorn: !isErasing(change) },
      learn,
    );
    setAsideUnwritable(chip, change, plan);
    plan.warnings.push(...((await change.check?.(plan)) ?? []));
    stopIfCancelled(options);
    const writes = plan.sectors.filter(({ changes }) => changes);
    const writer = writes.length > 0 ? await chip.openWriter(writes, options.algorithm) : undefined;
    const job = beginJob(
      { ...change, board: board.id, chip: chip.name, chipId: chip.id },
      (isSaved ? plan.sectors : []).map(({ address, intact, data }) => ({
        address,
        old: intact,
        new: data,
      })),
    );
    return { change, plan, writer, job };
  });
  await finishJob(job, async () => {
    for (const { address, changes } of plan.sectors) if (!changes) dropJournal(chip.id, address);
    if (writer) {
      session.announce('flash');
      await writeAndVerify(chip, writer, change, plan, options);
    }
    await change.writeSpecial?.();
    change.onVerified?.();
  });
  beginPhase(options, 'reset');
  await (change.writeSpecial ? unlessSwdFails(chip.restart()) : chip.restart());
  return {
    sectors: plan.sectors,
    undo: undoableId(job),
    warnings: [
      ...plan.warnings,
      ...(writer?.warnings ?? []),
      ...(change.action === 'flash' ? notesAfterFlash(board) : []),
    ],
    algorithm: writer?.algorithm ?? null,
    seconds: (performance.now() - started) / 1000,
  };
}
