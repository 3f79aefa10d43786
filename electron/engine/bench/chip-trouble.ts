import type { CodeIn } from '../../problem-codes';
import type { Board } from '../catalog/boards';
import { chipCondition, chipLocked, driverOf, isLocked, type Condition } from '../chips/flash';
import { Emitter } from '../base/emitter';
import { Problem } from '../base/problem';
import type { PortSession } from '../signals/console';
import type { Found, Inspector, InspectorOptions } from '../chips/inspect';
import type { Target, TargetChoice, TargetClient } from '../chips/target';

/** Firmware that prints at all has begun to by then. */
const START_MS = 1000;

const trouble = (code: CodeIn<'chip'>, words: ConstructorParameters<typeof Problem>[2]): Problem =>
  new Problem(`chip.${code}`, 'failed', words);

export const halfWritten = (): Problem =>
  trouble('half-written', {
    en: ['The last job did not finish, so the firmware is incomplete', 'flash again, or undo it'],
    zh: ['上一次操作中途停止，固件不完整', '请重新烧录，或撤销该操作'],
  });

export const noFirmware = (): Problem =>
  trouble('blank', {
    en: ['The start of flash is erased, so no firmware runs', 'flash firmware, or undo the erase'],
    zh: ['Flash 起始处已被擦除，没有固件在运行', '请烧录固件，或撤销擦除'],
  });

const TROUBLES: Record<Exclude<Condition, 'running'>, (board: Board) => Problem> = {
  blank: noFirmware,
  locked: (board) => chipLocked(board.chip, driverOf(board).protection?.name),
  halted: () =>
    trouble('halted', {
      en: [
        'The core is halted, by a debugger or by a job that stopped',
        'reset it, or flash again',
      ],
      zh: ['内核已被调试器或中途停止的操作暂停', '请复位，或重新烧录'],
    }),
  fault: () =>
    trouble('fault', {
      en: [
        'The firmware has crashed, and the core is in its fault handler',
        'reset it, or flash other firmware',
      ],
      zh: ['固件已崩溃，内核停留在故障处理程序中', '请复位，或烧录其他固件'],
    }),
  'locked-up': () =>
    trouble('locked-up', {
      en: [
        'The core is locked up after a fault that the firmware could not handle',
        'check that the firmware is built for this chip and address, or undo the flash',
      ],
      zh: [
        '固件发生了无法处理的故障，内核已锁死（lockup）',
        '请确认固件与此芯片及地址匹配，或撤销本次烧录',
      ],
    }),
};

export interface Examined extends TargetChoice {
  freely: boolean;
  inspector(exclusively: InspectorOptions['exclusively']): Inspector;
}

/**
 * The known reason why a chip prints nothing: from the last job, or from a look through the probe.
 * A real chip is looked at only after it is attached or changed, as its user may be measuring its
 * sleep current, or debugging it.
 */
export class ChipTrouble {
  readonly changed = new Emitter();
  problem: Problem | undefined;
  /** The cause and the backtrace, where the problem is a crash. */
  crash: Found | undefined;
  /** A GDB has the core, and shows its user why it is silent. */
  debugged = false;
  /** A job has shown that the probe leads to this chip. */
  private reached = false;
  /** What would earn a real chip a look: never having been heard, or any silence. */
  private due: 'unheard' | 'silent' | undefined;
  /** The look under way. Its answer counts only if nothing has been noted since it began. */
  private look: symbol | undefined;
  /** Whether `problem` came from a look. */
  private found = false;
  private starting: NodeJS.Timeout | undefined;

  constructor(
    private readonly port: PortSession,
    private readonly target: Target,
    private readonly choice: () => Examined,
    lifetime: AbortSignal,
  ) {
    let last = port.status;
    port.statusChanged.listen(() => {
      if (port.status !== last && port.status.state === 'silent') this.onSilence();
      last = port.status;
    }, lifetime);
    port.received.listen(() => {
      if (this.due === 'unheard') this.due = undefined;
      this.note(undefined);
    }, lifetime);
    target.statusChanged.listen(() => {
      if (!isLocked(target.status.problem)) return;
      this.due = 'silent';
      if (port.status.state === 'silent') this.onSilence();
    }, lifetime);
    lifetime.addEventListener('abort', () => this.leaveAlone());
  }

  /** The cause is being sought, so it is too early for general advice. */
  get looking(): boolean {
    return this.look !== undefined || this.starting !== undefined;
  }

  /** Whether the probe is known to lead to this chip, and no plan has it. */
  get mayAsk(): boolean {
    return (this.reached || this.choice().probe !== undefined) && this.mayLook;
  }

  note(problem: Problem | undefined, crash?: Found): void {
    this.found = false;
    if (problem?.code === this.problem?.code && crash === this.crash && !this.looking) return;
    clearTimeout(this.starting);
    [this.problem, this.crash, this.look, this.starting] = [problem, crash, undefined, undefined];
    this.changed.emit();
  }

  /** Another chip is on the bench. With no probe named, the one attached may not lead to it. */
  attached(): void {
    this.note(undefined);
    this.reached = false;
    this.due = this.choice().probe === undefined ? undefined : 'unheard';
    if (this.port.status.state === 'silent') this.onSilence();
  }

  /** The chip has just been reset. */
  expectStart(): void {
    [this.due, this.reached] = ['silent', true];
    // What a look found may be over. What is in flash stays.
    if (this.found) this.note(undefined);
    if (this.problem || this.debugged || !this.port.link || this.target.status.reserved) return;
    clearTimeout(this.starting);
    this.starting = setTimeout(() => void this.examine(), START_MS).unref();
    this.changed.emit();
  }

  /** The console has shown a fault. Firmware that has crashed is neither asleep nor being measured. */
  crashHeard(): void {
    if (this.mayAsk) void this.examine({ crashed: true });
  }

  setDebugged(debugged: boolean): void {
    this.debugged = debugged;
    if (this.found || this.looking) this.note(undefined);
    if (!debugged) this.expectStart();
    this.changed.emit();
  }

  /** Until the next job. */
  leaveAlone(): void {
    this.due = undefined;
    this.note(undefined);
  }

  /** Between a plan's steps, someone may be measuring what the chip draws. */
  private get mayLook(): boolean {
    return !this.debugged && (this.choice().freely || !this.target.status.reserved);
  }

  private onSilence(): void {
    if (this.problem || !this.mayLook || !(this.due || this.choice().freely)) return;
    this.due = undefined;
    void this.examine();
  }

  /** Gives way to any job. A probe that does not answer leaves the cause unknown. */
  private async examine({ crashed = false } = {}): Promise<void> {
    const { board, probe } = this.choice();
    const look = Symbol();
    clearTimeout(this.starting);
    [this.look, this.starting] = [look, undefined];
    this.changed.emit();
    const client = this.target.attach({ board, probe });
    const state = await client
      .step((session) => chipCondition(session, board))
      .catch(() => undefined);
    const mayHaveCrashed =
      state === 'fault' || state === 'locked-up' || (crashed && state === 'running');
    const crash = mayHaveCrashed && this.look === look ? await this.crashBy(client) : undefined;
    await client.close().catch(() => undefined);
    if (this.look !== look) return;
    const condition = crash && state === 'running' ? 'fault' : state;
    this.note(condition && condition !== 'running' ? TROUBLES[condition](board) : undefined, crash);
    this.found = true;
  }

  private async crashBy(client: TargetClient): Promise<Found | undefined> {
    const inspector = this.choice().inspector(async (work) => (await client.step(work))!);
    const found = await inspector.where().catch(() => undefined);
    return found?.fault ? found : undefined;
  }
}
