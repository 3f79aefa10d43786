import type { CaptureEvent, LiveValue } from '../../signals/capture';
import type { PortSession } from '../../signals/console';
import { Emitter } from '../../base/emitter';
import type { Problem, Text } from '../../base/problem';
import { benchChanged, noPort } from '../problems';
import { SampleStream } from '../sources/feed';
import { both } from '../words';
import { ZtestResults } from '../ztest/results';
import type { RunBench } from './bench';
import { elapse, type Timed } from './clock';
import { Output } from './output';
import { BoardFailure, Troubles, type BoardEvent } from './troubles';

const BOOTLOADER = /mcuboot|bootloader|jumping to the first image|,boot:0x/i;
/** Stamps of different threads can be a little out of order. A reset takes them further back. */
const CLOCK_SETBACK_SECONDS = 0.5;
/** After this long a silence, a line with no end is a prompt, and not one still on its way. */
const QUIET_MS = 500;
/** A console on the chip's own USB goes away this soon after a restart, if it does. */
const PLANNED_DROP_MS = 10_000;

/** What a step looks for: the text of a line, or a kind of event. */
export type Wanted = ((text: string) => boolean) | BoardEvent['kind'];

/** Listens to the board for a whole run. */
export class BoardMonitor {
  readonly output = new Output((text) => this.heard(text));
  readonly stream = new SampleStream();
  readonly changed = new Emitter();
  readonly troubles = new Troubles();
  /** What must not appear for the rest of the run, by the step that says so. */
  readonly forbidden = new Map<number, Wanted>();
  /** Of the firmware on trial. */
  tests = new ZtestResults();
  /** Off until the plan turns to the board, and while it flashes: old firmware is not on trial. */
  armed = false;
  /** A crash heard while not armed. It counts unless the board is restarted after it. */
  earlyCrash: BoardFailure | undefined;
  quiet = false;
  /** When the last byte came, on the computer's clock, in milliseconds. */
  heardAt = 0;
  private readonly port: PortSession;
  private quietTimer: NodeJS.Timeout | undefined;
  private tried = false;
  private bootPlanned = true;
  private restartPlanned = false;
  private restartedAt = -Infinity;
  private echoLine = 0;
  private boots = 0;
  private stamp = -Infinity;

  constructor(
    private readonly bench: RunBench,
    private readonly signal: AbortSignal,
  ) {
    this.port = bench.port;
    this.port.received.listen((bytes) => {
      this.heardAt = performance.now();
      this.output.add(bytes);
      this.awaitQuiet();
      this.changed.emit();
    }, signal);
  }

  /** Once the port is open. */
  attach(): void {
    const { port, signal } = this;
    this.requirePort();
    port.live!.listen(
      {
        onLine: ({ line, text }) => {
          this.stream.line = line;
          if (this.output.echo.covers(text)) this.echoLine = line;
          else this.stream.textLine.emit(text);
          // A bootloader prints a banner of its own, and the application's follows.
          if (BOOTLOADER.test(text) && this.restartPlanned) this.bootPlanned = true;
        },
        onValue: (value) => this.take(value),
        onEvent: (event) => this.judge(event),
      },
      signal,
    );
    port.left.listen(() => this.lose(benchChanged()), signal);
    port.statusChanged.listen(() => {
      if (!this.armed || port.link || this.awaitsPort) return;
      const { state, problem } = port.status;
      if (problem ?? ['lent', 'opening'].includes(state)) this.lose(problem ?? benchChanged());
    }, signal);
  }

  /** A console on the chip's own USB goes away with each restart. */
  get awaitsPort(): boolean {
    const recent = performance.now() - this.restartedAt < PLANNED_DROP_MS;
    return recent && this.bootPlanned && this.port.status.state !== 'failed';
  }

  requirePort(): void {
    if (!this.port.link) throw this.port.status.problem ?? noPort();
  }

  arm(): void {
    this.armed = this.tried = true;
    if (this.earlyCrash) this.report(this.earlyCrash);
    this.earlyCrash = undefined;
  }

  /** From here on, earlier output does not count. */
  mark({ restart }: { restart: boolean }): void {
    this.output.clear();
    if (restart) this.earlyCrash = undefined;
    if (restart && !this.tried) this.tests = new ZtestResults();
    this.arm();
    this.boots = 0;
    if (!restart) return;
    this.planRestart();
  }

  /** A plan that waits for a boot has planned it. So it has a fault, and the restart after that. */
  excuse(wanted: Wanted): boolean {
    const excused = this.troubles.excuse(({ kind, text }) =>
      typeof wanted === 'string' ? kind === wanted : kind === 'boot' && wanted(text),
    );
    if (excused && wanted === 'fault' && !this.excuse('boot')) this.planRestart();
    return excused;
  }

