import { z } from 'zod';

// As docs/guides/captures.md specifies them. Every later release must still read both.
export const PORT_FORMAT = 1;
/** A number of its own, so that a release that knows only ports says that this one is newer. */
export const SOURCE_FORMAT = 2;

export const FILES = {
  info: 'recording.json',
  received: 'received.bin',
  sent: 'sent.bin',
  index: 'index.bin',
  gaps: 'gaps.txt',
  series: 'series.jsonl',
  samples: 'samples.bin',
} as const;

/** Later than any recording lasts, so a time beyond it is damage. */
export const MAX_SECONDS = 1e10;

const portInfo = z.object({
  format: z.literal(PORT_FORMAT),
  port: z.string(),
  baud: z.number(),
  /** The wall-clock time of second 0, in ISO 8601. */
  startedAt: z.string(),
  encoding: z.enum(['utf-8', 'gbk']).optional().catch(undefined),
});

const sourceInfo = z.object({
  format: z.literal(SOURCE_FORMAT),
  source: z.string(),
  startedAt: z.string(),
});

export const infoSchema = z.union([portInfo, sourceInfo]);

export type PortInfo = z.infer<typeof portInfo>;
export type RecordingInfo = z.infer<typeof infoSchema>;

export function encodeGapReason(reason: string): Buffer {
  return Buffer.from(`${reason.replace(/[\r\n]+/g, ' ')}\n`);
}

export const INDEX_ENTRY_BYTES = 24;

/** No kind is 0, which is what a power cut leaves in a block that was never written. */
export const KINDS = { received: 1, sent: 2, gap: 3 } as const;

/** `received` and `sent` are the lengths of those files after the entry, so any entry is a seek point. */
export interface IndexEntry {
  seconds: number;
  received: number;
  sent: number;
  kind: number;
}

export function encodeIndexEntry({ seconds, received, sent, kind }: IndexEntry): Buffer {
  const bytes = Buffer.allocUnsafe(INDEX_ENTRY_BYTES);
  bytes.writeDoubleLE(seconds, 0);
  bytes.writeUIntLE(received, 8, 6);
  bytes.writeUIntLE(sent, 14, 6);
  bytes.writeUInt32LE(kind, 20);
  return bytes;
}

export function decodeIndexEntry(bytes: Buffer): IndexEntry {
  return {
    seconds: bytes.readDoubleLE(0),
    received: bytes.readUIntLE(8, 6),
    sent: bytes.readUIntLE(14, 6),
    kind: bytes.readUInt32LE(20),
  };
}
