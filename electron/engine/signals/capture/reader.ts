import { setImmediate as breathe } from 'node:timers/promises';
import { distinctName, lineText, type RuleSet } from '../decode';
import { Emitter } from '../../base/emitter';
import type { CaptureContents } from './contents';
import { eventsBetween } from './text/events';
import type { Symbols } from './text/faults';
import { linesOf, unfinishedLine, type CaptureLine } from './text/lines';
import { SAMPLE } from './series/rows';
import type { Readings } from './series/readings';
import { summarise, type CaptureSummary } from './series/summary';
import { readTrace, type Trace } from './series/trace';
import { TextReadings } from './text/text-readings';
import type { Transcript } from './text/transcript';
import type { CaptureEvent, Encoding, Mark, RecordingState, Samples } from './types';

const MOST_SENT = 5000;
const REPLAY_LINES = 256;
const SLICE_MILLISECONDS = 10;

/** `from` and `to`, or the last `span` seconds before `to`. What is left out is the capture's end. */
export interface TimeRange {
  from?: number;
  to?: number;
  span?: number;
}

export interface CaptureWindow {
  from: number;
  to: number;
  now: number;
  series: Record<string, Trace>;
  gaps: { from: number; to: number }[];
  events: CaptureEvent[];
  marks: Mark[];
}

/** A capture, live or saved, ready to chart, list and search in bounded memory. */
export class CaptureReader implements CaptureContents {
  /** New bytes, or anything else that `summary` or the fields below show. */
  readonly changed = new Emitter();
  name = '';
  marks: Mark[] = [];
  symbols: Symbols | undefined;
  encoding: Encoding | undefined;
  recording: RecordingState = { state: 'saved' };
  live = false;
  revision = 0;
  closed = false;

  private wanted: RuleSet | undefined;

  /** `startedAt` is second 0, in milliseconds since 1970. */
  constructor(
    readonly id: string,
    readonly startedAt: number,
    public transcript: Transcript,
    public readings: Readings,
  ) {}

  /** False for a source that gives numbers: it has no bytes and no lines. */
  get hasText(): boolean {
    return this.readings.rules !== undefined;
  }

  /** How many bytes of data it holds. */
  get size(): number {
    return this.transcript.received.length;
  }

  /** The capture's end, in seconds. */
  now(): number {
    const ends = [...this.readings.series.values()].map(({ lastTime }) => lastTime);
    return Math.max(this.transcript.seconds, ...ends);
  }

  summary(): CaptureSummary {
    return summarise(this);
  }

  /** What values and summaries call the series that a bare or a qualified name means, if any yet. */
  seriesNamed(name: string): string | undefined {
    return this.readings.find(name)[0]?.name;
  }

  /** A name of its own for each series that `name` may mean. More than one: it is ambiguous. */
  sourcesOf(name: string): string[] {
    const all = [...this.readings.series.values()];
    return this.readings.find(name).map((series) => distinctName(all, series));
  }

  resolve({ from, to = this.now(), span }: TimeRange): [from: number, to: number] {
    return [from ?? (span === undefined ? 0 : to - span), to];
  }

  window(names: string[], range: TimeRange, buckets: number): CaptureWindow {
    const [from, to] = this.resolve(range);
    const now = this.now();
    const gaps = this.transcript.gaps
      .map((gap) => ({ from: gap.from, to: gap.to ?? now }))
      .filter((gap) => gap.to >= from && gap.from <= to);
    const cuts = gaps.map((gap) => gap.from);
    const trace = (name: string): Trace =>
      readTrace(this.readings.find(name)[0]?.pyramid, from, to, buckets, cuts);
    return {
      from,
      to,
      now,
      series: Object.fromEntries(names.map((name) => [name, trace(name)])),
      gaps,
      events: this.events({ from, to }),
      marks: this.marks.filter(({ time }) => time >= from && time <= to),
    };
  }

  events(range: TimeRange = {}): CaptureEvent[] {
    return eventsBetween(this, ...this.resolve(range));
  }

