import { syncTimeAxis } from '../components/chart/time-axis';
import { syncBench } from '../engine/bench';
import { syncReadings } from '../engine/readings';
import { syncShown } from '../engine/shown';
import { views } from './views';

/** Ties the stores to the engine and to each other. Importing a store starts nothing. */
export function startStores(lifetime: AbortSignal): void {
  syncBench(lifetime);
  syncReadings(lifetime);
  syncShown(lifetime);
  syncTimeAxis(lifetime);
  for (const view of views) view.start?.(lifetime);
}
