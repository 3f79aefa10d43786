import type { SpecialKind } from '../chips/schema';
import type { PackDevice } from './pdsc';

export interface Span {
  start: number;
  size: number;
}

export interface NamedSpan extends Span {
  name: string;
}

/** A flash algorithm, by its path in the pack, and what it is said to program. */
export interface PackAlgorithm extends Span {
  file: string;
  ram?: Span;
}

/** A device's memories, as far as its description tells them without a look at any algorithm. */
export interface Layout {
  flash: (NamedSpan & { algorithm: PackAlgorithm })[];
  /** The one that the first algorithm runs in comes first. */
  ram: NamedSpan[];
  special: (PackAlgorithm & { kind: SpecialKind })[];
  /** Algorithms for memory outside the chip, which cannot be read until it is set up. */
  external: PackAlgorithm[];
}

/** In a memory's name or an algorithm's. Whatever may be set only once counts as OTP. */
const SPECIAL_NAMES: [SpecialKind, RegExp][] = [
  ['otp', /otp(?!rog)|fuse|once|cmpa|(?<![a-z])(pfr|lock)/i],
  ['options', /(?<![a-z])(opt|ob(?![a-z]))|option|uicr|c?cfg|config|user.?row|cfpa/i],
];
/** Where the architecture has its external memory. */
const EXTERNAL: Span = { start: 0x60000000, size: 0x80000000 };

export const endOf = ({ start, size }: Span): number => start + size;
export const overlap = (a: Span, b: Span): boolean => a.start < endOf(b) && b.start < endOf(a);
export const baseName = (path: string): string => path.split(/[\\/]/).at(-1)!;

const isTrue = (text: string | undefined): boolean => text === '1' || text === 'true';
const kindOf = (name: string): SpecialKind | undefined =>
  SPECIAL_NAMES.find(([, pattern]) => pattern.test(name))?.[0];

function spanOf(startText: string | undefined, sizeText: string | undefined): Span | undefined {
  const [start, size] = [Number(startText?.trim() || NaN), Number(sizeText)];
  const isWhole = Number.isInteger(start) && Number.isInteger(size);
  return isWhole && start >= 0 && size > 0 && start + size <= 2 ** 32 ? { start, size } : undefined;
}

function common(a: Span, b: Span): Span {
  const start = Math.max(a.start, b.start);
  return { start, size: Math.min(endOf(a), endOf(b)) - start };
}

/** What is left of a span once the others are cut out of it. */
function without(span: Span, others: Span[]): Span[] {
  const cut = others.find((other) => overlap(other, span));
  if (!cut) return [span];
  const before = { start: span.start, size: cut.start - span.start };
  const after = { start: endOf(cut), size: endOf(span) - endOf(cut) };
  return [before, after].filter(({ size }) => size > 0).flatMap((part) => without(part, others));
}

function memoriesOf({ memories }: PackDevice): (NamedSpan & { isRam: boolean; rank: number })[] {
  return memories
    .flatMap(({ id = '', name = id, access, alias, start, size, startup, default: usual }) => {
      const span = spanOf(start, size);
      if (!span || alias !== undefined || access?.includes('p')) return [];
      // Some makers mark their flash as writable.
      const isRam = /RAM/i.test(name) || (!!access?.includes('w') && !/flash|ROM|NVM/i.test(name));
      return { name, ...span, isRam, rank: isTrue(startup) ? 0 : isTrue(usual) ? 1 : 2 };
    })
    .sort((a, b) => a.rank - b.rank || a.start - b.start);
}

/** The default ones first and, among equals, those of the lowest level. */
function algorithmsOf({ algorithms }: PackDevice, startup: Span | undefined): PackAlgorithm[] {
  return [...algorithms]
    .reverse()
    .sort((a, b) => Number(isTrue(b.default)) - Number(isTrue(a.default)))
    .flatMap(({ name: file, start, size, RAMstart, RAMsize, style = 'Keil' }) => {
      const span = start === undefined && size === undefined ? startup : spanOf(start, size);
      if (!file || !span || style !== 'Keil') return [];
      const ram = spanOf(RAMstart, RAMsize);
      return { file, start: span.start, size: span.size, ...(ram && { ram }) };
    });
}

export function layoutOf(device: PackDevice): Layout {
  const memories = memoriesOf(device);
  const roms = memories.filter(({ isRam }) => !isRam);
  const layout: Layout = { flash: [], ram: [], special: [], external: [] };
  const kindServedBy = (algorithm: PackAlgorithm): SpecialKind | undefined => {
    // One algorithm may serve the main flash and more. It is then known by what it starts at.
    const first = roms.find(({ start }) => start === algorithm.start);
    return first?.rank === 0
      ? undefined
      : kindOf(`${baseName(algorithm.file)} ${first?.name ?? ''}`);
  };
  const algorithms = algorithmsOf(device, roms[0]);
  for (const algorithm of algorithms) {
    const kind = kindServedBy(algorithm);
    if (kind) layout.special.push({ ...algorithm, kind });
  }
  const guarded = [...layout.special, ...roms.filter(({ name, rank }) => rank > 0 && kindOf(name))];
  for (const algorithm of algorithms.filter((each) => !kindServedBy(each))) {
    const served = roms.filter((rom) => overlap(rom, algorithm));
    for (const rom of served) {
      const parts = without(common(rom, algorithm), [...layout.flash, ...guarded]);
      layout.flash.push(...parts.map((part) => ({ name: rom.name, ...part, algorithm })));
    }
    if (served.length > 0) continue;
    if (overlap(algorithm, EXTERNAL)) layout.external.push(algorithm);
    else layout.special.push({ ...algorithm, kind: 'other' });
  }
  const isStartup = (span: Span): number => Number(!!roms[0] && overlap(span, roms[0]));
  layout.flash.sort((a, b) => isStartup(b) - isStartup(a) || a.start - b.start);

  const workRam = layout.flash[0]?.algorithm.ram;
  const isWorkRam = (span: Span): number => Number(!!workRam && overlap(span, workRam));
  const rams = memories.filter(({ isRam }) => isRam).sort((a, b) => isWorkRam(b) - isWorkRam(a));
  for (const { name, start, size } of rams) {
    const parts = without({ start, size }, [...layout.ram, ...layout.flash]);
    layout.ram.push(...parts.map((part) => ({ name, ...part })));
  }
  return layout;
}
