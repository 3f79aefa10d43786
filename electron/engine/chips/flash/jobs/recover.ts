import { isInArea } from '../../../../problem-codes';
import type { Board } from '../../../catalog/boards';
import type { Segment } from '../../../builds/firmware';
import { unlessSwdFails } from '../../probe';
import type { DebugSession } from '../../target';
import { logProblem } from '../../../base/log';
import { asProblem, type Text } from '../../../base/problem';
import type { ChangeOptions } from './change';
import { releasingOnError, type PausedChip } from '../chip';
import { eraseFlash } from './erase';
import { firstDifference, learnContents } from '../algorithm/contents';
import { beginJob, finishJob, noteChipId, undoableId } from '../journal/history';
import { identifyChip, isLocked, type ChipIdentity } from './identify';
import { dropJournal, journalOf } from '../journal/journal';
import { driverOf } from '../families';
import type { ReadProtection } from '../families/family';
import { isBlank, overlay, rangesOf, sectorsTouching, totalLength } from '../planning/plan';
import { notBlank } from '../problems';
import { beginPhase } from './progress';
import {
  backupUnreadable,
  recoverNeedsConsent,
  requireConsent,
  type Consent,
} from '../guards/questions';
import type { SavedSector } from '../journal/saved-sectors';
import { guardedBoard, requireBoard, stopIfCancelled } from './session';
import { keepOpenWritten, keysErased, lockedUnsaved } from '../guards/warnings';

export interface RecoverOptions extends ChangeOptions {
  /** Answers the first question only. */
  confirmed?: boolean;
}

export interface RecoverResult {
  chip: ChipIdentity;
  /** The job for Undo to take back; null when nothing could be saved. */
  undo: number | null;
  seconds: number;
  warnings: Text[];
}

type Recovery = Pick<RecoverResult, 'undo' | 'warnings'>;

interface Backup {
  chipId: string | null;
  sectors: SavedSector[];
  /** About what it lacks. */
  warnings: Text[];
}

function unlessLocked(error: unknown): undefined {
  if (isLocked(error)) return undefined;
  throw error;
}

/** Returns a warning once the user has agreed to go on. It asks only where erasing could still work. */
function agreeToNoBackup(error: unknown, consent: Consent): Text {
  const { kind, code, reason } = asProblem(error);
  const hopeless = isInArea(code, 'probe') || code === 'internal' || code === 'flash.wrong-chip';
  if (kind !== 'failed' || hopeless) throw error;
  const question = backupUnreadable(reason).because(error);
  requireConsent([question], consent);
  return question.reason;
}

/** Whatever of the chip is not locked, so that Undo can put it back. */
async function saveUnlocked(
  session: DebugSession,
  board: Board,
  options: RecoverOptions,
): Promise<Backup> {
  const chip = await driverOf(board).pause(session, board, { mayReset: true }).catch(unlessLocked);
  if (!chip) return { chipId: null, sectors: [], warnings: [lockedUnsaved(board.chip)] };
  return releasingOnError(chip, async () => {
    requireBoard(chip, board);
    const sectors: SavedSector[] = [];
    const warnings = (await chip.holdsKeys?.()) ? [keysErased()] : [];
    let isWhole = true;
    for (const region of chip.writable) {
      const own = sectorsTouching([region], rangesOf([region]));
      const contents = await learnContents(
        chip,
        own,
        { erased: board.erased, image: [] },
        options,
      ).catch(unlessLocked);
      isWhole &&= contents !== undefined;
      for (const { address, data } of contents ?? []) {
        sectors.push({ address, old: data, new: new Uint8Array(data.length).fill(board.erased) });
      }
    }
    if (!isWhole)
      warnings.push(driverOf(board).protection?.partlySaved ?? lockedUnsaved(board.chip));
    stopIfCancelled(options);
    return { chipId: chip.id, sectors, warnings };
  });
}

