import {
  FAULT_DUMP_LINES,
  faultDetailsIn,
  mergeFaultDetails,
  REGISTERS_BEFORE,
  withDeviceTime,
} from '../../decode';
import { registersIn } from './faults';
import type { CaptureContents } from '../contents';
import { EVENT, EVENT_KINDS } from '../series/readings';
import type { CaptureEvent, CaptureEventKind } from '../types';

const MOST_EVENTS = 100;

type Details = Pick<CaptureEvent, 'cause' | 'thread' | 'pc' | 'lr'>;

/** The nearest cause, thread, PC and LR around a fault's first line, within the same boot. */
function faultDetails(capture: CaptureContents, line: number): Details {
  const boots = capture.readings.events.boot;
  const next = boots.firstAfter(EVENT.line, line);
  const boot = next > 0 ? boots.at(next - 1, EVENT.line) : 0;
  const nextBoot = next < boots.length ? boots.at(next, EVENT.line) : capture.transcript.lines + 1;
  let found: Details = {};
  const look = (at: number): void => {
    const text = capture.textOf(at).trim();
    found = mergeFaultDetails(found, {
      ...faultDetailsIn(text),
      ...registersIn(text, capture.symbols),
    });
  };
  for (let step = 0; step < FAULT_DUMP_LINES && !(found.pc && found.lr && found.thread); step++) {
    if (line + step < nextBoot) look(line + step);
    if (step <= REGISTERS_BEFORE && line - step > boot) look(line - step);
  }
  return found;
}

function eventAt(capture: CaptureContents, kind: CaptureEventKind, row: number): CaptureEvent {
  const table = capture.readings.events[kind];
  const line = table.at(row, EVENT.line);
  const text = kind === 'gap' ? capture.transcript.gaps[row]!.reason : capture.textOf(line).trim();
  return withDeviceTime(
    {
      kind,
      text,
      line,
      time: table.at(row, EVENT.time),
      ...(kind === 'dropped' && { dropped: table.at(row, EVENT.dropped) }),
      ...(kind === 'fault' && faultDetails(capture, line)),
    },
    table.at(row, EVENT.stamp),
  );
}

/** In time order. A crowd of one kind is thinned in time, so that one that stands alone is kept. */
export function eventsBetween(capture: CaptureContents, from: number, to: number): CaptureEvent[] {
  const events: CaptureEvent[] = [];
  for (const kind of EVENT_KINDS) {
    const table = capture.readings.events[kind];
    let row = table.firstFrom(EVENT.time, from);
    const end = table.firstAfter(EVENT.time, to);
    const spacing =
      end - row > MOST_EVENTS
        ? (Math.min(to, capture.now()) - Math.max(from, 0)) / MOST_EVENTS
        : NaN;
    while (row < end) {
      const event = eventAt(capture, kind, row);
      events.push(event);
      row = Number.isNaN(spacing)
        ? row + 1
        : Math.max(row + 1, table.firstAfter(EVENT.time, event.time + spacing));
    }
  }
  return events.sort((one, other) => one.time - other.time || one.line - other.line);
}

/** Every reset, gap and notice of dropped messages from line `first` to line `last`, in order. */
export function breaksBetween(
  { readings }: CaptureContents,
  first: number,
  last: number,
): { kind: CaptureEventKind; line: number; time: number; dropped: number }[] {
  return (['boot', 'dropped', 'gap'] as const)
    .flatMap((kind) => {
      const table = readings.events[kind];
      const start = table.firstFrom(EVENT.line, first);
      const length = Math.max(0, table.firstAfter(EVENT.line, last) - start);
      return Array.from({ length }, (_, index) => ({
        kind,
        line: table.at(start + index, EVENT.line),
        time: table.at(start + index, EVENT.time),
        dropped: table.at(start + index, EVENT.dropped),
      }));
    })
    .sort((one, other) => one.line - other.line);
}

/** Oldest first. */
export function latestEvents(capture: CaptureContents): CaptureEvent[] {
  return EVENT_KINDS.flatMap((kind) => {
    const table = capture.readings.events[kind];
    const first = Math.max(table.first, table.length - MOST_EVENTS);
    return Array.from({ length: table.length - first }, (_, index) => ({
      kind,
      row: first + index,
      line: table.at(first + index, EVENT.line),
    }));
  })
    .sort((one, other) => one.line - other.line)
    .slice(-MOST_EVENTS)
    .map(({ kind, row }) => eventAt(capture, kind, row));
}
