import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import type { Text } from '../../base/problem';
import { findKind, STEP_KINDS } from '../steps';
import { both } from '../words';
import { AMOUNT, type Field } from './fields';
import { badValue, NAME, STEPS, such, unknownKey, WORDS, type Mistake } from './mistakes';
import { MAX_STEPS, planSchema, repeatSchema } from './schema';
import type { Path } from './values';

type Fields = Partial<Record<string, Partial<Field>>>;

const KIND_KEYS = STEP_KINDS.map(({ key }) => key);

/** Of the keys that belong to no kind of step. Any other is text for the operator. */
const OUTER_FIELDS: Fields = {
  plan: { fix: such('plan: 1') },
  boards: { fix: such('[pan1080xb]') },
  steps: { fix: STEPS },
  teardown: { fix: STEPS },
  repeat: {
    fix: both(
      'write a list such as [1.0, 2.5], or { from: 0 V, to: 3 V, points: 7 }',
      '请写成列表（如 [1.0, 2.5]），或 { from: 0 V, to: 3 V, points: 7 }',
    ),
    keys: ['from', 'to', 'points'],
  },
  maxVolts: { fix: such('3.3 V') },
  as: { fix: NAME },
};

function fixFor(inner: Path, field: Partial<Field> = {}): Text {
  return field.control === 'limit' && inner.length > 1 ? AMOUNT : (field.fix ?? WORDS);
}

export const isMap = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function against(
  { schema, fields }: { schema: z.ZodObject; fields: Fields },
  given: Record<string, unknown>,
  at: Path,
): Mistake[] {
  const issues = schema.safeParse(given).error?.issues ?? [];
  const unknown: Mistake[] = [];
  const others: Mistake[] = [];
  for (const issue of issues) {
    const inner = issue.path as Path;
    const path = [...at, ...inner];
    const field = fields[inner[0] ?? ''];
    if (issue.code === 'unrecognized_keys') {
      const valid = inner.length === 0 ? Object.keys(schema.shape) : (field?.keys ?? ['en', 'zh']);
      unknown.push(...issue.keys.map((key) => unknownKey(path, key, valid)));
    } else
      others.push(
        badValue(path, fixFor(inner, field), inner.length === 1 && !(inner[0]! in given)),
      );
  }
  // A misspelt key also leaves its right spelling missing, which says less.
  return unknown.length > 0 ? unknown : others;
}

function unknownStep(step: unknown, path: Path, kinds: string[]): Mistake {
  const gap = (key: string): number =>
    Math.min(...kinds.map((kind) => distance(key.slice(0, 80), kind)));
  const keys = isMap(step) ? Object.keys(step) : [];
  const [key] = keys
    .filter((each) => each !== 'title' && each !== 'as')
    .sort((a, b) => gap(a) - gap(b));
  if (key !== undefined && !kinds.includes(key)) return unknownKey(path, key, kinds);
  const list = kinds.map((kind) => `${kind}:`).join(' ');
  return {
    path,
    reason: both('This is not a step', '这不是一个步骤'),
    fix: both(`start it with one of ${list}`, `请以下列之一开头：${list}`),
  };
}

function inSteps(steps: unknown, at: Path, mayRepeat: boolean): Mistake[] {
  if (!Array.isArray(steps)) return [];
  return steps.flatMap((step: unknown, index) => {
    const path = [...at, index];
    if (isMap(step) && 'repeat' in step) {
      if (mayRepeat) return withSteps(repeatSchema, step, path);
      const reason = both('A repeat is inside a repeat', 'repeat 不能嵌套');
      return [{ path, reason, fix: both('put one after the other', '请改为先后排列') }];
    }
    const kind = isMap(step) && findKind(step);
    if (!kind) return [unknownStep(step, path, [...KIND_KEYS, 'repeat'])];
    const second = KIND_KEYS.find((other) => other !== kind.key && other in step);
    if (!second) return against(kind, step, path);
    const reason = both(
      `One step has both ${kind.key} and ${second}`,
      `同一步骤中同时有 ${kind.key} 和 ${second}`,
    );
    return [{ path, reason, fix: both('start each step with "- "', '每个步骤请以“- ”开头') }];
  });
}

/** Steps are judged one by one, each by its own kind: a union's errors would name every kind. */
function withSteps(schema: z.ZodObject, given: Record<string, unknown>, at: Path): Mistake[] {
  const list = z.array(z.unknown()).min(1).max(MAX_STEPS);
  const isPlan = at.length === 0;
  const lists = isPlan ? { steps: list, teardown: list.optional() } : { steps: list };
  return [
    ...against(
      { schema: z.strictObject({ ...schema.shape, ...lists }), fields: OUTER_FIELDS },
      given,
      at,
    ),
    ...Object.keys(lists).flatMap((key) => inSteps(given[key], [...at, key], isPlan)),
  ];
}

/** Where data does not have the shape of a plan. */
export function shapeMistakes(data: unknown): Mistake[] {
  if (!isMap(data)) return [badValue(['plan'], such('plan: 1'), true)];
  if (typeof data.plan !== 'number' || data.plan <= 1) return withSteps(planSchema, data, []);
  const reason = both('This plan is from a newer EVB Bench', '此计划来自更新版本的 EVB Bench');
  return [{ path: ['plan'], reason, fix: both('update EVB Bench', '请升级 EVB Bench') }];
}
