import { z } from 'zod';
import { address, fileSource, problem, text } from './common';
import { flashOperations } from './flash';
import { sourceFrame, stackFrame, whereabouts } from './frames';
import { nothing, subscription } from './operation';
import { heard, value } from './readings';

const { target, accepted } = flashOperations['flash.program'].input.shape;

export const MAX_WATCHED = 256;
export const MAX_WATCH_RATE = 100_000;

const expression = z.string().min(1).max(1024);
const expressions = z.array(expression).min(1).max(MAX_WATCHED);
const rate = z.union([z.number().positive().max(MAX_WATCH_RATE), z.literal('max')]);
export type WatchRate = z.infer<typeof rate>;
const warnings = z.array(text);

/** Without `target`, the bench's own chip. Without a file, the one that the bench has chosen or knows. */
const subject = z.object({
  target: target.optional(),
  elf: fileSource.optional(),
  svd: fileSource.optional(),
});
export type InspectSubject = z.infer<typeof subject>;

const readings = z.object({
  values: z.array(
    z.object({
      expression,
      address,
      type: z.string(),
      value: z.json(),
      text: z.string(),
      hex: z.string().optional(),
    }),
  ),
  warnings,
});

const treeNode = z.object({
  expression: z.string(),
  label: z.string(),
  type: z.string(),
  size: z.number(),
  scalar: z.boolean(),
  opens: z.boolean(),
  file: z.string().optional(),
});
export type TreeNode = z.infer<typeof treeNode>;

const stackUse = z.object({ stackSize: z.number().nullable(), stackUsed: z.number().nullable() });

const usage = z.object({
  state: whereabouts.shape.state,
  threads: z.array(
    z.object({
      name: z.string(),
      state: z.enum([...whereabouts.shape.state.options, 'ready', 'pending', 'suspended', 'dead']),
      priority: z.number().nullable(),
      ...stackUse.shape,
      frames: z.array(stackFrame),
    }),
  ),
  interruptStack: stackUse.nullable(),
  heaps: z.array(
    z.object({
      name: z.string(),
      size: z.number(),
      used: z.number(),
      mostUsed: z.number().nullable(),
    }),
  ),
  missingOptions: z.array(z.string()),
  warnings,
});
export type Usage = z.infer<typeof usage>;

const counted = z.object({ name: z.string(), samples: z.number() });

const profile = z.object({
  samples: z.number(),
  seconds: z.number(),
  method: z.enum(['pc-sampling', 'halting']),
  sleeping: z.number(),
  functions: z.array(counted.extend(sourceFrame.pick({ file: true, line: true }).shape)),
  interrupts: z.array(counted),
  warnings,
});
export type Profile = z.infer<typeof profile>;

const described = z.object({ name: z.string(), description: z.string() });

const register = described.extend({
  address,
  size: z.number(),
  readable: z.boolean(),
  writable: z.boolean(),
  sideEffect: z.boolean(),
  fields: z.array(
    described.extend({
      offset: z.number(),
      width: z.number(),
      writable: z.boolean(),
      values: z.array(described.extend({ value: z.number() })),
    }),
  ),
});
export type PeripheralRegister = z.infer<typeof register>;

const watchedRow = z.object({
  expression: z.string(),
  type: z.string().optional(),
  text: z.string().optional(),
  problem: problem.optional(),
});
export type WatchedRow = z.infer<typeof watchedRow>;

const status = z.object({
  elf: z.string().nullable(),
  svd: z.string().nullable(),
  svdWarnings: warnings,
  watch: z.object({
    running: z.boolean(),
    rate,
    achieved: z.number(),
    rows: z.array(watchedRow),
    problem: problem.optional(),
  }),
  gdbPort: z.number().nullable(),
});
export type InspectStatus = z.infer<typeof status>;

const sourceLine = z.object({ file: z.string().max(4096), line: z.int().min(1).max(10_000_000) });

