import { create } from 'zustand';
import { keptForTab } from '../../../engine/kept';
import type { BoardInfo, FileSource, ImageSource } from '../../../../electron/api/contract';
import { parseAddress } from '../../../../electron/api/contract/numbers';
import { MAX_UPLOAD_BYTES } from '../../../../electron/api/contract/upload';
import { usePreferences } from '../../../engine/preferences';
import { fileName } from '../../../base/format';
import { disk } from '../../../engine/disk';
import { useBenchStore, useBoard, useDevices } from '../../../engine/bench';
import { sourceOf } from '../../../engine/files';
import {
  isOnDisk,
  lastChoice,
  remember,
  rememberedAddress,
  useLastChoice,
  useRecentOnDisk,
  type Lost,
  type OnDisk,
  type Sample,
} from './remembered-choice';

export const FIRMWARE_EXTENSIONS = [
  ...['.hex', '.ihex', '.elf', '.axf', '.out', '.bin', '.uf2'],
  ...['.srec', '.s19', '.s28', '.s37', '.mot'],
];

/** A path, or a file that has none, as in a browser. */
export type Picked = string | File;

export type Choice =
  | Sample
  | { build: string }
  /** `address` is as typed. Only a single BIN takes one. */
  | { files: Picked[]; address: string };

interface Firmware {
  chosen?: Choice;
  /** The last files without a path. */
  sent?: Choice;
  /** When the copies were made, if `sent` is from before a reload. */
  copiedAt?: number;
  /** Counts the times that the chosen files were chosen or rebuilt. */
  version: number;
  algorithm?: Picked;
}

export const useFirmware = create<Firmware>(() => ({ version: 0 }));

export const pick = (file: File): Picked => disk?.pathOf(file) || file;
const placeOf = (file: Picked): string => (typeof file === 'string' ? file : file.name);
export const nameOf = (file: Picked): string => fileName(placeOf(file));

export function idOf(choice: Choice): string {
  if ('sample' in choice) return `sample:${choice.sample}`;
  return 'build' in choice ? `build:${choice.build}` : `files:${choice.files.map(placeOf).join()}`;
}

export function canRebuild(choice: Choice | undefined): boolean {
  return disk !== undefined && isOnDisk(choice);
}

export function needsAddress(files: Picked[]): boolean {
  return files.length === 1 && /\.bin$/i.test(placeOf(files[0]!));
}

type Copy = { name: string; bytes: ArrayBuffer };
const keptUpload = keptForTab<{ files: Copy[]; address: string; copiedAt: number }>('flash.upload');

/** The bytes are copied now, as a browser lets a file be read only until it changes. */
async function keepUpload({ files, address }: { files: Picked[]; address: string }): Promise<void> {
  const { sent, copiedAt = Date.now() } = useFirmware.getState();
  void keptUpload.save(undefined);
  const uploads = files.filter(
    (file) => file instanceof File && file.size <= MAX_UPLOAD_BYTES,
  ) as File[];
  if (uploads.length < files.length) return;
  const copies = await Promise.all(
    uploads.map(async (file) => ({ name: file.name, bytes: await file.arrayBuffer() })),
  );
  if (useFirmware.getState().sent === sent)
    await keptUpload.save({ files: copies, address, copiedAt });
}

export async function restoreUpload(): Promise<void> {
  const kept = (await keptUpload.load())?.value;
  if (!kept || useFirmware.getState().chosen) return;
  const sent = { ...kept, files: kept.files.map(({ name, bytes }) => new File([bytes], name)) };
  useFirmware.setState({ sent, chosen: sent, copiedAt: kept.copiedAt });
}

export function choose(choice: Choice): void {
  useFirmware.setState(({ version }) => ({ chosen: choice, version: version + 1 }));
  if (!('files' in choice) || choice.files.every((file) => typeof file === 'string')) {
    void keptUpload.save(undefined);
    return remember(choice as Sample | OnDisk);
  }
  const { sent, copiedAt } = useFirmware.getState();
  const same = sent && 'files' in sent && sent.files === choice.files;
  useFirmware.setState({ sent: choice, copiedAt: same ? copiedAt : undefined });
  keepUpload(choice).catch(() => undefined);
  remember({ names: choice.files.map(placeOf), address: choice.address });
}

/** A binary that is chosen again keeps the address that it was given. */
export function choiceOf(files: Picked[]): Choice {
  return { files, address: rememberedAddress(files.map(placeOf)) };
}

export function chooseFiles(files: File[]): void {
  if (files.length > 0) choose(choiceOf(files.map(pick)));
}

/** The user's own firmware, newest first. */
export function useOwnChoices(): Choice[] {
  const sent = useFirmware((firmware) => firmware.sent);
  return [...(sent ? [sent] : []), ...useRecentOnDisk()];
}

/**
 * A sample is one of this board's, in the build for the wiring on the bench, or else in its first
 * build. No sample stands in for the user's own firmware.
 */
function onBoard(
  choice: Choice | Lost | undefined,
  board: BoardInfo,
  wiring: string,
): Choice | undefined {
  if (choice && !('sample' in choice)) return 'names' in choice ? undefined : choice;
  const sample = board.samples.find(({ id }) => id === choice?.sample) ?? board.samples[0];
  if (!sample) return undefined;
  const built = board.wiring.filter(({ id }) => id in sample.builds);
  return { sample: sample.id, wiring: (built.find(({ id }) => id === wiring) ?? built[0])?.id };
}

function useSelection(): Choice | Lost | undefined {
  const remembered = useLastChoice();
  return useFirmware((firmware) => firmware.chosen) ?? remembered;
}

/** What Flash would write: the choice made, or else the last one remembered, or else a sample. */
export function useChoice(): Choice | undefined {
  const wiring = usePreferences((preferences) => preferences.wiring);
  return onBoard(useSelection(), useBoard(), wiring);
}

/** The names of the files that the user has to choose again. */
export function useLostFiles(): string[] | undefined {
  const selection = useSelection();
  return selection && 'names' in selection ? selection.names : undefined;
}

export function currentChoice(): Choice | undefined {
  const id = useBenchStore.getState().status?.setup.board;
  const board = useDevices.getState().boards.find((known) => known.id === id);
  const choice = useFirmware.getState().chosen ?? lastChoice();
  return board && onBoard(choice, board, usePreferences.getState().wiring);
}

/** Changes whenever the bytes that a choice stands for may have. */
export function keyOf(choice: Choice, version: number): string {
  return JSON.stringify([choice, version]);
}

export function hasBadAddress(choice: Choice): boolean {
  const typed = 'files' in choice ? choice.address.trim() : '';
  return typed !== '' && parseAddress(typed) === undefined;
}

export async function fileSourceOf(file: Picked): Promise<FileSource> {
  return typeof file === 'string' ? { path: file } : sourceOf(file);
}

export async function imageSourceOf(choice: Choice): Promise<ImageSource> {
  if (!('files' in choice)) return choice;
  const files = await Promise.all(choice.files.map(fileSourceOf));
  return files.length > 1 ? { files } : { file: files[0]!, address: parseAddress(choice.address) };
}
