import { encode } from 'cborg';
import { createHash } from 'node:crypto';
import { COMMANDS, HEADER_BYTES, type SmpClient } from './client';
import { badAnswer, notOnBoard, Refusal, uploadStalled } from './problems';

/** `usual` fits Zephyr's default buffer. `least` is tried when larger ones go unanswered. */
const PACKET_BYTES = { least: 128, usual: 380, most: 1024 };
/** A buffer also holds the frame's length and CRC. */
const FRAMING_BYTES = 4;
/** The length of the data takes this much more than that of none. */
const LENGTH_BYTES = 2;
/** Flash is written in units of up to this. */
const ALIGNMENT = 16;
/** The first piece may erase the whole slot, and any other one sector. */
const ANSWER_MS = { first: 30_000, firstAtFirst: 5000, other: 2500 };
const MOST_MISSES = 8;
/** It may begin anew after each reset. Past this, it is going in circles. */
const MOST_RESTARTS = 5;
const REPLUG_MS = 120_000;

async function packetBytesOf(client: SmpClient): Promise<number> {
  const answer = await client.attempt(COMMANDS.parameters).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
  const size = answer?.buf_size;
  if (typeof size !== 'number') return PACKET_BYTES.usual;
  return Math.max(PACKET_BYTES.least, Math.min(size - FRAMING_BYTES, PACKET_BYTES.most));
}

/**
 * Sends the image, from wherever the board says that it has got to. So a lost frame, a replug and an
 * earlier try that was cut short all cost nothing but time.
 */
export async function upload(
  client: SmpClient,
  bytes: Uint8Array,
  image: number,
  onProgress: (done: number) => void,
): Promise<void> {
  const sha = new Uint8Array(createHash('sha256').update(bytes).digest());
  let packetBytes = await packetBytesOf(client);
  let [off, misses, restarts, heardAt] = [0, 0, 0, performance.now()];
  while (off < bytes.length) {
    const fields =
      off === 0 ? { off, len: bytes.length, sha, ...(image > 0 && { image }) } : { off };
    const used = HEADER_BYTES + LENGTH_BYTES + encode({ ...fields, data: new Uint8Array() }).length;
    const room = packetBytes - used;
    const data = bytes.subarray(off, off + room - (room % ALIGNMENT));
    const patience =
      off > 0 ? ANSWER_MS.other : misses === 0 ? ANSWER_MS.firstAtFirst : ANSWER_MS.first;
    const answer = await client.attempt(COMMANDS.upload, { ...fields, data }, patience);
    if (!answer && client.isUnplugged && performance.now() - heardAt < REPLUG_MS) continue;
    const next = answer ? answer.off : off;
    if (typeof next !== 'number' || !Number.isInteger(next) || next < 0 || next > bytes.length)
      throw badAnswer();
    if (answer) heardAt = performance.now();
    if (answer?.match === false) throw notOnBoard();
    misses = next > off ? 0 : misses + 1;
    if (next < off) restarts++;
    if (misses >= (off === 0 ? MOST_MISSES / 2 : MOST_MISSES) || restarts > MOST_RESTARTS)
      throw uploadStalled(off, bytes.length);
    if (!answer && (off === 0 || misses % 2 === 0))
      packetBytes = Math.max(PACKET_BYTES.least, packetBytes >> 1);
    onProgress((off = next));
  }
}
