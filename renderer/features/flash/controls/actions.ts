import type { AddressRange, FileSource } from '../../../../electron/api/contract';
import { condition } from '../../../base/condition';
import { usePreferences } from '../../../engine/preferences';
import { fileName, formatBytes, formatCount, hex } from '../../../base/format';
import { engine } from '../../../engine';
import { currentTarget, useBenchStore, useDevices } from '../../../engine/bench';
import { saveFile } from '../../../engine/files';
import { bothLanguages } from '../../../i18n';
import { forgetBuildLog } from '../../../engine/build-log';
import { forgetChip, useChip } from './chip';
import {
  currentChoice,
  fileSourceOf,
  hasBadAddress,
  imageSourceOf,
  keyOf,
  useFirmware,
  type Choice,
} from './firmware-choice';
import { canStartJob, runJob } from './job';
import { rangesText } from './record-text';

async function chosenAlgorithm(): Promise<FileSource | undefined> {
  const { algorithm } = useFirmware.getState();
  return algorithm === undefined ? undefined : fileSourceOf(algorithm);
}

const figures = (bytes: number, seconds: number): { bytes: string; seconds: string } => ({
  bytes: formatBytes(bytes),
  seconds: seconds.toFixed(1),
});

export const canFlash = condition([canStartJob, useFirmware, useBenchStore, useDevices], () => {
  const choice = currentChoice();
  return canStartJob.holds() && choice !== undefined && !hasBadAddress(choice);
});

interface Flashing {
  /** The engine's questions that the caller has already asked in its own words. */
  accepted?: string[];
  onFlashed?: () => void;
}

/** Writes the chosen firmware. */
export function program({ accepted: asked, onFlashed }: Flashing = {}): void {
  const choice = currentChoice();
  if (!choice || !canFlash.holds()) return;
  void runJob(
    'flash',
    async (control, accepted) => {
      const key = keyOf(choice, useFirmware.getState().version);
      const input = {
        target: currentTarget(),
        image: await imageSourceOf(choice),
        algorithm: await chosenAlgorithm(),
        accepted,
      };
      const result = await engine.call('flash.program', input, control);
      const { programmed, written, seconds, warnings } = result;
      const shown = usePreferences.getState().view === 'flash';
      forgetChip({ verified: shown ? key : undefined });
      forgetBuildLog();
      onFlashed?.();
      if (programmed === 0) return { summary: (t) => t('flash.done.unchanged'), warnings };
      return {
        summary: (t) => t('flash.done.program', figures(programmed, seconds)),
        detail: (t) => t('flash.done.written', { ranges: rangesText(t, written) }),
        warnings,
        undo: result.undo,
      };
    },
    asked,
  );
}

export function erase(range: AddressRange | 'all'): void {
  void runJob('erase', async (control) => {
    const input = { target: currentTarget(), range, algorithm: await chosenAlgorithm() };
    const { erased, seconds, ...result } = await engine.call('flash.erase', input, control);
    return { ...result, summary: (t) => t('flash.done.erase', figures(erased, seconds)) };
  });
}

export function undo(id: number): void {
  void runJob('undo', async (control) => {
    const input = { target: currentTarget(), algorithm: await chosenAlgorithm(), id };
    const { restored, seconds, warnings } = await engine.call('flash.undo', input, control);
    return { summary: (t) => t('flash.done.undo', figures(restored, seconds)), warnings };
  });
}

export function recover(): void {
  void runJob('recover', async (control, accepted) => {
    const input = { target: currentTarget(), algorithm: await chosenAlgorithm(), accepted };
    const { chip, ...result } = await engine.call('target.recover', input, control);
    return { ...result, summary: (t) => t('flash.done.recover', { chip: chip.name }) };
  });
}

export function readToFile(range: AddressRange): void {
  void runJob('read', async (control) => {
    const target = currentTarget();
    const data = await engine.call('target.read', { target, range }, control);
    saveFile(
      `${target.board.replace(/^chip:/, '')}-${hex(range.address)}.bin`,
      new Uint8Array(data),
    );
    return { summary: (t) => t('flash.done.read', { bytes: formatBytes(data.length) }) };
  });
}

export function compare(choice: Choice): void {
  void runJob('compare', async (control) => {
    const input = { target: currentTarget(), image: await imageSourceOf(choice) };
    const comparison = await engine.call('flash.compare', input, control);
    forgetChip({ ...useChip.getState(), comparison, debugging: false });
    const [first] = comparison.differences;
    const values = {
      name: fileName(comparison.name),
      compared: formatCount(comparison.compared),
      differing: formatCount(comparison.differing),
      address: hex(first?.address ?? 0),
    };
    return {
      summary: (t) => t(first ? 'flash.done.differs' : 'flash.done.same', values),
      tone: first ? 'warn' : 'good',
    };
  });
}

export function debug(chosen: Choice): void {
  void runJob('debug', async (control) => {
    const input = { target: currentTarget(), image: await imageSourceOf(chosen) };
    const { elf, name, stale } = await engine.call('debug.open', input, control);
    useChip.setState({ debugging: true });
    return {
      summary: (t) => t('flash.done.debug', { elf: fileName(elf), name }),
      warnings: stale ? [bothLanguages('flash.done.staleElf')] : [],
    };
  });
}

export function reset(): void {
  void runJob('reset', async ({ signal }) => {
    await engine.call('target.reset', { target: currentTarget() }, { signal });
    return { summary: (t) => t('flash.done.reset') };
  });
}
