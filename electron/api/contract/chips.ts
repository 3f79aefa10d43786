import { z } from 'zod';
import { fileSource, problem, speed, text } from './common';
import { nothing } from './operation';

const span = z.object({ start: z.number(), size: z.number() });

const chip = z.object({
  name: z.string(),
  core: z.string(),
  flash: z.array(span),
  ram: z.array(span),
  /** Null for a chip that is built in. */
  pack: z.string().nullable(),
  notes: z.array(text),
});
export type ChipInfo = z.infer<typeof chip>;

const pack = z.object({
  id: z.string(),
  version: z.string(),
  /** `added`, or the tool that installed it. */
  origin: z.string(),
  path: z.string(),
  chips: z.number(),
});
export type PackInfo = z.infer<typeof pack>;

const name = z.string().trim().min(1).max(200);

export const chipOperations = {
  'packs.list': {
    input: nothing,
    output: z.object({ packs: z.array(pack), unusable: z.array(problem) }),
  },
  /** An archive or a folder. What its chips need is copied. */
  'packs.add': {
    input: z.object({ pack: fileSource }),
    output: pack.extend({ warnings: z.array(text) }),
  },
  'packs.remove': { input: z.object({ id: name }), output: pack },
  /** The best matches come first. */
  'chips.search': {
    input: z.object({
      text: z.string().max(200).optional(),
      pack: z.string().optional(),
      limit: z.int().positive().optional(),
    }),
    output: z.object({ chips: z.array(chip), total: z.number() }),
  },
  /** Gives the id by which the chip is a board, for any operation that takes one. */
  'chips.choose': { input: z.object({ name }), output: z.object({ board: z.string() }) },
  /** By reads alone. The board says only which virtual one is meant, and at what speed. */
  'target.recognise': {
    input: z.object({
      target: z.object({
        board: z.string().optional(),
        probe: z.string().optional(),
        speed: speed.optional(),
      }),
    }),
    output: z.object({
      core: z.string().nullable(),
      chip: z.string().nullable(),
      flashSize: z.number().nullable(),
      locked: z.boolean(),
      /** It has no register that names it, and is known only by which addresses answer. */
      inferred: z.boolean(),
      boards: z.array(z.object({ id: z.string(), name: z.string() })),
      chips: z.array(chip),
    }),
  },
} as const;
