import type { LinkDriver } from '../link';
import { outputKey, parseOutlet } from './address';
import { Equipment } from './device';
import type { Instrument } from './instrument';
import { whileLocked } from './instrument-lock';
import type { SupplyModel } from './models';
import { lease } from './pool';
import {
  channelNeeded,
  coupled,
  garbled,
  noSuchChannel,
  notTaken,
  unknownSwitch,
} from './problems';

export interface Levels {
  volts: number;
  amps: number;
}

/** `amps` is the current limit. */
export interface SupplySettings extends Levels {
  on: boolean;
}

/** A small current limit must not be rounded up by more than this factor. */
const MOST_ROUNDING = 1.1;

const SETTINGS = [
  { key: 'amps', set: 'setAmps', unit: 'A' },
  { key: 'volts', set: 'setVolts', unit: 'V' },
] as const;

/** Fills in `{name}`, or `{name:00.00}` with that many digits. */
function filled(template: string, values: Record<string, number>): string {
  return template.replace(/\{(\w+)(?::(0+\.(0+)))?\}/g, (all, name: string, ...format) => {
    const [digits, decimals] = format as (string | undefined)[];
    const value = values[name];
    if (value === undefined) return all;
    if (digits === undefined) return String(Number(value.toFixed(6)));
    return value.toFixed(decimals!.length).padStart(digits.length, '0');
  });
}

/** One output of a supply, while it is the selected one. */
class Output {
  private readonly model: SupplyModel;
  private readonly name: string;

  constructor(
    private readonly instrument: Instrument,
    private readonly channel: number,
  ) {
    this.model = instrument.model as SupplyModel;
    this.name = instrument.identity.name;
  }

  async select(): Promise<void> {
    const { select, selected } = this.model.commands;
    if (!select || !selected) return;
    await this.send(select);
    const now = await this.number(selected, '');
    if (now !== this.channel) throw notTaken(this.name, `#${this.channel}`, `#${now}`);
  }

  async settings(): Promise<SupplySettings> {
    const { volts, amps } = this.model.commands;
    return {
      volts: await this.number(volts, 'V'),
      amps: await this.number(amps, 'A'),
      on: await this.isOn(),
    };
  }

  async measure(): Promise<Levels> {
    const { measureVolts, measureAmps } = this.model.commands;
    return {
      volts: await this.number(measureVolts, 'V'),
      amps: await this.number(measureAmps, 'A'),
    };
  }

  /** Each is read back, as a supply may clamp or ignore a value. */
  async set(levels: Partial<Levels>): Promise<void> {
    const { commands, resolution } = this.model;
    // The limit goes first, unless a live output would then have it at its old, higher voltage.
    const falls =
      levels.volts !== undefined &&
      levels.amps !== undefined &&
      (await this.isOn()) &&
      levels.volts < (await this.number(commands.volts, 'V'));
    for (const { key, set, unit } of falls ? [...SETTINGS].reverse() : SETTINGS) {
      const wanted = levels[key];
      if (wanted === undefined) continue;
      await this.send(commands[set], { [key]: wanted });
      const now = await this.number(commands[key], unit);
      const raisedLimit = key === 'amps' && now > wanted * MOST_ROUNDING;
      if (raisedLimit || Math.abs(now - wanted) > resolution[key] * 0.999)
        throw notTaken(this.name, `${wanted} ${unit}`, `${now} ${unit}`);
    }
  }

  async switch(on: boolean): Promise<void> {
    await this.send(this.model.commands[on ? 'switchOn' : 'switchOff']);
    if ((await this.isOn()) !== on) throw notTaken(this.name, on ? 'ON' : 'OFF', on ? 'OFF' : 'ON');
  }

  async requireIndependent(): Promise<void> {
    const { mask, value } = this.model.status?.independent ?? {};
    if (mask !== undefined && ((await this.flags()) & mask) !== value) throw coupled(this.name);
  }

  private async isOn(): Promise<boolean> {
    const { status, commands } = this.model;
    if (status) return ((await this.flags()) >> status.onBits[this.channel - 1]!) % 2 === 1;
    const answer = (await this.instrument.query(this.text(commands.isOn))).trim();
    if (!/^(\+?[01]|ON|OFF)$/i.test(answer)) throw garbled(this.name, commands.isOn, answer);
    return /1|ON/i.test(answer);
  }

  private async flags(): Promise<number> {
    const { status, commands } = this.model;
    const answer = await this.instrument.query(this.text(commands.isOn));
    if (status!.format === 'byte') return answer.charCodeAt(0);
    if (!/^(0x)?[\da-f]+$/i.test(answer.trim())) throw garbled(this.name, commands.isOn, answer);
    return parseInt(answer, 16);
  }

  private text(template: string, values?: Record<string, number>): string {
    return filled(template, { channel: this.channel, ...values });
  }

  private send(template: string, values?: Record<string, number>): Promise<void> {
    return this.instrument.command(this.text(template, values));
  }

  private number(template: string, unit: string): Promise<number> {
    return this.instrument.number(this.text(template), unit);
  }
}

/** One output of a supply. No call touches another. */
export class Supply extends Equipment {
  private hasChannels = false;

  /** `text` is `ADDRESS` or `ADDRESS#CHANNEL`. */
  static async open(text: string, ownDrivers?: readonly LinkDriver[]): Promise<Supply> {
    const outlet = parseOutlet(text);
    const supply = new Supply(outlet, lease(outlet.address, 'supply', ownDrivers));
    return supply.connect((instrument) => supply.findChannels(instrument));
  }

  /** The same for this output by whichever address it is reached, if the supply has a serial number. */
  get key(): string {
    const { name, serial } = this.nameplate;
    return outputKey({ ...this.outlet, ...(serial && { address: `${name} ${serial}` }) });
  }

  settings(): Promise<SupplySettings> {
    return this.onOutput((output) => output.settings());
  }

  measure(): Promise<Levels> {
    return this.onOutput((output) => output.measure());
  }

  /** What is not given stays as it is. The output goes off first, or on last. */
  change({ on, ...levels }: Partial<SupplySettings>): Promise<SupplySettings> {
    return this.onOutput(async (output, { outputs, identity }) => {
      // On some supplies, one command switches every output.
      if (on && outputs === undefined && this.hasChannels) throw unknownSwitch(identity.name);
      if (on === false) await output.switch(false);
      if (on || (levels.volts ?? levels.amps) !== undefined) await output.requireIndependent();
      await output.set(levels);
      if (on) await output.switch(true);
      return output.settings();
    });
  }

  private async findChannels(instrument: Instrument): Promise<void> {
    const { outputs, identity } = instrument;
    const { selected } = (instrument.model as SupplyModel).commands;
    const { channel } = this.outlet;
    this.hasChannels =
      outputs === undefined
        ? selected !== undefined && /^\+?\d/.test((await instrument.trial(selected)) ?? '')
        : outputs > 1;
    if (this.hasChannels && channel === undefined) throw channelNeeded(identity.name, outputs);
    const most = outputs ?? (this.hasChannels ? Infinity : 1);
    if (channel !== undefined && channel > most) throw noSuchChannel(identity.name, channel, most);
  }

  private onOutput<Result>(
    work: (output: Output, instrument: Instrument) => Promise<Result>,
  ): Promise<Result> {
    return this.use((instrument) => {
      const output = new Output(instrument, this.outlet.channel ?? 1);
      if (!this.hasChannels) return work(output, instrument);
      return whileLocked(instrument.identity.text, async () => {
        await output.select();
        return work(output, instrument);
      });
    });
  }
}
