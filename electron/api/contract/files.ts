import { z } from 'zod';

export const fileOperations = {
  /** For the page's own picker. Without a path, the folder that `evb` was started in. */
  'files.list': {
    local: true,
    input: z.object({ path: z.string().max(4096).optional() }),
    output: z.object({
      folder: z.string(),
      parent: z.string().nullable(),
      /** The file that the path led to, if it was no folder. */
      file: z.string().optional(),
      entries: z.array(z.object({ name: z.string(), path: z.string(), folder: z.boolean() })),
      truncated: z.boolean(),
      places: z.array(z.string()),
    }),
  },
} as const;
