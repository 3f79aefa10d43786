import { z } from 'zod';
import { problem } from './common';
import { nothing, subscription } from './operation';

export const EQUIPMENT_ROLES = ['supply', 'meter'] as const;
export const METER_QUANTITIES = ['volts', 'amps', 'ohms'] as const;

export const role = z.enum(EQUIPMENT_ROLES);
export type EquipmentRole = z.infer<typeof role>;

/** `tcp://HOST:PORT`, a serial port, `usb:…` or `virtual`. A supply's may end in `#CHANNEL`. */
const address = z.string().trim().min(1).max(300);
export const equipmentAddresses = z.object({ supply: address, meter: address }).partial();

export const nameplate = z.object({
  role,
  address: z.string(),
  name: z.string(),
  serial: z.string().nullable(),
  model: z.string(),
  virtual: z.boolean(),
});

export const connectedEquipment = nameplate.extend({
  /** Its readings are a sample source. */
  charted: z.boolean(),
  /** Why they have stopped. */
  problem: problem.optional(),
});
export type ConnectedEquipment = z.infer<typeof connectedEquipment>;

const levels = z.object({ volts: z.number(), amps: z.number() });
const amps = z.number().positive().max(100);

export const equipmentOperations = {
  /** Nothing is sent to any device. */
  'equipment.list': {
    input: nothing,
    output: z.object({
      usb: z.array(z.object({ address: z.string(), name: z.string() })),
      models: z.array(
        z.object({ id: z.string(), name: z.string(), kind: role, models: z.array(z.string()) }),
      ),
    }),
  },
  'equipment.identify': {
    input: z.object({ address }),
    output: nameplate.pick({ address: true, name: true, serial: true }).extend({
      identity: z.string(),
      /** Null if no model file names it. */
      role: role.nullable(),
      model: z.string().nullable(),
      outputs: z.number().nullable(),
    }),
  },
  /** Outputs that a plan or a sweep switched on, and could not switch off. */
  'equipment.leftOn': {
    input: nothing,
    output: z.array(z.object({ address: z.string(), problem })),
  },
  /** The user has seen to one of those, or to all. */
  'equipment.forget': { input: z.object({ address: address.optional() }), output: z.void() },
  /** For an exit that cannot wait: switches off what plans and sweeps have on. */
  'equipment.switchOffHeld': { input: nothing, output: z.void() },
  /** Null disconnects it. */
  'equipment.connect': { input: z.object({ role, address: address.nullable() }), output: z.void() },
  'equipment.chart': { input: z.object({ role, charted: z.boolean() }), output: z.void() },
  /** Without an address, the bench's. */
  'meter.read': {
    input: z.object({ address: address.optional(), quantity: z.enum(METER_QUANTITIES).optional() }),
    output: z.object({ value: z.number(), unit: z.string() }),
  },
  /** What is not given stays as it is. The output stays as it is left. */
  'supply.change': {
    input: z.object({
      address: address.optional(),
      volts: z.number().min(0).max(1000).optional(),
      amps: amps.optional(),
      on: z.boolean().optional(),
    }),
    output: levels.extend({ on: z.boolean(), measured: levels }),
  },
  /** With the bench's supply and meter. The output goes off when it ends, or its caller leaves. */
  'adc.sweep': subscription(
    z.object({
      from: z.number().min(0),
      to: z.number().min(0),
      points: z.int().min(2).max(400),
      amps,
      pin: z.string().optional(),
    }),
    z.object({ code: z.number(), volts: z.number() }),
  ),
} as const;
