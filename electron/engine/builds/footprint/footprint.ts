export interface Region {
  name: string;
  /** The linker's figure. */
  used: number;
  /** `used` less its large holes, as below a stack at the top. Given only where there are any. */
  held?: number;
  /** 0 if `unsized`. */
  size: number;
  /** Nothing tells how large it is. */
  unsized?: true;
  kind: 'flash' | 'ram' | 'other';
}

export interface Overflow {
  region: string;
  bytes: number;
  /** Which of `images` overflowed, where there are several. */
  image?: string;
}

export interface Footprint {
  source: string;
  /** `chip`: measured against the whole chip, of which the application may own only a part. */
  basis: 'linker' | 'chip';
  /** The board whose whole memory gives the sizes. */
  measuredAgainst?: string;
  /** The board that it was to be measured against, which has another chip. */
  notLinkedFor?: string;
  /** The application's. Empty when its link overflowed before printing a table. */
  regions: Region[];
  /** Every image of a log that links several, in the log's order. */
  images?: { name: string; regions: Region[] }[];
  overflows: Overflow[];
}

// First match wins: EEPROM is no program memory, and RRAM and MRAM are.
const KINDS: [RegExp, Region['kind']][] = [
  [/eeprom/i, 'other'],
  [/flash|rom|^[rm]ram|nvm|xip/i, 'flash'],
  [/ram|tcm|ccm/i, 'ram'],
  [/text|code/i, 'flash'],
  [/data/i, 'ram'],
];

/** A linker region has only its name to tell by. Zephyr's IDT_LIST, no memory at all, is `other`. */
export function regionKind(name: string): Region['kind'] {
  return KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? 'other';
}

/** What budgets, trends and comparisons go by. */
export const heldBy = ({ used, held }: Pick<Region, 'used' | 'held'>): number => held ?? used;

export function overflowsOf(regions: Region[]): Overflow[] {
  return regions
    .filter(({ used, size }) => used > size)
    .map(({ name, used, size }) => ({ region: name, bytes: used - size }));
}
