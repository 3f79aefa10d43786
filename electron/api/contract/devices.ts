import { z } from 'zod';
import { problem, text } from './common';
import { nothing, subscription } from './operation';

const region = z.object({ name: z.string(), start: z.number(), size: z.number() });

const fullScale = z.union([z.number(), z.literal('vdd')]);
const part = z.object({ name: z.string(), pin: z.string() });

const board = z.object({
  id: z.string(),
  name: z.string(),
  chip: z.string(),
  flash: z.array(region.extend({ sector: z.number() })),
  ram: z.array(region),
  core: z.string().optional(),
  /** Whether `target.calibration` has a factory sector to read. */
  hasCalibration: z.boolean(),
  /** The SWD clock in hertz, unless the user chooses another. */
  speed: z.number(),
  console: z.object({
    baud: z.number(),
    dtr: z.boolean().optional(),
    /** Which of its probe's ports carries the console. */
    portIndex: z.number().optional(),
  }),
  wiring: z.array(
    z.object({
      id: z.string(),
      title: text,
      jumpers: z.array(z.object({ from: z.string(), to: z.string() })),
      adcPin: z.string().optional(),
      note: text.optional(),
    }),
  ),
  samples: z.array(
    z.object({ id: z.string(), title: text, builds: z.record(z.string(), z.string()) }),
  ),
  leds: z.array(part.extend({ color: z.string() })),
  buttons: z.array(part),
  /** As the ADC view reads this board's codes. */
  adc: z.object({
    bits: z.number(),
    vdd: z.number(),
    high: fullScale,
    low: fullScale,
    hint: text.optional(),
  }),
});
export type BoardInfo = z.infer<typeof board>;

/** Four hex digits. */
const usbId = z.string().optional();

const port = z.object({
  path: z.string(),
  bridge: z.string().optional(),
  manufacturer: z.string().optional(),
  serialNumber: z.string().optional(),
  vendorId: usbId,
  productId: usbId,
});
export type PortInfo = z.infer<typeof port>;

const probe = z.object({
  id: z.string(),
  name: z.string(),
  kind: z.string(),
  vendorId: usbId,
  productId: usbId,
  /** The probe's own serial ports, in the order of its USB interfaces. */
  ports: z.array(z.string()),
  problem: problem.optional(),
});
export type ProbeInfo = z.infer<typeof probe>;

export const deviceOperations = {
  /** `chips` adds those that were chosen from packs, and the bench's own. */
  'boards.list': { input: z.object({ chips: z.boolean().optional() }), output: z.array(board) },
  /** An SWD clock as people type it, in hertz. */
  'boards.readSpeed': { input: z.object({ text: z.string().max(100) }), output: z.number() },
  'ports.list': { input: nothing, output: z.array(port) },
  'ports.watch': subscription(nothing, z.array(port)),
  'probes.list': { input: nothing, output: z.array(probe) },
} as const;
