import { z } from 'zod';
import { baud, bytes, fileSource, text } from './common';
import { flashOperations } from './flash';

const { update: progress } = flashOperations['flash.program'];

/** Without it, the bench's own port is meant. */
const through = z
  .object({ port: z.string().min(1), baud: baud.optional(), board: z.string().optional() })
  .optional();

const slot = z.object({
  image: z.number(),
  slot: z.number(),
  version: z.string(),
  hash: z.string().nullable(),
  active: z.boolean(),
  confirmed: z.boolean(),
  pending: z.boolean(),
  permanent: z.boolean(),
});
export type Slot = z.infer<typeof slot>;

const wanted = z.boolean().optional();

export const updateOperations = {
  /** Fails for what `update.run` would refuse to send. */
  'update.describe': {
    input: z.object({ file: fileSource }),
    output: z.object({
      version: z.string(),
      signature: z.string().nullable(),
      warnings: z.array(text),
    }),
  },
  /** Does what is asked, and gives the slots as they are before any reset. */
  'update.slots': {
    input: z.object({ through, test: wanted, confirm: wanted, reset: wanted }),
    output: z.object({ slots: z.array(slot), warnings: z.array(text) }),
  },
  /** Uploads, marks for a test boot and resets. It fails if the board reverts. */
  'update.run': {
    input: z.object({
      through,
      file: fileSource,
      confirm: wanted,
      image: z.int().min(0).max(255).optional(),
      seconds: z.number().positive().optional(),
    }),
    update: z.union([progress, z.object({ log: bytes })]),
    output: z.object({
      version: z.string(),
      hash: z.string(),
      uploaded: z.number(),
      state: z.enum(['confirmed', 'testing', 'unanswered', 'installed']),
      seconds: z.number(),
      warnings: z.array(text),
    }),
  },
} as const;
