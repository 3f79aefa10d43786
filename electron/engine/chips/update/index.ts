import type { PortSession } from '../../signals/console';
import type { Text } from '../../base/problem';
import { SmpClient } from './client';
import { noServer, nothingToTest } from './problems';
import { confirmRunning, listSlots, markForTest, resetBoard, type Slot } from './slots';
import { noteTested, revertsAmong } from './tested';

export { describeSigned, loadUpdateImage, type UpdateImage } from './image';
export { updateBoard, type UpdateOptions, type UpdateResult } from './update';

export interface SlotActions {
  /** Marks the image that is not running for a test boot. */
  test?: boolean;
  confirm?: boolean;
  reset?: boolean;
}

/** Speaks SMP on an open port for as long as the work lasts, while the port's log goes on. */
export async function overSmp<Result>(
  port: PortSession,
  signal: AbortSignal,
  work: (client: SmpClient) => Promise<Result>,
): Promise<Result> {
  const lifetime = new AbortController();
  try {
    return await work(new SmpClient(port, lifetime.signal, signal));
  } finally {
    lifetime.abort();
  }
}

/** Does what is asked, and returns the slots as they are before any reset. */
export function manageSlots(
  port: PortSession,
  { test, confirm, reset }: SlotActions,
  signal: AbortSignal,
): Promise<{ slots: Slot[]; warnings: Text[] }> {
  return overSmp(port, signal, async (client) => {
    if (confirm) await confirmRunning(client);
    if (test) {
      const hash = (await listSlots(client)).find(({ slot, active }) => slot > 0 && !active)?.hash;
      if (!hash) throw nothingToTest();
      await markForTest(client, hash);
      noteTested(hash, true);
    }
    const slots = await listSlots(client);
    if (reset && !(await resetBoard(client))) throw noServer(port.name ?? '', port.settings.baud);
    return { slots, warnings: revertsAmong(slots) };
  });
}
