import { Emitter } from '../base/emitter';
import { Mutex } from '../base/mutex';
import { both, type Problem } from '../base/problem';
import type { Board } from '../catalog/boards';
import type { SampleSource, SourceCapture } from '../signals/capture';
import {
  equipmentNeeded,
  HeldOutput,
  Meter,
  meterSource,
  ROLES,
  Supply,
  supplySource,
  type Ceiling,
  type Nameplate,
  type Role,
} from '../signals/equipment';
import type { LinkDriver } from '../signals/link';
import type { Device } from './device';
import { noVirtualBoard } from './problems';
import { VIRTUAL } from './setup';

export type EquipmentAddresses = Partial<Record<Role, string>>;

export interface Connected extends Nameplate {
  /** Its readings are a sample source. */
  charted: boolean;
  /** Why they have stopped. */
  problem?: Problem;
}

interface Host {
  readonly device: Device;
  record(source: SampleSource): SourceCapture;
}

/** The board file's limit for a pin. One that it does not list is a GPIO, and no pin may be any. */
export function pinCeiling({ pinLimits, adc, name }: Board, pin?: string): Ceiling[] {
  const plain = (text: string): string =>
    text
      .toUpperCase()
      .replace(/[\s._-]/g, '')
      .replace(/O/g, '0');
  const usual = pinLimits.any ?? adc?.vdd ?? Infinity;
  const own = Object.entries(pinLimits).flatMap(([each, most]) =>
    pin === undefined || plain(each) === plain(pin) ? [most] : [],
  );
  const volts = pin !== undefined && own.length > 0 ? Math.min(...own) : Math.min(usual, ...own);
  const source = both(
    `the limit for ${pin ?? 'a pin'} of ${name} (pinLimits in a board file)`,
    ` ${name} 的${pin === undefined ? '引脚' : ` ${pin} `}电压上限（开发板文件的 pinLimits）`,
  );
  return volts === Infinity ? [] : [{ volts, source }];
}

/** The supply and the meter that the user has connected to a bench. */
export class BenchEquipment {
  readonly changed = new Emitter();
  private readonly connected = new Map<Role, Supply | Meter>();
  private readonly charts = new Map<Role, SourceCapture>();
  private readonly mutex = new Mutex();

  constructor(private readonly bench: Host) {}

  get status(): Connected[] {
    return [...this.connected].map(([role, { nameplate }]) => {
      const chart = this.charts.get(role);
      const address = this.addresses[role]!;
      return { ...nameplate, address, charted: chart?.live ?? false, problem: chart?.lost };
    });
  }

  get addresses(): EquipmentAddresses {
    return Object.fromEntries(
      [...this.connected].map(
        ([
          role,
          {
            nameplate: { address },
          },
        ]) => [role, address === `${VIRTUAL}:${role}` ? VIRTUAL : address],
      ),
    );
  }

  /** Each call gives a handle of its own, which the caller closes. */
  openMeter(address = this.addresses.meter): Promise<Meter> {
    return Meter.open(...this.route('meter', address));
  }

  openSupply(address = this.addresses.supply): Promise<Supply> {
    return Supply.open(...this.route('supply', address));
  }

  /** For a plan or a sweep. */
  hold(supply: Supply): HeldOutput {
    return new HeldOutput(supply, supply.outlet.address !== `${VIRTUAL}:supply`);
  }

  /** Null disconnects it. */
  connect(role: Role, address: string | null): Promise<void> {
    return this.change(async () => {
      await this.disconnect(role);
      if (address === null) return;
      const opening = role === 'meter' ? this.openMeter(address) : this.openSupply(address);
      this.connected.set(role, await opening);
    });
  }

  chart(role: Role, wanted: boolean): Promise<void> {
    return this.change(async () => {
      await this.endChart(role);
      const equipment = this.connected.get(role);
      if (!wanted) return;
      if (!equipment) throw equipmentNeeded(role);
      const capture = this.bench.record(
        equipment instanceof Meter ? meterSource(equipment) : supplySource(equipment),
      );
      this.charts.set(role, capture);
      void capture.stopped.then(() => this.changed.emit());
    });
  }

  /** Virtual equipment is wired to the virtual board, and says nothing of another. */
  async followDevice(): Promise<void> {
    if (this.bench.device.equipment) return;
    for (const role of ROLES) if (this.addresses[role] === VIRTUAL) await this.connect(role, null);
  }

  async close(): Promise<void> {
    for (const role of ROLES) await this.connect(role, null);
  }

  private route(role: Role, address: string | undefined): [string, LinkDriver[]] {
    if (address === undefined) throw equipmentNeeded(role);
    if (address !== VIRTUAL) return [address, []];
    const { equipment } = this.bench.device;
    if (!equipment) throw noVirtualBoard();
    return [`${VIRTUAL}:${role}`, equipment];
  }

  private change(work: () => Promise<void>): Promise<void> {
    return this.mutex.run(work).finally(() => this.changed.emit());
  }

  private async endChart(role: Role): Promise<void> {
    await this.charts.get(role)?.end();
    this.charts.delete(role);
  }

  private async disconnect(role: Role): Promise<void> {
    await this.endChart(role);
    await this.connected.get(role)?.close();
    this.connected.delete(role);
  }
}
