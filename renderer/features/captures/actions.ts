import { create } from 'zustand';
import type { CaptureEntry, FileSource, ProblemReport } from '../../../electron/api/contract';
import { fileName } from '../../base/format';
import { notifyProblem } from '../../engine/notify';
import { engine, problemOf } from '../../engine';
import { disk } from '../../engine/disk';
import { sourceOf } from '../../engine/files';
import { useShown } from '../../engine/shown';
import { isBuildLog } from '../size/is-build-log';

const LOG_NAME =
  /\.(?:log|txt|csv|dat|cap|out|\d+)$|^(?:recording\.json|(?:received|samples)\.bin)$/i;

interface Browsing {
  selected?: string;
  /** The name of the file being read. */
  opening?: string;
  problem?: ProblemReport;
}

export const useBrowsing = create<Browsing>(() => ({}));

/** Charts and console turn to a saved capture, or with a live one or none, back to the port. */
export function show(entry?: CaptureEntry): void {
  const capture = entry && entry.state !== 'live' ? entry.id : null;
  useShown.setState(({ overlays }) => ({
    capture,
    overlays: overlays.filter((id) => id !== capture),
    spot: null,
  }));
}

export function setOverlay(id: string, on: boolean): void {
  useShown.setState(({ overlays }) => ({
    overlays: [...overlays.filter((other) => other !== id), ...(on ? [id] : [])],
  }));
}

function select(entry: CaptureEntry): void {
  useBrowsing.setState({ selected: entry.id, problem: undefined });
  show(entry);
}

export async function openCapture(file: File | string): Promise<void> {
  const opening = typeof file === 'string' ? fileName(file) : file.name;
  useBrowsing.setState({ opening, problem: undefined });
  try {
    const source: FileSource = typeof file === 'string' ? { path: file } : await sourceOf(file);
    select(await engine.call('captures.open', { file: source }));
  } catch (error) {
    useBrowsing.setState({ problem: problemOf(error) });
  } finally {
    useBrowsing.setState({ opening: undefined });
  }
}

/** Takes a log, but not a build's, and a folder if it turns out to hold a recording. */
export async function openIfCapture(file: File): Promise<boolean> {
  if (LOG_NAME.test(file.name)) {
    if (await isBuildLog(file)) return false;
    void openCapture(file);
    return true;
  }
  const source = disk && (await sourceOf(file).catch(() => undefined));
  if (!source || !('path' in source)) return false;
  try {
    select(await engine.call('captures.open', { file: { path: `${source.path}/recording.json` } }));
    return true;
  } catch {
    return false;
  }
}

/** It stays chosen, to be named or exported. */
export function finishCapture(id: string, port: string): void {
  useBrowsing.setState({ selected: id });
  engine.call('port.finishCapture', { port }).catch(notifyProblem);
}

export function deleteCapture(id: string): void {
  // First, so that nothing asks for it once it is gone.
  if (useShown.getState().capture === id) show();
  setOverlay(id, false);
  useBrowsing.setState({ selected: undefined });
  engine.call('capture.delete', { capture: id }).catch(notifyProblem);
}

export async function loadElf(capture: string, file: File): Promise<void> {
  try {
    await engine.call('capture.setSymbols', { capture, elf: await sourceOf(file) });
  } catch (error) {
    notifyProblem(error);
  }
}
