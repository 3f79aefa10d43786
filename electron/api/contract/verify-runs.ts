import { z } from 'zod';
import { problem, text } from './common';
import { nameplate } from './equipment';
import { stackFrame, whereabouts } from './frames';

export const language = z.enum(['en', 'zh']);
const runId = z.string().regex(/^[\w-]{1,64}$/);
export const onRun = z.object({ id: runId });

/** `fail`: the board is wrong. `error`: the bench is, or the run was aborted. */
const verdict = z.enum(['pass', 'fail', 'error']);

const bounds = { min: z.number().nullable(), max: z.number().nullable() };

export const check = z.object({
  /** `samples`, `lowest` and `highest` (of `each`), `mean`, `stddev`, `p99`, `interval`, `answer` or a region. */
  name: z.string(),
  label: text,
  value: z.number(),
  unit: z.string(),
  ...bounds,
  passed: z.boolean(),
});
export type RunCheck = z.infer<typeof check>;

/** At most 400 points, which keep the extremes. `time` is in seconds since the step began. */
export const trace = z.object({
  series: z.string(),
  unit: z.string(),
  time: z.array(z.number()),
  value: z.array(z.number()),
  ...bounds,
});
export type RunTrace = z.infer<typeof trace>;

const plot = z.object({
  title: text,
  xUnit: z.string(),
  x: z.array(z.number()),
  unit: z.string(),
  y: z.array(z.number()),
  ...bounds,
  bars: z.literal(true).optional(),
  saturated: z.array(z.number()).optional(),
});

export const testCase = z.object({
  suite: z.string(),
  name: z.string(),
  status: z.enum(['pass', 'fail', 'skipped', 'error']),
  seconds: z.number(),
  message: z.string(),
});

const result = z.object({
  status: z.enum(['pending', 'running', 'pass', 'fail', 'error', 'skipped', 'not-run']),
  seconds: z.number(),
  /** What was seen, or what went wrong and what to do. */
  detail: text.nullable(),
  checks: z.array(check),
});

const step = result.extend({
  /** The key that names it in a plan, such as `measure`. */
  kind: z.string(),
  /** Present on the steps of the plan's teardown, which come last. */
  teardown: z.literal(true).optional(),
  title: text,
  trace: trace.nullable(),
  plots: z.array(plot).optional(),
  answeredBy: z.enum(['operator', 'preset', 'unattended', 'virtual']).nullable(),
  /** Earlier tries, each with the reason given for the retry, or for going back to step `backTo`. */
  attempts: z.array(result.extend({ reason: z.string(), backTo: z.number().optional() })),
  /** A step that failed and was then skipped stays failed. */
  skipReason: z.string().nullable(),
});
export type RunStep = z.infer<typeof step>;

/** `run.json`, without the plan's text and the raw log. Times are ISO 8601. */
export const runRecord = z.object({
  id: runId,
  state: z.enum(['running', 'finished', 'interrupted']),
  /** Null while running. */
  verdict: verdict.nullable(),
  /** Steps skipped. Show it beside a pass. */
  skipped: z.number(),
  problem: problem.nullable(),
  startedAt: z.string(),
  endedAt: z.string().nullable(),
  unattended: z.boolean(),
  virtual: z.boolean(),
  operator: z.string(),
  serial: z.string(),
  serialFromChip: z.boolean(),
  board: z.object({ id: z.string(), name: z.string() }),
  wiring: z.string().nullable(),
  port: z.string().nullable(),
  /** Only if the plan measures `from` others: its name for each, and the port or source. */
  sources: z.array(z.object({ name: z.string(), device: z.string() })).optional(),
  equipment: z.array(nameplate).optional(),
  probe: z.object({ id: z.string(), name: z.string() }).nullable(),
  chip: z.object({ name: z.string(), id: z.string().nullable() }).nullable(),
  plan: z.object({ id: z.string(), title: text, sha256: z.string() }),
  images: z.array(
    z.object({
      name: z.string(),
      sha256: z.string(),
      basis: z.enum(['linker', 'chip']).optional(),
      regions: z.array(
        z.object({
          name: z.string(),
          used: z.number(),
          held: z.number().optional(),
          size: z.number().nullable(),
        }),
      ),
    }),
  ),
  /** Where the firmware of a failed run had crashed or was stuck. */
  backtrace: z
    .object({
      from: z.enum(['chip', 'log']),
      state: whereabouts.shape.state,
      cause: text.nullable(),
      frames: z.array(stackFrame),
    })
    .optional(),
  /** What ztest printed. */
  tests: z.array(testCase).optional(),
  steps: z.array(step),
  notes: z.array(z.object({ time: z.string(), step: z.number().nullable(), text: z.string() })),
});
export type RunRecord = z.infer<typeof runRecord>;

