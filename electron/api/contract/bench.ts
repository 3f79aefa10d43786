import { z } from 'zod';
import { baud, fileSource, problem, speed, text } from './common';
import { connectedEquipment } from './equipment';
import { whereabouts } from './frames';
import { nothing, subscription } from './operation';
import { footprint } from './size';
import { waveform } from './virtual';

export const lineSettings = z.object({
  baud,
  dataBits: z.literal([5, 6, 7, 8]),
  parity: z.enum(['none', 'even', 'odd', 'mark', 'space']),
  stopBits: z.literal([1, 1.5, 2]),
  flow: z.enum(['none', 'rtscts', 'xonxoff']),
  dtr: z.boolean(),
  rts: z.boolean(),
});
export type LineSettings = z.infer<typeof lineSettings>;

const setup = lineSettings.extend({
  board: z.string(),
  /** Null: no port is open. */
  port: z.string().min(1).nullable(),
  /** Null: the only probe attached. */
  probe: z.string().min(1).nullable(),
  /** Null or absent: the board's own. */
  speed: speed.nullish(),
});
export type BenchSetup = z.infer<typeof setup>;

const portStatus = z.object({
  state: z.enum(['closed', 'opening', 'open', 'silent', 'reconnecting', 'lent', 'failed']),
  problem: problem.optional(),
});

const benchPort = portStatus.extend({
  /** `main` for the port in the top bar. An id stays when a replug changes the name. */
  id: z.string(),
  name: z.string(),
  /** For display. A simulator's port goes by its session's name. */
  label: z.string(),
  /** Null until the port has opened. */
  capture: z.string().nullable(),
  settings: lineSettings,
  /** Whether its rate and signals can be set now. */
  uart: z.boolean(),
  /** What arrives looks like text at the wrong baud rate. */
  garbled: z.boolean(),
  /** It has printed Chinese in GBK. */
  gbk: z.boolean(),
  /** The last that arrived is a shell's prompt. */
  atPrompt: z.boolean(),
  /** What it leads to is emulated or simulated. */
  virtual: z.boolean(),
});
export type BenchPort = z.infer<typeof benchPort>;

const benchId = z.object({ id: z.string() });

const status = benchId.extend({
  setup,
  port: portStatus,
  /** The main port's capture. It stays when that port closes; null until one has opened. */
  capture: z.string().nullable(),
  /** The main port, if one is chosen, then the others. */
  ports: z.array(benchPort),
  /** The sample sources that are being read, besides the ports. */
  sources: z.array(z.object({ name: z.string(), capture: z.string() })),
  equipment: z.array(connectedEquipment),
  probe: z.object({
    state: z.enum(['idle', 'busy', 'failed']),
    problem: problem.optional(),
    /** A plan is running, and nothing else may change or pause the chip. */
    reserved: z.boolean(),
  }),
  /** `adcVolts` is the input's level while its waveform is steady. */
  virtual: z
    .object({
      adcVolts: z.number(),
      waveform,
      warnings: z.array(text),
      latestWarning: text.optional(),
      defective: z.boolean(),
    })
    .nullable(),
  /** What this bench last did to the chip's flash, and when on the capture's clock. */
  chip: z.discriminatedUnion('holds', [
    z.object({ holds: z.literal('unknown') }),
    z.object({ holds: z.literal('nothing'), since: z.number() }),
    z.object({
      holds: z.literal('image'),
      since: z.number(),
      footprint,
      hasElf: z.boolean(),
      hasRtt: z.boolean(),
    }),
  ]),
  /** Grows whenever a job has changed the chip or the history, from any window. */
  chipVersion: z.number(),
  /** How the last job that changes a chip ended. `number` counts them. */
  lastJob: z
    .object({
      number: z.number(),
      action: z.enum(['flash', 'erase', 'undo', 'recover']),
      warnings: z.array(text),
      undo: z.number().nullish(),
      problem: problem.optional(),
    })
    .optional(),
  /** Why the chip prints nothing, where that is known. While `looking`, it is being found out. */
  trouble: z.object({
    problem: problem.optional(),
    crash: whereabouts.optional(),
    looking: z.boolean(),
    /** A GDB has the core. */
    debugged: z.boolean().optional(),
  }),
});
export type BenchStatus = z.infer<typeof status>;

/** An id from `ports`. The default is the main port. */
export const onPort = z.object({ port: z.string().min(1).optional() });

export const benchOperations = {
  /** A call reaches the new bench by giving this id among its options. */
  'bench.add': { input: nothing, output: benchId },
  /** Aborts its run, and releases its ports and its probe. */
  'bench.remove': { input: benchId, output: z.void() },
  /** `resume`: what the caller was last told, which an engine that has just started goes on with. */
  'bench.watch': subscription(z.object({ resume: setup.optional() }), status),
  'bench.configure': { input: setup.partial(), output: z.void() },
  /** What the chip holds, for `size.report`. Null where its ELF is not known. */
  'bench.build': { input: nothing, output: fileSource.nullable() },
  /** Opens a port beside the main one. */
  'port.add': {
    input: lineSettings.partial().extend({ name: z.string().trim().min(1) }),
    output: z.object({ id: z.string() }),
  },
  'port.remove': { input: onPort.required(), output: z.void() },
  'port.configure': { input: onPort.extend(lineSettings.partial().shape), output: z.void() },
  /** Lets go of the device for another program, and keeps its capture open. */
  'port.lend': { input: onPort, output: z.void() },
  /** Takes back a lent port, or tries a failed one again. */
  'port.reopen': { input: onPort, output: z.void() },
  /** Ends its capture. An open port goes on in a new one. */
  'port.finishCapture': { input: onPort, output: z.void() },
  'port.break': { input: onPort, output: z.void() },
  'port.findBaud': {
    subscription: true,
    input: onPort,
    update: z.object({ baud: z.number(), index: z.number(), of: z.number() }),
    output: z.object({ baud: z.number() }),
  },
} as const;
