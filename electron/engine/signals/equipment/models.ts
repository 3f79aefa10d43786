import { z } from 'zod';
import { dataPath, resourcePath } from '../../base/files/paths';
import { both } from '../../base/problem';
import { faultInKeys, readKeys, yamlFilesIn } from '../../catalog/description-file';
import { badModel } from './problems';

export const ROLES = ['supply', 'meter'] as const;
export type Role = (typeof ROLES)[number];

const command = z.string().regex(/^[ -~]{1,200}$/, 'use one line of ASCII');
const name = z.coerce.string().min(1);

const shared = {
  equipment: z.literal(1),
  id: z.string().regex(/^[a-z\d][a-z\d_-]*$/, 'use lower-case letters, digits, - and _'),
  name: z.string(),
  /** The answer to `*IDN?` must hold one of the makers and one of the models. */
  makers: z.array(name).default([]),
  /** A supply's are given with their number of outputs, unless that is one. */
  models: z
    .union([
      z.array(name).transform((names) => Object.fromEntries(names.map((each) => [each, 1]))),
      z.record(name, z.int().min(1).max(16)),
    ])
    .default({}),
  lineEnd: z.enum(['lf', 'none']).default('lf'),
  /** The least time between two commands. */
  pauseMs: z.int().min(0).max(2000).default(0),
  /** With no line end, how many characters a number has. */
  answerLength: z.int().min(1).max(32).optional(),
  /** Takes the oldest entry from the error queue. */
  errors: command.optional(),
  /** Sent first and last, on a serial port only. */
  remote: command.optional(),
  local: command.optional(),
  virtual: z.boolean().default(false),
};

const supply = z.strictObject({
  ...shared,
  kind: z.literal('supply'),
  /** A setting may read back this far from what was sent. */
  resolution: z
    .strictObject({ volts: z.number().positive().max(0.1), amps: z.number().positive().max(0.1) })
    .default({ volts: 0.01, amps: 0.001 }),
  commands: z.strictObject({
    select: command.optional(),
    selected: command.optional(),
    setVolts: command,
    volts: command,
    setAmps: command,
    amps: command,
    switchOn: command,
    switchOff: command,
    isOn: command,
    measureVolts: command,
    measureAmps: command,
  }),
  /** Where `isOn` answers with a word of flags. */
  status: z
    .strictObject({
      format: z.enum(['hex', 'byte']),
      onBits: z.array(z.int().min(0).max(30)).min(1),
      independent: z.strictObject({ mask: z.int(), value: z.int() }).optional(),
    })
    .optional(),
});

const meter = z.strictObject({
  ...shared,
  kind: z.literal('meter'),
  commands: z.strictObject({
    measureVolts: command,
    measureAmps: command.optional(),
    measureOhms: command.optional(),
  }),
});

const modelSchema = z.discriminatedUnion('kind', [supply, meter]);

export type Model = z.infer<typeof modelSchema>;
export type SupplyModel = z.infer<typeof supply>;

type Keys = Record<string, unknown>;

function modelOf(path: string, own: Keys, builtIn: Map<unknown, Keys>): Model {
  const inherited = ({ extends: parent, ...keys }: Keys): Keys => {
    if (parent === undefined) return keys;
    const base = builtIn.get(parent);
    const known = [...builtIn.keys()].join(', ');
    if (!base)
      throw badModel(path, both(`extends must be one of ${known}`, `extends 必须是 ${known} 之一`));
    const { commands, ...rest } = inherited(base);
    return { ...rest, ...keys, commands: { ...(commands as Keys), ...(keys.commands as Keys) } };
  };
  const parsed = modelSchema.safeParse(inherited(own), { reportInput: true });
  if (!parsed.success) throw badModel(path, faultInKeys(parsed.error.issues));
  const model = parsed.data;
  const outputs = Math.max(1, ...Object.values(model.models));
  if (model.kind !== 'supply' || outputs === 1) return model;
  if (model.status && model.status.onBits.length < outputs) {
    throw badModel(
      path,
      both('onBits needs one bit for each output', 'onBits 须为每路输出各指定一位'),
    );
  }
  const { select, selected, setVolts, setAmps, switchOn, switchOff } = model.commands;
  const named = [setVolts, setAmps, switchOn, switchOff].every((each) =>
    each.includes('{channel}'),
  );
  if (named || (select && selected)) return model;
  throw badModel(
    path,
    both(
      'several outputs need select and selected, or {channel} in each command',
      '多路输出需要 select 和 selected，或在每条命令中写 {channel}',
    ),
  );
}

/** The user's own come first, so that one can replace a built-in model. */
export function listModels(): Model[] {
  const read = (folder: string): [string, Keys][] =>
    yamlFilesIn(folder).map((path) => [path, readKeys(path, 'equipment', badModel)]);
  const builtIn = read(resourcePath('equipment'));
  const byId = new Map(builtIn.map(([, keys]) => [keys.id, keys]));
  return [...read(dataPath('equipment')), ...builtIn].map(([path, keys]) =>
    modelOf(path, keys, byId),
  );
}

export interface Match {
  model: Model;
  /** Undefined for a generic model, which cannot know. */
  outputs: number | undefined;
}

export function matchModel(identity: string, models: Model[]): Match | undefined {
  const plain = (text: string): string => text.replace(/\s/g, '').toUpperCase();
  // A serial number could hold a model's name by chance.
  const named = plain(identity.split(',', 2).join());
  const holds = (part: string): boolean => named.includes(plain(part));
  for (const model of models.filter(({ makers }) => makers.some(holds))) {
    const found = Object.entries(model.models).find(([each]) => holds(each));
    if (found) return { model, outputs: found[1] };
  }
  return undefined;
}

export const genericModel = (role: Role, models: Model[]): Match => ({
  model: models.find(({ id, kind }) => id === `scpi-${role}` && kind === role)!,
  outputs: undefined,
});