  /** The first `limit` samples of a range or, with `latest`, the last. */
  samples(
    series: string,
    range: TimeRange,
    limit: number,
    latest = false,
  ): Samples & { total: number } {
    const pyramid = this.readings.find(series)[0]?.pyramid;
    const none = new Float64Array();
    if (!pyramid) return { time: none, value: none, line: none, deviceTime: none, total: 0 };
    const [first, end] = pyramid.range(...this.resolve(range));
    const start = latest ? Math.max(first, end - limit) : first;
    return { ...pyramid.read(start, Math.min(end, start + limit)), total: end - first };
  }

  textOf(line: number): string {
    const bytes = this.transcript.content(line);
    return lineText(bytes, 0, bytes.length, this.encoding);
  }

  /** `count` received lines from `first` on, with what was sent between them. */
  lines(first: number, count: number): CaptureLine[] {
    const lines: CaptureLine[] = [];
    let sent = 0;
    for (const line of linesOf(this, first, first + count)) {
      if (line.direction === 'received' || ++sent <= MOST_SENT) lines.push(line);
    }
    return lines;
  }

  /** The same with how many there are. A page that reaches the end has the line that is arriving. */
  page(
    first: number,
    count: number,
  ): { lines: CaptureLine[]; total: number; unfinished?: CaptureLine } {
    const total = this.transcript.lines;
    const unfinished = first + count > total ? unfinishedLine(this) : undefined;
    return { lines: this.lines(first, count), total, ...(unfinished && { unfinished }) };
  }

  /** Where a line lies on the charts: at its values, which a device stamp may place, or its arrival. */
  timeOf(line: number): number {
    for (const { pyramid } of this.readings.series.values()) {
      const { samples } = pyramid;
      const row = samples.firstFrom(SAMPLE.line, line);
      if (row < samples.length && samples.at(row, SAMPLE.line) === line)
        return samples.at(row, SAMPLE.time);
    }
    const { lines } = this.transcript;
    return lines === 0 ? 0 : this.transcript.timeOf(Math.min(line, lines));
  }

  /** The line nearest to a time. Line 0 if there is none. */
  lineAt(time: number): { line: number; time: number } {
    if (!this.hasText) return { line: 0, time: 0 };
    const near: { line: number; time: number }[] = [];
    for (const { pyramid } of this.readings.series.values()) {
      const { samples } = pyramid;
      const next = samples.firstFrom(SAMPLE.time, time);
      for (const row of [next, next - 1].filter(
        (row) => row >= samples.first && row < samples.length,
      )) {
        near.push({ line: samples.at(row, SAMPLE.line), time: samples.at(row, SAMPLE.time) });
      }
    }
    const [next] = this.transcript.range(time, time);
    for (const line of [next, next - 1].filter(
      (line) => line >= 1 && line <= this.transcript.lines,
    )) {
      near.push({ line, time: this.timeOf(line) });
    }
    near.sort((one, other) => Math.abs(one.time - time) - Math.abs(other.time - time));
    return near[0] ?? { line: 0, time: 0 };
  }

  /** Decodes everything anew, while bytes go on arriving and the old series stay in use. */
  async decodeWith(rules: RuleSet): Promise<void> {
    if (!this.hasText) return;
    this.wanted = rules;
    const { transcript } = this;
    const readings = new TextReadings(rules);
    let pauseAt = 0;
    for (let line = 1; line <= transcript.lines;) {
      const end = Math.min(line + REPLAY_LINES, transcript.lines + 1);
      transcript.replay(line, end, readings);
      line = end;
      if (performance.now() < pauseAt) continue;
      await breathe();
      if (this.wanted !== rules || this.transcript !== transcript) return readings.file.close();
      pauseAt = performance.now() + SLICE_MILLISECONDS;
    }
    for (const gap of transcript.gaps.filter(({ line }) => line === transcript.lines))
      readings.gap(gap);
    if (!this.live) readings.finish();
    this.adopt(transcript, readings);
  }

  /** Takes other contents in place of its own. */
  adopt(transcript: Transcript, readings: Readings): void {
    if (transcript !== this.transcript) this.transcript.file.close();
    this.readings.file.close();
    this.transcript = transcript;
    this.readings = readings;
    this.revision++;
    this.changed.emit();
  }

  close(): void {
    this.closed = true;
    this.wanted = undefined;
    this.transcript.file.close();
    this.readings.file.close();
  }
}
