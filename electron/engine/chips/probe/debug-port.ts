import { poll } from './poll';
import type { Access, Probe, TransferOptions } from './probe';
import { SwdProblem } from './problems';
import {
  ABORT,
  ABORT_TRANSFER,
  acknowledges,
  CLEAR_ERRORS,
  CTRL_STAT,
  DEBUG_POWER_UP,
  DPIDR,
  POWER_DOWN_MS,
  POWER_UP,
  POWER_UP_MS,
  RDBUFF,
  SELECT,
} from './swd';

/** An ADIv5 SW-DP. After any failure it is ready for the next call. */
export class DebugPort {
  private awake = false;

  constructor(private readonly probe: Probe) {}

  /** Wakes the port and powers the debug domain, without disturbing the core. */
  private async connect(): Promise<void> {
    this.awake = false;
    await this.probe.resetLine();
    await this.probe.transfer([{ register: DPIDR, read: 1 }]);
    await this.probe.transfer([
      { register: ABORT, write: [CLEAR_ERRORS] },
      { register: SELECT, write: [0] },
      { register: CTRL_STAT, write: [POWER_UP] },
    ]);
    this.awake = await this.acknowledges(POWER_UP, POWER_UP_MS);
    if (!this.awake) throw new SwdProblem('no-answer');
  }

  /** The next transfer connects first. */
  forget(): void {
    this.awake = false;
  }

  /** The system's request goes first, as ADIv5 forbids it without the debug domain's. */
  async powerDown(): Promise<void> {
    if (!this.awake) await this.connect();
    this.awake = false;
    await this.probe.transfer([{ register: CTRL_STAT, write: [DEBUG_POWER_UP] }]);
    await this.acknowledges(DEBUG_POWER_UP, POWER_DOWN_MS);
    await this.probe.transfer([
      { register: CTRL_STAT, write: [0] },
      { register: CTRL_STAT, read: 1 },
    ]);
  }

  /** Accesses one bank of an access port. Each call selects it anew, so no cached state can go stale. */
  async transfer(
    { port, bank }: { port: number; bank: number },
    accesses: Access[],
    options?: TransferOptions,
  ): Promise<Uint32Array> {
    if (!this.awake) await this.connect();
    try {
      const words = await this.probe.transfer(
        [
          { register: SELECT, write: [((port << 24) | (bank << 4)) >>> 0] },
          ...accesses,
          // A failed write shows only on the access after it.
          { register: RDBUFF, read: 1 },
        ],
        options,
      );
      return words.subarray(0, -1);
    } catch (error) {
      if (error instanceof SwdProblem) await this.recover(error);
      throw error;
    }
  }

  private acknowledges(requests: number, timeoutMs: number): Promise<boolean> {
    return poll(timeoutMs, async () => {
      const [status = 0] = await this.probe.transfer([{ register: CTRL_STAT, read: 1 }]);
      return acknowledges(status, requests);
    });
  }

  private async recover({ failure }: SwdProblem): Promise<void> {
    // A reset may have powered the debug domain down, which shows as any of the failures.
    this.awake = false;
    if (failure !== 'wait' && failure !== 'fault') return;
    const flags = failure === 'wait' ? ABORT_TRANSFER | CLEAR_ERRORS : CLEAR_ERRORS;
    await this.probe.transfer([{ register: ABORT, write: [flags] }]).catch(() => undefined);
  }
}
