import { setTimeout as sleep } from 'node:timers/promises';
import type { Text } from '../../base/problem';
import { beginPhase, type Work } from '../flash';
import { COMMANDS, type SmpClient } from './client';
import type { UpdateImage } from './image';
import { notOnBoard, notStarted, reverted, silentAfterReset } from './problems';
import { confirmRunning, listSlots, markForTest, resetBoard, slotsIn, type Slot } from './slots';
import { noteTested } from './tested';
import { upload } from './upload';

/** MCUboot swaps a large image for half a minute. */
const BOOT_SECONDS = { toConfirm: 90, toReport: 30 };
const POLL_MS = 250;

export interface UpdateOptions extends Pick<Work, 'onProgress'> {
  /** Confirms the new image once it answers. */
  confirm?: boolean;
  /** For a board that MCUboot gives several images. */
  image?: number;
  /** How long the new image may take to answer. */
  seconds?: number;
}

export interface UpdateResult {
  version: string;
  hash: string;
  /** How many bytes the image has, or 0 if the board held it already. */
  uploaded: number;
  /**
   * `testing`: it runs, and the next reset takes it back. `unanswered`: it was marked and the board
   * reset, which has not answered since. `installed`: serial recovery wrote it in place.
   */
  state: 'confirmed' | 'testing' | 'unanswered' | 'installed';
  seconds: number;
  warnings: Text[];
}

/** The slots once the board has booted anew, or as last heard when the time is up. */
async function slotsAfterBoot(
  client: SmpClient,
  isWaiting: (slots: Slot[]) => boolean,
  seconds: number,
): Promise<Slot[] | undefined> {
  const deadline = performance.now() + seconds * 1000;
  let slots: Slot[] | undefined;
  do {
    await sleep(POLL_MS, undefined, { signal: client.signal });
    const answer = await client.attempt(COMMANDS.list);
    slots = answer && slotsIn(answer);
  } while ((!slots || isWaiting(slots)) && performance.now() < deadline);
  return slots;
}

/** Serial recovery may leave hashes out. It writes the first slot, and shows a version only once that is valid. */
function isIn({ hash, version }: UpdateImage, slot: Slot): boolean {
  if (slot.hash !== null) return slot.hash === hash;
  const [own, theirs] = [version, slot.version].map((text) =>
    text.split(/[.+]/).slice(0, 3).join(),
  );
  return slot.slot === 0 && own === theirs;
}

class Update {
  uploaded = 0;

  constructor(
    private readonly client: SmpClient,
    private readonly image: UpdateImage,
    private readonly options: UpdateOptions,
  ) {}

  async run(): Promise<UpdateResult['state']> {
    const { client, image, options } = this;
    beginPhase(options, 'connect');
    const held = (await listSlots(client)).filter(({ hash }) => hash === image.hash);
    const running = held.find(({ active }) => active);
    if (running) return this.settle(running);
    const stored = held.find(({ slot }) => slot > 0) ?? (await this.send());
    return stored.slot === 0 ? this.startInstalled() : this.startTest(stored);
  }

  private async send(): Promise<Slot> {
    const { client, image, options } = this;
    const advance = beginPhase(options, 'program', image.bytes.length);
    await upload(client, image.bytes, options.image ?? 0, (done) => {
      advance(done - this.uploaded);
      this.uploaded = done;
    });
    beginPhase(options, 'verify');
    const stored = (await listSlots(client)).filter((slot) => isIn(image, slot)).at(-1);
    if (!stored) throw notOnBoard();
    return stored;
  }

  private async startInstalled(): Promise<'installed'> {
    beginPhase(this.options, 'reset');
    await resetBoard(this.client);
    return 'installed';
  }

  private async startTest({ pending }: Slot): Promise<UpdateResult['state']> {
    const { client, image, options } = this;
    const { hash, version } = image;
    if (!pending) await markForTest(client, hash);
    noteTested(hash, true);
    beginPhase(options, 'reset');
    const isWaiting = (slots: Slot[]): boolean =>
      slots.some((slot) => slot.hash === hash && slot.pending && !slot.active);
    const seconds =
      options.seconds ?? (options.confirm ? BOOT_SECONDS.toConfirm : BOOT_SECONDS.toReport);
    // An unanswered request may have been lost. The image then still waits, and another is safe.
    if (!(await resetBoard(client))) {
      const slots = await slotsAfterBoot(client, () => false, 0);
      if (slots && isWaiting(slots)) await resetBoard(client);
    }
    const slots = await slotsAfterBoot(client, isWaiting, seconds);
    if (!slots && options.confirm) throw silentAfterReset(version);
    if (!slots) return 'unanswered';
    if (isWaiting(slots)) throw notStarted(version);
    const own = slots.filter((slot) => slot.hash === hash);
    const running = own.find(({ active }) => active);
    if (running) return this.settle(running);
    const other = slots.find((slot) => slot.active && slot.image === (options.image ?? 0));
    throw reverted(version, other?.version ?? '?', own.length === 0);
  }

  private async settle({ confirmed, image }: Slot): Promise<'confirmed' | 'testing'> {
    const { client, options } = this;
    const { hash } = this.image;
    if (!confirmed && !options.confirm) return 'testing';
    if (!confirmed) {
      await confirmRunning(client, image > 0 ? hash : undefined);
      const slots = await listSlots(client);
      if (!slots.some((slot) => slot.hash === hash && slot.active && slot.confirmed))
        throw notOnBoard();
    }
    noteTested(hash, false);
    return 'confirmed';
  }
}

/** Uploads an image, marks it for a test boot and resets the board. Throws if the board reverts. */
export async function updateBoard(
  client: SmpClient,
  image: UpdateImage,
  options: UpdateOptions,
): Promise<UpdateResult> {
  const started = performance.now();
  const update = new Update(client, image, options);
  const state = await update.run();
  const { version, hash, warnings } = image;
  const seconds = (performance.now() - started) / 1000;
  return { version, hash, uploaded: update.uploaded, state, seconds, warnings };
}
