import { RunningStats, type CounterPattern, type Stats } from '../analysis';
import { LineDecoder, withDeviceTime, type DecodedEvent, type DecodedValue } from './line-decoder';
import { LineSplitter } from './line-splitter';
import { isOtherFormat, readLogChunks } from './log-chunks';
import { limitNotices, NOT_A_LOG, type Notice } from './notices';
import { builtInRules, type RuleSet } from './rules';
import { hasChunkHeaders, TerminalChunks } from './terminal-chunks';

const MAX_EVENTS = 1000;

export interface SeriesSummary extends Stats {
  unit: string;
}

export interface LogSummary {
  lines: number;
  /** Lines over the length limit, which were not decoded. */
  longLines: number;
  /** Only those that have values. */
  series: Record<string, SeriesSummary>;
  /** The first 1000 of `eventCount`. */
  events: DecodedEvent[];
  eventCount: number;
  droppedMessages: number;
  notices: Notice[];
  counterPattern?: CounterPattern;
}

/** Decodes a saved log of any size. Reading waits for each promise that `onValue` returns. */
export async function decodeLogFile(
  path: string,
  onValue?: (value: DecodedValue) => void | Promise<void>,
  rules: RuleSet = builtInRules(),
  signal?: AbortSignal,
): Promise<LogSummary> {
  const stats: RunningStats[] = [];
  const events: DecodedEvent[] = [];
  let eventCount = 0;
  let droppedMessages = 0;
  const waiting: DecodedValue[] = [];
  const decoder: LineDecoder = new LineDecoder(rules, {
    value(index, value, line, time) {
      while (stats.length <= index) stats.push(new RunningStats());
      stats[index]!.add(value);
      if (!onValue) return;
      waiting.push(withDeviceTime({ series: decoder.series[index]!.name, value, line }, time));
    },
    event(event) {
      droppedMessages += event.dropped ?? 0;
      if (++eventCount <= MAX_EVENTS) events.push(event);
    },
  });
  const deliver = async (): Promise<void> => {
    for (const value of waiting.splice(0)) {
      const pending = onValue?.(value);
      if (pending) await pending;
    }
  };

  const notices: Notice[] = [];
  let terminal: TerminalChunks | undefined;
  let splitter: LineSplitter | undefined;
  for await (const chunk of readLogChunks(path)) {
    signal?.throwIfAborted();
    if (!splitter) {
      if (isOtherFormat(chunk)) notices.push(NOT_A_LOG);
      if (hasChunkHeaders(chunk)) terminal = new TerminalChunks(decoder);
      splitter = new LineSplitter(terminal ?? decoder);
    }
    splitter.push(chunk);
    await deliver();
  }
  splitter?.flush(true);
  terminal?.flush();
  decoder.restart(false);
  await deliver();

  const { counterPattern, tooManySeries } = decoder;
  const longLines = splitter?.longLines ?? 0;
  return {
    lines: splitter?.lines ?? 0,
    longLines,
    series: Object.fromEntries(
      decoder.series.flatMap(({ name, unit }, index) =>
        stats[index]?.count ? [[name, { ...stats[index].result(), unit }]] : [],
      ),
    ),
    events,
    eventCount,
    droppedMessages,
    notices: [...notices, ...limitNotices({ longLines, tooManySeries }, rules)],
    ...(counterPattern && { counterPattern }),
  };
}
