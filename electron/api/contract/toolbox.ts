import { z } from 'zod';
import { fileSource, text } from './common';
import { nothing } from './operation';

/** A value with its unit, as typed. The engine reads it, so every front reads it alike. */
const typed = z.string().max(100);
const whole = z.union([z.number(), typed]);

const files = z.array(z.object({ path: z.string(), text: z.string() }));
export type GeneratedFiles = z.infer<typeof files>;

const wave = z.array(z.object({ seconds: z.number(), level: z.number() }));
export type Wave = z.infer<typeof wave>;

/** `any`, or one that `toolbox.timers` lists. */
const timerChip = typed;

const driver = z.object({
  compatible: typed,
  bus: z.enum(['soc', 'i2c', 'spi']).optional(),
  controller: typed.optional(),
  address: whole.optional(),
  board: typed.optional(),
  zephyr: z.enum(['current', '2.7']).optional(),
});

const scaffold = z.object({
  drvCompat: z.string(),
  vendor: z.string(),
  files,
  additions: z.array(z.object({ path: z.string(), line: z.string() })),
});

const labels = z.array(text);

export const toolboxOperations = {
  /** The chip families whose timers are known. `channels` has each instance's compare registers. */
  'toolbox.timers': {
    input: nothing,
    output: z.array(
      z.object({
        chip: timerChip,
        title: z.string(),
        widths: z.array(z.number()),
        channels: z.array(z.number()),
      }),
    ),
  },
  'toolbox.timer': {
    input: z.object({
      chip: timerChip,
      clock: typed.optional(),
      prescaler: whole.optional(),
      bits: whole.optional(),
      instance: whole.optional(),
      period: typed.optional(),
      compares: z.array(typed).max(64).optional(),
    }),
    output: z.object({
      ticks: z.number().nullable(),
      maxSeconds: z.number(),
      chip: timerChip,
      instance: z.number(),
      bits: z.number(),
      channels: z.number(),
      prescaler: z.number(),
      tickHertz: z.number(),
      resolutionSeconds: z.number(),
      slowClock: z.boolean(),
      events: z.array(
        z.object({
          channel: z.number(),
          ticks: z.number(),
          seconds: z.number(),
          errorSeconds: z.number(),
        }),
      ),
      files,
    }),
  },
  'toolbox.sinePwm': {
    input: z.object({
      steps: whole,
      period: whole.optional(),
      frequency: typed.optional(),
      clock: typed.optional(),
      prescaler: whole.optional(),
      quarter: z.boolean().optional(),
      resistance: typed.optional(),
      capacitance: typed.optional(),
    }),
    output: z.object({
      table: z.array(z.number()),
      hertz: z.number().nullable(),
      carrierHertz: z.number().nullable(),
      period: z.number(),
      steps: z.number(),
      prescaler: z.number(),
      plot: z.object({ cutoffHertz: z.number(), pulses: wave, filtered: wave }).nullable(),
      files,
    }),
  },
  'toolbox.debounce': {
    input: z.object({
      clock: typed,
      shortestPress: typed.optional(),
      recording: fileSource.optional(),
      channel: typed.optional(),
    }),
    output: z.object({
      cycles: z.number(),
      bits: z.number(),
      stableSeconds: z.number(),
      shortestPressSeconds: z.number(),
      measured: z
        .object({
          channel: z.string(),
          presses: z.number(),
          shortestGapSeconds: z.number().optional(),
        })
        .nullable(),
      plot: z.object({ input: wave, output: wave }),
      files,
    }),
  },
  'toolbox.driver': {
    /** With a folder, the preview allows for the overlay that is already there. */
    input: driver.extend({ folder: z.string().min(1).optional() }),
    output: scaffold,
  },
  'toolbox.boards': {
    /** With a build's regions, each board says whether it has room. */
    input: z.object({
      regions: z
        .array(z.object({ kind: z.string(), used: z.number(), held: z.number().optional() }))
        .optional(),
    }),
    output: z.array(
      z.object({
        id: z.string(),
        name: z.string(),
        flash: z.array(z.number()),
        ram: z.array(z.number()),
        features: z.object({
          cores: labels,
          pins: labels,
          peripherals: labels,
          radios: labels,
          power: labels,
        }),
        fit: z.object({ fits: z.boolean(), flashLeft: z.number(), ramLeft: z.number() }).optional(),
      }),
    ),
  },
  'toolbox.write': {
    local: true,
    input: z.object({ folder: z.string().min(1), files }),
    output: z.void(),
  },
} as const;
