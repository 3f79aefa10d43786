import type { CaptureEvent, LiveValue } from '../../capture';
import type { PortSession } from '../../connection';
import { Emitter } from '../../support/emitter';
import type { Problem, Text } from '../../support/problem';
import { benchChanged, noPort } from '../problems';
import { both } from '../words';
import { Output } from './output';
import { RawLog } from './raw-log';

const BOOTLOADER = /mcuboot|bootloader|jumping to the first image/i;
/** Stamps of different threads can be a little out of order. A reset takes them further back. */
const CLOCK_SETBACK_SECONDS = 0.5;
/** After this long a silence, a line with no end is a prompt, and not one still on its way. */
const QUIET_MS = 500;

/** The board did what no step may excuse. It ends the run as a failure. */
export class Misbehaviour extends Error {
  constructor(
    readonly detail: Text,
    /** A first boot banner, which a plan may yet turn out to expect. */
    readonly banner?: string,
  ) {
    super(detail.en);
  }
}

export interface Sample {
  series: string;
  value: number;
  line: number;
  /** On the computer's clock, in milliseconds. */
  arrived: number;
  /** How many ADC codes came before this voltage. NaN if some may have been missed. */
  codes: number;
}

/** Listens to the board for a whole run. */
export class Watch {
  readonly log = new RawLog();
  readonly output = new Output((text) => this.heard(text));
  readonly sampled = new Emitter<Sample>();
  readonly errorLine = new Emitter<string>();
  readonly changed = new Emitter();
  /** Lines that must not appear for the rest of the run. */
  readonly forbidden: ((text: string) => boolean)[] = [];
  /** Off until the plan turns to the board, and while it flashes: old firmware is not on trial. */
  armed = false;
  /** The capture's number of the last finished line. */
  line = 0;
  trouble: Misbehaviour | Problem | undefined;
  /** A crash heard while not armed. It counts unless the board is restarted after it. */
  earlyCrash: Misbehaviour | undefined;
  quiet = false;
  /** When the last byte came, on the computer's clock, in milliseconds. */
  heardAt = 0;
  private quietTimer: NodeJS.Timeout | undefined;
  private bootPlanned = true;
  private restartPlanned = false;
  private boots = 0;
  private codes = NaN;
  private stamp = -Infinity;

  constructor(
    private readonly port: PortSession,
    private readonly signal: AbortSignal,
  ) {
    port.received.listen((bytes) => {
      this.heardAt = performance.now();
      this.log.add(bytes);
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
          this.line = line;
          // A bootloader prints a banner of its own, and the application's follows.
          if (BOOTLOADER.test(text) && this.restartPlanned) this.bootPlanned = true;
        },
        onValue: (value) => this.take(value),
        onEvent: (event) => this.judge(event),
      },
      signal,
    );
    port.left.listen(() => this.report(benchChanged()), signal);
    port.statusChanged.listen(() => {
      // A console on the chip's own USB goes away with each restart.
      const awaited = this.restartPlanned && this.bootPlanned && port.status.state !== 'failed';
      if (this.armed && !port.link && !awaited && port.status.problem)
        this.report(port.status.problem);
    }, signal);
  }

  requirePort(): void {
    if (!this.port.link) throw this.port.status.problem ?? noPort();
  }

  arm(): void {
    this.armed = true;
    if (this.earlyCrash) this.report(this.earlyCrash);
    this.earlyCrash = undefined;
  }

  /** From here on, earlier output does not count. */
  mark({ restart }: { restart: boolean }): void {
    this.output.clear();
    if (restart) this.earlyCrash = undefined;
    this.arm();
    this.boots = 0;
    if (!restart) return;
    this.restartPlanned = this.bootPlanned = true;
    this.stamp = -Infinity;
    this.codes = NaN;
  }

  /** Throws what has gone wrong since it was last asked. */
  raise(): void {
    const { trouble } = this;
    this.trouble = undefined;
    if (trouble) throw trouble;
  }

  /** Whether `done` came true in time. Trouble and the signal end the wait by throwing. */
  async until(done: () => boolean, seconds: number, signal: AbortSignal): Promise<boolean> {
    const waiting = new AbortController();
    let wake = (): void => undefined;
    let late = false;
    // After a busy moment, bytes that came in time are read before the time is called.
    const timer = setTimeout(() => setImmediate(() => ((late = true), wake())), seconds * 1000);
    this.changed.listen(() => wake(), waiting.signal);
    signal.addEventListener('abort', () => wake(), waiting);
    try {
      for (;;) {
        signal.throwIfAborted();
        const met = done();
        this.raise();
        if (met || late) return met;
        await new Promise<void>((resolve) => (wake = resolve));
      }
    } finally {
      clearTimeout(timer);
      waiting.abort();
    }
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

  private report(trouble: Misbehaviour | Problem): void {
    const excusable = this.trouble instanceof Misbehaviour && this.trouble.banner !== undefined;
    // Trouble with the bench can be retried, so it must not hide the board's.
    const graver = trouble instanceof Misbehaviour && !(this.trouble instanceof Misbehaviour);
    if (!this.trouble || excusable || graver) this.trouble = trouble;
    this.changed.emit();
  }

  private heard(text: string): void {
    // Firmware that has spoken is running, so a banner is no longer just its power-on.
    if (!this.restartPlanned && text !== '') this.bootPlanned = BOOTLOADER.test(text);
    if (!this.armed || !this.forbidden.some((matches) => matches(text))) return;
    this.report(
      new Misbehaviour(both(`A rejected line appeared: ${text}`, `出现了禁止的输出：${text}`)),
    );
  }

  private take({ series, value, line, deviceTime }: LiveValue): void {
    if (deviceTime !== undefined) {
      if (deviceTime < this.stamp - CLOCK_SETBACK_SECONDS && series !== 'counter.latency') {
        this.unplannedReset(both('its clock went back', '设备时间戳倒退'));
      }
      if (series !== 'counter.latency') this.stamp = deviceTime;
    }
    this.sampled.emit({ series, value, line, arrived: performance.now(), codes: this.codes });
    if (series === 'adc.code') this.codes++;
    if (series === 'adc.volts') this.codes = 0;
  }

  private judge({ kind, text }: CaptureEvent): void {
    if (kind === 'error') this.errorLine.emit(text);
    if (kind === 'fault') {
      const crash = new Misbehaviour(both(`The firmware crashed: ${text}`, `固件崩溃：${text}`));
      if (this.armed) this.report(crash);
      else this.earlyCrash ??= crash;
    }
    if (kind !== 'boot') return;
    this.earlyCrash = undefined;
    if (!this.bootPlanned) this.unplannedReset(both(text), this.boots === 0 ? text : undefined);
    this.bootPlanned = BOOTLOADER.test(text) && this.boots === 0;
    this.restartPlanned &&= this.boots < 2;
    this.boots++;
    this.codes = 0;
    this.stamp = -Infinity;
  }

  private unplannedReset({ en, zh }: Text, banner?: string): void {
    if (!this.armed) return;
    this.report(
      new Misbehaviour(both(`The board reset by itself: ${en}`, `开发板意外复位：${zh}`), banner),
    );
  }
}