export const inspectOperations = {
  /** Needs no board. */
  'symbols.lookup': {
    input: z.object({ elf: fileSource, queries: z.array(expression).min(1) }),
    output: z.object({
      results: z.array(
        z.union([
          z.object({
            query: z.string(),
            address: z.number().nullable(),
            size: z.number(),
            type: z.string(),
            bits: z.object({ offset: z.number(), width: z.number() }).optional(),
          }),
          z.object({ query: z.string(), ...sourceFrame.shape, frames: z.array(sourceFrame) }),
        ]),
      ),
    }),
  },
  'inspect.status': subscription(nothing, status),
  /** What the window's GDB server has to say, such as why it refused a load. */
  'inspect.notices': subscription(nothing, text),
  /** For this bench, until another is chosen. Null goes back to the default. */
  'inspect.choose': {
    input: z.object({ elf: fileSource.nullish(), svd: fileSource.nullish() }),
    output: z.void(),
  },
  /** Checks the ELF against the chip. */
  'inspect.firmware': {
    input: nothing,
    output: z.object({ name: z.string(), hasTypes: z.boolean(), warnings }),
  },
  /** The members of `parent`, or else the variables that match `search`. */
  'inspect.browse': {
    input: z.object({ search: z.string().max(200).optional(), parent: expression.optional() }),
    output: z.object({ nodes: z.array(treeNode), more: z.number() }),
  },
  'inspect.get': { input: subject.extend({ expressions }), output: readings },
  'inspect.set': {
    input: subject.extend({ expression, value: z.string().max(200), accepted }),
    output: readings,
  },
  /** Changes the bench's own watch, whose values are the source `variables`. */
  'inspect.changeWatch': {
    input: z.object({
      add: expression.optional(),
      remove: expression.optional(),
      rate: rate.optional(),
      running: z.boolean().optional(),
    }),
    output: z.void(),
  },
  /** A watch of the caller's own, as `port.monitor` is a port of its own. */
  'inspect.watch': {
    local: true,
    subscription: true,
    input: subject.extend({
      expressions,
      rate: rate.optional(),
      seconds: z.number().positive().optional(),
      record: z.string().min(1).optional(),
      values: z.boolean(),
    }),
    update: z.union([
      z.object({ listening: z.literal(true) }),
      z.object({ notice: text }),
      z.object({ values: z.array(value) }),
    ]),
    output: heard.extend({ capture: z.string(), rate: z.number() }),
  },
  'inspect.where': { input: subject, output: whereabouts },
  'inspect.threads': { input: subject, output: usage },
  'inspect.profile': {
    subscription: true,
    input: subject.extend({ seconds: z.number().positive().max(86_400) }),
    update: z.number(),
    output: profile,
  },
  'inspect.peripherals': { input: nothing, output: z.array(described.extend({ address })) },
  'inspect.registers': { input: z.object({ peripheral: z.string() }), output: z.array(register) },
  /** Hex digits by name, or null where the chip refuses. One with a side effect must be `requested`. */
  'inspect.readRegisters': {
    input: z.object({ peripheral: z.string(), requested: z.array(z.string()).max(16).optional() }),
    output: z.record(z.string(), z.string().nullable()),
  },
  'inspect.source': {
    input: sourceLine,
    output: z.object({ path: z.string(), first: z.number(), lines: z.array(z.string()) }),
  },
  'inspect.openSource': { local: true, input: sourceLine, output: z.void() },
  'gdb.serve': {
    local: true,
    ...subscription(
      z.object({
        target,
        elf: z.string().min(1).optional(),
        port: z.int().min(0).max(65_535).optional(),
        yes: z.boolean().optional(),
      }),
      z.union([z.object({ port: z.number() }), z.object({ notice: text })]),
    ),
  },
  /** The one that `debug.open` started. */
  'gdb.stop': { input: nothing, output: z.void() },
} as const;
