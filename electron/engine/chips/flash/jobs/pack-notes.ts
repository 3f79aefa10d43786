import type { Board } from '../../../catalog/boards';
import { GENERIC_FAMILY } from '../../../catalog/chips';
import { SEQUENCES_NOT_RUN } from '../../../catalog/packs/summary';
import { Problem, type Text } from '../../../base/problem';

/** What a missing unlock, reset or remapping can cause. */
const CHIP_MISBEHAVED = /^(swd|core)\.|^flash\.(algorithm-|verify|not-blank|ram|target-reset)/;

const isAboutSequences = ({ en }: Text): boolean => en === SEQUENCES_NOT_RUN.en;

/** What is still worth saying of a pack's chip once it has been flashed. */
export function notesAfterFlash({ pack }: Board): Text[] {
  return pack?.notes.filter((note) => !isAboutSequences(note)) ?? [];
}

/** Adds the pack's debug sequences to a failure that they may explain. A built-in driver needs none. */
export function withSequencesNote(error: unknown, { family, pack }: Board): unknown {
  const lacksThem = family === GENERIC_FAMILY && pack?.notes.some(isAboutSequences);
  if (!lacksThem || !(error instanceof Problem) || !CHIP_MISBEHAVED.test(error.code)) return error;
  const { en, zh } = error.fix;
  // Callers go by the error's class, so it stays the same error.
  return Object.assign(error, {
    fix: { en: `${en}. ${SEQUENCES_NOT_RUN.en}`, zh: `${zh}。${SEQUENCES_NOT_RUN.zh}` },
  });
}
