import { rm } from 'node:fs/promises';
import type { RuleSet } from '../../decode';
import { dataPath } from '../../../base/files/paths';
import { sha256 } from '../../../base/sha256';
import { PageFile } from '../pages/page-file';
import { CaptureReader } from '../reader';
import { readRecording } from '../recording/recording';
import type { Readings } from '../series/readings';
import { replaySamples } from '../sources/sample-file';
import { SourceReadings, type StoredSourceReadings } from '../sources/source-readings';
import { TextReadings, type StoredTextReadings } from '../text/text-readings';
import { fillTranscript, fingerprintOf, type CaptureFiles } from './files';
import { Transcript, type StoredTranscript } from '../text/transcript';

/** Raise it with any change to how bytes become lines, series or pages. */
const CACHE_VERSION = 5;
/** A larger file is checked page by page as it is read, so that it still opens at once. */
const CHECKED_ON_OPENING_BYTES = 64 * 2 ** 20;

type Part = 'lines' | 'series';

function pathOf(id: string, part: Part): string {
  return dataPath('cache', `${id}.${part}`);
}

function keyOf(fingerprint: string, rules?: RuleSet): string {
  return sha256(`${CACHE_VERSION}\0${fingerprint}\0${rules?.source ?? ''}`);
}

async function restore<Stored>(
  id: string,
  part: Part,
  key: string,
): Promise<[PageFile, Stored] | undefined> {
  const found = PageFile.reopen(pathOf(id, part));
  const contents = found?.contents as { key?: string; stored: Stored } | null | undefined;
  if (found && contents?.key === key) {
    const { file } = found;
    if (file.bytes > CHECKED_ON_OPENING_BYTES || (await file.isSound()))
      return [file, contents.stored];
  }
  found?.file.close();
  return undefined;
}

/** What a saved capture opens with, and the work that then fills in what the cache lacked. */
interface Opening {
  transcript: Transcript;
  readings: Readings;
  complete(capture: CaptureReader): Promise<void>;
}

async function openText(
  id: string,
  files: CaptureFiles,
  fingerprint: string,
  rules: RuleSet,
): Promise<Opening> {
  const lines = await restore<StoredTranscript>(id, 'lines', keyOf(fingerprint));
  const series =
    lines && (await restore<StoredTextReadings>(id, 'series', keyOf(fingerprint, rules)));
  const transcript = new Transcript(lines?.[0], lines?.[1]);
  const readings = new TextReadings(rules, series?.[0], series?.[1]);
  return {
    transcript,
    readings,
    async complete(capture) {
      if (lines) return series ? undefined : capture.decodeWith(rules);
      transcript.listener = readings;
      await fillTranscript(transcript, files);
      readings.finish();
    },
  };
}

async function openSamples(id: string, folder: string, fingerprint: string): Promise<Opening> {
  const series = await restore<StoredSourceReadings>(id, 'series', keyOf(fingerprint));
  const readings = new SourceReadings(series?.[0], series?.[1]);
  return {
    transcript: readings.timeline,
    readings,
    async complete() {
      if (!series) await replaySamples(folder, readings);
    },
  };
}

/** Opens a saved capture from the cache, decoding whatever the cache lacks. */
export async function loadCapture(
  id: string,
  startedAt: number,
  files: CaptureFiles,
  rules: RuleSet,
): Promise<{ capture: CaptureReader; fingerprint: string }> {
  const info = files.kind === 'recording' ? (await readRecording(files.folder)).info : undefined;
  const fingerprint = await fingerprintOf(files);
  const opening =
    info && 'source' in info
      ? await openSamples(id, files.folder, fingerprint)
      : await openText(id, files, fingerprint, rules);
  const capture = new CaptureReader(id, startedAt, opening.transcript, opening.readings);
  if (info && 'port' in info) capture.encoding = info.encoding;
  try {
    await opening.complete(capture);
  } catch (error) {
    capture.close();
    throw error;
  }
  return { capture, fingerprint };
}

/** For a capture that grows no more. What came from the cache is not written again. */
export async function keepInCache(
  { id, transcript, readings }: CaptureReader,
  fingerprint: string,
): Promise<void> {
  await transcript.file.keep(pathOf(id, 'lines'), () => ({
    key: keyOf(fingerprint),
    stored: transcript.store(),
  }));
  await readings.file.keep(pathOf(id, 'series'), () => ({
    key: keyOf(fingerprint, readings.rules),
    stored: readings.store(),
  }));
}

export function isDamaged({ transcript, readings }: CaptureReader): boolean {
  return transcript.file.damaged || readings.file.damaged;
}

/** Afterwards `isDamaged` speaks for all of the capture. */
export async function checkWhole({ transcript, readings }: CaptureReader): Promise<void> {
  await transcript.file.isSound();
  await readings.file.isSound();
}

export async function removeFromCache(id: string): Promise<void> {
  for (const part of ['lines', 'series'] as const) await rm(pathOf(id, part), { force: true });
}
