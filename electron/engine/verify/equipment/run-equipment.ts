import { VIRTUAL_PORT } from '../../signals/link';
import { pinCeiling, type EquipmentAddresses } from '../../bench';
import {
  parseOutlet,
  ROLES,
  type Ceiling,
  type HeldOutput,
  type Meter,
  type Role,
  type Supply,
} from '../../signals/equipment';
import type { Plan } from '../plan/schema';
import { Scope } from '../plan/scope';
import type { Step } from '../plan/values';
import type { RunRecord } from '../record';
import type { RunBench } from '../run/bench';
import type { RunOptions } from '../run/context';
import { kindOf } from '../steps';
import { planCeiling } from './ceiling';
import { unusedEquipment } from './problems';

export function rolesOf(steps: Step[]): Role[] {
  return ROLES.filter((role) =>
    steps.some(({ action }) => {
      const kind = kindOf(action);
      return kind.equipment?.includes(role) || kind.source?.(action) === role;
    }),
  );
}

/** The supply and the meter of one run. The operator stands in for one that it lacks. */
export class RunEquipment {
  readonly addresses: EquipmentAddresses = {};
  meter: Meter | undefined;
  supply: Supply | undefined;
  output: HeldOutput | undefined;

  constructor(
    private readonly plan: Plan,
    steps: Step[],
    private readonly bench: RunBench,
    options: RunOptions,
  ) {
    const used = rolesOf(steps);
    // With nobody there, a board that has equipment of its own uses that.
    const own = bench.hasOwnEquipment && !options.attended ? VIRTUAL_PORT : undefined;
    for (const role of ROLES) {
      const given = options.equipment?.[role];
      if (given !== undefined && !used.includes(role)) throw unusedEquipment(role);
      const address = given ?? bench.connectedEquipment[role] ?? own;
      if (address === undefined || !used.includes(role)) continue;
      parseOutlet(address);
      this.addresses[role] = address;
    }
  }

  /** The plan's maximum, and the board's. */
  ceilings(pin: string | undefined): Ceiling[] {
    const stated = new Scope().amount(this.plan.maxVolts ?? 0, 'V');
    return [planCeiling(stated), ...pinCeiling(this.bench.board, pin)];
  }

  async open(record: RunRecord): Promise<void> {
    const { equipment } = this.bench;
    const { supply, meter } = this.addresses;
    if (supply !== undefined) this.supply = await equipment.openSupply(supply);
    this.output = this.supply && equipment.hold(this.supply);
    if (meter !== undefined) this.meter = await equipment.openMeter(meter);
    const opened = [this.supply, this.meter].flatMap((each) => each?.nameplate ?? []);
    if (opened.length > 0) record.equipment = opened;
    record.virtual ||= opened.some(({ virtual }) => virtual);
  }

  /** Throws if the output may still be on. */
  async close(): Promise<void> {
    try {
      await this.output?.release();
    } finally {
      await Promise.all([this.supply?.close(), this.meter?.close()]);
    }
  }
}
