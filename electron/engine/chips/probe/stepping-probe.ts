import type { Text } from '../../base/problem';
import { Mutex } from '../../base/mutex';
import { SLOWEST_HZ, slower, steppedDown } from './clock-steps';
import type { Access, Probe, ProbeDriver, ProbeInfo, TransferOptions } from './probe';
import { SwdProblem, unlessSwdFails } from './problems';
import { ABORT, CLEAR_ERRORS, CTRL_STAT, DPIDR, POWER_UP, SELECT } from './swd';

const TRIAL_READS = 150;
const WRITE_DATA_ERROR = 0x80;

interface Hooks {
  onNotice?: (text: Text) => void;
  onClosed: () => void;
}

/** Lowers a probe's clock until the wire carries it. */
export class SteppingProbe implements Probe {
  private readonly mutex = new Mutex();
  private tried = false;
  private closing: Promise<void> | undefined;

  constructor(
    readonly info: ProbeInfo,
    private readonly driver: ProbeDriver,
    private clockHz: number,
    private readonly hooks: Hooks,
  ) {}

  resetLine(): Promise<void> {
    return this.mutex.run(async () => {
      // Only at first: later silence is a reset or firmware that took the pins, and time matters then.
      if (!this.tried) {
        this.tried = true;
        // Silence gets a second try, in case the chip was just then leaving reset.
        let result = await this.tryWire();
        if (result === 'silent') result = await this.tryWire();
        if (result !== 'clean') await this.stepDown();
      }
      await this.driver.resetLine();
    });
  }

  transfer(accesses: Access[], options?: TransferOptions): Promise<Uint32Array> {
    return this.mutex.run(async () => {
      for (;;) {
        try {
          return await this.driver.transfer(accesses, options);
        } catch (error) {
          if (!(await this.isNoise(error, options))) throw error;
          // Only blocks of memory are pipelined. Anything else may act twice if it is repeated.
          if (!(await this.stepDown()) || !options?.pipelined) throw new SwdProblem('noise');
          await this.driver.transfer([
            { register: ABORT, write: [CLEAR_ERRORS] },
            { register: SELECT, write: [0] },
            { register: CTRL_STAT, write: [POWER_UP] },
          ]);
        }
      }
    });
  }

  holdReset(held: boolean): Promise<void> {
    return this.mutex.run(() => this.driver.holdReset(held));
  }

  close(): Promise<void> {
    this.closing ??= this.mutex.run(() => this.driver.close()).finally(this.hooks.onClosed);
    return this.closing;
  }

  /** A request that was damaged on its way shows as silence, and a damaged write as a fault. */
  private async isNoise(error: unknown, options?: TransferOptions): Promise<boolean> {
    if (!(error instanceof SwdProblem)) return false;
    if (error.failure === 'no-answer' && options?.pipelined) {
      // A chip that lost power answers cleanly again, and its failure must not be hidden.
      return (await this.tryWire()) === 'noisy' || (await this.tryWire()) === 'noisy';
    }
    if (error.failure !== 'fault') return error.failure === 'noise';
    const status = await unlessSwdFails(this.driver.transfer([{ register: CTRL_STAT, read: 1 }]));
    return ((status?.[0] ?? 0) & WRITE_DATA_ERROR) !== 0;
  }

  private async tryWire(): Promise<'clean' | 'noisy' | 'silent'> {
    await this.driver.resetLine();
    try {
      const ids = await this.driver.transfer([{ register: DPIDR, read: TRIAL_READS }], {
        pipelined: true,
      });
      return ids.every((id) => id === ids[0]) ? 'clean' : 'noisy';
    } catch (error) {
      if (!(error instanceof SwdProblem)) throw error;
      return error.failure === 'no-answer' ? 'silent' : 'noisy';
    }
  }

  /** Where no slower clock works either, the clock is not the cause, and stays as it was. */
  private async stepDown(): Promise<boolean> {
    for (let clockHz = this.clockHz; clockHz > SLOWEST_HZ;) {
      clockHz = slower(clockHz);
      await this.driver.setClock(clockHz);
      if ((await this.tryWire()) !== 'clean') continue;
      this.hooks.onNotice?.(steppedDown(this.clockHz, clockHz));
      this.clockHz = clockHz;
      return true;
    }
    await this.driver.setClock(this.clockHz);
    return false;
  }
}
