import type { AddressRange, FileSource } from '../../electron/api/contract';
import { usePreferences } from '../app/preferences';
import { fileName, formatBytes, formatCount, hex } from '../components/format';
import { engine } from '../engine';
import { currentTarget } from '../engine/bench';
import { saveFile } from '../engine/files';
import { bothLanguages } from '../i18n';
import { forgetBuildLog } from '../engine/build-log';
import { forgetChip, useChip } from './chip';
import { fileSourceOf, imageSourceOf, keyOf, useFirmware, type Choice } from './firmware-choice';
import { runJob } from './job';

async function chosenAlgorithm(): Promise<FileSource | undefined> {
  const { algorithm } = useFirmware.getState();
  return algorithm === undefined ? undefined : fileSourceOf(algorithm);
}

/** Even a call that fails may have changed the chip. */
function changing<Result>(call: Promise<Result>): Promise<Result> {
  return call.finally(() => forgetChip());
}

const figures = (bytes: number, seconds: number): { bytes: string; seconds: string } => ({
  bytes: formatBytes(bytes),
  seconds: seconds.toFixed(1),
});

export function program(choice: Choice, overwriteBootloader = false): Promise<void> {
  return runJob(
    async (watch) => {
      const key = keyOf(choice, useFirmware.getState().version);
      const input = {
        target: currentTarget(),
        image: await imageSourceOf(choice),
        algorithm: await chosenAlgorithm(),
        overwriteBootloader,
      };
      const result = await changing(engine.call('flash.program', input, watch));
      const { programmed, seconds, warnings } = result;
      const shown = usePreferences.getState().view === 'flash';
      useChip.setState({ flashed: choice, verified: shown ? key : undefined });
      forgetBuildLog();
      return {
        summary: (t) =>
          programmed > 0
            ? t('flash.done.program', figures(programmed, seconds))
            : t('flash.done.unchanged'),
        warnings,
        undoable: programmed > 0,
      };
    },
    { about: 'overwrite', agree: () => void program(choice, true) },
  );
}

export function erase(range: AddressRange | 'all'): void {
  void runJob(async (watch) => {
    const input = { target: currentTarget(), range, algorithm: await chosenAlgorithm() };
    const { erased, seconds, warnings } = await changing(engine.call('flash.erase', input, watch));
    return {
      summary: (t) => t('flash.done.erase', figures(erased, seconds)),
      warnings,
      undoable: true,
    };
  });
}

export function undo(): void {
  void runJob(async (watch) => {
    const input = { target: currentTarget(), algorithm: await chosenAlgorithm() };
    const { restored, seconds, warnings } = await changing(engine.call('flash.undo', input, watch));
    return { summary: (t) => t('flash.done.undo', figures(restored, seconds)), warnings };
  });
}

export function recover(confirmed = false): void {
  void runJob(
    async (watch) => {
      const input = { target: currentTarget(), algorithm: await chosenAlgorithm(), confirmed };
      const call = engine.call('target.recover', input, watch);
      const { chip, warnings } = await (confirmed ? changing(call) : call);
      return { summary: (t) => t('flash.done.recover', { chip: chip.name }), warnings };
    },
    { about: 'recover', agree: () => recover(true) },
  );
}

export function readToFile(range: AddressRange): void {
  void runJob(async (watch) => {
    const target = currentTarget();
    const data = await engine.call('target.read', { target, range }, watch);
    saveFile(`${target.board}-${hex(range.address)}.bin`, new Uint8Array(data));
    return { summary: (t) => t('flash.done.read', { bytes: formatBytes(data.length) }) };
  });
}

export function compare(choice: Choice): void {
  void runJob(async (watch) => {
    const input = { target: currentTarget(), image: await imageSourceOf(choice) };
    const comparison = await engine.call('flash.compare', input, watch);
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
  void runJob(async (watch) => {
    const image = await imageSourceOf(useChip.getState().flashed ?? chosen);
    const input = { target: currentTarget(), image };
    const { sectors } = await engine.call('flash.preview', input, watch);
    const { elf, name, closedRtt } = await engine.call('debug.open', input, watch);
    useChip.setState({ debugging: true });
    const stale = sectors.some(({ state }) => state === 'changes');
    return {
      summary: (t) => t('flash.done.debug', { elf: fileName(elf), name }),
      warnings: [
        ...(stale ? [bothLanguages('flash.done.staleElf')] : []),
        ...(closedRtt ? [bothLanguages('flash.done.closedRtt')] : []),
      ],
    };
  });
}

export function reset(): void {
  void runJob(async ({ signal }) => {
    await engine.call('target.reset', { target: currentTarget() }, { signal });
    return { summary: (t) => t('flash.done.reset') };
  });
}
