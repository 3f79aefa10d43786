import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import type { SeriesInfo } from '../../decode';
import { fileProblem, readUserFile } from '../../../base/files/files';
import { decodeTextFile } from '../../../base/files/text-file';
import { badSeriesList, tooManySeries } from '../problems';
import { FolderWriter, type WriterOptions } from '../recording/folder-writer';
import { readReasons } from '../recording/recording';
import { encodeGapReason, FILES, MAX_SECONDS, SOURCE_FORMAT } from '../recording/recording-format';
import { MAX_SOURCE_SERIES, type SourceReadings } from './source-readings';

// A source's recording, as docs/guides/captures.md specifies it.

export const SAMPLE_BYTES = 24;
const AT = { seconds: 0, value: 8, series: 16, kind: 20 } as const;
/** No kind is 0, which is what a power cut leaves in a block that was never written. */
const KINDS = { value: 1, gap: 3 } as const;
const STREAMS = { series: FILES.series, gaps: FILES.gaps, samples: FILES.samples };
const BLOCK_BYTES = 8192 * SAMPLE_BYTES;
const MAX_LIST_BYTES = 2 ** 20;
/** A power cut can leave values ahead of the list of series, but not by this long. */
const MOST_LEAD_SECONDS = 5;

const seriesLine = z.object({ name: z.string(), unit: z.string() });

/** Appends a source's values and their times to a folder as they come. */
export class SampleRecorder extends FolderWriter<keyof typeof STREAMS> {
  private readonly entry = Buffer.alloc(SAMPLE_BYTES);

  constructor(
    folder: string,
    source: string,
    { onFailure, startedAt = new Date().toISOString() }: WriterOptions,
  ) {
    super(folder, STREAMS, { format: SOURCE_FORMAT, source, startedAt }, onFailure);
  }

  /** Series are numbered from 0, in the order that they are added. */
  addSeries({ name, unit }: SeriesInfo): void {
    if (this.accepts()) this.enqueue('series', Buffer.from(`${JSON.stringify({ name, unit })}\n`));
  }

  addValue(series: number, seconds: number, value: number): void {
    if (this.accepts()) this.addEntry(KINDS.value, series, seconds, value);
  }

  markGap(seconds: number, reason: string): void {
    if (!this.accepts()) return;
    this.enqueue('gaps', encodeGapReason(reason));
    this.addEntry(KINDS.gap, 0, seconds, 0);
  }

  private addEntry(kind: number, series: number, seconds: number, value: number): void {
    const { entry } = this;
    entry.writeDoubleLE(seconds, AT.seconds);
    entry.writeDoubleLE(value, AT.value);
    entry.writeUInt32LE(series, AT.series);
    entry.writeUInt32LE(kind, AT.kind);
    this.enqueue('samples', entry);
  }
}

function parseSeries(line: string): SeriesInfo | undefined {
  try {
    return seriesLine.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

async function readSeriesList(folder: string): Promise<SeriesInfo[]> {
  const path = join(folder, FILES.series);
  const { bytes } = await readUserFile(path, MAX_LIST_BYTES);
  const lines = decodeTextFile(bytes).split(/\r\n?|\n/);
  const list: SeriesInfo[] = [];
  for (const [index, line] of lines.entries()) {
    const series = parseSeries(line);
    // A crash may have cut the last line short.
    if (!series && (line.trim() === '' || index === lines.length - 1)) continue;
    if (!series || list.some(({ name }) => name === series.name))
      throw badSeriesList(path, index + 1);
    if (list.push(series) > MAX_SOURCE_SERIES) throw tooManySeries(MAX_SOURCE_SERIES);
  }
  return list;
}

/** Reads a recording to its last whole entry, also one that is still growing or was never closed. */
export async function replaySamples(folder: string, readings: SourceReadings): Promise<void> {
  const path = join(folder, FILES.samples);
  try {
    // Before the lists are read, so that they hold all that these entries refer to.
    const { size } = await stat(path);
    const list = await readSeriesList(folder);
    const reasons = await readReasons(folder);
    if (size < SAMPLE_BYTES) return;
    let gaps = 0;
    let unlistedAt: number | undefined;
    let rest = Buffer.alloc(0);
    for await (const chunk of createReadStream(path, {
      end: size - 1,
      highWaterMark: BLOCK_BYTES,
    })) {
      const block = Buffer.concat([rest, chunk as Buffer]);
      const end = block.length - (block.length % SAMPLE_BYTES);
      for (let at = 0; at < end; at += SAMPLE_BYTES) {
        const kind = block.readUInt32LE(at + AT.kind);
        const seconds = block.readDoubleLE(at + AT.seconds);
        if (kind === 0 || !(seconds >= 0 && seconds < MAX_SECONDS)) return;
        if (unlistedAt !== undefined) {
          if (seconds > unlistedAt + MOST_LEAD_SECONDS)
            throw badSeriesList(join(folder, FILES.series), list.length + 1);
          continue;
        }
        if (kind === KINDS.gap) readings.timeline.markGap(seconds, reasons[gaps++] ?? '');
        if (kind !== KINDS.value) continue;
        const series = list[block.readUInt32LE(at + AT.series)];
        if (series) readings.value(series, seconds, block.readDoubleLE(at + AT.value));
        else unlistedAt = seconds;
      }
      rest = block.subarray(end);
    }
  } catch (error) {
    throw fileProblem(path, error);
  }
}
