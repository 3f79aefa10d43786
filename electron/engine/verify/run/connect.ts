import { noChipId } from '../problems';
import { identify } from './chip-steps';
import type { RunContext } from './context';
import { ON_PORT, ON_PROBE } from './perform';

/** Opens what the plan needs of the bench, and records which chip is on it. */
export async function connect(run: RunContext): Promise<void> {
  const { bench, watch, record, options } = run;
  const uses = (kinds: readonly string[]): boolean =>
    record.steps.some(({ kind }) => kinds.includes(kind));
  await bench.open();
  record.virtual ||= bench.port.link?.virtual ?? false;
  if (uses(ON_PORT) || bench.port.link) watch.attach();
  if (options.serialFromChip) {
    await identify(run);
    if (!record.chip?.id) throw noChipId();
    record.serial = record.chip.id;
  } else if (uses(ON_PROBE) || bench.probeId !== undefined) {
    // The first step may be to wire the probe. A step that needs it says what is wrong.
    await identify(run).catch(() => undefined);
  }
}
