import type { BenchPort, CaptureStatus } from '../../../electron/api/contract';
import { preference } from '../../engine/preferences';
import { colourAt, type Plot } from '../../components/chart/plot';
import { disputedNames, signalOf } from '../../components/chart/signals';
import { useBench } from '../../engine/bench';
import { useAllReadings, useFlashedAt, useShownReadings } from '../../engine/readings';
import { useShown } from '../../engine/shown';

const SHOWN_UNASKED = 8;
export const MOST_PLOTS = 32;
/** What the samples' volts and latency are worked out from. */
const RAW_SERIES = ['adc.code', 'counter.expected', 'counter.measured'];

/** By series name. A series that is not listed here is left to the default. */
export const choices = preference<Record<string, boolean>>('charts.series', {});

export interface Offer extends Omit<Plot, 'colour'> {
  /** Under which the choice is remembered. */
  key: string;
  /** The series' name, qualified where another capture means another source by it. */
  name: string;
  source: string;
  unit: string;
  last: number;
  /** Null while it is not plotted. */
  colour: string | null;
}

/** The signals of another port or source are its own. */
export function offersOf(
  captures: CaptureStatus[],
  live: (Pick<BenchPort, 'name' | 'capture'> & { label?: string })[],
  chosen: Record<string, boolean>,
  shown: string,
  flashedAt = -Infinity,
): Offer[] {
  const printed = captures.filter(({ hasText }) => hasText);
  const disputed = disputedNames(printed.map(({ series }) => series));
  let plotted = 0;
  return captures.flatMap((capture) => {
    const own = live.find((one) => one.capture === capture.id);
    const source = own?.label ?? own?.name ?? capture.name;
    const prefix = capture.id === shown ? '' : `${source} · `;
    let unasked = 0;
    const all = Object.entries(capture.series);
    // Firmware that prints only other series has replaced the last, whose charts would stay empty.
    const heard = all.filter(([, { lastTime }]) => lastTime > flashedAt);
    const replaced =
      capture.id === shown &&
      heard.length > 0 &&
      heard.every(([, { firstTime }]) => firstTime > flashedAt);
    return all.map(([series, { fullName, unit, last, lastTime, clock }]) => {
      const name = (disputed.has(series) && fullName) || series;
      const signal = (own ? prefix : '') + signalOf(capture.series, series);
      const key = prefix + series;
      const outdated = replaced && lastTime <= flashedAt;
      const byDefault = !outdated && !RAW_SERIES.includes(series) && unasked++ < SHOWN_UNASKED;
      const wanted = Object.hasOwn(chosen, key) ? chosen[key] : byDefault;
      const colour = wanted && plotted < MOST_PLOTS ? colourAt(plotted++) : null;
      const plot = { capture: capture.id, series, label: prefix + name, signal, clock, colour };
      return { ...plot, key, name, source, unit, last };
    });
  });
}

/** Every series of the shown capture, the other open ports and sources, and the overlays. */
export function useOffers(): Offer[] {
  const all = useAllReadings();
  const shown = useShownReadings((readings) => readings.id);
  const { capture: saved, overlays } = useShown();
  const ports = useBench((status) => status.ports);
  const sources = useBench((status) => status.sources);
  const live = [...ports, ...sources];
  const chosen = choices.use();
  const flashedAt = useFlashedAt();
  const beside = saved === null ? live.flatMap(({ capture }) => capture ?? []) : [];
  const captures = [...new Set([shown, ...beside, ...overlays])].flatMap((id) => all[id] ?? []);
  return offersOf(captures, live, chosen, shown, flashedAt);
}
