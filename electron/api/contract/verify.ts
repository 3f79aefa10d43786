import { z } from 'zod';
import { baud, problemCode, speed, text } from './common';
import { equipmentAddresses } from './equipment';
import { nothing, subscription } from './operation';
import { planId, planOperations } from './verify-plans';
import { check, language, onRun, runOperations, runRecord, testCase, trace } from './verify-runs';

export type * from './verify-plans';
export type * from './verify-runs';

const words = z.string().trim().max(2000);
const reason = words.min(1);
const seed = z.int().min(0).max(0xffffffff);

/** What the run waits for. `id` is new for each, so that a second Enter answers nothing. */
const prompt = z.object({
  id: z.number(),
  /**
   * `consent`: the step would destroy something, and takes `confirm` or `deny`.
   * `decide`: the step failed or broke, and the operator may retry, skip or stop.
   */
  kind: z.enum(['confirm', 'number', 'text', 'choice', 'path', 'consent', 'decide']),
  text,
  /** Of the problem that a `consent` is about. */
  code: problemCode.optional(),
  unit: z.string().optional(),
  /** Answer with the English text. */
  choices: z.array(text).optional(),
  /** A `data:` URL. */
  picture: z.string().optional(),
  /** Draw this wiring of the board. `confirm` may choose another. */
  wiring: z.string().optional(),
  /** The answer to offer: the voltage that a virtual board has applied to itself. */
  suggestion: z.string().optional(),
});
export type RunPrompt = z.infer<typeof prompt>;

const response = z.discriminatedUnion('action', [
  z.object({ action: z.literal('confirm'), wiring: z.string().optional() }),
  // What a `confirm` step states is not so, which fails it.
  z.object({ action: z.literal('deny') }),
  // An answer that cannot be understood is refused with a problem, and the prompt stays.
  z.object({ action: z.literal('answer'), value: words }),
  z.object({ action: z.literal('retry'), reason }),
  z.object({ action: z.literal('skip'), reason }),
  // Accepts the failure and ends the run.
  z.object({ action: z.literal('stop') }),
]);
export type RunResponse = z.infer<typeof response>;

const runState = z.object({
  record: runRecord,
  /** Into `record.steps`; null before the first and after the last. */
  step: z.number().nullable(),
  /** The question that `verify.back` would most likely be to. */
  back: z.number().nullable(),
  /** Only if asked for: `record.steps` is the part of `total` steps that starts at `from`. */
  slice: z.object({ from: z.number(), total: z.number() }).optional(),
  prompt: prompt.nullable(),
  /** Of a flash, an erase, a wait or a measurement, from 0 to 1. */
  progress: z.number().nullable(),
  /** While measuring. `trace` has the latest value and the limits; `checks` are provisional. */
  live: z
    .object({
      count: z.number(),
      wanted: z.number(),
      /** In a sweep, which counts points: the voltage at the latest. */
      volts: z.number().optional(),
      trace,
      checks: z.array(check),
    })
    .nullable(),
});
export type RunState = z.infer<typeof runState>;

/** Leaves the steps that have not changed out of an update, which a long plan needs. */
const sliced = z.boolean().optional();

export const runOptions = z.object({
  operator: words.optional(),
  serial: words.optional(),
  /** Takes the chip's own id as the serial number. */
  serialFromChip: z.boolean().optional(),
  /** An id from the board's `wiring`. The default is its first. */
  wiring: z.string().optional(),
  /** Answers given beforehand, by each question's `as`. */
  answers: z.record(z.string(), words).optional(),
  /**
   * For each name that the plan measures `from`: a port, or a sample source on the bench. A port
   * that is not open is opened for the run, at `baud` or else the board's rate.
   */
  sources: z
    .record(z.string(), z.object({ device: words.min(1), baud: baud.optional() }))
    .optional(),
  /** The default is what is connected to the bench. */
  equipment: equipmentAddresses.optional(),
  /** Lets a `flash` step replace a bootloader without asking. */
  overwriteBootloader: z.boolean().optional(),
  /** Lets a `flash` step write firmware for another chip without asking. */
  allowOtherChip: z.boolean().optional(),
  /** Ends in a `confirm` problem, for an attended run with no operator or no serial number. */
  requireIdentity: z.boolean().optional(),
  /** Of the report. */
  language: language.optional(),
});

export const verifyOperations = {
  ...planOperations,
  ...runOperations,
  /** Starts a run on the bench's own port and probe. It goes on whether or not anyone watches. */
  'verify.start': { input: runOptions.extend({ plan: planId }), output: onRun },
  /** The run under way or last ended, at once and on each change; null when there is none. */
  'verify.watch': subscription(z.object({ sliced }), z.object({ run: runState.nullable() })),
  /** `skip` answers any prompt. */
  'verify.respond': { input: z.object({ prompt: z.number(), response }), output: z.void() },
  /** Skips the step under way, unless that is changing the flash. */
  'verify.skip': { input: z.object({ step: z.number(), reason }), output: z.void() },
  /** Goes back to an earlier `ask` or `confirm`. What the steps since found stays as their attempts. */
  'verify.back': { input: z.object({ step: z.int().min(0), reason }), output: z.void() },
  /** Also after the run has ended. */
  'verify.note': { input: onRun.extend({ text: reason }), output: z.void() },
  /** Returns once the run has ended. */
  'verify.abort': { input: nothing, output: z.void() },
  /** Puts away a run that has ended, so that `verify.watch` reports none. */
  'verify.dismiss': { input: nothing, output: z.void() },
  /** Removes an earlier run's report from a folder, as `verify.run` does first of all. */
  'verify.removeReport': {
    local: true,
    input: z.object({ folder: z.string().min(1) }),
    output: z.void(),
  },
  /** A whole run on a port and probe of its own. Prompts are answered by `verify.respond`. */
  'verify.run': {
    local: true,
    input: runOptions.extend({
      /** A file, or a plan's id. */
      plan: z.string().min(1),
      board: z.string().optional(),
      port: z.string().optional(),
      baud: baud.optional(),
      probe: z.string().optional(),
      speed: speed.optional(),
      /** A native_sim program, which runs in the sandbox in place of a board. */
      program: z.string().min(1).optional(),
      seed: seed.optional(),
      sliced,
      /** Confirms every `confirm` step, and asks nothing. */
      yes: z.boolean().optional(),
      /** Whether someone can answer prompts. */
      attended: z.boolean(),
      /** A folder for the report's files. The default is the run's own, in the data folder. */
      report: z.string().min(1).optional(),
    }),
    update: runState,
    output: z.object({ record: runRecord, report: z.string() }),
  },
  /** Runs a native_sim program in the sandbox until it ends. Updates are its output. */
  'program.run': {
    local: true,
    input: z.object({
      path: z.string().min(1),
      seed: seed.optional(),
      timeout: z.number().positive().optional(),
      realTime: z.boolean().optional(),
      junit: z.string().min(1).optional(),
    }),
    update: z.instanceof(Uint8Array<ArrayBufferLike>),
    output: z.object({
      /** Null if it ended well. */
      failure: text.nullable(),
      exit: z.object({
        reason: z.string(),
        code: z.int().nullable(),
        signal: z.string().nullable(),
      }),
      tests: z.array(testCase),
      warnings: z.array(text),
    }),
  },
} as const;
