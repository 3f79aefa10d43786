import type { CaptureHooks, CaptureLibrary, PortCapture } from '../capture';
import {
  changedSettings,
  checkBaud,
  DEFAULT_BAUD,
  DEFAULT_FRAMING,
  DEFAULT_SIGNALS,
  type LineSettings,
  type Link,
} from '../link';
import { Emitter } from '../../base/emitter';
import type { Problem } from '../../base/problem';
import { Mutex } from '../../base/mutex';
import { ReconnectingLink, type ReconnectOptions } from './reconnecting-link';
import { searchBaud, type SearchOptions } from './baud-search';
import { Scrollback } from './scrollback';
import { TrafficRecorder } from './traffic-recorder';
import { noBaudToSet, portDiverted, portNotOpen, searchUnderWay } from './problems';
import { RxMonitor } from './rx-monitor';
import { needsReopening, sendBreak, tune } from './tuning';

export interface PortStatus {
  state: 'closed' | 'opening' | 'open' | 'silent' | 'reconnecting' | 'lent' | 'failed';
  problem?: Problem;
}

export interface SessionOptions extends ReconnectOptions {
  /** The default is to record. */
  record?: boolean;
  /** Where to record, in place of the data folder. */
  folder?: string;
  hooks?: CaptureHooks;
  /** Tells apart the boards that one name can lead to. */
  source?: string;
}

/**
 * One port and everything heard on it. Opening the same port again continues its capture. It needs
 * no window and no `Bench`: open it, listen to `received` or pass `hooks`, and `end` it.
 */
export class PortSession {
  readonly statusChanged = new Emitter();
  readonly received = new Emitter<Uint8Array>();
  readonly writing = new Emitter();
  readonly scrollback: Scrollback;
  /** Another port's capture has taken the place of the last. */
  readonly restarted = new Emitter();
  /** The session has been closed, or turned to another port or capture. */
  readonly left = new Emitter();
  status: PortStatus = { state: 'closed' };
  /** Follows a replugged device to its new name. */
  name: string | undefined;
  settings: LineSettings = { baud: DEFAULT_BAUD, ...DEFAULT_FRAMING, ...DEFAULT_SIGNALS };
  private options: SessionOptions = {};
  private reconnecting: ReconnectingLink | undefined;
  private search: AbortController | undefined;
  private filter: ((bytes: Uint8Array) => Uint8Array) | undefined;
  private readonly rx = new RxMonitor();
  private readonly recorder: TrafficRecorder;
  private readonly mutex = new Mutex();

  constructor(
    captures: CaptureLibrary,
    readonly id = 'main',
  ) {
    this.scrollback = new Scrollback(id);
    this.recorder = new TrafficRecorder(this.scrollback, () => {
      const { record = true, folder, hooks } = this.options;
      return captures.begin({ port: this.name!, baud: this.settings.baud, record, folder, hooks });
    });
  }

  /** Absent until the port has opened. */
  get live(): PortCapture | undefined {
    return this.recorder.live;
  }

  get link(): Link | undefined {
    return this.reconnecting?.link;
  }

  get garbled(): boolean {
    return this.rx.garbled;
  }

  get atPrompt(): boolean {
    return this.rx.atPrompt;
  }

  get gbk(): boolean {
    return this.rx.gbk;
  }

  get searching(): boolean {
    return this.search !== undefined;
  }

  /** Seconds on the capture's clock. */
  now(): number {
    return this.live?.now() ?? 0;
  }

  /** A failure shows in `status`. */
  open(name: string, settings: Partial<LineSettings>, options: SessionOptions = {}): Promise<void> {
    return this.inTurn(async () => {
      await this.detach();
      if (name !== this.name || options.source !== this.options.source) await this.endCapture();
      this.name = name;
      this.settings = changedSettings(this.settings, settings);
      this.options = { reconnect: true, ...options };
      await this.attach('failed');
    });
  }

  configure(changes: Partial<LineSettings>): Promise<void> {
    return this.inTurn(async () => {
      const [before, next] = [this.settings, changedSettings(this.settings, changes)];
      if (JSON.stringify(before) === JSON.stringify(next)) return;
      checkBaud(next.baud);
      if (this.status.state === 'failed' || needsReopening(this.link, before, next)) {
        await this.detach();
        this.settings = next;
        return this.attach('failed');
      }
      await tune(this.link, before, next);
      this.retune(next);
    });
  }

  /**
   * For a protocol that shares the port with the log: until the signal aborts, only what `filter`
   * returns is recorded and shown.
   */
  divert(filter: (bytes: Uint8Array) => Uint8Array, signal: AbortSignal): void {
    if (this.filter) throw portDiverted();
    this.filter = filter;
    signal.addEventListener('abort', () => (this.filter = undefined));
  }

  /** What is not `shown` is kept off the screen. */
  async write(bytes: Uint8Array, { shown = true, recorded = true } = {}): Promise<void> {
    if (!this.link) throw portNotOpen();
    if (bytes.length === 0) return;
    const refusal = this.link.refusal?.();
    if (refusal) throw refusal;
    // Before the write, since the answer can arrive before the write is known to be done.
    if (recorded) this.recorder.sent(bytes, shown);
    this.writing.emit();
    await this.link.write(bytes);
  }

