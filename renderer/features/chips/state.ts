import { create } from 'zustand';
import type { Output, ProblemReport } from '../../../electron/api/contract';
import { engine, problemOf } from '../../engine';
import { loadBoards, useDevices } from '../../engine/bench';
import { sourceOf } from '../../engine/files';

interface Picker {
  open: boolean;
  busy: boolean;
  /** The pack that has just been added. The list keeps to its chips. */
  added?: Output<'packs.add'>;
  problem?: ProblemReport;
}

export const usePicker = create<Picker>(() => ({ open: false, busy: false }));

export const openChipPicker = (): void => usePicker.setState({ open: true, busy: false }, true);
export const closeChipPicker = (): void => usePicker.setState({ open: false });

async function whileBusy(work: () => Promise<Partial<Picker>>): Promise<void> {
  usePicker.setState({ open: true, busy: true, problem: undefined });
  const outcome = await work().catch((error: unknown) => ({ problem: problemOf(error) }));
  usePicker.setState({ ...outcome, busy: false });
}

export function addPack(file: File): void {
  usePicker.setState({ added: undefined });
  void whileBusy(async () => ({
    added: await engine.call('packs.add', { pack: await sourceOf(file) }),
  }));
}

export function openPack(file: File): boolean {
  const isPack = /\.(pack|pdsc)$/i.test(file.name);
  if (isPack) addPack(file);
  return isPack;
}

/** Most chips have no virtual twin, and then the bench turns to what is plugged in. */
async function putOnBench(board: string): Promise<void> {
  await loadBoards();
  await engine.call('bench.configure', { board }).catch((error: unknown) => {
    if (problemOf(error).code !== 'virtual.not-emulated') throw error;
    const { probes } = useDevices.getState();
    return engine.call('bench.configure', {
      board,
      probe: probes.length === 1 ? probes[0]!.id : null,
    });
  });
}

export function choose(choice: { board: string } | { chip: string }): void {
  if (usePicker.getState().busy) return;
  void whileBusy(async () => {
    const { board } =
      'board' in choice ? choice : await engine.call('chips.choose', { name: choice.chip });
    await putOnBench(board);
    return { open: false };
  });
}
