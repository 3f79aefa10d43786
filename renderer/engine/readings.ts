import { create } from 'zustand';
import { engine, whileConnected } from '.';
import type { CaptureStatus } from '../../electron/api/contract';
import { notifyProblem } from './notify';
import { useBenchStore } from './bench';
import { useShown } from './shown';

/** A report is never this late, so a larger difference means that a clock was set or asleep. */
const MOST_DELAY_SECONDS = 2;

const NOTHING_HEARD: CaptureStatus = {
  id: '',
  name: '',
  live: false,
  hasText: true,
  startedAt: 0,
  now: 0,
  bytes: 0,
  bytesPerSecond: 0,
  lines: 0,
  longLines: 0,
  series: {},
  events: [],
  eventCounts: { boot: 0, error: 0, fault: 0, dropped: 0, gap: 0 },
  droppedMessages: 0,
  marks: [],
  recording: { state: 'off' },
  notices: [],
  revision: 0,
};

/** The main port's counts and latest values, a few times a second. Samples never enter a store. */
export const useReadings = create<CaptureStatus>(() => NOTHING_HEARD);

/** The same for the capture that the charts show, which may be a saved one. */
export const useShownReadings = create<CaptureStatus>(() => NOTHING_HEARD);

/** The same by id, for every open port and source, and every capture that is shown or overlaid. */
export const useAllReadings = create<Record<string, CaptureStatus>>(() => ({}));

/** Each capture's second 0 on this window's clock, by its promptest report. */
const origins = new Map<string, number>();

/** The capture's end, which for a live one moves on between reports. */
export function presentOf({ id, live, now }: CaptureStatus): number {
  const origin = origins.get(id);
  return live && origin !== undefined ? performance.now() / 1000 - origin : now;
}

/** When, in the capture that is shown, the chip got the firmware that it has now. */
export function useFlashedAt(): number | undefined {
  const shown = useShownReadings((readings) => readings.id);
  return useBenchStore(({ status }) =>
    status?.capture === shown && status.chip.holds === 'image' ? status.chip.since : undefined,
  );
}

function publish(): void {
  const all = useAllReadings.getState();
  const { status } = useBenchStore.getState();
  const main = status?.capture ?? '';
  // With no console, a source's own times make the axis.
  const live = status?.capture ?? status?.sources[0]?.capture ?? '';
  useReadings.setState(all[main] ?? NOTHING_HEARD, true);
  useShownReadings.setState(all[useShown.getState().capture ?? live] ?? NOTHING_HEARD, true);
}

function receive(status: CaptureStatus): void {
  const origin = performance.now() / 1000 - status.now;
  const delay = origin - (origins.get(status.id) ?? Infinity);
  if (delay < 0 || delay > MOST_DELAY_SECONDS) origins.set(status.id, origin);
  useAllReadings.setState({ [status.id]: status });
  publish();
}

function forget(capture: string): void {
  origins.delete(capture);
  const others = Object.entries(useAllReadings.getState()).filter(([id]) => id !== capture);
  useAllReadings.setState(Object.fromEntries(others), true);
}

function wantedCaptures(): Set<string> {
  const { status } = useBenchStore.getState();
  const { capture, overlays } = useShown.getState();
  const live = status ? [...status.ports, ...status.sources].map((one) => one.capture) : [];
  return new Set([status?.capture, ...live, capture, ...overlays].flatMap((id) => id ?? []));
}

/** Keeps the stores above in step with the engine. */
export function syncReadings(lifetime: AbortSignal): void {
  whileConnected((connection) => {
    const watches = new Map<string, AbortController>();
    const follow = (): void => {
      const wanted = wantedCaptures();
      for (const capture of Object.keys(useAllReadings.getState())) {
        if (!wanted.has(capture)) forget(capture);
      }
      for (const [capture, watch] of watches) {
        if (!wanted.has(capture) && watches.delete(capture)) watch.abort();
      }
      for (const capture of wanted) {
        if (watches.has(capture)) continue;
        const watch = new AbortController();
        const { signal } = watch;
        watches.set(capture, watch);
        engine
          .call(
            'capture.watch',
            { capture },
            { signal, onUpdate: (status) => signal.aborted || receive(status) },
          )
          .catch((error: unknown) => signal.aborted || notifyProblem(error));
      }
      publish();
    };
    const stops = [useBenchStore.subscribe(follow), useShown.subscribe(follow)];
    follow();
    connection.addEventListener('abort', () => {
      for (const stop of stops) stop();
      for (const watch of watches.values()) watch.abort();
    });
  }, lifetime);
}
