import { z } from 'zod';
import { address, bytes, fileSource, problem, speed, text } from './common';

/** With no probe named, the only one attached is used. */
const target = z.object({
  board: z.string(),
  probe: z.string().optional(),
  speed: speed.optional(),
});
export type TargetSpec = z.infer<typeof target>;

const range = z.object({ address, length: z.int().min(1).max(0xffffffff) });
export type AddressRange = z.infer<typeof range>;

const imageSource = z.union([
  z.object({ file: fileSource, address: address.optional() }),
  z.object({ files: z.array(fileSource).min(1).max(16), address: address.optional() }),
  // A Zephyr build folder, sysbuild too. A browser may not name one.
  z.object({ build: z.string().min(1) }),
  z.object({ sample: z.string(), wiring: z.string().optional() }),
]);
export type ImageSource = z.infer<typeof imageSource>;

const progress = z.object({
  phase: z.enum(['connect', 'read', 'erase', 'program', 'verify', 'reset']),
  done: z.number(),
  total: z.number(),
  bytesPerSecond: z.number(),
  secondsLeft: z.number().nullable(),
});
export type Progress = z.infer<typeof progress>;

const region = z.object({ name: z.string(), start: address, size: z.number(), sector: z.number() });
const segment = z.object({ address, length: z.number(), sha256: z.string() });

const chipIdentity = z.object({
  name: z.string(),
  /** Unique to this one chip, in hex. A locked chip does not tell it. */
  id: z.string().nullable(),
  revision: z.string().optional(),
  flashSize: z.number(),
  locked: z.boolean(),
});
export type ChipIdentity = z.infer<typeof chipIdentity>;

const flashRecord = z.object({
  id: z.number(),
  /** Milliseconds since 1970. */
  time: z.number(),
  action: z.enum(['flash', 'erase', 'undo', 'recover']),
  board: z.string(),
  chip: z.string(),
  chipId: z.string().nullable(),
  file: z.string().nullable(),
  /** Of the file, as `sha256sum` gives it; for several files, of them one after another. */
  sha256: z.string().nullable(),
  /** Of the range that it erased, or of the sectors that it set out to write. */
  bytes: z.number(),
  result: z.enum(['running', 'verified', 'failed', 'cancelled', 'interrupted']),
  problem: text.nullable(),
  undone: z.boolean(),
});
export type FlashRecord = z.infer<typeof flashRecord>;

const calibration = z.object({
  chipId: z.string(),
  /** The whole sector. */
  bytes,
  mac: z.string(),
  version: z.number(),
  crcOk: z.boolean(),
  adc: z.array(
    z.object({
      range: z.enum(['high', 'low']),
      microvoltsPerCode: z.number(),
      offsetMillivolts: z.number(),
    }),
  ),
});
export type Calibration = z.infer<typeof calibration>;

/** A CMSIS .FLM file, in place of the board's own algorithm. */
const algorithm = fileSource.optional();

/** The codes of the `confirm` problems that the user has agreed to. They come one at a time. */
const accepted = z.array(z.string()).max(16).optional();
/** The job's id, for `flash.undo`. Null when it changed nothing, or cannot be undone. */
const undo = z.number().nullable();
/** That job or none: another window or program may have flashed since. */
const id = z.int().positive().optional();

export const flashOperations = {
  /** Why files in the data folder's `boards` are missing from `boards.list`. */
  'boards.unusable': { local: true, input: z.object({}), output: z.array(problem) },
  'image.inspect': {
    input: z.object({ file: fileSource, address: address.optional() }),
    output: z.object({
      format: z.string(),
      segments: z.array(segment),
      mcuboot: z
        .object({
          version: z.string(),
          hash: z.string().nullable(),
          check: z.enum(['ok', 'wrong-hash', 'no-hash', 'cut-short', 'encrypted']),
          signature: z.string().nullable(),
          length: z.number(),
        })
        .optional(),
      warnings: z.array(text).optional(),
    }),
  },
  'flash.program': {
    input: z.object({
      target,
      image: imageSource,
      algorithm,
      overwriteBootloader: z.boolean().optional(),
      accepted,
    }),
    update: progress,
    output: z.object({
      programmed: z.number(),
      skipped: z.number(),
      /** Where the programmed bytes went. */
      written: z.array(range),
      undo,
      verified: z.literal(true),
      seconds: z.number(),
      /** The name of the flash algorithm that ran; null when nothing had to be written. */
      algorithm: z.string().nullable(),
      warnings: z.array(text),
    }),
  },
  /** Reads only, and leaves the firmware running. */
  'flash.preview': {
    input: z.object({ target, image: imageSource }),
    update: progress,
    output: z.object({
      chip: chipIdentity,
      regions: z.array(region),
      segments: z.array(segment),
      sectors: z.array(range.extend({ state: z.enum(['same', 'changes']) })),
      warnings: z.array(text),
    }),
  },
  /** Newest first. Needs no chip. */
  'flash.history': {
    input: z.object({
      chipId: z.string().optional(),
      limit: z.int().min(1).max(10_000).optional(),
    }),
    output: z.array(flashRecord),
  },
  /** What `flash.undo` would take back on the attached chip; null when there is nothing. */
  'flash.describeUndo': {
    input: z.object({ target, id }),
    update: progress,
    output: z
      .object({ record: flashRecord, ranges: z.array(range), warnings: z.array(text) })
      .nullable(),
  },
  'flash.undo': {
    input: z.object({ target, algorithm, id }),
    update: progress,
    output: z.object({
      record: flashRecord,
      restored: z.number(),
      verified: z.literal(true),
      seconds: z.number(),
      warnings: z.array(text),
    }),
  },
  'flash.describeLoss': {
    input: z.object({ target, range: range.optional() }),
    update: progress,
    output: range.extend({ contents: z.array(text) }),
  },
  'flash.erase': {
    // Erasing everything is spelt out, so that a forgotten range cannot mean it.
    input: z.object({ target, range: z.union([range, z.literal('all')]), algorithm }),
    update: progress,
    output: z.object({ erased: z.number(), undo, seconds: z.number(), warnings: z.array(text) }),
  },
  'target.read': { input: z.object({ target, range }), update: progress, output: bytes },
  'target.readToFile': {
    local: true,
    input: z.object({ target, range, path: z.string().min(1) }),
    update: progress,
    output: range.extend({ path: z.string(), sha256: z.string() }),
  },
  'target.identify': { input: z.object({ target }), output: chipIdentity },
  /** Erases the whole chip to unlock it. Without `confirmed` it fails with a `confirm` problem. */
  'target.recover': {
    input: z.object({ target, algorithm, confirmed: z.boolean().optional(), accepted }),
    update: progress,
    output: z.object({ chip: chipIdentity, undo, seconds: z.number(), warnings: z.array(text) }),
  },
  /** For a board that `hasCalibration`. */
  'target.calibration': { input: z.object({ target }), output: calibration },
  'target.calibrationToFile': {
    local: true,
    input: z.object({ target, path: z.string().min(1) }),
    output: calibration,
  },
  'target.reset': { input: z.object({ target }), output: z.void() },
} as const;
