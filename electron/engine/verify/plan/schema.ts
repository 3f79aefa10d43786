import { z } from 'zod';
import { STEP_KINDS } from '../steps';
import { amount, line, name, words, type Action } from './values';

export const MAX_PLAN_BYTES = 256 * 1024;
export const MAX_STEPS = 1000;

const action = z
  .union(STEP_KINDS.map(({ schema }) => schema))
  .meta({ id: 'action' }) as z.ZodType<Action>;

const range = z
  .strictObject({ from: amount, to: amount, points: z.int().min(2).max(MAX_STEPS) })
  .describe('Even steps, with both ends');

export type Range = z.infer<typeof range>;

export const repeatSchema = z.strictObject({
  repeat: z.union([z.array(amount).min(1).max(MAX_STEPS), range]),
  as: name,
  steps: z.array(action).min(1).max(MAX_STEPS),
});

const steps = z
  .array(z.union([action, repeatSchema]))
  .min(1)
  .max(MAX_STEPS)
  .meta({ id: 'steps' });

export const planSchema = z
  .strictObject({
    plan: z.literal(1),
    title: words,
    description: words.optional(),
    boards: z.array(line).max(50).optional(),
    maxVolts: amount.optional().describe('No step may set a supply above this'),
    steps,
    teardown: steps.optional().describe('Steps that run at the end, however the run went'),
  })
  .meta({ title: 'EVB Bench verification plan' });

export type Plan = z.infer<typeof planSchema>;

export const isRepeat = (step: object): step is z.infer<typeof repeatSchema> => 'repeat' in step;

/** What `resources/plans/plan.schema.json` holds. */
export function planJsonSchema(): object {
  return z.toJSONSchema(planSchema, { target: 'draft-7' });
}
