import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { LinkDriver } from '../../../signals/link';
import { illegalValue, numberIn, scientific, ScpiDevice, type Commands } from './scpi';

const MOST = { volts: 30, amps: 3 };
const DEFAULT_AMPS = 0.1;
/** The supply gives a little more than it is set to, so only the meter knows the true voltage. */
const SUPPLY_ERROR = { gain: 1.001, offset: 0.002 };
const SETTLING_MS = 15;
const SETTLED_VOLTS = 1e-5;
const TICK_MS = 5;
const LOAD_OHMS = 10_000;
const READING_MS = 20;
/** RMS. */
const NOISE = { meter: 30e-6, supply: 300e-6, amps: 1e-6 };

/** The point on a board that the supply and the meter are wired to. */
export interface RigNode {
  /** What it is at while the supply is off. */
  readonly volts: number;
  /** Undefined lets go of it. */
  drive(volts: number | undefined): void;
}

/** Three uniform numbers are near enough to a bell curve. */
const noise = (rms: number): number =>
  2 * rms * (Math.random() + Math.random() + Math.random() - 1.5);

const identityOf = (model: string): string =>
  `EVB Bench,${model},V${randomBytes(3).toString('hex').toUpperCase()},1.0`;

/** A supply and a multimeter, both wired to one node. */
export class VirtualRig {
  readonly supply = new ScpiDevice(identityOf('Virtual Supply'), this.supplyCommands());
  readonly meter = new ScpiDevice(identityOf('Virtual Meter'), this.meterCommands());
  private settings = { volts: 0, amps: DEFAULT_AMPS, on: false };
  private change = { from: 0, at: -Infinity };
  private ticker: NodeJS.Timeout | undefined;

  constructor(private readonly node: RigNode) {}

  /** The ports `virtual:supply` and `virtual:meter`. */
  get links(): LinkDriver[] {
    return (['supply', 'meter'] as const).map((role) => ({
      name: `virtual:${role}`,
      handles: (port) => port === `virtual:${role}`,
      open: (_port, _settings, listener) => {
        const take = this[role].client((line) => listener.data(Buffer.from(line, 'latin1')));
        const write = (bytes: Uint8Array): Promise<void> => Promise.resolve(take(bytes));
        return Promise.resolve({ virtual: true, write, close: () => Promise.resolve() });
      },
    }));
  }

  private get target(): number {
    const { volts, amps, on } = this.settings;
    if (!on) return this.node.volts;
    return Math.min(volts * SUPPLY_ERROR.gain + SUPPLY_ERROR.offset, amps * LOAD_OHMS);
  }

  private get volts(): number {
    const { change, target } = this;
    return (
      target + (change.from - target) * Math.exp((change.at - performance.now()) / SETTLING_MS)
    );
  }

  private set(changes: Partial<VirtualRig['settings']>): void {
    const before = this.settings;
    this.change = { from: this.volts, at: performance.now() };
    this.settings = { ...before, ...changes };
    if (!before.on && !this.settings.on) return;
    this.ticker ??= setInterval(() => this.follow(), TICK_MS).unref();
  }

  private follow(): void {
    const settled = Math.abs(this.volts - this.target) < SETTLED_VOLTS;
    this.node.drive(settled && !this.settings.on ? undefined : this.volts);
    if (!settled) return;
    clearInterval(this.ticker);
    this.ticker = undefined;
  }

  private supplyCommands(): Commands {
    const level = '[:LEVel][:IMMediate][:AMPLitude]';
    const delivered = (): number => (this.settings.on ? this.volts : 0);
    return {
      '*RST': () => this.set({ volts: 0, amps: DEFAULT_AMPS, on: false }),
      [`[SOURce:]VOLTage${level}`]: (text) => this.set({ volts: numberIn(text, MOST.volts) }),
      [`[SOURce:]VOLTage${level}?`]: () => scientific(this.settings.volts),
      [`[SOURce:]CURRent${level}`]: (text) => this.set({ amps: numberIn(text, MOST.amps) }),
      [`[SOURce:]CURRent${level}?`]: () => scientific(this.settings.amps),
      'OUTPut[:STATe]': (text) => {
        if (!/^(ON|OFF|0|1)$/i.test(text)) throw illegalValue();
        this.set({ on: /ON|1/i.test(text) });
      },
      'OUTPut[:STATe]?': () => (this.settings.on ? '1' : '0'),
      'MEASure[:SCALar]:VOLTage[:DC]?': () => scientific(delivered() + noise(NOISE.supply)),
      'MEASure[:SCALar]:CURRent[:DC]?': () =>
        scientific(delivered() / LOAD_OHMS + noise(NOISE.amps)),
    };
  }

  private meterCommands(): Commands {
    const reading = async (value: () => number): Promise<string> => {
      await sleep(READING_MS);
      return scientific(value());
    };
    const volts = (): Promise<string> => reading(() => this.volts + noise(NOISE.meter));
    const ignore = (): void => undefined;
    return {
      '*RST': ignore,
      'MEASure[:SCALar][:VOLTage][:DC]?': volts,
      // It is across the node, so no current flows through it.
      'MEASure[:SCALar]:CURRent[:DC]?': () => reading(() => noise(NOISE.amps)),
      // A live circuit overloads an ohmmeter.
      'MEASure[:SCALar]:RESistance?': () =>
        reading(() => (this.volts > NOISE.supply ? 9.9e37 : LOAD_OHMS + noise(1))),
      'CONFigure[:VOLTage][:DC]': ignore,
      'CONFigure?': () => '"VOLT +1.00000000E+01,+1.00000000E-05"',
      'INITiate[:IMMediate]': ignore,
      ABORt: ignore,
      'READ?': volts,
      'FETCh?': volts,
    };
  }
}
