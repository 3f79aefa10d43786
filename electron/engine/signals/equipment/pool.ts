import { Mutex } from '../../base/mutex';
import type { LinkDriver } from '../link';
import { Instrument } from './instrument';
import type { Role } from './models';

/** One user's share of an instrument. */
export interface Lease {
  /** Does `work` while nobody else in this process talks to the instrument. */
  use<Result>(work: (instrument: Instrument) => Promise<Result> | Result): Promise<Result>;
  release(): Promise<void>;
}

/** After a failure it connects again, so that a late answer is never taken for the next one. */
class SharedInstrument {
  users = 0;
  private open: Instrument | undefined;
  private readonly mutex = new Mutex();

  constructor(private readonly connect: () => Promise<Instrument>) {}

  use: Lease['use'] = (work) =>
    this.mutex.run(async () => {
      try {
        return await work((this.open ??= await this.connect()));
      } catch (error) {
        await this.disconnect();
        throw error;
      }
    });

  closeIfUnused(): Promise<void> {
    return this.mutex.run(() => (this.users === 0 ? this.disconnect() : Promise.resolve()));
  }

  private async disconnect(): Promise<void> {
    const { open } = this;
    this.open = undefined;
    await open?.close();
  }
}

/** Benches may use different outputs of one supply, whose port opens only once. */
const shared = new Map<string, SharedInstrument>();

/** `ownDrivers` are for what only the caller has, such as its bench's virtual equipment. */
export function lease(address: string, role: Role, ownDrivers: readonly LinkDriver[] = []): Lease {
  const isOwn = ownDrivers.some((driver) => driver.handles(address));
  const key = `${role} ${address}`;
  const instrument =
    (!isOwn && shared.get(key)) ||
    new SharedInstrument(() => Instrument.open(address, role, isOwn ? ownDrivers : []));
  if (!isOwn) shared.set(key, instrument);
  instrument.users++;
  let released: Promise<void> | undefined;
  const release = (): Promise<void> => {
    instrument.users--;
    return instrument.closeIfUnused();
  };
  return { use: instrument.use, release: () => (released ??= release()) };
}
