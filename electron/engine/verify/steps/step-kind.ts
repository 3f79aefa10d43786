import { z } from 'zod';
import type { Text } from '../../base/problem';
import type { Role } from '../../signals/equipment';
import type { DryRun } from '../plan/dry-run';
import type { Field } from '../plan/fields';
import { words, type Action, type Words } from '../plan/values';
import type { Preflight, StepContext, StepResult } from '../run/context';

/** How much a step that passes says about the board, from the least to the most. */
export const EVIDENCE = ['check', 'absence', 'output', 'measurement'] as const;

/** All that EVB Bench knows about one kind of step. */
export interface StepKind<Given = Action> {
  /** The first of its fields, which names the kind in a plan. */
  key: string;
  fields: Record<string, Field>;
  schema: z.ZodObject;
  /** For the editor: in its menu, beside that, and above the form. */
  name: Text;
  purpose: Text;
  hint: Text;
  /** What the editor starts a new step with. */
  blank: Given;
  /** What it uses of the bench. A step on the probe is never cut short by a skip. */
  needs?: 'probe' | 'port' | 'operator';
  /** The instruments that it uses, if the run has them. */
  equipment?: Role[];
  /** Absent for a step that checks nothing. A pass cannot skip all of a plan's evidence. */
  evidence?: (typeof EVIDENCE)[number];
  /** It looks for what the board prints once, so going back does not do it again. */
  readsLines?: boolean;
  /** It looks at the board before any trouble is raised, since that may be what it waits for. */
  excusesTrouble?: boolean;
  /** It leaves firmware on the chip, which later steps may refer to. */
  flashes?: boolean;
  title(action: Given): Words;
  /** What tells it from other steps of its kind, in an older version of the plan. */
  subject?(action: Given): unknown[];
  /** The name by which later steps use its answer. */
  answerName?(action: Given): string | undefined;
  /** The plan's name for the port or sample source that it reads in place of the console. */
  source?(action: Given): string | undefined;
  needsFlashed?(action: Given): boolean;
  /** Earlier output no longer counts after it. */
  clearsOutput?(action: Given): boolean;
  /** Notes what cannot work, when the plan is read. */
  validate?(action: Given, plan: DryRun): void;
  /** Throws if an answer will be lacking, before anything touches the board. */
  checkAnswer?(action: Given, before: Preflight): void;
  /** The same, for a file or an address that the step names. */
  checkInputs?(action: Given, before: Preflight): Promise<void> | void;
  perform(action: Given, step: StepContext): Promise<StepResult>;
}

/** A step with these fields, as it is written. */
export type ActionWith<Fields extends Record<string, Field>> = z.infer<
  z.ZodObject<{ [Key in keyof Fields]: Fields[Key]['schema'] }>
>;

export function stepKind<Fields extends Record<string, Field>>(
  fields: Fields,
  rest: Omit<StepKind<ActionWith<Fields>>, 'key' | 'fields' | 'schema'>,
): StepKind {
  const shape = Object.fromEntries(
    Object.entries(fields).map(([key, { schema }]) => [key, schema]),
  );
  const schema = z.strictObject({ ...shape, title: words.optional() });
  // Only an action that this schema has accepted is ever handed to the kind.
  return { key: Object.keys(fields)[0]!, fields, schema, ...rest };
}
