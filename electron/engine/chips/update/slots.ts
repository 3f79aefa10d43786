import { z } from 'zod';
import { COMMANDS, type SmpClient } from './client';
import { badAnswer } from './problems';

const flag = z.boolean().default(false);

const slot = z.object({
  image: z.number().default(0),
  slot: z.number(),
  version: z.string().max(64).default(''),
  /** MCUboot's serial recovery may be built to leave it out. */
  hash: z
    .instanceof(Uint8Array)
    .optional()
    .transform((bytes) => (bytes ? Buffer.from(bytes).toString('hex') : null)),
  active: flag,
  confirmed: flag,
  pending: flag,
  permanent: flag,
});
export type Slot = z.infer<typeof slot>;

export function slotsIn(answer: unknown): Slot[] {
  const parsed = z.object({ images: z.array(slot) }).safeParse(answer);
  if (!parsed.success) throw badAnswer().because(parsed.error);
  return parsed.data.images;
}

export async function listSlots(client: SmpClient): Promise<Slot[]> {
  return slotsIn(await client.request(COMMANDS.list));
}

/** The next boot tries that image, and the one after goes back unless it has been confirmed. */
export async function markForTest(client: SmpClient, hash: string): Promise<void> {
  await client.request(COMMANDS.mark, {
    hash: new Uint8Array(Buffer.from(hash, 'hex')),
    confirm: false,
  });
}

/** With no hash named, the board can confirm only what it runs. */
export async function confirmRunning(client: SmpClient, hash?: string): Promise<void> {
  const named = hash === undefined ? {} : { hash: new Uint8Array(Buffer.from(hash, 'hex')) };
  await client.request(COMMANDS.mark, { ...named, confirm: true });
}

/** Asked once only: a second reset would end the test boot that the first began. */
export async function resetBoard(client: SmpClient): Promise<boolean> {
  return (await client.attempt(COMMANDS.reset)) !== undefined;
}
