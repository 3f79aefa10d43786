import { create } from 'zustand';
import type { CaptureStatus } from '../../../electron/api/contract';
import { usePreferences } from '../../engine/preferences';
import { presentOf, useAllReadings, useShownReadings } from '../../engine/readings';
import { useShown } from '../../engine/shown';

const SHORTEST_SPAN = 1e-4;
const LONGEST_EMPTY_SPAN = 600;
/** A live chart trails the present by this much, so that the trace reaches its right edge. */
const LIVE_LAG = 0.08;

/** Seconds on the shown capture's clock. */
export interface Range {
  from: number;
  to: number;
}

export interface Trigger {
  capture: string;
  series: string;
  level: number;
  edge: 'rising' | 'falling';
  repeat: boolean;
  /** Where it last fired. */
  time?: number;
}

interface TimeAxis {
  /** Null: the capture's end. */
  end: number | null;
  /** Null: the remembered span of a live capture, or the whole of a saved one. */
  span: number | null;
  cursors: [number, number] | null;
  trigger: Trigger | null;
  /** The present when looking back began. Overlays end there. */
  heldAt: number;
  /** The length of the longest overlay. */
  overlaid: number;
}

const FOLLOWING = { end: null, cursors: null, trigger: null, heldAt: 0 };

/** Every chart in every view shows the same stretch of time. */
export const useTimeAxis = create<TimeAxis>(() => ({ ...FOLLOWING, span: null, overlaid: 0 }));

function present(): number {
  const shown = useShownReadings.getState();
  return presentOf(shown) - (shown.live ? LIVE_LAG : 0);
}

/** All that there is to show. An overlay can outlast a saved capture, or begin before a live one. */
function extent(now = present()): Range {
  const { end, heldAt, overlaid } = useTimeAxis.getState();
  if (!useShownReadings.getState().live) return { from: 0, to: Math.max(now, overlaid) };
  return { from: overlaid && Math.min(0, (end === null ? now : heldAt) - overlaid), to: now };
}

export function isFollowing(): boolean {
  return useTimeAxis.getState().end === null && useShownReadings.getState().live;
}

/** For a capture that is no port's: the span that shows all of it, and of its overlays. */
function wholeSpan({ now, live }: CaptureStatus, overlaid: number): number | null {
  return live || useShown.getState().capture === null ? null : Math.max(now, overlaid) || 1;
}

export function visibleRange(): Range {
  const { end, span, overlaid } = useTimeAxis.getState();
  const to = end ?? extent().to;
  const length =
    span ??
    wholeSpan(useShownReadings.getState(), overlaid) ??
    usePreferences.getState().chartSeconds;
  return { from: to - length, to };
}

/** Between the cursors or, without any, all that is visible. */
export function measuredRange(): Range {
  const { cursors } = useTimeAxis.getState();
  return cursors ? { from: Math.min(...cursors), to: Math.max(...cursors) } : visibleRange();
}

/** The axis as it is labelled: while following, time counts back from now and the labels rest. */
export function useLabelledRange(): Range & { following: boolean } {
  const end = useTimeAxis((axis) => axis.end);
  const span = useTimeAxis((axis) => axis.span);
  const overlaid = useTimeAxis((axis) => axis.overlaid);
  const remembered = usePreferences((preferences) => preferences.chartSeconds);
  const whole = useShownReadings((shown) => (span === null ? wholeSpan(shown, overlaid) : null));
  const savedEnd = useShownReadings(({ live, now }) => (live ? null : Math.max(now, overlaid)));
  const to = end ?? savedEnd ?? 0;
  return { from: to - (span ?? whole ?? remembered), to, following: (end ?? savedEnd) === null };
}

/** What to add to a capture's own times to place them on the axis. */
export function offsetOf(capture: string): number {
  const shown = useShownReadings.getState();
  const other = useAllReadings.getState()[capture];
  if (!other || capture === shown.id) return 0;
  if (!useShown.getState().overlays.includes(capture)) {
    return (other.startedAt - shown.startedAt) / 1000;
  }
  // Two saved captures start together. Over a live one, an overlay ends at the present.
  if (!shown.live) return 0;
  return (isFollowing() ? present() : useTimeAxis.getState().heldAt) - other.now;
}

/** Stops following, and shows this range as far as the captures reach into it. */
function show({ from, to }: Range, now = present()): void {
  const span = to - from;
  const all = extent(now);
  const earliest = Math.min(all.from + span / 2, all.to);
  const end = Math.min(Math.max(to, earliest), all.to + span / 2);
  useTimeAxis.setState({
    end,
    span,
    ...(useTimeAxis.getState().end === null && { heldAt: now }),
  });
}

export function hold(): void {
  if (isFollowing()) show(visibleRange());
}

export function showAll(): void {
  const now = present();
  const { from, to } = extent(now);
  // Rounding must not lose the first or last sample of an overlay that is shifted in time.
  const slack = from < 0 ? 1e-9 : 0;
  show({ from: from - slack, to: Math.max(to + slack, from + SHORTEST_SPAN) }, now);
}

export function centreOn(time: number): void {
  const { from, to } = visibleRange();
  show({ from: time - (to - from) / 2, to: time + (to - from) / 2 });
}

/** By a share of the span. */
export function pan(share: number): void {
  const { from, to } = visibleRange();
  show({ from: from + share * (to - from), to: to + share * (to - from) });
}

/** The time at `pivot`, from 0 at the left to 1 at the right, stays put. A live chart stays live. */
export function zoom(factor: number, pivot = 0.5): void {
  const { from, to } = visibleRange();
  const all = extent();
  const longest = Math.max(2 * (all.to - all.from), LONGEST_EMPTY_SPAN);
  const span = Math.min(Math.max((to - from) * factor, SHORTEST_SPAN), longest);
  if (isFollowing()) return useTimeAxis.setState({ span });
  const start = from + pivot * (to - from - span);
  show({ from: start, to: start + span });
}

export function setCursors(cursors: TimeAxis['cursors']): void {
  if (cursors) hold();
  useTimeAxis.setState({ cursors });
}

export function toggleCursors(): void {
  const { from, to } = visibleRange();
  const third = (to - from) / 3;
  setCursors(useTimeAxis.getState().cursors ? null : [from + third, to - third]);
}

export function goLive(): void {
  useShown.setState({ capture: null, spot: null });
  useTimeAxis.setState(FOLLOWING);
}

export function toggleHold(): void {
  if (useTimeAxis.getState().end === null) hold();
  else goLive();
}

function measureOverlays(): void {
  const all = useAllReadings.getState();
  const overlaid = Math.max(0, ...useShown.getState().overlays.map((id) => all[id]?.now ?? 0));
  if (overlaid !== useTimeAxis.getState().overlaid) useTimeAxis.setState({ overlaid });
}

/** Keeps the axis on what is shown, and on the line that the console points at. */
export function syncTimeAxis(lifetime: AbortSignal): void {
  const stops = [
    useShownReadings.subscribe(({ id }, before) => {
      if (id !== before.id) useTimeAxis.setState({ ...FOLLOWING, span: null });
    }),
    useShown.subscribe(({ spot }, before) => {
      if (spot === before.spot || spot?.from !== 'console') return;
      hold();
      centreOn(spot.time + offsetOf(spot.capture));
    }),
    useShown.subscribe(measureOverlays),
    useAllReadings.subscribe(measureOverlays),
  ];
  lifetime.addEventListener('abort', () => stops.forEach((stop) => stop()));
}
