import { isPercentage, parseLimit } from '../../../../quantities';
import { applicationOf, type Build, type MeasuredImage } from '../build';
import { heldBy, type Region } from '../footprint';
import { isCompanion } from '../build-log/from-log';
import { badBudget, badLimit, shareOfUnknownSize, unknownBudgetRegion } from '../problems';

/** Limits as written (`90%`, `48K`), by `REGION` of the application or by `IMAGE/REGION`. */
export type Limits = Record<string, string>;

export interface BudgetResult {
  /** Given where the build has several images. */
  image?: string;
  region: string;
  /** As written. */
  budget: string;
  /** In bytes. */
  limit: number;
  used: number;
  /** What was held to the limit, where the region has holes. */
  held?: number;
  exceeded: boolean;
}

/** Zephyr's scratch space for early link passes. */
const NOT_MEMORY = 'IDT_LIST';

/** A budget in bytes. */
export function limitFor(
  region: Pick<Region, 'name' | 'size' | 'unsized'>,
  budget: string,
): number {
  if (region.unsized && isPercentage(budget)) throw shareOfUnknownSize(region.name, budget);
  const limit = parseLimit(budget)?.(region.size);
  if (limit === undefined) throw badLimit(region.name, budget);
  return limit;
}

/** The region of that name. FLASH and RAM also name the only one of their kind, as `LR_IROM1`. */
export function regionCalled(name: string, regions: Region[]): Region | undefined {
  const wanted = name.toUpperCase();
  const named = regions.find((region) => region.name.toUpperCase() === wanted);
  if (named || !['FLASH', 'ROM', 'RAM'].includes(wanted)) return named;
  // armlink makes a region such as ER$$.ARM.__at_0x2FC for a variable at a fixed address.
  const [only, other] = regions.filter(
    ({ name: own, kind, used }) =>
      used > 0 && !own.includes('$$') && kind === (wanted === 'RAM' ? 'ram' : 'flash'),
  );
  return other || (wanted === 'ROM' && !/ROM/i.test(only?.name ?? '')) ? undefined : only;
}

/** Reads arguments such as `FLASH=90%`. */
export function parseBudgets(texts: string[]): Limits {
  return Object.fromEntries(
    texts.map((text) => {
      const [target = '', limit = '', extra] = text.split(/[=＝]/).map((part) => part.trim());
      if (!target || !limit || extra !== undefined) throw badBudget(text);
      if (!parseLimit(limit)) throw badLimit(target, limit);
      return [target, limit];
    }),
  );
}

const budgetable = ({ regions }: MeasuredImage): Region[] =>
  regions.filter(({ name }) => name !== NOT_MEMORY);

function targetsOf(build: Build): string[] {
  const application = applicationOf(build);
  return build.images.flatMap((image) =>
    budgetable(image).map(({ name }) => (image === application ? name : `${image.name}/${name}`)),
  );
}

/** A project's budgets cover all its images, of which only one may have been opened. */
function concernsAnotherImage(build: Build, imageName: string | undefined): boolean {
  const [only, second] = build.images;
  if (second) return imageName === undefined && !applicationOf(build).main;
  return imageName === undefined ? isCompanion(only.name) : imageName !== only.name;
}

/** Holds a build to its project's budgets, which `extra` adds to or overrides. */
export function judgeBudgets(
  build: Build,
  stored: Limits,
  extra: Limits,
  file?: string,
): BudgetResult[] {
  const results = new Map<Region, BudgetResult>();
  for (const limits of [stored, extra]) {
    for (const [target, budget] of Object.entries(limits)) {
      const slash = target.lastIndexOf('/');
      const imageName = slash < 0 ? undefined : target.slice(0, slash);
      if (limits === stored && concernsAnotherImage(build, imageName)) continue;
      const image =
        imageName === undefined
          ? applicationOf(build)
          : build.images.find(({ name }) => name === imageName);
      // A link that overflowed before printing its table has failed already.
      if (image?.regions.length === 0) continue;
      const region = image && regionCalled(target.slice(slash + 1), budgetable(image));
      if (!region)
        throw unknownBudgetRegion(target, targetsOf(build), limits === stored ? file : undefined);
      const limit = limitFor(region, budget);
      results.set(region, {
        ...(build.images.length > 1 && { image: image.name }),
        region: region.name,
        budget,
        limit,
        used: region.used,
        ...(region.held !== undefined && { held: region.held }),
        exceeded: heldBy(region) > limit,
      });
    }
  }
  return [...results.values()];
}
