import { noChipId } from '../problems';
import { needsConsole, openSources } from '../sources/binding';
import { kindOf } from '../steps';
import { identify } from './chip-jobs';
import { elapse, SETTLE_SECONDS } from './clock';
import type { RunContext } from './context';

/** Opens what the plan needs of the bench, and records which chip is on it. */
export async function connect(run: RunContext, signal: AbortSignal): Promise<void> {
  const { bench, monitor, record, options, steps } = run;
  const usesProbe = steps.some(({ action }) => kindOf(action).needs === 'probe');
  await run.equipment.open(record);
  await bench.open();
  if (bench.steadied) await elapse(bench, SETTLE_SECONDS, signal);
  record.virtual ||= bench.port.link?.virtual ?? false;
  if (steps.some(needsConsole) || bench.port.link) monitor.attach();
  await openSources(run, signal);
  if (options.serialFromChip) {
    await identify(run);
    if (!record.chip?.id) throw noChipId();
    record.serial = record.chip.id;
  } else if (usesProbe || bench.probeId !== undefined) {
    // The first step may be to wire the probe. A step that needs it says what is wrong.
    await identify(run).catch(() => undefined);
  }
}