/** Gives an erased chip its firmware, if any, and checks that it holds nothing else. */
async function leaveErased(chip: PausedChip, firmware: Segment[], erased: number): Promise<void> {
  const additions = (await chip.review?.(firmware))?.additions ?? [];
  const sectors = chip.writable
    .flatMap((region) => sectorsTouching([region], rangesOf([region])))
    .map(({ address, length }) => {
      const found = new Uint8Array(length).fill(erased);
      return {
        address,
        found,
        data: overlay({ address, data: found }, [...firmware, ...additions]),
      };
    });
  const writes = sectors.filter(({ data }) => !isBlank(data, erased));
  const writer = await chip.openWriter(writes);
  for (const sector of writes) await writer.rewriteSector(sector);
  await writer.settle();
  const difference = await firstDifference(chip, sectors);
  if (difference) throw notBlank(difference.wanted.address);
  await chip.restart();
}

async function eraseAll(
  session: DebugSession,
  chosen: Board,
  protection: ReadProtection,
  job: number,
): Promise<Text[]> {
  await protection.eraseAll(session, await guardedBoard(session, chosen, true));
  // A locked chip tells only its series, so it is asked again.
  const board = await guardedBoard(session, chosen, true);
  const chip = await driverOf(board).pause(session, board, { mayReset: true });
  noteChipId(job, chip.id);
  for (const { address } of journalOf(chip.id)) dropJournal(chip.id, address);
  const firmware = chip.keepOpenFirmware?.() ?? [];
  await leaveErased(chip, firmware, board.erased);
  return firmware.length > 0 ? [keepOpenWritten()] : [];
}

async function recoverProtected(
  session: DebugSession,
  { chosen, board }: { chosen: Board; board: Board },
  protection: ReadProtection,
  options: RecoverOptions,
): Promise<Recovery> {
  beginPhase(options, 'connect');
  // With no chip there, or another, the backup is not what is wrong.
  await protection.recognise(session, board);
  const { chipId, sectors, warnings } = await saveUnlocked(session, board, options).catch(
    (error: unknown): Backup => ({
      chipId: null,
      sectors: [],
      warnings: [agreeToNoBackup(error, options)],
    }),
  );
  stopIfCancelled(options);
  const bytes = totalLength(rangesOf(board.flash));
  const job = beginJob(
    { action: 'recover', board: board.id, chip: board.chip, chipId, bytes },
    sectors,
  );
  return finishJob(job, async () => {
    beginPhase(options, 'erase');
    session.announce('flash');
    // Nothing can feed a watchdog while the whole chip is erased, and its reset locks the chip
    // again. It strikes only once, as no firmware is left to start it anew.
    const afterwards = await eraseAll(session, chosen, protection, job).catch((error: unknown) => {
      logProblem('the first erase', error);
      return eraseAll(session, chosen, protection, job);
    });
    return { undo: undoableId(job), warnings: [...warnings, ...afterwards] };
  });
}

/** One that does not answer may only have firmware that took the pins. */
async function isOpen(session: DebugSession, board: Board): Promise<boolean> {
  return !(await unlessSwdFails(identifyChip(session, board)))?.locked;
}

/** With no lock to open, an erase of all the flash does it. */
async function recoverByErasing(
  session: DebugSession,
  board: Board,
  options: RecoverOptions,
): Promise<Recovery> {
  const unsaved: Text[] = [];
  const onUnreadable = (error: unknown): void => void unsaved.push(agreeToNoBackup(error, options));
  const { undo, warnings } = await eraseFlash(
    session,
    board,
    undefined,
    { ...options, onUnreadable },
    'recover',
  );
  return { undo, warnings: [...unsaved, ...warnings] };
}

/** Erases the whole chip, which opens a locked one. It asks first, and again if its backup fails. */
export async function recoverChip(
  session: DebugSession,
  chosen: Board,
  options: RecoverOptions = {},
): Promise<RecoverResult> {
  const started = performance.now();
  if (!options.confirmed)
    requireConsent([recoverNeedsConsent(chosen.chip, driverOf(chosen).protection)], options);
  const board = await guardedBoard(session, chosen, true);
  const { protection } = driverOf(board);
  const { undo, warnings } = await (protection &&
  !(protection.onlyWhenLocked && (await isOpen(session, board)))
    ? recoverProtected(session, { chosen, board }, protection, options)
    : recoverByErasing(session, board, options));
  const chip = await identifyChip(session, chosen);
  return { chip, undo, warnings, seconds: (performance.now() - started) / 1000 };
}
