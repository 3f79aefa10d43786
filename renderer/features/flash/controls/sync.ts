import type { BenchStatus } from '../../../../electron/api/contract';
import { follow, whileConnected } from '../../../engine';
import { useBenchStore, useDevices } from '../../../engine/bench';
import { usePreferences } from '../../../engine/preferences';
import { forgetChip, useChip } from './chip';
import { closeDialog } from './dialogs';
import { useFirmware } from './firmware-choice';
import { clearJob, recallJob, useProbeNotice } from './job';

function lookAgainUnlessDebugging(): void {
  if (!useChip.getState().debugging) forgetChip();
}

function onStatus(now: BenchStatus | null, before: BenchStatus | null): void {
  const changed = (part: 'board' | 'probe' | 'speed'): boolean =>
    now?.setup[part] !== before?.setup[part];
  if (changed('board') || changed('probe')) {
    // An algorithm is written for one chip.
    useFirmware.setState({ algorithm: undefined });
    forgetChip();
    clearJob();
  } else if (now?.chipVersion !== before?.chipVersion) {
    // A job has changed the chip or the history. It may be another tab's, or a plan's.
    forgetChip();
  } else if (changed('speed')) {
    // A chip that did not answer may do so at another speed.
    lookAgainUnlessDebugging();
  }
  recallJob(now?.lastJob);
}

/** Ties the flash stores to the bench, and to each other. */
export function syncFlash(lifetime: AbortSignal): void {
  const stops = [
    useBenchStore.subscribe(({ status }, before) => onStatus(status, before.status)),
    // A probe that comes or goes brings another chip, or the first.
    useDevices.subscribe(({ probes }, before) => {
      const [now, then] = [probes, before.probes].map((list) => list.map(({ id }) => id).join());
      if (now !== then) lookAgainUnlessDebugging();
    }),
    // The last job's result would seem to be about the newly chosen firmware.
    useFirmware.subscribe(({ chosen }, before) => chosen !== before.chosen && clearJob()),
    // A job that a dialog started from another view would have nowhere to show.
    usePreferences.subscribe(({ view }, before) => view !== before.view && closeDialog()),
  ];
  lifetime.addEventListener('abort', () => stops.forEach((stop) => stop()));
  whileConnected(
    (signal) =>
      follow('probe.notices', {}, (notice) => useProbeNotice.setState({ notice }), signal),
    lifetime,
  );
}
