import { inspectProbe, type Inspection, type OpenProbe } from '../probe';
import { Mutex } from '../../base/mutex';

/** The probes that this process's targets have open. */
const held = new Set<OpenProbe>();
const inspections = new Mutex();

/** Opens a probe for a target, after any inspection that has it. `letGo` follows its closing. */
export async function holdProbe(
  open: () => Promise<OpenProbe>,
): Promise<{ probe: OpenProbe; letGo: () => void }> {
  await inspections.settled;
  const probe = await open();
  held.add(probe);
  return { probe, letGo: () => void held.delete(probe) };
}

/** Checks that a probe on USB opens. One that a target has open plainly does, and is left to it. */
export function inspectUnlessHeld(id: string): Promise<Inspection> {
  return inspections.run(async () =>
    [...held].some(({ info }) => info.id === id)
      ? { route: { en: 'in use by this program', zh: '正由本程序使用' } }
      : inspectProbe(id),
  );
}
