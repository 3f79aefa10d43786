import type { Duplex, Readable, Writable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { LineCutter, type History, type Source } from './history';
import type { NetworkPlan } from './network';
import { inputNotRead, noSuchUart } from './problems';
import { ignore, type Confined } from './sandbox';
import type { Findings } from './sanitizers';
import { TwinFilter } from './twin-filter';

const MAX_UARTS = 16;
const MAX_UNREAD_INPUT_BYTES = 2 ** 20;
/** Beyond this a program waits for its pipe, so that clients can keep up with the history. */
const LINES_PER_MS = 50;
const REOPEN_MS = 100;
const ANNOUNCEMENT_WAIT_MS = 3000;
const LAST_BYTES_MS = 500;

const ANNOUNCEMENT = /^(\S{1,64}) connected to pseudotty: \/dev\/pts\/(\d{1,4})\s*$/;
/** Docker's client writes to the same stream, as where the kernel cannot limit swap. */
const GDBSERVER_CHATTER =
  /^(stdin\/stdout redirected|Process \S+ created; pid|Remote debugging using|Remote side has terminated|Child (exited|terminated) with|WARNING: Your kernel does not support)/;

/** gdbserver writes each of its lines whole. */
function withoutChatter(chunk: Buffer): Buffer {
  const lines = chunk.toString('latin1').split(/(?<=\n)/);
  return Buffer.from(lines.filter((line) => !GDBSERVER_CHATTER.test(line)).join(''), 'latin1');
}

export interface UartEvents {
  bytes(uart: number, bytes: Uint8Array): void;
  lines(): void;
  announced(uart: number): void;
}

interface Wiring {
  confined: Confined;
  network: NetworkPlan;
  history: History;
  findings: Findings;
  events: UartEvents;
  readsStdin: boolean;
  separateStdout: boolean;
  debugged: boolean;
}

/** A running program's streams: standard output and error, and the terminals it announces. */
export class Uarts {
  private readonly numbers = new Map<string, number>();
  private readonly terminals = new Map<number, Duplex>();
  private readonly opening = new Map<number, { index?: number; timer: NodeJS.Timeout }>();
  private readonly reading = new Set<Promise<void>>();
  private readonly twins = new TwinFilter();
  private readonly pipes: Promise<unknown>;
  private readonly startedAt = performance.now();
  private closed = false;

  constructor(private readonly wiring: Wiring) {
    const { confined, findings, separateStdout, debugged } = wiring;
    const stdout: Source = separateStdout
      ? { stream: 'stdout', uart: null }
      : { stream: 'uart', uart: 0 };
    const printed = (text: string): boolean => this.noticeAnnouncement(text);
    const complained = (text: string): boolean => (findings.read(text), true);
    // gdbserver sends both of the program's streams to its own standard error.
    const either = (text: string): boolean =>
      !GDBSERVER_CHATTER.test(text) && printed(text) && complained(text);
    this.pipes = debugged
      ? this.read(confined.stderr, stdout, either)
      : Promise.all([
          this.read(confined.stdout, stdout, printed),
          this.read(confined.stderr, { stream: 'stderr', uart: null }, complained),
        ]);
  }

  async write(uart: number, bytes: Uint8Array): Promise<void> {
    const input = (): Writable | undefined =>
      this.terminals.get(uart) ??
      (uart === 0 && this.wiring.readsStdin ? this.wiring.confined.stdin : undefined);
    // A program that has only just started has yet to announce its terminals.
    while (!input() && !this.closed && performance.now() - this.startedAt < ANNOUNCEMENT_WAIT_MS) {
      await delay(10);
    }
    const stream = input();
    if (!stream || this.wiring.network.uarts.includes(uart)) throw noSuchUart(uart);
    if (stream.writableLength > MAX_UNREAD_INPUT_BYTES) throw inputNotRead(uart);
    stream.write(bytes);
  }

  /** Once the program has ended. Resolves when its last line is in the history. */
  async close(): Promise<void> {
    this.closed = true;
    for (const { timer } of this.opening.values()) clearTimeout(timer);
    await this.pipes;
    await Promise.race([Promise.all(this.reading), delay(LAST_BYTES_MS, 0, { ref: false })]);
    for (const terminal of this.terminals.values()) terminal.destroy();
    await Promise.all(this.reading);
  }

  private read(stream: Readable, source: Source, keep?: (text: string) => boolean): Promise<void> {
    const { history, events, separateStdout, debugged } = this.wiring;
    const cutter = new LineCutter();
    history.open.set(cutter, source);
    const add = (lines: string[]): void => {
      const time = Date.now();
      for (const text of lines) if (keep?.(text) ?? true) history.add(source, text, time);
      events.lines();
    };
    const take = (chunk: Buffer): void => {
      if (source.uart !== null)
        events.bytes(source.uart, debugged && keep ? withoutChatter(chunk) : chunk);
      const lines = cutter.push(chunk);
      add(lines);
      // A terminal would drop what is not read.
      if (!keep || lines.length < LINES_PER_MS) return;
      stream.pause();
      setTimeout(() => stream.resume(), lines.length / LINES_PER_MS);
    };
    const filter = source.uart === 0 && !separateStdout ? this.twins.connect(take) : undefined;
    stream.on('data', (chunk: Buffer) => (filter ? filter.push(chunk) : take(chunk)));
    const done = new Promise<void>((resolve) => {
      stream.on('error', ignore).once('close', () => {
        filter?.end();
        history.open.delete(cutter);
        add(cutter.end());
        this.reading.delete(done);
        resolve();
      });
    });
    this.reading.add(done);
    return done;
  }

  private noticeAnnouncement(text: string): true {
    const [, name, index] = ANNOUNCEMENT.exec(text) ?? [];
    const uart = name === undefined || this.closed ? undefined : this.numberOf(name);
    if (uart !== undefined) this.openSoon(uart, Number(index));
    return true;
  }

  /** `uart` is 0 and `uart_1` is 1. A node with another name takes the next free number. */
  private numberOf(name: string): number | undefined {
    const known = this.numbers.get(name);
    if (known !== undefined) return known;
    const taken = [...this.numbers.values()];
    const digits = /^uart_?(\d*)$/i.exec(name)?.[1];
    let uart = digits === undefined ? 1 : Number(digits);
    while (taken.includes(uart)) uart++;
    if (uart >= MAX_UARTS) return undefined;
    this.numbers.set(name, uart);
    this.wiring.events.announced(uart);
    return uart;
  }

  /** A reboot announces again. Opening can cost a process, so a boot loop is not kept up with. */
  private openSoon(uart: number, index: number): void {
    const recent = this.opening.get(uart);
    if (recent) return void (recent.index = index);
    const timer = setTimeout(() => {
      const again = this.opening.get(uart)?.index;
      this.opening.delete(uart);
      if (again !== undefined) this.openSoon(uart, again);
    }, REOPEN_MS);
    this.opening.set(uart, { timer });
    this.open(uart, index);
  }

  private open(uart: number, index: number): void {
    const { confined, network } = this.wiring;
    this.terminals.get(uart)?.destroy();
    this.terminals.delete(uart);
    let terminal;
    try {
      terminal = confined.openTerminal(index);
    } catch {
      // The program has already ended, or named a terminal that it does not have.
      return;
    }
    this.terminals.set(uart, terminal);
    if (network.uarts.includes(uart)) network.terminal(uart, terminal);
    else void this.read(terminal, { stream: 'uart', uart });
  }
}
