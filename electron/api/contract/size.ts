import { z } from 'zod';
import { fileSource, problem, text } from './common';

const region = z.object({
  name: z.string(),
  /** The linker's figure. */
  used: z.number(),
  /** `used` less its large holes, where there are any. */
  held: z.number().optional(),
  /** 0 if `unsized`. */
  size: z.number(),
  unsized: z.literal(true).optional(),
  kind: z.enum(['flash', 'ram', 'other']),
});
export type MemoryRegion = z.infer<typeof region>;

/** Given where a build has several images. */
const image = z.string().optional();

const budget = z.object({
  image,
  region: z.string(),
  budget: z.string(),
  limit: z.number(),
  used: z.number(),
  held: z.number().optional(),
  exceeded: z.boolean(),
});
export type SizeBudget = z.infer<typeof budget>;

export const footprint = z.object({
  source: z.string(),
  /** `chip`: measured against the whole chip, which says nothing of the application's partition. */
  basis: z.enum(['linker', 'chip']),
  /** The board whose whole memory gives the sizes. */
  measuredAgainst: z.string().optional(),
  /** The board that it was to be measured against, which has another chip. */
  notLinkedFor: z.string().optional(),
  regions: z.array(region),
  images: z.array(z.object({ name: z.string(), regions: z.array(region) })).optional(),
  overflows: z.array(z.object({ region: z.string(), bytes: z.number(), image })),
  budgets: z.array(budget).optional(),
});
export type Footprint = z.infer<typeof footprint>;

const share = z.object({ region: z.string(), name: z.string(), within: z.string() });
const change = share.extend({ before: z.number(), after: z.number(), delta: z.number() });
export type SizeChange = z.infer<typeof change>;
const changes = z.array(change);

const imageComparison = z.object({
  name: z.string(),
  regions: changes,
  changes: z
    .object({ section: changes, library: changes, file: changes, symbol: changes })
    .optional(),
  options: z
    .array(z.object({ name: z.string(), before: z.string(), after: z.string() }))
    .optional(),
});
export type SizeComparison = z.infer<typeof imageComparison>;

const summary = footprint.extend({
  budgets: z.array(budget),
  /** The largest symbols of each region that overflowed or is over its budget. */
  largest: z.array(share.extend({ size: z.number(), image })),
  notes: z.array(text),
  comparison: z
    .object({
      against: z.string(),
      /** Short names of the two builds, which tell them apart. */
      titles: z.object({ before: z.string(), after: z.string() }),
      images: z.array(imageComparison),
    })
    .optional(),
});
export type SizeSummary = z.infer<typeof summary>;

const owner = z.object({ library: z.string(), file: z.string() });
const extent = { region: z.string(), address: z.number(), size: z.number() };

const item = owner.extend({ ...extent, section: z.string(), symbol: z.string() });
export type SizeItem = z.infer<typeof item>;

const imageDetail = z.object({
  name: z.string(),
  main: z.boolean(),
  regions: z.array(region),
  items: z.array(item),
  spans: z.array(
    z.object({ ...extent, kind: z.enum(['section', 'copy', 'gap', 'free']), name: z.string() }),
  ),
  reasons: z.array(owner.extend({ by: owner.optional(), symbol: z.string() })),
  history: z.array(
    z.object({
      id: z.number(),
      builtAt: z.number(),
      flashedAt: z.number().optional(),
      regions: z.array(region),
      current: z.boolean(),
    }),
  ),
});
export type SizeImage = z.infer<typeof imageDetail>;

const limits = z.record(z.string().max(200), z.string().max(40));

const report = z.object({
  summary,
  images: z.array(imageDetail),
  /** An upload has none. */
  project: z.object({ folder: z.string(), budgetFile: z.string(), limits }).optional(),
  budgetProblem: problem.optional(),
});
export type SizeReport = z.infer<typeof report>;

const request = z.object({
  /** A build folder, an ELF, a map or a build log. */
  file: fileSource,
  /** The ELF of a map that was sent as bytes. */
  elf: fileSource.optional(),
  /** For an ELF with no map, and for lld's map. */
  board: z.string().optional(),
  /** Such as `FLASH=90%`, over the project's own. */
  budgets: z.array(z.string().max(250)).max(500).optional(),
  /** Another build, or the id of one in this build's history. */
  against: z.union([fileSource, z.int()]).optional(),
});
export type SizeRequest = z.infer<typeof request>;

const format = z.enum(['html', 'markdown', 'csv', 'json']);
export type SizeFormat = z.infer<typeof format>;

export const sizeOperations = {
  'size.measure': { input: request, output: summary },
  'size.report': { input: request, output: report },
  'size.export': {
    input: request.extend({ format, language: z.enum(['en', 'zh']).optional() }),
    output: z.object({ summary, text: z.string(), budgetProblem: problem.optional() }),
  },
  'size.setBudgets': {
    input: z.object({ project: z.string().min(1), limits }),
    output: z.void(),
    local: true,
  },
  'size.holdsBuild': {
    input: z.object({ path: z.string().min(1) }),
    output: z.boolean(),
    local: true,
  },
} as const;