  sendBreak(): Promise<void> {
    return this.inTurn(async () => {
      if (!this.link) throw portNotOpen();
      await sendBreak(this.link, this.settings);
    });
  }

  async findBaud(options: SearchOptions): Promise<number> {
    if (!this.link) throw portNotOpen();
    const { uart, name } = this.link;
    if (!uart) throw noBaudToSet(name);
    if (this.search) throw searchUnderWay();
    options.signal.throwIfAborted();
    const search = (this.search = new AbortController());
    options.signal.addEventListener('abort', () => search.abort(), search);
    const tuner = {
      setBaud: (baud: number) => uart.setBaud(baud),
      listen: this.received.listen.bind(this.received),
    };
    return this.mutex.run(async () => {
      try {
        const baud = await searchBaud(tuner, this.settings.baud, {
          ...options,
          signal: search.signal,
        });
        this.retune({ ...this.settings, baud });
        return baud;
      } finally {
        search.abort();
        this.search = undefined;
      }
    });
  }

  /** Lets go of the device, until `reopen`. */
  lend(): Promise<void> {
    return this.inTurn(async () => {
      if (!this.link && this.status.state !== 'reconnecting') throw portNotOpen();
      await this.detach();
      this.setStatus({ state: 'lent' });
    });
  }

  /**
   * A lent port that is still busy stays lent, and says why. An open one whose recording has
   * stopped begins a new capture.
   */
  reopen(): Promise<void> {
    return this.inTurn(async () => {
      if (this.status.state === 'closed') throw portNotOpen();
      if (this.link)
        return this.live?.recording.state === 'failed' ? this.nextCapture() : undefined;
      const otherwise = this.status.state === 'lent' ? 'lent' : 'failed';
      await this.detach();
      this.name = (await this.reconnecting?.find?.()) ?? this.name;
      await this.attach(otherwise);
    });
  }

  /** Ends the capture. The port stays as it is, and if it is open a new capture begins. */
  finishCapture(): Promise<void> {
    return this.inTurn(() => {
      // What was waiting on this capture, as a verification run does, must not go on in the next.
      this.left.emit();
      return this.nextCapture();
    });
  }

  /** Waits for a port that has failed to open, if it is a kind that can come back. */
  waitForPort(): Promise<void> {
    return this.inTurn(async () => {
      const { state, problem } = this.status;
      if (state === 'failed' && problem?.kind === 'failed')
        await this.reconnecting?.waitFor(problem);
    });
  }

  /** The capture stays, to go on if the same port is opened again. */
  close(): Promise<void> {
    return this.inTurn(async () => {
      await this.detach();
      this.left.emit();
      this.setStatus({ state: 'closed' });
    });
  }

  /** Closes the port and ends its capture. */
  end(): Promise<void> {
    return this.inTurn(async () => {
      // No gap is marked: nothing follows.
      await this.reconnecting?.stop();
      this.stopListening();
      await this.endCapture();
      this.setStatus({ state: 'closed' });
    });
  }

  /** A change cancels a search for the rate, and comes after that has put the rate back. */
  private inTurn(change: () => Promise<void>): Promise<void> {
    this.search?.abort();
    return this.mutex.run(change);
  }

  private async attach(otherwise: 'failed' | 'lent'): Promise<void> {
    this.setStatus({ state: 'opening' });
    const find = this.reconnecting?.find;
    this.reconnecting = new ReconnectingLink(this.name!, this.options, {
      settings: () => this.settings,
      data: (bytes) => this.receive(bytes),
      opened: ({ name }) => {
        this.name = name;
        this.recorder.begin();
        this.rx.start(() => this.setStatus({ state: 'silent' }));
        this.setStatus({ state: 'open' });
      },
      down: (problem, awaited) => {
        this.stopListening();
        this.recorder.markGap(problem.reason.en);
        this.setStatus({ state: awaited ? 'reconnecting' : 'failed', problem });
      },
    });
    this.reconnecting.find = find;
    const problem = await this.reconnecting.start();
    if (problem) this.setStatus({ state: otherwise, problem });
  }

  private async detach(): Promise<void> {
    await this.reconnecting?.stop();
    this.stopListening();
    this.recorder.markGap('');
  }

  private async nextCapture(): Promise<void> {
    const stopped = this.recorder.release();
    if (this.link) this.recorder.begin();
    this.restarted.emit();
    this.statusChanged.emit();
    await stopped?.end();
  }

  private async endCapture(): Promise<void> {
    const capture = this.recorder.release();
    this.reconnecting = undefined;
    this.left.emit();
    this.restarted.emit();
    await capture?.end();
  }

  private receive(heard: Uint8Array): void {
    const bytes = this.filter?.(heard) ?? heard;
    if (bytes.length > 0) this.recorder.received(bytes);
    this.rx.heard(bytes);
    if (this.status.state === 'silent') this.setStatus({ state: 'open' });
    if (bytes.length === 0) return;
    if (this.link?.uart && !this.search && this.rx.judge(bytes)) this.statusChanged.emit();
    this.received.emit(bytes);
  }

  private stopListening(): void {
    this.rx.stop();
    this.search?.abort();
    this.retune(this.settings);
  }

  private retune(settings: LineSettings): void {
    this.settings = settings;
    this.rx.judgeAfresh();
    this.statusChanged.emit();
  }

  private setStatus(status: PortStatus): void {
    this.status = status;
    this.statusChanged.emit();
  }
}
