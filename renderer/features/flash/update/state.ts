import { create } from 'zustand';
import type { Input, Output, ProblemReport, Progress } from '../../../../electron/api/contract';
import { engine, problemOf } from '../../../engine';
import { useBench, useBenchStore, useDevices } from '../../../engine/bench';
import { fileSourceOf, type Choice, type Picked } from '../controls/firmware-choice';

export type Route = 'probe' | 'port';

interface SerialUpdate {
  /** The user's own choice. Without one, it goes by what is plugged in. */
  route?: Route;
  keep: boolean;
  running?: { cancel: () => void; progress?: Progress };
  board?: Output<'update.slots'>;
  result?: Output<'update.run'>;
  problem?: ProblemReport;
}

export const useUpdate = create<SerialUpdate>(() => ({ keep: false }));

/** Undefined while the bench has no port that could carry an update. */
export function useRoute(): Route | undefined {
  const hasPort = useBench(({ setup }) => setup.port !== null && setup.port !== 'rtt');
  const namesProbe = useBench(({ setup }) => setup.probe !== null);
  const anyProbe = useDevices(({ probes }) => probes.length > 0);
  const chosen = useUpdate(({ route }) => route);
  return hasPort ? (chosen ?? (namesProbe || anyProbe ? 'probe' : 'port')) : undefined;
}

/** What the board said of its images does not hold for another. */
export function followPort(lifetime: AbortSignal): void {
  const stop = useBenchStore.subscribe(({ status }, { status: before }) => {
    if (status?.capture === before?.capture) return;
    useUpdate.setState({ board: undefined, result: undefined, problem: undefined });
  });
  lifetime.addEventListener('abort', stop);
}

export function signedFileOf(choice: Choice | undefined): Picked | undefined {
  if (!choice || 'sample' in choice) return undefined;
  return 'build' in choice ? choice.build : choice.files.at(-1);
}

async function overPort(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  if (useUpdate.getState().running) return;
  const controller = new AbortController();
  const running = { cancel: () => controller.abort() };
  useUpdate.setState({ running, problem: undefined, result: undefined });
  await work(controller.signal).catch((error: unknown) =>
    useUpdate.setState({ problem: problemOf(error) }),
  );
  useUpdate.setState({ running: undefined });
}

async function askSlots(actions: Input<'update.slots'>, signal: AbortSignal): Promise<void> {
  useUpdate.setState({ board: undefined });
  const board = await engine.call('update.slots', actions, { signal });
  // What it said before a reset no longer holds.
  if (!actions.reset) useUpdate.setState({ board });
}

export function manageSlots(actions: Input<'update.slots'> = {}): void {
  void overPort((signal) => askSlots(actions, signal));
}

export function updateWith(file: Picked): void {
  void overPort(async (signal) => {
    useUpdate.setState({ board: undefined });
    const input = { file: await fileSourceOf(file), confirm: useUpdate.getState().keep };
    const result = await engine.call('update.run', input, {
      signal,
      onUpdate: (progress) =>
        'phase' in progress &&
        useUpdate.setState(({ running }) => ({ running: running && { ...running, progress } })),
    });
    useUpdate.setState({ result });
    if (result.state === 'confirmed' || result.state === 'testing') await askSlots({}, signal);
  });
}
