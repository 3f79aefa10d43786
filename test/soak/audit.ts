import { createReadStream, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { REACH, traffic } from './traffic';

// The recording is read as docs/guides/captures.md specifies it, by none of the product's code.
const ENTRY_BYTES = 24;
const GAP = 3;

/** Long enough to hold a stamp, which occurs once within reach. */
const HEAD_BYTES = 1024;

/** The lengths of `received.bin` at which a gap is marked. */
function gapsOf(folder: string) {
  const index = readFileSync(join(folder, 'index.bin'));
  const gaps: number[] = [];
  for (let at = 0; at + ENTRY_BYTES <= index.length; at += ENTRY_BYTES) {
    if (index.readUInt32LE(at + 20) === GAP) gaps.push(index.readUIntLE(at + 8, 6));
  }
  return gaps;
}

/**
 * Lays recordings, oldest first, along what the board sent. Bytes may be missing at a gap and
 * before a recording. Any other difference throws.
 */
export async function audit(folders: string[]) {
  let position = 0;
  const losses: { at: 'gap' | 'start'; bytes: number }[] = [];
  for (const folder of folders) {
    const path = join(folder, 'received.bin');
    const edges = [0, ...gapsOf(folder), statSync(path).size];
    for (const [stretch, end] of edges.slice(1).entries()) {
      let offset = edges[stretch];
      if (offset === end) continue;
      const pieces = createReadStream(path, {
        start: offset,
        end: end - 1,
        highWaterMark: 2 ** 20,
      });
      for await (const piece of pieces as AsyncIterable<Buffer>) {
        if (offset === edges[stretch]) {
          const bytes = traffic(position, REACH).indexOf(piece.subarray(0, HEAD_BYTES));
          if (bytes < 0) throw new Error(`${path} at ${offset} holds what was not sent then`);
          losses.push({ at: stretch === 0 ? 'start' : 'gap', bytes });
          position += bytes;
        }
        const sent = traffic(position, piece.length);
        if (!piece.equals(sent)) {
          const at = offset + piece.findIndex((byte, index) => byte !== sent[index]);
          throw new Error(`${path} differs from what was sent at ${at}, and no gap is marked`);
        }
        position += piece.length;
        offset += piece.length;
      }
    }
  }
  return { position, losses };
}
