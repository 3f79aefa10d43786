import { logStep } from '../../../base/log';
import { Mutex } from '../../../base/mutex';
import { SLOWEST_HZ, slower, steppedDown } from '../clock-steps';
import type { AccessPort, DebugAccess } from '../debug-access';
import { requireOpenPort, type Memory } from '../memory';
import { poll } from '../poll';
import type { BlockProbe, ProbeInfo, ProbeOptions } from '../probe';
import { SwdProblem, unlessSwdFails } from '../problems';
import * as swd from '../swd';
import type { StLinkChannel } from './channel';
import { StLinkCommands } from './commands';
import { StLinkMemory, type Attempt } from './memory';
import { DEBUG_PORT } from './protocol';

const CSW = 0x00;
/** It gives up on a busy bus far sooner than a flash ends its erase. */
const BUSY_MS = 1000;

/** An ST-Link. It speaks ADIv5 by itself, and gives whole accesses. */
export class StLink implements BlockProbe, DebugAccess {
  readonly access: DebugAccess = this;
  private readonly mutex = new Mutex();
  private entered = false;
  private awake = false;
  private resetHeld = false;
  private closing: Promise<void> | undefined;

  private constructor(
    readonly info: ProbeInfo,
    private readonly commands: StLinkCommands,
    private clockHz: number,
    private readonly onNotice: ProbeOptions['onNotice'],
  ) {}

  /** Takes over the channel, and closes it on failure. */
  static async open(
    info: ProbeInfo,
    channel: StLinkChannel,
    clockHz: number,
    onNotice?: ProbeOptions['onNotice'],
  ): Promise<StLink> {
    const commands = await StLinkCommands.greet(info.name, channel);
    try {
      logStep(`probe: opened ${info.name} (${info.id}), firmware ${commands.version}`);
      return new StLink(info, commands, await commands.setClock(clockHz), onNotice);
    } catch (error) {
      await commands.close();
      throw error;
    }
  }

  reconnect(): void {
    this.awake = false;
  }

  accessPort(port: number): AccessPort {
    return {
      read: (register) =>
        this.inTurn((attempt) => attempt((commands) => commands.readPort(port, register))),
      write: (register, ...values) =>
        this.inTurn(async (attempt) => {
          for (const value of values)
            await attempt((commands) => commands.writePort(port, register, value));
          // A failed write shows only on the access after it.
          await attempt((commands) => commands.readPort(DEBUG_PORT, swd.RDBUFF.offset));
        }),
    };
  }

  async memory(port: number): Promise<Memory> {
    requireOpenPort(port, await this.accessPort(port).read(CSW));
    return new StLinkMemory(port, (work) => this.inTurn(work));
  }

  holdReset(held: boolean): Promise<void> {
    return this.mutex.run(async () => {
      this.resetHeld = held;
      // Outside debug mode it reports a failure, and drives the pin all the same.
      await unlessSwdFails(this.commands.driveReset(held));
    });
  }

  powerDown(): Promise<void> {
    return this.inTurn(async (attempt) => {
      await attempt(() => this.requestPower(swd.DEBUG_POWER_UP, swd.POWER_DOWN_MS));
      this.awake = false;
      await this.commands.writePort(DEBUG_PORT, swd.CTRL_STAT.offset, 0);
    });
  }

  close(): Promise<void> {
    this.closing ??= this.mutex.run(async () => {
      if (this.resetHeld) await this.commands.driveReset(false).catch(() => undefined);
      await this.commands.close();
    });
    return this.closing;
  }

  private inTurn<Result>(work: (attempt: Attempt) => Promise<Result>): Promise<Result> {
    return this.mutex.run(() => work(this.attempt));
  }

  private readonly attempt: Attempt = async (access, options) => {
    for (;;) {
      try {
        return await this.untilFree(async () => {
          if (!this.awake) await this.wake();
          return access(this.commands);
        });
      } catch (error) {
        if (!(error instanceof SwdProblem)) throw error;
        const wasWaking = !this.awake;
        this.awake = false;
        const abort = error.failure === 'wait' ? swd.ABORT_TRANSFER : 0;
        await unlessSwdFails(this.clearErrors(abort));
        const isSlower = error.failure === 'noise' && (await this.stepDown());
        if (!isSlower || !(wasWaking || options?.block)) throw error;
      }
    }
  };

  private async untilFree<Result>(access: () => Promise<Result>): Promise<Result> {
    let result!: Result;
    const done = await poll(BUSY_MS, async () => {
      try {
        result = await access();
        return true;
      } catch (error) {
        if (error instanceof SwdProblem && error.failure === 'wait') return false;
        throw error;
      }
    });
    if (!done) throw new SwdProblem('wait');
    return result;
  }

  /** Entering SWD lets go of the pins for a moment, so that is done only for a port that is lost. */
  private async wake(): Promise<void> {
    const answers = this.entered && (await unlessSwdFails(this.clearErrors().then(() => true)));
    if (!answers) {
      this.entered = false;
      try {
        await this.commands.enterSwd();
      } finally {
        if (this.resetHeld) await unlessSwdFails(this.commands.driveReset(true));
      }
      this.entered = true;
      await this.clearErrors();
    }
    this.awake = await this.requestPower(swd.POWER_UP, swd.POWER_UP_MS);
    if (!this.awake) throw new SwdProblem('no-answer');
  }

  private clearErrors(alsoAbort = 0): Promise<void> {
    return this.commands.writePort(DEBUG_PORT, swd.ABORT.offset, swd.CLEAR_ERRORS | alsoAbort);
  }

  private async requestPower(requests: number, timeoutMs: number): Promise<boolean> {
    const { offset } = swd.CTRL_STAT;
    await this.commands.writePort(DEBUG_PORT, offset, requests);
    return poll(timeoutMs, async () =>
      swd.acknowledges(await this.commands.readPort(DEBUG_PORT, offset), requests),
    );
  }

  private async stepDown(): Promise<boolean> {
    const from = this.clockHz;
    if (from <= SLOWEST_HZ) return false;
    this.clockHz = await this.commands.setClock(slower(from));
    if (this.clockHz < from) this.onNotice?.(steppedDown(from, this.clockHz));
    return this.clockHz < from;
  }
}
