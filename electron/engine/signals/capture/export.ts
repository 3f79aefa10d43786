import { setImmediate as breathe } from 'node:timers/promises';
import { csvFile, csvRows } from '../../base/text/csv';
import { writeUserFile } from '../../base/files/user-file';
import { lineRuns } from './text/line-runs';
import { linesOf, unfinishedLine, type CaptureLine } from './text/lines';
import { mergedLog } from './text/merged-log';
import type { PageFile } from './pages/page-file';
import { backwardRange, exportOverRecording, noSuchSeries, noText, partNotKept } from './problems';
import { SAMPLE } from './series/rows';
import type { CaptureReader } from './reader';
import { recordingAround } from './recording/recording';

const BATCH_ROWS = 2048;
const RAW_BYTES = 256 * 1024;

const COLUMNS = {
  values: ['time', 'series', 'value', 'unit', 'line', 'deviceTime'],
  lines: ['time', 'line', 'direction', 'level', 'module', 'text'],
};

export interface Selection {
  format: 'raw' | 'csv' | 'jsonl';
  content?: keyof typeof COLUMNS;
  series?: string[];
  from?: number;
  to?: number;
}

type Row = Record<string, string | number | undefined>;

function toMicroseconds(seconds: number): number {
  return Math.round(seconds * 1e6) / 1e6;
}

/** In the order of their lines or, where there are none, of their times. */
function* valueRows(
  capture: CaptureReader,
  names: string[],
  from: number,
  to: number,
): Generator<Row> {
  const cursors = names.map((name) => {
    const { unit, pyramid } = capture.readings.series.get(name)!;
    const [row, end] = pyramid.range(from, to);
    return { name, unit, samples: pyramid.samples, row, end };
  });
  const { hasText } = capture;
  const order = hasText ? SAMPLE.line : SAMPLE.time;
  for (;;) {
    let next: (typeof cursors)[number] | undefined;
    let least = Infinity;
    for (const cursor of cursors) {
      const its = cursor.row < cursor.end ? cursor.samples.at(cursor.row, order) : Infinity;
      if (its >= least) continue;
      next = cursor;
      least = its;
    }
    if (!next) return;
    const { name, unit, samples } = next;
    const row = next.row++;
    const stamp = samples.at(row, SAMPLE.stamp);
    yield {
      series: name,
      value: samples.at(row, SAMPLE.value),
      line: hasText ? least : undefined,
      deviceTime: Number.isNaN(stamp) ? undefined : stamp,
      time: toMicroseconds(samples.at(row, SAMPLE.time)),
      unit,
    };
  }
}

function lineRow({ time, line, direction, level, module, text }: CaptureLine): Row {
  return { time: toMicroseconds(time), line, direction, level, module, text };
}

function* lineRows(capture: CaptureReader, from: number, to: number): Generator<Row> {
  const inRange = ({ time }: CaptureLine): boolean => time >= from && time <= to;
  const runs = lineRuns(capture, from, to);
  const unfinished = unfinishedLine(capture);
  // What was sent in the range follows the lines that had arrived by then.
  const arrived = capture.transcript.range(from, to);
  const first = Math.max(1, Math.min(arrived[0] - 1, runs[0]?.[0] ?? Infinity));
  const end = Math.max(arrived[1], runs.at(-1)?.[1] ?? 0);
  let run = 0;
  for (const found of linesOf(capture, first, end)) {
    while (found.line >= (runs[run]?.[1] ?? Infinity)) run++;
    const inRun = found.line >= (runs[run]?.[0] ?? Infinity);
    if (found.direction === 'sent' ? inRange(found) : inRun) yield lineRow(found);
  }
  if (unfinished && inRange(unfinished)) yield lineRow(unfinished);
}

function byteRanges(capture: CaptureReader, from: number, to: number): [number, number][] {
  const { transcript } = capture;
  const { unfinished, received, lines } = transcript;
  if (from <= 0 && to === Infinity) return [[0, received.length]];
  const ranges = lineRuns(capture, from, to).map(([first, end]): [number, number] => [
    first === 1 ? 0 : transcript.offsetOf(first),
    transcript.offsetOf(end),
  ]);
  if (unfinished && unfinished.time >= from && unfinished.time <= to) {
    ranges.push([transcript.offsetOf(lines + 1), received.length]);
  }
  return ranges;
}

