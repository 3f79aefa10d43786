import { create } from 'zustand';
import type { BoardInfo, FileSource, ImageSource } from '../../electron/api/contract';
import { parseByteCount } from '../../electron/api/contract/numbers';
import { preference, usePreferences } from '../app/preferences';
import { fileName } from '../components/format';
import { desktop } from '../engine';
import { useBenchStore, useBoard, useDevices } from '../engine/bench';
import { sourceOf } from '../engine/files';

export const FIRMWARE_EXTENSIONS = [
  ...['.hex', '.ihex', '.elf', '.axf', '.out', '.bin', '.uf2'],
  ...['.srec', '.s19', '.s28', '.s37', '.mot'],
];

const MAX_RECENT = 6;

/** A path, or a file that has none, as in a browser. */
export type Picked = string | File;

export type Choice =
  | { sample: string; wiring?: string }
  | { build: string }
  /** `address` is as typed. Only a single BIN takes one. */
  | { files: Picked[]; address: string };

interface Firmware {
  chosen?: Choice;
  /** The last files without a path, which cannot be remembered between runs. */
  sent?: Choice;
  /** Counts the times that the chosen files were chosen or rebuilt. */
  version: number;
  algorithm?: Picked;
}

export const useFirmware = create<Firmware>(() => ({ version: 0 }));

const recent = preference<unknown[]>('flash.recent', []);
/** Empty when the last choice was the user's own firmware. */
const lastSample = preference('flash.sample', '');

function isOnDisk(choice: unknown): choice is Choice {
  const { build, files, address } = (choice ?? {}) as Record<string, unknown>;
  const paths = Array.isArray(files) && typeof address === 'string' ? files : [build];
  return paths.length > 0 && paths.every((path) => typeof path === 'string' && path !== '');
}

export const pick = (file: File): Picked => desktop?.pathOf(file) || file;
const placeOf = (file: Picked): string => (typeof file === 'string' ? file : file.name);
export const nameOf = (file: Picked): string => fileName(placeOf(file));

export function idOf(choice: Choice): string {
  if ('sample' in choice) return `sample:${choice.sample}`;
  return 'build' in choice ? `build:${choice.build}` : `files:${choice.files.map(placeOf).join()}`;
}

export function canRebuild(choice: Choice | undefined): boolean {
  return desktop !== undefined && isOnDisk(choice);
}

export function needsAddress(files: Picked[]): boolean {
  return files.length === 1 && /\.bin$/i.test(placeOf(files[0]!));
}

export function choose(choice: Choice): void {
  useFirmware.setState(({ version }) => ({ chosen: choice, version: version + 1 }));
  const sample = 'sample' in choice ? choice.sample : '';
  if (sample !== lastSample.get()) lastSample.set(sample);
  if (isOnDisk(choice)) {
    const others = recent.get().filter((other) => isOnDisk(other) && idOf(other) !== idOf(choice));
    recent.set([choice, ...others].slice(0, MAX_RECENT));
  } else if ('files' in choice) useFirmware.setState({ sent: choice });
}

export function chooseFiles(files: File[]): void {
  if (files.length === 0) return;
  const fresh = { files: files.map(pick), address: '' };
  // A binary that is chosen again keeps the address that it was given.
  choose(ownChoices(recent.get()).find((known) => idOf(known) === idOf(fresh)) ?? fresh);
}

const ownChoices = (stored: unknown[]): Choice[] => (desktop ? stored.filter(isOnDisk) : []);

const rememberedOf = (sample: string, stored: unknown[]): Choice | undefined =>
  sample ? { sample } : ownChoices(stored)[0];

/** The user's own firmware, newest first. */
export function useOwnChoices(): Choice[] {
  const sent = useFirmware((firmware) => firmware.sent);
  return [...(sent ? [sent] : []), ...ownChoices(recent.use())];
}

/** A sample is one of this board's, in the build for the wiring on the bench. */
function onBoard(choice: Choice | undefined, board: BoardInfo, wiring: string): Choice | undefined {
  if (choice && !('sample' in choice)) return choice;
  const sample = board.samples.find(({ id }) => id === choice?.sample) ?? board.samples[0];
  const wired = board.wiring.find(({ id }) => id === wiring) ?? board.wiring[0];
  return sample && { sample: sample.id, wiring: wired?.id };
}

/** What Flash would write: the choice made, or else the last one remembered, or else a sample. */
export function useChoice(): Choice | undefined {
  const chosen = useFirmware((firmware) => firmware.chosen);
  const remembered = rememberedOf(lastSample.use(), recent.use());
  const wiring = usePreferences((preferences) => preferences.wiring);
  return onBoard(chosen ?? remembered, useBoard(), wiring);
}

export function currentChoice(): Choice | undefined {
  const id = useBenchStore.getState().status?.setup.board;
  const board = useDevices.getState().boards.find((known) => known.id === id);
  const choice = useFirmware.getState().chosen ?? rememberedOf(lastSample.get(), recent.get());
  return board && onBoard(choice, board, usePreferences.getState().wiring);
}

/** Changes whenever the bytes that a choice stands for may have. */
export function keyOf(choice: Choice, version: number): string {
  return JSON.stringify([choice, version]);
}

export function hasBadAddress(choice: Choice): boolean {
  return 'files' in choice && choice.address !== '' && parseByteCount(choice.address) === undefined;
}

export async function fileSourceOf(file: Picked): Promise<FileSource> {
  return typeof file === 'string' ? { path: file } : sourceOf(file);
}

export async function imageSourceOf(choice: Choice): Promise<ImageSource> {
  if (!('files' in choice)) return choice;
  const files = await Promise.all(choice.files.map(fileSourceOf));
  return files.length > 1
    ? { files }
    : { file: files[0]!, address: parseByteCount(choice.address) };
}
