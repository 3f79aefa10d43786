import { z } from 'zod';
import { baud, problem, speed, text } from './common';
import { equipmentAddresses } from './equipment';
import { nothing, subscription } from './operation';
import { runOptions } from './verify';
import { planId } from './verify-plans';

const word = z.string().trim().min(1).max(200);

const slot = equipmentAddresses
  .extend({ name: word, probe: word, port: word, baud, serial: word })
  .partial();
export type StationSlot = z.infer<typeof slot>;

const tile = z.object({
  name: z.string(),
  /** Null while it runs. */
  verdict: z.enum(['pass', 'fail', 'error']).nullable(),
  /** Null if it could not start. */
  run: z.string().nullable(),
  serial: z.string(),
  virtual: z.boolean(),
  /** The step under way, or the one that kept it from passing. */
  step: text.nullable(),
  progress: z.number(),
  detail: text.nullable(),
  problem: problem.nullable(),
  report: z.string().nullable(),
});
export type StationTile = z.infer<typeof tile>;

const options = runOptions.omit({ serial: true, sources: true, equipment: true }).extend({
  /** Confirms every `confirm` step. Nothing else is ever asked. */
  yes: z.boolean().optional(),
});

export const stationOperations = {
  /** With the board of the first bench. It goes on whether or not anyone watches. */
  'station.start': {
    input: options.extend({ plan: planId, benches: z.array(slot).min(1).max(24) }),
    output: z.void(),
  },
  'station.watch': subscription(nothing, z.object({ busy: z.boolean(), tiles: z.array(tile) })),
  /** Returns once every run has ended. */
  'station.abort': { input: nothing, output: z.void() },
  /** Puts away the tiles of a run that has ended. */
  'station.dismiss': { input: nothing, output: z.void() },
  'station.run': {
    local: true,
    input: options.extend({
      /** A file, or a plan's id. */
      plan: z.string().min(1),
      station: z.string().min(1),
      board: z.string().optional(),
      baud: baud.optional(),
      speed: speed.optional(),
      /** Each bench's report goes in a folder of its name, inside this one. */
      report: z.string().min(1).optional(),
    }),
    update: z.array(tile),
    output: z.array(tile),
  },
} as const;
