import { outletText, type Outlet } from './address';
import { Instrument } from './instrument';
import type { Role } from './models';
import type { Lease } from './pool';
import { replaced } from './problems';

/** What a report says of an instrument. */
export interface Nameplate {
  role: Role;
  /** With its channel, if one was named. */
  address: string;
  name: string;
  serial: string | null;
  /** The id of the model file that it is driven by. */
  model: string;
  virtual: boolean;
}

function nameplateOf({ identity, model }: Instrument, outlet: Outlet): Nameplate {
  const { name, serial } = identity;
  const { kind: role, id, virtual } = model;
  return { role, address: outletText(outlet), name, serial, model: id, virtual };
}

/** What a supply and a meter have in common. */
export abstract class Equipment {
  nameplate!: Nameplate;
  private identity: string | undefined;

  protected constructor(
    readonly outlet: Outlet,
    private readonly lease: Lease,
  ) {}

  close(): Promise<void> {
    return this.lease.release();
  }

  protected async connect(check?: (instrument: Instrument) => Promise<void>): Promise<this> {
    try {
      await this.use(async (instrument) => {
        this.nameplate = nameplateOf(instrument, this.outlet);
        await check?.(instrument);
      });
      return this;
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  /** After a replug, a port's name may lead to another instrument. */
  protected use<Result>(work: (instrument: Instrument) => Promise<Result>): Promise<Result> {
    return this.lease.use((instrument) => {
      const { text } = instrument.identity;
      if (text !== (this.identity ??= text)) throw replaced(this.outlet.address, text);
      return work(instrument);
    });
  }
}

export interface Description extends Omit<Nameplate, 'role' | 'model' | 'virtual'> {
  identity: string;
  /** Null if no model file names it. It is then driven by generic SCPI, in either role. */
  role: Role | null;
  model: string | null;
  outputs: number | null;
}

/** Asks an instrument who it is, and nothing else. */
export async function describeInstrument(address: string): Promise<Description> {
  const instrument = await Instrument.open(address, undefined);
  await instrument.close();
  const { identity, model, outputs } = instrument;
  const known = outputs !== undefined;
  return {
    ...{ address, name: identity.name, serial: identity.serial, identity: identity.text },
    role: known ? model.kind : null,
    model: known ? model.id : null,
    outputs: known && model.kind === 'supply' ? outputs : null,
  };
}
