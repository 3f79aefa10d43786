import type { Board } from '../../../catalog/boards';
import type { Segment } from '../../../builds/firmware';
import type { Problem } from '../../../base/problem';
import type { Range } from '../../probe';
import { readRange, type FlashReader, type Review } from '../chip';
import { isBlank, overlapOf, overlay, rangeOf, sameBytes } from '../planning/plan';
import { writesPermanently, writesSpecial, type SpecialPlace } from './questions';

/** Words in the main flash that lock the chip. */
interface SecurityWords extends Range {
  chips: RegExp;
  name: string;
  /** An erased one locks the chip, so it is kept unless the image sets it. */
  locksWhenErased?: true;
  effectOf(bytes: Buffer): 'none' | 'changes' | 'permanent';
}

const kinetis = (chips: RegExp, fsec: number): SecurityWords => ({
  chips,
  name: 'flash configuration field',
  address: 0x400,
  length: 16,
  locksWhenErased: true,
  effectOf(bytes) {
    const isSecure = (bytes[fsec]! & 3) !== 2;
    const forbidsMassErase = ((bytes[fsec]! >> 4) & 3) === 2;
    return isSecure && forbidsMassErase ? 'permanent' : 'changes';
  },
});

/** CRP1, CRP2 and NO_ISP, then CRP3, which leaves no way in. */
const LPC_LEVELS: Record<number, 'changes' | 'permanent'> = {
  0x12345678: 'changes',
  0x87654321: 'changes',
  0x4e697370: 'changes',
  0x43218765: 'permanent',
};

const KNOWN: SecurityWords[] = [
  kinetis(/^(MKE0|S9KEA|SKEA)/i, 14),
  kinetis(/^(MK[\dELMSVW]|S32K1|K32L)/i, 12),
  {
    chips: /^LPC(8|1[1-7]|40)/i,
    name: 'code read protection word',
    address: 0x2fc,
    length: 4,
    effectOf: (bytes) => LPC_LEVELS[bytes.readUInt32LE()] ?? 'none',
  },
];

/** Keeps a pack's chip from being locked by an erase, and asks before an image changes its lock. */
export async function reviewSecurityWords(
  chip: FlashReader,
  board: Board,
  segments: Segment[],
): Promise<Review> {
  const review: Review = { additions: [], warnings: [] };
  const words = KNOWN.find(({ chips }) => chips.test(board.chip));
  if (!words || board.flash[0]!.start !== 0) return review;
  const present = { address: words.address, data: await readRange(chip, words) };
  const wanted = overlay(present, segments);
  if (sameBytes(wanted, present.data)) return review;
  if (words.locksWhenErased && isBlank(wanted, board.erased))
    return { ...review, additions: [present] };
  const effect = words.effectOf(Buffer.from(wanted));
  if (effect === 'none') return review;
  const ask = effect === 'permanent' ? writesPermanently : writesSpecial;
  const locking = ask(board.chip, [{ ...words, kind: 'lock' }]);
  return { ...review, locking, warnings: [locking.reason] };
}

/** A pack's chip gets the question about option bytes even where its family's driver writes them. */
export async function questionsAboutUicr(
  chip: FlashReader,
  board: Board,
  segments: Segment[],
): Promise<Problem[]> {
  const changed: SpecialPlace[] = [];
  for (const { name, start, size } of board.pack ? board.uicr : []) {
    for (const segment of segments) {
      const range = overlapOf(rangeOf(segment), { address: start, length: size });
      if (!range) continue;
      const present = { address: range.address, data: await readRange(chip, range) };
      if (!sameBytes(overlay(present, [segment]), present.data))
        changed.push({ ...range, name, kind: 'options' });
    }
  }
  return changed.length > 0 ? [writesSpecial(board.chip, changed)] : [];
}
