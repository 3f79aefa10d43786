import type { DecodedEvent, DecodedValue, EventKind } from '../decode';
import type { Problem } from '../../base/problem';

// Every `time` is in seconds since the capture began.

export interface LiveValue extends DecodedValue {
  time: number;
}

export interface CodeAddress {
  address: number;
  symbol?: string;
  /** Within `symbol`. */
  file?: string;
  line?: number;
  /** The calls that were inlined there, innermost first. */
  inlined?: { function: string | null; file: string | null; line: number | null }[];
}

export type CaptureEventKind = EventKind | 'gap';

export interface CaptureEvent extends Omit<DecodedEvent, 'kind'> {
  kind: CaptureEventKind;
  time: number;
  pc?: CodeAddress;
  lr?: CodeAddress;
}

export interface CaptureHooks {
  onValue?: (value: LiveValue) => void;
  /** `text` is plain: no line end, colour or control characters. `time` is the arrival time. */
  onLine?: (line: { text: string; line: number; time: number }) => void;
  onEvent?: (event: CaptureEvent) => void;
}

export type Encoding = 'utf-8' | 'gbk';

export interface RecordOptions {
  record: boolean;
  /** Where to record, in place of the data folder. */
  folder?: string;
}

/** For `CaptureLibrary.begin`, which returns a `PortCapture` at once and never throws. */
export interface PortOptions extends RecordOptions {
  port: string;
  baud: number;
  /** Without it, each line is read as UTF-8 or else as GBK. */
  encoding?: Encoding;
  hooks?: CaptureHooks;
}

export interface RecordingState {
  state: 'off' | 'on' | 'saved' | 'failed';
  problem?: Problem;
}

export interface Mark {
  time: number;
  text: string;
}

/** Columns of equal length. `deviceTime` is NaN where the line has no stamp, and `line` 0 where there is no line. */
export interface Samples {
  time: Float64Array;
  value: Float64Array;
  line: Float64Array;
  deviceTime: Float64Array;
}
