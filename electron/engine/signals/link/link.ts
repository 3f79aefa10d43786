import type { Problem } from '../../base/problem';
import type { LineSettings, Signals } from './line-settings';
import type { OwnClock } from './own-clock';

/** What can be changed on a UART while it stays open. */
export interface UartControl {
  setBaud(baud: number): Promise<void>;
  setSignals(signals: Signals & { brk: boolean }): Promise<void>;
}

/** A two-way byte stream to a board. */
export interface Link {
  readonly name: string;
  /** What people call it, where that is not its name. */
  readonly label?: string;
  /** What is at its far end is known to be no hardware. */
  readonly virtual: boolean;
  /** Absent where the far end keeps real time, or does not tell its own. */
  readonly clock?: OwnClock;
  /** Absent where the link has no UART that it can set. */
  readonly uart?: UartControl;
  /** Why the far end is not running, where the link can tell. Its silence is then no evidence. */
  readonly outage?: () => Problem | undefined;
  /** Why a write would be refused at present, though the link is open. */
  readonly refusal?: () => Problem | undefined;
  /** Writes go out in the order they were made. Rejects if they cannot, as on a closed link. */
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

export interface LinkListener {
  /** The bytes are the listener's to keep. */
  data(bytes: Uint8Array): void;
  /** Called at most once, and never after `close`. The link has then closed itself. */
  lost(problem: Problem): void;
}

/** What each kind of link provides; `openLink` adds the guarantees above. */
export interface Transport {
  label?: string;
  virtual?: boolean;
  clock?: OwnClock;
  uart?: UartControl;
  outage?: () => Problem | undefined;
  refusal?: () => Problem | undefined;
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
  /** Explains a write that failed. Without this, such a write is refused and the link stays open. */
  lossProblem?(): Problem;
}

export type OpenTransport = (
  name: string,
  settings: LineSettings,
  listener: LinkListener,
) => Promise<Transport>;

/** One kind of link, and the port names that mean it. */
export interface LinkDriver {
  readonly name: string;
  handles(port: string): boolean;
  open: OpenTransport;
}
