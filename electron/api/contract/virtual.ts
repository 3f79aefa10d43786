import { z } from 'zod';
import { text } from './common';
import { nothing, subscription } from './operation';

const adcVolts = z.number().min(0).max(3.6);

export const waveform = z.object({
  shape: z.enum(['steady', 'sine', 'ramp', 'steps']),
  low: adcVolts,
  high: adcVolts,
  /** In seconds of the board's own time. */
  period: z.number().min(0.001).max(3600),
  /** RMS, in volts. */
  noise: z.number().min(0).max(1),
});
export type Waveform = z.infer<typeof waveform>;

export const VIRTUAL_DEFECTS = [
  'adc-gain',
  'stuck-bit',
  'late-interrupt',
  'wrong-clock',
  'crash',
] as const;
export const VIRTUAL_REVISIONS = ['older', 'hardened'] as const;
export type VirtualDefect = (typeof VIRTUAL_DEFECTS)[number];

const defects = z.array(z.enum(VIRTUAL_DEFECTS));

export const virtualOperations = {
  /** Makes the input steady, at this level. */
  'virtual.setInput': { input: z.object({ adcVolts }), output: z.void() },
  'virtual.setWaveform': { input: waveform.partial(), output: z.void() },
  /** The brightness of each of the board's `leds`, from 0 to 1. */
  'virtual.watchLeds': subscription(nothing, z.array(z.number())),
  /** Holds one of the board's `buttons` down, until the caller cancels or leaves. */
  'virtual.holdButton': {
    subscription: true,
    input: z.object({ index: z.int().min(0) }),
    output: z.void(),
  },
  /** `available` is empty unless a virtual PAN1080 is attached. */
  'virtual.defects': { input: nothing, output: z.object({ available: defects, defects }) },
  'virtual.setDefects': { input: z.object({ defects }), output: z.void() },
  'virtual.serve': {
    local: true,
    subscription: true,
    input: z.object({
      board: z.string().optional(),
      firmware: z.string().optional(),
      adcVolts: adcVolts.optional(),
      latencyMs: z.number().min(0).max(1000).optional(),
      equipment: z.boolean().optional(),
      locked: z.boolean().optional(),
      revision: z.enum(VIRTUAL_REVISIONS).optional(),
      defects: defects.optional(),
    }),
    update: z.union([
      z.object({
        probe: z.string(),
        uart: z.string(),
        supply: z.string().optional(),
        meter: z.string().optional(),
      }),
      z.object({ warning: text }),
    ]),
    output: z.void(),
  },
} as const;
