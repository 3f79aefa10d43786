import { VARIABLES } from '../../chips/inspect';
import type { SampleSource } from '../../signals/capture';
import { meterSource, supplySource } from '../../signals/equipment';
import type { RunEquipment } from '../equipment/run-equipment';
import type { Step } from '../plan/values';
import type { RunContext } from '../run/context';
import { kindOf } from '../steps';
import { portFeed, sourceFeed } from './feeds';
import { sharedSource, sourceNeeded, unusedSource } from './problems';

/** The names that a plan gives to what it reads besides the board's console. */
export function sourceNames(steps: Step[]): string[] {
  const names = new Set(steps.flatMap(({ action }) => kindOf(action).source?.(action) ?? []));
  // The probe leads to those.
  return [...names].filter((name) => name !== VARIABLES);
}

export function needsConsole({ action }: Step): boolean {
  const kind = kindOf(action);
  return kind.needs === 'port' && kind.source?.(action) === undefined;
}

export function needsProbe({ action }: Step): boolean {
  const kind = kindOf(action);
  return kind.needs === 'probe' || kind.source?.(action) === VARIABLES;
}

/** A plan measures its meter or its supply `from` that name. */
function equipmentSource(name: string, { meter, supply }: RunEquipment): SampleSource | undefined {
  if (name === 'meter') return meter && meterSource(meter);
  return name === 'supply' ? supply && supplySource(supply) : undefined;
}

/** Records which device each name stands for. Throws if one has none, or two have the same. */
export function bindSources({ steps, options, bench, record, equipment }: RunContext): void {
  const names = sourceNames(steps);
  const chosen = new Map(Object.entries(options.sources ?? {}));
  const stray = [...chosen.keys()].find((name) => !names.includes(name));
  if (stray !== undefined) throw unusedSource(stray, names);
  const bound: { name: string; device: string }[] = [];
  for (const name of names) {
    const isOwn = bench.source(name) !== undefined || Object.hasOwn(equipment.addresses, name);
    const device = chosen.get(name)?.device ?? (isOwn ? name : undefined);
    if (device === undefined) throw sourceNeeded(name);
    const other = bound.find((each) => each.device === device);
    if (other || device === bench.portName) throw sharedSource(device, name, other?.name);
    bound.push({ name, device });
  }
  if (bound.length > 0) record.sources = bound;
}

/** Opens those devices, and listens to them until the signal aborts. */
export async function openSources(run: RunContext, signal: AbortSignal): Promise<void> {
  const { options, bench, record, monitor, feeds } = run;
  for (const { name, device } of record.sources ?? []) {
    const instrument = equipmentSource(device, run.equipment);
    const source = instrument ? bench.read(instrument) : bench.source(device);
    if (instrument) run.restorers.set(device, () => source!.end());
    const baud = options.sources?.[name]?.baud ?? bench.board.console.baud;
    const port = source ? undefined : await bench.addPort(device, { baud });
    record.virtual ||= port?.link?.virtual ?? false;
    const feed = source ? sourceFeed(name, source, signal) : portFeed(name, port!, signal);
    feed.capture.changed.listen(() => monitor.changed.emit(), signal);
    feeds.set(name, feed);
  }
}
