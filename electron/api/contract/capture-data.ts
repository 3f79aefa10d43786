import { z } from 'zod';
import { bytes, problem } from './common';
import { sourceFrame } from './frames';
import { subscription } from './operation';
import { counterPattern, eventKind, notice, statistics } from './readings';

// Every time is in seconds on its capture's clock, whose second 0 is `startedAt`. Lines count from 1.

const capture = z.string().min(1);
const column = z.custom<Float64Array>((value) => value instanceof Float64Array);
const spread = statistics.extend({ stddev: z.number() });
export type Spread = z.infer<typeof spread>;

const codeAddress = z.object({
  address: z.number(),
  symbol: z.string().optional(),
  file: z.string().optional(),
  line: z.number().optional(),
  inlined: z.array(sourceFrame).optional(),
});

const captureEvent = z.object({
  kind: eventKind,
  /** The line, or for a gap its reason. */
  text: z.string(),
  time: z.number(),
  line: z.number(),
  deviceTime: z.number().optional(),
  /** How many messages a `dropped` notice stands for. */
  dropped: z.number().optional(),
  /** These four are of a fault, as far as its dump tells. */
  cause: z.string().optional(),
  thread: z.string().optional(),
  pc: codeAddress.optional(),
  lr: codeAddress.optional(),
});
export type CaptureEvent = z.infer<typeof captureEvent>;

/** What a user wrote at a time. */
export const mark = z.object({ time: z.number(), text: z.string().max(500) });

const captureSeries = spread.extend({
  unit: z.string(),
  /** For a series whose bare name other sources share: a name that means it alone. */
  qualifiedName: z.string().optional(),
  /** With the whole of its source. Unlike its name, this does not depend on what came first. */
  fullName: z.string().optional(),
  last: z.number(),
  firstTime: z.number(),
  lastTime: z.number(),
  /** What placed the latest value. `line`: a log with no times, drawn at one line a second. */
  clock: z.enum(['device', 'arrival', 'line']),
});

const status = z.object({
  id: z.string(),
  name: z.string(),
  live: z.boolean(),
  /** False for a source that gives numbers: it has no bytes, and its samples' line is 0. */
  hasText: z.boolean(),
  /** Milliseconds since 1970, with fractions: it puts several captures on one axis. */
  startedAt: z.number(),
  /** The capture runs from 0 to here. While it is live, this is the present. */
  now: z.number(),
  bytes: z.number(),
  bytesPerSecond: z.number(),
  lines: z.number(),
  longLines: z.number(),
  series: z.record(z.string(), captureSeries),
  counterPattern: counterPattern.optional(),
  /** The latest 100, oldest first. */
  events: z.array(captureEvent),
  eventCounts: z.record(eventKind, z.number()),
  droppedMessages: z.number(),
  marks: z.array(mark),
  recording: z.object({
    state: z.enum(['off', 'on', 'saved', 'failed']),
    problem: problem.optional(),
  }),
  /** One for each limit that was passed. */
  notices: z.array(notice),
  /** Grows when the capture was decoded anew, so that what was fetched before is stale. */
  revision: z.number(),
  /** The ELF that names the addresses in faults. */
  symbols: z.string().optional(),
});
export type CaptureStatus = z.infer<typeof status>;

/** One entry for each bucket that holds samples, and one for the nearest sample beyond each end. */
const trace = z.object({ time: column, min: column, max: column, stats: spread.nullable() });
export type CaptureTrace = z.infer<typeof trace>;

const captureWindow = z.object({
  from: z.number(),
  to: z.number(),
  /** The capture's own end. */
  now: z.number(),
  /** Every series that was asked for; one that the capture lacks is empty. */
  series: z.record(z.string(), trace),
  /** No bucket reaches across one. */
  gaps: z.array(z.object({ from: z.number(), to: z.number() })),
  /** In time order. A crowd of one kind is thinned evenly to 100. */
  events: z.array(captureEvent),
  marks: z.array(mark),
});
export type CaptureWindow = z.infer<typeof captureWindow>;

const samples = z.object({
  time: column,
  value: column,
  line: column,
  /** NaN where the line has no stamp. */
  deviceTime: column,
  /** How many the range holds, which may be more than were returned. */
  total: z.number(),
});

const level = z.enum(['err', 'wrn', 'inf', 'dbg']);
export type LogLevel = z.infer<typeof level>;

const captureLine = z.object({
  /** What was sent has the number of the received line before it. */
  line: z.number(),
  time: z.number(),
  direction: z.enum(['received', 'sent']),
  /** Without line end, colour or control characters. */
  text: z.string(),
  /** As on the wire, with the line end. A line past the length limit is cut. */
  bytes,
  level: level.optional(),
  module: z.string().optional(),
  /** The functions that a fault's PC or LR on this line lie in. */
  symbols: z.array(z.string()).optional(),
  /** The reason, perhaps empty, if a gap follows this line. */
  gapAfter: z.string().optional(),
  /** Its end has yet to arrive. Its number is one more than the capture's `total`. */
  unfinished: z.literal(true).optional(),
});
export type CaptureLine = z.infer<typeof captureLine>;

/** `from` and `to`, or the last `span` seconds before `to`. What is left out is the capture's end. */
const range = {
  capture,
  from: z.number().optional(),
  to: z.number().optional(),
  span: z.number().positive().optional(),
};

export const captureDataOperations = {
  /** Reports at once, then at most five times a second, and not at all while nothing changes. */
  'capture.watch': subscription(z.object({ capture }), status),
  'capture.window': {
    input: z.object({
      ...range,
      series: z.array(z.string()).max(64),
      buckets: z.int().min(1).max(16_384),
    }),
    output: captureWindow,
  },
  'capture.samples': {
    /** The first `limit` of the range or, with `latest`, the last. */
    input: z.object({
      ...range,
      series: z.string(),
      limit: z.int().min(1).max(1_000_000),
      latest: z.boolean().optional(),
    }),
    output: samples,
  },
  'capture.lines': {
    /** `count` received lines from `first` on, with what was sent between them. */
    input: z.object({ capture, first: z.int().min(1), count: z.int().min(0).max(5000) }),
    /** `unfinished`: a last line with no end, if the lines asked for reach it. */
    output: z.object({
      lines: z.array(captureLine),
      total: z.number(),
      unfinished: captureLine.optional(),
    }),
  },
  'capture.search': {
    /** Received lines that meet every condition given, from line `first` on or, `backwards`, down. */
    input: z.object({
      capture,
      query: z.string().max(1000).optional(),
      /** `query` is a regular expression in RE2's syntax. */
      regex: z.boolean().optional(),
      matchCase: z.boolean().optional(),
      levels: z.array(level).optional(),
      modules: z.array(z.string()).optional(),
      first: z.int().min(1).optional(),
      backwards: z.boolean().optional(),
      limit: z.int().min(1).max(5000),
    }),
    /** `next` is the `first` of the next page, or null when all `total` lines have been searched. */
    output: z.object({
      lines: z.array(captureLine),
      next: z.number().nullable(),
      total: z.number(),
    }),
  },
  /** The line nearest to a time. Line 0 if there is none. */
  'capture.lineAt': {
    input: z.object({ capture, time: z.number() }),
    output: z.object({ line: z.number(), time: z.number() }),
  },
  /** Where a line lies on the charts. */
  'capture.timeOf': {
    input: z.object({ capture, line: z.int().min(1) }),
    output: z.object({ time: z.number() }),
  },
} as const;
