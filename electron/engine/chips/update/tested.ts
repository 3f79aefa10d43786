import { z } from 'zod';
import { logProblem } from '../../base/log';
import type { Text } from '../../base/problem';
import { Settings } from '../../base/settings';
import { revertedFrom } from './problems';
import type { Slot } from './slots';

const SECTION = 'updates';
const MOST_KEPT = 20;

/** The hashes of images that were started for a test, and not seen confirmed. */
function tested(): string[] {
  return z.array(z.string()).safeParse(new Settings().read(SECTION).tested).data ?? [];
}

/** Settings that cannot be used must not stop an update. */
export function noteTested(hash: string, isOnTest: boolean): void {
  try {
    const before = tested();
    if (before.includes(hash) === isOnTest) return;
    const others = before.filter((each) => each !== hash);
    new Settings().update(SECTION, {
      tested: isOnTest ? [hash, ...others].slice(0, MOST_KEPT) : others,
    });
  } catch (error) {
    logProblem('noting a test boot', error);
  }
}

/** SMP tells only where images lie. That one has been sent back shows from its having been on test. */
export function revertsAmong(slots: Slot[]): Text[] {
  for (const { hash, active, confirmed } of slots) if (hash && active) noteTested(hash, !confirmed);
  const running = slots.filter(({ active }) => active);
  const isBack = ({ image, hash, active, pending }: Slot): boolean =>
    !active &&
    !pending &&
    running.some((each) => each.image === image && each.confirmed && each.hash !== hash) &&
    tested().includes(hash ?? '');
  return slots.filter(isBack).map(({ version }) => revertedFrom(version));
}
