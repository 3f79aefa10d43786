import { z } from 'zod';
import { speedSchema } from '../speed';
import { CORE_NAMES } from './cores';

/** The family of a chip that needs no driver of its own. */
export const GENERIC_FAMILY = 'cortex-m';

const address = z.int().min(0).max(0xffffffff);
const byteCount = z.int().positive();
const span = { start: address, size: byteCount };

/** A CMSIS .FLM file, relative to the file that names it. */
const algorithm = z.string().min(1).optional();

const flashRegion = z.strictObject({
  name: z.string(),
  ...span,
  /** The smallest unit that can be erased. */
  sector: byteCount,
  algorithm,
  /** Where the algorithm runs, if not in the first RAM. */
  algorithmRam: z.strictObject(span).optional(),
  /** Where the algorithm's range begins on this chip, if not where its own file says. */
  algorithmStart: address.optional(),
});

/** Memory that is written only when an image holds it and the user agrees. These may overlap. */
const specialRegion = flashRegion.extend({ kind: z.enum(['options', 'otp', 'other']) });

/** What only a chip from a CMSIS pack has. */
export const packSchema = z.object({
  id: z.string(),
  version: z.string(),
  /** Changes when the pack does. */
  stamp: z.string(),
  notes: z.array(z.object({ en: z.string(), zh: z.string() })),
  svd: z.string().optional(),
  special: z.array(specialRegion),
});

/** The input that gives the highest code: so many volts, or the supply. */
const fullScale = z.union([z.number().positive(), z.literal('vdd')]);

const adc = z.strictObject({
  bits: z.int().min(8).max(16),
  /** The usual supply, in volts. */
  vdd: z.number().positive().max(10),
  /** The two ranges that the ADC view offers. */
  high: fullScale,
  low: fullScale,
  /** A wrong full scale that the maker's documents give, and that firmware copies. */
  misprinted: z.number().positive().optional(),
  hint: z.strictObject({ en: z.string(), zh: z.string() }).optional(),
});

/** What differs between the chips of a family. A board file may give any of it. */
export const chipSchema = z.strictObject({
  chip: z.string(),
  /** With two cores, the application's. */
  core: z.enum(CORE_NAMES),
  flash: z.array(flashRegion).min(1),
  /** Configuration pages. An image may write them; they are not room for code. */
  uicr: z
    .array(flashRegion.pick({ name: true, start: true, size: true, sector: true }))
    .default([]),
  /** A flash algorithm runs in the first. */
  ram: z.array(z.strictObject({ name: z.string(), ...span })).min(1),
  /** What an erased byte reads as. */
  erased: z.int().min(0).max(0xff).default(0xff),
  /** For the regions that name none. */
  algorithm,
  /** Where the chip keeps its unique ID. */
  chipId: z.strictObject({ address, length: z.int().min(2).max(32) }).optional(),
  /** Words by which the chip is recognised. */
  expect: z
    .array(z.strictObject({ address, value: address, mask: address.default(0xffffffff) }))
    .default([]),
  adc: adc.optional(),
  /** The chip's names for J-Link and OpenOCD. Users' files have them, and nothing needs them. */
  debug: z
    .strictObject({
      device: z.string().optional(),
      openocdTarget: z.string().optional(),
    })
    .default({}),
});

const core = z.strictObject({
  accessPort: z.int().min(0).max(0xff),
  /** Addresses that no other core can reach. */
  owns: z.array(z.strictObject(span)).default([]),
});

const timer = z.strictObject({
  /** In hertz, before the prescaler. */
  clock: z.number().positive(),
  /** The clock cannot be changed, so a lower rate is asked of the prescaler. */
  fixedClock: z.boolean().default(false),
  /** At or below this rate the timer counts a slower clock, which draws less. */
  slowClock: z.number().positive().optional(),
  prescaler: z.strictObject({ max: z.int().min(0), divides: z.enum(['n+1', '2^n']) }),
  /** In bits. The last is the default. */
  widths: z.array(z.int().min(1).max(32)).min(1),
  /** Compare registers, by instance. */
  channels: z.array(z.int().positive()).min(1),
  minTicks: z.int().positive().default(1),
  zephyr: z.strictObject({
    /** What enables the timer. `{instance}` and `{prescaler}` are filled in. */
    needs: z.string(),
    /** Empty for an SDK from before Zephyr 3.1. */
    includePrefix: z.string().default('zephyr/'),
  }),
  /** The maker's own library, where the toolbox writes code for it too. */
  library: z.enum(['nrfx']).optional(),
});

export const familySchema = z.strictObject({
  chips: z.literal(1),
  /** Also names the driver that identifies and guards these chips. */
  family: z.string().min(1),
  title: z.string(),
  /** The application's comes first. */
  cores: z
    .array(core)
    .min(1)
    .prefault([{ accessPort: 0 }]),
  /** The SWD clock in hertz, unless the board or the user chooses another. */
  defaultSpeed: speedSchema.default(4_000_000),
  /** MCUboot's partition. By default, that of Zephyr's own boards. */
  bootloaderSize: byteCount.default(0xc000),
  /** Which chips of CMSIS packs get this family's guards, and whether the variants' memories too. */
  packs: z
    .strictObject({
      names: z.string().transform((pattern) => new RegExp(pattern, 'i')),
      ownMemories: z.boolean().default(false),
    })
    .optional(),
  /** For the timer calculator. */
  timer: timer.optional(),
  variants: z.array(chipSchema).default([]),
});

export type ChipKeys = z.infer<typeof chipSchema>;
export type AdcDescription = z.infer<typeof adc>;
export type FlashRegion = z.infer<typeof flashRegion>;
export type SpecialRegion = z.infer<typeof specialRegion>;
export type SpecialKind = SpecialRegion['kind'];
export type TimerDescription = z.infer<typeof timer>;

type FamilyKeys = z.infer<typeof familySchema>;

/** What a chip has by being of its family. */
export type FamilyTraits = Pick<FamilyKeys, 'family' | 'cores' | 'defaultSpeed' | 'bootloaderSize'>;

/** All that is known of a chip before it is asked, whichever board it is on. */
export type ChipDescription = ChipKeys & FamilyTraits & { pack?: z.infer<typeof packSchema> };

export interface FamilyDescription extends Pick<
  FamilyKeys,
  'title' | 'timer' | 'packs' | 'variants'
> {
  name: string;
  traits: FamilyTraits;
}