  /** Throws what has gone wrong, if anything has. */
  raise(): void {
    const { gravest } = this.troubles;
    if (gravest) throw gravest;
  }

  /** Whether `done` came true in time. Trouble and the signal end the wait by throwing. */
  async until(
    done: () => boolean,
    seconds: number,
    signal: AbortSignal,
    timed: Timed = this.bench,
  ): Promise<boolean> {
    const waiting = new AbortController();
    let wake = (): void => undefined;
    let late = false;
    const timeUp = elapse(timed, seconds, waiting.signal).finally(() => {
      late = true;
      wake();
    });
    timeUp.catch(() => undefined);
    this.changed.listen(() => wake(), waiting.signal);
    this.port.statusChanged.listen(() => wake(), waiting.signal);
    signal.addEventListener('abort', () => wake(), waiting);
    try {
      for (;;) {
        signal.throwIfAborted();
        const met = done();
        this.raise();
        if (met) return true;
        const outage = late ? this.port.link?.outage?.() : undefined;
        if (outage) throw outage;
        if (late) return await timeUp.then(() => false);
        await new Promise<void>((resolve) => (wake = resolve));
      }
    } finally {
      waiting.abort();
    }
  }

  private planRestart(): void {
    this.restartPlanned = this.bootPlanned = true;
    this.restartedAt = performance.now();
    this.stamp = -Infinity;
    this.stream.restart(false);
  }

  private awaitQuiet(): void {
    this.quiet = false;
    clearTimeout(this.quietTimer);
    const settle = (): void => {
      if (this.quietTimer !== timer) return;
      this.quiet = true;
      this.changed.emit();
    };
    const timer = (this.quietTimer = setTimeout(() => setImmediate(settle), QUIET_MS).unref());
  }

  private report(failure: BoardFailure): void {
    this.troubles.add(failure);
    this.changed.emit();
  }

  private lose(problem: Problem): void {
    this.troubles.lost ??= problem;
    this.changed.emit();
  }

  private heard(text: string): void {
    this.tests.take(text);
    // Firmware that has spoken is running, so a banner is no longer just its power-on.
    if (!this.restartPlanned && text !== '') this.bootPlanned = BOOTLOADER.test(text);
    this.rejectIf((wanted) => typeof wanted !== 'string' && wanted(text), text);
  }

  private rejectIf(applies: (wanted: Wanted) => boolean, text: string): void {
    if (!this.armed || ![...this.forbidden.values()].some(applies)) return;
    const detail = both(`A rejected line appeared: ${text}`, `出现了禁止的输出：${text}`);
    this.report(new BoardFailure('rejected', detail));
  }

  private take({ series, value, line, deviceTime }: LiveValue): void {
    if (line === this.echoLine) return;
    // A derived value comes late, with the stamp of an earlier line.
    if (deviceTime !== undefined && !this.port.live?.readings.series.get(series)?.derived) {
      if (deviceTime < this.stamp - CLOCK_SETBACK_SECONDS) {
        this.unplannedReset(both('its timestamp went backwards', '设备时间戳倒退'));
      }
      this.stamp = deviceTime;
    }
    const clock = this.bench.clock;
    const arrived = clock ? clock.seconds * 1000 : performance.now();
    this.stream.add({ series, value, line, arrived });
  }

  private judge({ kind, text }: CaptureEvent): void {
    if (kind === 'gap') return this.stream.restart(false);
    if (this.output.echo.covers(text)) return;
    this.output.addEvent(kind, text);
    this.rejectIf((wanted) => wanted === kind, text);
    if (kind === 'error') this.stream.errorLine.emit(text);
    if (kind === 'fault') this.crashed(text);
    if (kind === 'boot') this.booted(text);
    // An event can come with no bytes. Where there are some, they are looked at first.
    queueMicrotask(() => this.changed.emit());
  }

  private crashed(text: string): void {
    const detail = both(`The firmware crashed: ${text}`, `固件崩溃：${text}`);
    const crash = new BoardFailure('crash', detail, { kind: 'fault', text });
    if (this.armed) this.report(crash);
    else this.earlyCrash ??= crash;
  }

  private booted(text: string): void {
    this.earlyCrash = undefined;
    if (!this.bootPlanned)
      this.unplannedReset(both(text), this.boots === 0 ? { kind: 'boot', text } : undefined);
    this.bootPlanned = BOOTLOADER.test(text) && this.boots === 0;
    this.restartPlanned &&= this.boots < 2;
    this.boots++;
    this.stream.restart(true);
    this.stamp = -Infinity;
  }

  private unplannedReset({ en, zh }: Text, banner?: BoardEvent): void {
    if (!this.armed) return;
    const detail = both(`The board reset by itself: ${en}`, `开发板意外复位：${zh}`);
    this.report(new BoardFailure('reset', detail, banner));
  }
}
