import type { Board } from '../../../catalog/boards';
import { GENERIC_FAMILY } from '../../../catalog/chips';
import type { Segment } from '../../../builds/firmware';
import type { Range } from '../../probe';
import type { DebugSession } from '../../target';
import { byteSize } from '../../../base/text/format';
import { releasingOnError, type PausedChip } from '../chip';
import { driverOf } from '../families';
import { isNoAnswer } from '../families/under-reset';
import { asAttached } from '../identity';
import { liesWithin, rangesOf, totalLength } from '../planning/plan';
import { aChip, beyondChip, cancelledUnchanged, wrongChip } from '../problems';
import { beginPhase, type Work } from './progress';

export function stopIfCancelled({ signal }: Work): void {
  if (signal?.aborted) throw cancelledUnchanged();
}

/** A pack may list a chip that has a driver of its own under another name. */
export async function guardedBoard(
  session: DebugSession,
  board: Board,
  mayReset: boolean,
): Promise<Board> {
  if (board.pack === undefined || board.family !== GENERIC_FAMILY) return board;
  return asAttached(session, board).catch(async (error: unknown) => {
    if (!mayReset || !isNoAnswer(error)) throw error;
    await session.connectUnderReset();
    return asAttached(session, board);
  });
}

/** Identifies the chip and pauses its firmware. Only work that ends in a reset may begin with one. */
export async function pauseChip(
  session: DebugSession,
  board: Board,
  work: Work,
  { mayReset }: { mayReset: boolean },
): Promise<PausedChip> {
  stopIfCancelled(work);
  beginPhase(work, 'connect');
  const attached = await guardedBoard(session, board, mayReset);
  return driverOf(attached).pause(session, attached, { mayReset });
}

/** Pauses the firmware for steps that only look, and then lets it go on. */
export async function whilePaused<T>(
  session: DebugSession,
  board: Board,
  work: Work,
  steps: (chip: PausedChip) => Promise<T>,
): Promise<T> {
  const chip = await pauseChip(session, board, work, { mayReset: false });
  const result = await releasingOnError(chip, () => steps(chip));
  await chip.release();
  return result;
}

/** The chosen board may have more flash than the chip that is attached. */
export function requireOnChip(chip: PausedChip, ranges: Range[]): void {
  const stray = ranges.find((range) => !liesWithin(chip.writable, range));
  if (stray) throw beyondChip(stray, chip.name, rangesOf(chip.flash));
}

/** Refuses to change a relative of the chosen board's chip. */
export function requireBoard(chip: PausedChip, board: Board): void {
  const size = totalLength(rangesOf(chip.flash));
  if (size === totalLength(rangesOf(board.flash))) return;
  throw wrongChip(board.chip, {
    en: `it is ${aChip(chip.name)} with ${byteSize(size)} of flash`,
    zh: `它是 ${chip.name}，Flash 为 ${byteSize(size)}`,
  });
}

/** Reads the ranges one by one, as the `read` phase. */
export async function readInSteps(
  ranges: Range[],
  work: Work,
  read: (range: Range) => Promise<Uint8Array>,
): Promise<Segment[]> {
  const advance = beginPhase(work, 'read', totalLength(ranges));
  const segments: Segment[] = [];
  for (const range of ranges) {
    stopIfCancelled(work);
    segments.push({ address: range.address, data: await read(range) });
    advance(range.length);
  }
  return segments;
}