function* rawChunks(capture: CaptureReader, from: number, to: number): Generator<Uint8Array> {
  const { received } = capture.transcript;
  for (const [start, stop] of byteRanges(capture, from, to)) {
    for (let at = start; at < stop; at += RAW_BYTES) {
      yield new Uint8Array(received.view(at, Math.min(stop, at + RAW_BYTES)));
    }
  }
}

function* encoded(
  rows: Iterable<Row>,
  { format, content = 'values' }: Selection,
): Generator<Uint8Array> {
  const columns = COLUMNS[content];
  const encode = (batch: Row[]): Uint8Array =>
    Buffer.from(
      format === 'csv'
        ? csvRows(batch.map((row) => columns.map((column) => row[column])))
        : batch.map((row) => `${JSON.stringify(row)}\n`).join(''),
    );
  if (format === 'csv') yield Buffer.from(csvFile(columns, []));
  const batch: Row[] = [];
  for (const row of rows) if (batch.push(row) === BATCH_ROWS) yield encode(batch.splice(0));
  if (batch.length > 0) yield encode(batch);
}

/** Pages that the disk would not take read as zeros. A live capture can lose more at any time. */
function* whileWhole(files: PageFile[], chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  const check = (): void => {
    if (files.some(({ lostPages }) => lostPages)) throw partNotKept();
  };
  check();
  for (const chunk of chunks) {
    check();
    yield chunk;
  }
}

/** What the capture holds when the first piece is taken, though it may go on growing. */
export function exportCapture(capture: CaptureReader, selection: Selection): Iterable<Uint8Array> {
  const { format, from = 0, to = Infinity } = selection;
  const { transcript, readings } = capture;
  const bytesAlone = format === 'raw' && from <= 0 && to === Infinity;
  const files = bytesAlone ? [transcript.file] : [transcript.file, readings.file];
  return whileWhole(files, chunksOf(capture, selection));
}

/** Several whole captures as one log. */
export function exportMerged(captures: CaptureReader[]): Iterable<Uint8Array> {
  const files = captures.map(({ transcript }) => transcript.file);
  return whileWhole(files, mergedLog(captures));
}

function chunksOf(capture: CaptureReader, selection: Selection): Iterable<Uint8Array> {
  const { format, content, from = 0, to = Infinity } = selection;
  if (from > to) throw backwardRange();
  if (!capture.hasText && (format === 'raw' || content === 'lines')) throw noText();
  if (format === 'raw') return rawChunks(capture, from, to);
  if (content === 'lines') return encoded(lineRows(capture, from, to), selection);
  const known = [...capture.readings.series.keys()];
  const asked = selection.series?.map((name) => {
    const found = capture.seriesNamed(name);
    if (found === undefined) throw noSuchSeries(name, known);
    return found;
  });
  const names = known.filter((name) => asked?.includes(name) ?? true);
  return encoded(valueRows(capture, names, from, to), selection);
}

/** A file that is already there is replaced only once the new one is whole. */
async function writeExport(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  if (recordingAround(path) !== undefined) throw exportOverRecording(path);
  await writeUserFile(path, chunks);
}

export interface Destination {
  /** A file. Without one, the pieces go to `write`, which is waited for. */
  out: string | undefined;
  write: (chunk: Uint8Array) => unknown;
  signal: AbortSignal;
}

/** Gives way between pieces, so that ports are still read during a long export. */
export async function deliverExport(
  chunks: Iterable<Uint8Array>,
  { out, write, signal }: Destination,
): Promise<{ bytes: number }> {
  let bytes = 0;
  async function* paced(): AsyncGenerator<Uint8Array> {
    for (const chunk of chunks) {
      bytes += chunk.length;
      yield chunk;
      await breathe();
      signal.throwIfAborted();
    }
  }
  if (out !== undefined) await writeExport(out, paced());
  else for await (const chunk of paced()) await write(chunk);
  return { bytes };
}
