import { z } from 'zod';
import { fileSource, problem, text, type Text } from './common';
import { role } from './equipment';
import { nothing } from './operation';

// A plan as its YAML has it; docs/reference/plans.md explains each key. A form's draft may be
// incomplete, so the engine judges it and answers with `mistakes`.

/** Text for the operator: one string, or one for each language. `${name}` inserts an answer. */
export type PlanWords = string | Text;
/** `2.52`, `2520 mV`, or the name of an earlier answer. A tolerance may also be `2%`. */
export type PlanAmount = number | string;

/** A step of any kind. `plans.kinds` says which keys each has. */
export type PlanAction = { title?: PlanWords } & Record<string, unknown>;
export interface PlanRepeat {
  repeat: PlanAmount[] | Record<'from' | 'to' | 'points', PlanAmount>;
  as: string;
  steps: PlanAction[];
}
export type PlanStep = PlanAction | PlanRepeat;

export interface PlanData {
  plan: 1;
  title: PlanWords;
  description?: PlanWords;
  boards?: string[];
  maxVolts?: PlanAmount;
  steps: PlanStep[];
  teardown?: PlanStep[];
}

const stepField = z.object({
  key: z.string(),
  control: z.enum([
    ...([
      'none',
      'flag',
      'word',
      'line',
      'words',
      'amount',
      'duration',
      'limit',
      'option',
    ] as const),
    ...(['choices', 'sought', 'series', 'address', 'range', 'budgets'] as const),
    ...(['picture', 'firmware', 'build'] as const),
  ]),
  label: text,
  /** A step that does not state the option has the first whose `impliedBy` keys it has, or `usual`. */
  options: z
    .array(z.object({ value: z.string(), label: text, impliedBy: z.array(z.string()).optional() }))
    .optional(),
  usual: z.string().optional(),
  /** It applies only while another key has one of these options. */
  shownFor: z.object({ key: z.string(), options: z.array(z.string()) }).optional(),
});
export type StepField = z.infer<typeof stepField>;

const stepKind = z.object({
  /** The first of its fields, which names the kind in a plan. */
  key: z.string(),
  name: text,
  purpose: text,
  hint: text,
  blank: z.record(z.string(), z.unknown()),
  needs: z.enum(['probe', 'port', 'operator']).optional(),
  fields: z.array(stepField),
});
export type StepKind = z.infer<typeof stepKind>;

const planData = z.custom<PlanData>((value) => typeof value === 'object' && value !== null);

/** Such as `pan1080-adc`. A user's plans start with `my/`. */
export const planId = z.string().min(1).max(200);

const mistake = z.object({
  line: z.number(),
  /** Into the data, such as `['steps', 2, 'mean']`. */
  path: z.array(z.union([z.string(), z.number()])),
  reason: text,
  fix: text,
});
export type PlanMistake = z.infer<typeof mistake>;

const entry = z.object({
  id: planId,
  builtIn: z.boolean(),
  title: text,
  description: text.nullable(),
  /** Empty: any board. */
  boards: z.array(z.string()),
  /** With repeats unrolled. */
  steps: z.number(),
  /** The names that it measures `from`. */
  sources: z.array(z.string()),
  /** The instruments that it uses. */
  equipment: z.array(role),
  /** Why it cannot run. */
  problem: problem.optional(),
});
export type PlanEntry = z.infer<typeof entry>;

/** `data` is null when the text does not have the shape of a plan. */
const checked = z.object({
  text: z.string(),
  data: planData.nullable(),
  mistakes: z.array(mistake),
});

/** Data takes its comments from the plan that it was made `from`. */
const draft = z.union([
  z.object({ text: z.string() }),
  z.object({ data: planData, from: planId.optional() }),
]);

export const planOperations = {
  'plans.kinds': { input: nothing, output: z.array(stepKind) },
  'plans.list': { input: nothing, output: z.array(entry) },
  'plans.load': { input: z.object({ id: planId }), output: checked },
  'plans.validate': { input: z.object({ draft }), output: checked },
  /** Replaces the user's plan `id`, or else adds one. A plan with a mistake is refused. */
  'plans.save': { input: z.object({ draft, id: planId.optional() }), output: entry },
  /** Adds a copy of a file to the user's plans, unless the same plan is there already. */
  'plans.import': { input: z.object({ file: fileSource }), output: entry },
  'plans.remove': { input: z.object({ id: planId }), output: z.void() },
} as const;
