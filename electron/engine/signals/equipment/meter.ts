import type { LinkDriver } from '../link';
import { parseOutlet } from './address';
import { Equipment } from './device';
import { lease } from './pool';
import { cannotMeasure, noSuchChannel } from './problems';

export const QUANTITIES = {
  volts: { unit: 'V', command: 'measureVolts' },
  amps: { unit: 'A', command: 'measureAmps' },
  ohms: { unit: 'Ω', command: 'measureOhms' },
} as const;
export type Quantity = keyof typeof QUANTITIES;

/** Changing its function and finding a range can take a meter seconds. */
const READING_MS = 6000;

export class Meter extends Equipment {
  static async open(text: string, ownDrivers?: readonly LinkDriver[]): Promise<Meter> {
    const outlet = parseOutlet(text);
    if (outlet.channel !== undefined) throw noSuchChannel(outlet.address, outlet.channel, 0);
    return new Meter(outlet, lease(outlet.address, 'meter', ownDrivers)).connect();
  }

  read(quantity: Quantity = 'volts'): Promise<number> {
    return this.use((instrument) => {
      const commands: Partial<Record<string, string>> = instrument.model.commands;
      const command = commands[QUANTITIES[quantity].command];
      if (command === undefined) throw cannotMeasure(instrument.identity.name, quantity);
      return instrument.number(command, QUANTITIES[quantity].unit, READING_MS);
    });
  }
}
