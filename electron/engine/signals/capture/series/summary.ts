import type { Stats } from '../../analysis';
import { qualification, type Findings, type Notice } from '../../decode';
import { latestEvents } from '../text/events';
import { SAMPLE } from './rows';
import type { CaptureContents } from '../contents';
import { byKind, type Series } from './readings';
import type { CaptureEvent, CaptureEventKind } from '../types';

const HISTORY_LOST: Notice = {
  limit: 'disk',
  text: {
    en: 'The data folder is full, so charts and search cover only the most recent data. Free some space.',
    zh: '数据文件夹空间不足，图表和搜索只能回看最近的部分内容。请释放磁盘空间。',
  },
};

export interface LiveSeries extends Stats {
  unit: string;
  /** For a series whose bare name other sources share: a name that means it alone. */
  qualifiedName?: string;
  /** With the whole of its source, and so the same in every capture. */
  fullName?: string;
  last: number;
  firstTime: number;
  lastTime: number;
  /** What placed the latest value in time. */
  clock: 'device' | 'arrival' | 'line';
}

export interface CaptureSummary extends Findings {
  bytes: number;
  lines: number;
  /** Lines over the length limit, which were not decoded. */
  longLines: number;
  /** Only those that have values. */
  series: Record<string, LiveSeries>;
  /** The latest 100, oldest first. */
  events: CaptureEvent[];
  eventCounts: Record<CaptureEventKind, number>;
  droppedMessages: number;
  notices: Notice[];
}

function describe(series: Series, timeless: boolean): LiveSeries {
  const { unit, fullName, pyramid, firstTime, lastTime } = series;
  const { samples } = pyramid;
  const last = samples.at(samples.length - 1, SAMPLE.value);
  const stamped = !Number.isNaN(samples.at(samples.length - 1, SAMPLE.stamp));
  const clock = timeless ? 'line' : stamped ? 'device' : 'arrival';
  return {
    ...pyramid.totals()!,
    unit,
    ...(fullName && { fullName }),
    last,
    firstTime,
    lastTime,
    clock,
  };
}

export function summarise(capture: CaptureContents): CaptureSummary {
  const { transcript, readings } = capture;
  const { lines, longLines, timeless } = transcript;
  const notices = readings.notices(longLines);
  if (transcript.file.lostPages || readings.file.lostPages) notices.push(HISTORY_LOST);
  const all = [...readings.series.values()];
  return {
    bytes: transcript.received.length,
    lines,
    longLines,
    series: Object.fromEntries(
      all.map((series) => [
        series.name,
        { ...describe(series, timeless), ...qualification(all, series) },
      ]),
    ),
    ...readings.findings(),
    events: latestEvents(capture),
    eventCounts: byKind((kind) => readings.events[kind].length),
    droppedMessages: readings.droppedMessages,
    notices,
  };
}