const filter = z.object({
  /** Any part of it, in either case. */
  serial: z.string().max(200).optional(),
  plan: z.string().optional(),
  verdict: verdict.optional(),
  /** Milliseconds since 1970: `from` is included and `to` is not. */
  from: z.number().optional(),
  to: z.number().optional(),
  /** Absent: both real and virtual boards. */
  virtual: z.boolean().optional(),
});
export type RunFilter = z.infer<typeof filter>;

const row = runRecord
  .pick({ id: true, state: true, verdict: true, skipped: true, virtual: true })
  .extend({
    unattended: z.boolean(),
    /** Milliseconds since 1970. */
    time: z.number(),
    plan: z.string(),
    title: text,
    serial: z.string(),
    operator: z.string(),
    board: z.string(),
    /** Steps that were done more than once. Show it beside a pass. */
    retried: z.number(),
    /** What first kept it from passing. `step` is null if that was outside any step. */
    failure: z
      .object({ step: z.number().nullable(), title: text.nullable(), cause: text })
      .nullable(),
  });
export type RunRow = z.infer<typeof row>;

const distribution = z.object({
  count: z.number(),
  lowest: z.number(),
  highest: z.number(),
  mean: z.number(),
  stddev: z.number(),
  /** The limits, if all of the values have the same. */
  ...bounds,
  /** Equal bins from `lowest` to `highest`. */
  histogram: z.array(z.number()),
});
export type SpreadDistribution = z.infer<typeof distribution>;

const spread = distribution.extend({
  key: z.string(),
  title: text,
  label: text,
  unit: z.string(),
  failed: z.number(),
  /** Boards whose latest run did not get this value. */
  missing: z.number(),
  /**
   * Where the boards' limits differ, each value against its own: as its `offset` from their middle,
   * or as its `margin` inside the nearer one.
   */
  own: distribution.extend({ kind: z.enum(['offset', 'margin']) }).nullable(),
});
export type MeasurementSpread = z.infer<typeof spread>;

const reportOf = onRun.extend({ language: language.optional() });

export const runOperations = {
  /** Newest first. */
  'runs.search': {
    input: filter.extend({
      offset: z.int().min(0).optional(),
      limit: z.int().min(1).max(1000).optional(),
    }),
    output: z.object({ total: z.number(), runs: z.array(row) }),
  },
  /** Every plan that has been run, for the search's filter. */
  'runs.plans': {
    input: z.object({}),
    output: z.array(z.object({ id: z.string(), title: text, runs: z.number() })),
  },
  'runs.get': { input: onRun, output: runRecord },
  /** Each measurement of one plan, over the latest matching run of each board. */
  'runs.spread': { input: filter.extend({ plan: z.string() }), output: z.array(spread) },
  /** A row for each value of each matching run. */
  'runs.csv': { input: filter.extend({ language: language.optional() }), output: z.string() },
  /** The contents of `report.html`, `junit.xml` and `run.json`. */
  'runs.files': {
    input: reportOf,
    output: z.object({ html: z.string(), junit: z.string(), json: z.string() }),
  },
  /** Writes those three files into a folder, and returns their paths. */
  'runs.writeFiles': {
    local: true,
    input: reportOf.extend({ folder: z.string().min(1) }),
    output: z.object({ html: z.string(), junit: z.string(), json: z.string() }),
  },
} as const;
