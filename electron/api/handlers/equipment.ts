import { sweepAdc } from '../../engine/bench';
import {
  changeSupply,
  describeInstrument,
  forgetOutput,
  leftOn,
  listModels,
  listUsbInstruments,
  outputsLeftOn,
  parseOutlet,
  QUANTITIES,
  switchOffHeldOutputs,
} from '../../engine/signals/equipment';
import type { equipmentOperations } from '../contract/equipment';
import type { Handlers } from './context';

export const equipmentHandlers: Handlers<typeof equipmentOperations> = {
  'equipment.list': async () => ({
    usb: await listUsbInstruments(),
    models: listModels().map((model) => ({ ...model, models: Object.keys(model.models) })),
  }),

  'equipment.identify': ({ address }) => describeInstrument(parseOutlet(address).address),

  'equipment.leftOn': () =>
    outputsLeftOn().map((note) => ({ address: note.address, problem: leftOn(note) })),

  'equipment.forget'({ address }) {
    for (const note of outputsLeftOn())
      if (note.address === (address ?? note.address)) forgetOutput(note);
  },

  'equipment.switchOffHeld': switchOffHeldOutputs,

  'equipment.connect': ({ role, address }, { bench }) => bench.equipment.connect(role, address),

  'equipment.chart': ({ role, charted }, { bench }) => bench.equipment.chart(role, charted),

  'meter.read': async ({ address, quantity = 'volts' }, { bench }) => {
    const meter = await bench.equipment.openMeter(address);
    const value = await meter.read(quantity).finally(() => meter.close());
    return { value, unit: QUANTITIES[quantity].unit };
  },

  'supply.change': async ({ address, ...changes }, { bench }) => {
    const supply = await bench.equipment.openSupply(address);
    return changeSupply(supply, changes).finally(() => supply.close());
  },

  'adc.sweep': (range, { bench, update, signal }) => sweepAdc(bench, range, update, signal),
};
