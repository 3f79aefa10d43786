import { z } from 'zod';
import { chipSchema, GENERIC_FAMILY, type ChipDescription } from '../chips/schema';
import { speedSchema } from '../speed';

const text = z.strictObject({ en: z.string(), zh: z.string() });

const wiring = z.strictObject({
  id: z.string(),
  title: text,
  /** Pairs of a header pin and the chip pin that it is jumpered to. */
  jumpers: z.array(z.strictObject({ from: z.string(), to: z.string() })),
  adcPin: z.string().optional(),
  note: text.optional(),
});

const sample = z.strictObject({
  id: z.string(),
  title: text,
  /** For each wiring that has a build, its file in `resources/firmware`, without the extension. */
  builds: z.record(z.string(), z.string().regex(/^[\w-]+$/)),
});

/** Plain text stands for both languages. */
const labels = z.array(z.union([text, z.string().transform((en) => ({ en, zh: en }))])).default([]);

const MOST_PARTS = 16;

const button = z.strictObject({
  /** As printed on the board. */
  name: z.string().min(1).max(24),
  /** As the chip's maker writes it: `P0.13`, or `P04` on a PAN1080. */
  pin: z.string().min(1),
  /** The pin's level while the button is held, or the LED is lit. */
  active: z.enum(['low', 'high']).default('low'),
});

const led = button.extend({
  color: z.enum(['green', 'red', 'blue', 'yellow']).default('green'),
});

export const boardSchema = z.strictObject({
  board: z.literal(1),
  id: z.string().regex(/^[a-z\d][a-z\d_-]*$/, 'use lower-case letters, digits, - and _'),
  name: z.string(),
  /** Chooses how the chip is identified and guarded. */
  family: z.string().default(GENERIC_FAMILY),
  ...chipSchema.shape,
  /** The SWD clock, in hertz. `speedOf` knows the default. */
  speed: speedSchema.optional(),
  console: z.strictObject({
    baud: z.int().positive(),
    /** Whether the bridge passes nothing on until DTR is asserted. */
    dtr: z.boolean().default(false),
    /** Which of the probe's serial ports is the console, from 0. */
    portIndex: z.int().min(0).default(0),
  }),
  zephyr: z
    .strictObject({
      /** What `west build -b` takes for this board. */
      board: z.string().min(1),
      /** How the names of all Zephyr boards that are built for it begin. */
      prefixes: z.array(z.string().min(1)).default([]),
    })
    .optional(),
  /** The most volts that a supply may put on a pin, by its name. `any` is for all the others. */
  pinLimits: z.record(z.string(), z.number().positive().max(100)).default({}),
  wiring: z.array(wiring).default([]),
  samples: z.array(sample).default([]),
  /** The virtual board shows these. */
  leds: z.array(led).max(MOST_PARTS).default([]),
  buttons: z.array(button).max(MOST_PARTS).default([]),
  /** For comparing boards. Nothing depends on these. */
  features: z
    .strictObject({
      cores: labels,
      pins: labels,
      peripherals: labels,
      radios: labels,
      power: labels,
    })
    .prefault({}),
});

/** A board with its chip's description. */
export type Board = z.infer<typeof boardSchema> & ChipDescription;
