import { setTimeout as sleep } from 'node:timers/promises';
import { Mutex } from '../../base/mutex';
import { cancelled, type Text } from '../../base/problem';
import { forgetOutput, noteOutput, outputHolder } from './output-notes';
import { leftOn, outputInUse, overVoltage, switchedOff, tooHigh, unsettled } from './problems';
import type { Levels, Supply, SupplySettings } from './supply';

const POLL_MS = 40;
/** With no load, an output can take seconds to fall. */
const SETTLE_MS = 8000;
/** Charging a board's capacitors holds a supply at its limit for a moment. */
const INRUSH_MS = 1000;
const STEADY_VOLTS = 0.003;
const LIMITING_SHARE = 0.9;

/** The most volts that may be set, and the words for who says so. */
export interface Ceiling {
  volts: number;
  source: Text;
}

export function requireBelow(volts: number, ceilings: Ceiling[]): void {
  const passed = ceilings.find((ceiling) => !(volts <= ceiling.volts));
  if (passed) throw tooHigh(volts, passed);
}

/** A supply's own reading of its output is coarse. */
export const isNear = (volts: number, wanted: number): boolean =>
  Math.abs(volts - wanted) <= 0.05 + 0.02 * wanted;

/** What an output gives. If `limited`, the load would draw more than its current limit. */
export type Delivered = Levels & { limited: boolean };

const held = new Set<HeldOutput>();

/** For an exit that cannot wait for plans and sweeps to end by themselves. */
export async function switchOffHeldOutputs(): Promise<void> {
  await Promise.allSettled([...held].map((output) => output.release()));
}

/**
 * An output that a plan or a sweep drives. It goes off when that ends, however it ends.
 * Once a person or the supply's protection has switched it off, it stays off.
 */
export class HeldOutput {
  /** Its levels have been set through this. */
  wasOn = false;
  private state: 'off' | 'on' | 'cut off' = 'off';
  private released = false;
  private readonly mutex = new Mutex();

  /** An output that ends with this process needs no note. */
  constructor(
    private readonly supply: Supply,
    private readonly outlivesUs = true,
  ) {}

  /** With no levels, it goes on at those that it has. Returns once its voltage is steady. */
  async switchOn(
    levels: Partial<Levels>,
    ceilings: Ceiling[],
    signal: AbortSignal,
  ): Promise<Delivered> {
    const settings = await this.mutex.run(async () => {
      if (this.released || signal.aborted) throw cancelled();
      const volts = levels.volts ?? (await this.supply.settings()).volts;
      requireBelow(volts, ceilings);
      await this.requireNotCutOff();
      this.hold();
      // A live output is not told to go on, which would undo a switch-off since the check above.
      const changed = await this.supply.change({
        ...levels,
        volts,
        ...(this.state === 'off' && { on: true }),
      });
      this.state = 'on';
      return changed;
    });
    let delivered: Delivered | undefined;
    try {
      const most = Math.min(...ceilings.map(({ volts }) => volts));
      return (delivered = await this.settle(settings, most, signal));
    } finally {
      if (delivered?.limited !== false) await this.mutex.run(() => this.turnOff());
    }
  }

  /** If the output goes off during `work`, that is the problem, whatever `work` made of it. */
  whileOn<Result>(work: () => Promise<Result>): Promise<Result> {
    return work().finally(() => this.mutex.run(() => this.requireNotCutOff()));
  }

  /** For an operator who asks for the step again. */
  allowOnAgain(): void {
    if (this.state === 'cut off') this.state = 'off';
  }

  switchOff(): Promise<void> {
    return this.mutex.run(async () => {
      // Afterwards, nothing would tell that somebody else had switched it off first.
      await this.noticeCutOff().catch(() => undefined);
      await this.turnOff();
    });
  }

  /** Throws if the output may still be on. */
  release(): Promise<void> {
    this.released = true;
    return this.mutex.run(async () => {
      if (!held.has(this)) return;
      // The first failure drops the connection, so the second try makes a new one.
      await this.turnOff()
        .catch(() => this.turnOff())
        .catch((error: unknown) => {
          held.delete(this);
          if (this.outlivesUs) noteOutput(this.supply, { abandoned: true });
          throw leftOn(this.supply.nameplate).because(error);
        });
    });
  }

  private async noticeCutOff(): Promise<void> {
    if (this.state === 'on' && !(await this.supply.settings()).on) this.state = 'cut off';
  }

  private async requireNotCutOff(): Promise<void> {
    await this.noticeCutOff();
    if (this.state === 'cut off') throw switchedOff(this.supply.nameplate.name);
  }

  private requireFree(): void {
    const holder = this.outlivesUs && !held.has(this) ? outputHolder(this.supply) : undefined;
    if (holder !== undefined) throw outputInUse(this.supply.nameplate.address, holder);
  }

  private hold(): void {
    this.requireFree();
    if (this.outlivesUs && !held.has(this)) noteOutput(this.supply);
    held.add(this);
    this.wasOn = true;
  }

  private async turnOff(): Promise<void> {
    this.requireFree();
    await this.supply.change({ on: false });
    if (this.state === 'on') this.state = 'off';
    if (held.delete(this) && this.outlivesUs) forgetOutput(this.supply);
  }

  private async settle(
    wanted: SupplySettings,
    most: number,
    signal: AbortSignal,
  ): Promise<Delivered> {
    const began = performance.now();
    for (let before = NaN; ; await sleep(POLL_MS, undefined, { signal })) {
      const now = await this.supply.measure();
      const waited = performance.now() - began;
      const near = isNear(now.volts, wanted.volts);
      const steady = Math.abs(now.volts - before) <= STEADY_VOLTS || waited > INRUSH_MS;
      if (near && steady) return { ...now, limited: false };
      // An output that was higher before may still be falling.
      if (now.volts > most && !isNear(now.volts, most) && now.volts >= before)
        throw overVoltage(this.supply.nameplate.name, now.volts, most);
      if (!near) await this.mutex.run(() => this.requireNotCutOff());
      const limiting = now.volts < wanted.volts && now.amps >= LIMITING_SHARE * wanted.amps;
      if (!near && limiting && waited > INRUSH_MS) return { ...now, limited: true };
      if (waited > SETTLE_MS) throw unsettled(this.supply.nameplate.name, wanted.volts, now.volts);
      before = now.volts;
    }
  }
}
