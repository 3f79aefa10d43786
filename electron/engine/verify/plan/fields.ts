import { z } from 'zod';
import { DEVICE_EVENT_KINDS, type EventKind } from '../../signals/decode';
import type { Text } from '../../base/problem';
import { both } from '../words';
import { NAME, such, TEXT, WORDS } from './mistakes';
import * as values from './values';

/** What a value is, which decides how it is checked and how the editor shows it. */
export type Control =
  | 'none'
  | 'flag'
  | 'word'
  | 'line'
  | 'words'
  | 'amount'
  | 'duration'
  | 'limit'
  | 'option'
  | 'choices'
  | 'sought'
  | 'series'
  | 'address'
  | 'range'
  | 'budgets'
  | 'picture'
  | 'firmware'
  | 'build';

export const PATH_CONTROLS: Control[] = ['picture', 'firmware', 'build'];

/** One key of a step. */
export interface Field<Schema extends z.ZodType = z.ZodType> {
  schema: Schema;
  control: Control;
  label: Text;
  /** What to write in place of a value that the schema refuses. */
  fix: Text;
  /** The keys of a value that is itself a map. */
  keys?: string[];
  options?: { value: string; label: Text; impliedBy?: string[] }[];
  /** The option that holds when none is chosen or implied. */
  usual?: string;
  /** The editor shows it only while another key has one of these options. */
  shownFor?: { key: string; options: string[] };
}

type Details = Partial<Pick<Field, 'fix' | 'keys' | 'options' | 'usual' | 'shownFor'>>;

export function field<Schema extends z.ZodType>(
  control: Control,
  schema: Schema,
  label: Text,
  details?: Details,
): Field<Schema> {
  return { control, schema, label, fix: TEXT, ...details };
}

export function optional<Schema extends z.ZodType>(
  given: Field<Schema>,
  { about, ...details }: Details & { about?: string } = {},
): Field<z.ZodOptional<Schema>> {
  const schema = given.schema.optional();
  return { ...given, ...details, schema: about ? schema.describe(about) : schema };
}

type Maker<Schema extends z.ZodType> = (label: Text) => Field<Schema>;

const maker =
  <Schema extends z.ZodType>(control: Control, schema: Schema, details?: Details): Maker<Schema> =>
  (label) =>
    field(control, schema, label, details);

export const AMOUNT = both(
  'write a number, or the name of an answer',
  '请填写数值，或某个回答的名称',
);
export const DURATION = both(
  'write a time of at most a day, such as 500ms or 3s',
  '请填写不超过一天的时长，如 500ms 或 3s',
);

export const words = maker('words', values.words, { fix: WORDS });
export const amount = maker('amount', values.amount, { fix: AMOUNT });
export const address = maker('address', values.address, { fix: such('0x30000') });
export const flag = maker('flag', z.boolean().optional(), {
  fix: both('write true or false', '请填写 true 或 false'),
});
export const duration = maker(
  'duration',
  values.amount.describe('Seconds, or with a unit: 500ms, 3s, 2min'),
  { fix: DURATION },
);
export const limit = maker('limit', values.limit.optional(), {
  keys: Object.keys(values.limit.shape),
  fix: both(
    'write { min: …, max: … } or { near: …, tolerance: … }',
    '请写成 { min: …, max: … } 或 { near: …, tolerance: … }',
  ),
});

export function option<Value extends string>(
  label: Text,
  labels: Record<Value, Text>,
): Field<z.ZodOptional<z.ZodEnum<{ [Each in Value]: Each }>>> {
  const all = Object.keys(labels) as [Value, ...Value[]];
  const options = all.map((value) => ({ value, label: labels[value] }));
  return field('option', z.enum(all).optional(), label, { options, fix: such(all.join(', ')) });
}

const EVENT_OPTIONS: Record<EventKind, Text> = {
  boot: both('A boot', '启动'),
  error: both('A logged error', '错误日志'),
  fault: both('A crash', '崩溃'),
  dropped: both('Dropped log messages', '日志丢弃'),
};
const EVENT_KINDS = DEVICE_EVENT_KINDS.join(', ');

export const sought = maker('sought', values.sought, {
  keys: ['event'],
  options: [
    { value: 'text', label: both('Text', '文本') },
    ...DEVICE_EVENT_KINDS.map((value) => ({ value, label: EVENT_OPTIONS[value] })),
  ],
  fix: both(
    `write text in quotes, or { event: KIND } with one of ${EVENT_KINDS}`,
    `请填写加引号的文字，或 { event: 类型 }，类型为 ${EVENT_KINDS} 之一`,
  ),
});

// Keys that mean the same in several kinds of step.

export const within = optional(duration(both('Time limit', '时限')));
export const answerName = optional(field('word', values.name, both('Name', '名称'), { fix: NAME }));
export const expression = field(
  'line',
  values.line.describe('As in C: motor.speed[2]. Or PERIPHERAL.REGISTER, or u32@0x20000010'),
  both('Variable', '变量'),
);
export const plainValue = z.union([z.number(), z.boolean()]);
export const count = (label: Text, least: number, most: number): Field<z.ZodOptional<z.ZodInt>> =>
  optional(field('amount', z.int().min(least).max(most), label), {
    fix: both(`write an integer from ${least} to ${most}`, `请填写 ${least} 至 ${most} 的整数`),
  });
export const unit = optional(field('word', z.string().max(16), both('Unit', '单位')));
export const picture = optional(
  field('picture', values.line, both('Picture (optional)', '图片（可选）')),
);
export const restarts: Field<z.ZodOptional<z.ZodBoolean>> = {
  ...flag(both('The board may restart here', '此步骤中开发板可能重启')),
  schema: z.boolean().optional().describe('The board may restart because of this step'),
};
export const regexFor = (key: string): ReturnType<typeof flag> => ({
  ...flag(both('This is a regular expression', '按正则表达式匹配')),
  shownFor: { key, options: ['text'] },
});
