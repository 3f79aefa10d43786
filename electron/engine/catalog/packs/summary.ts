import { z } from 'zod';
import { both, type Text } from '../../base/problem';
import { CORE_NAMES, familyDescriptions, type Core, type FamilyDescription } from '../chips';
import type { ChipKeys } from '../chips/schema';
import { baseName, layoutOf, type Layout, type Span } from './layout';
import type { PackDevice } from './pdsc';

const span = z.object({ start: z.number(), size: z.number() });
const text = z.object({ en: z.string(), zh: z.string() });

/** What a search shows of a chip. */
export const chipSummary = z.object({
  name: z.string(),
  core: z.enum(CORE_NAMES),
  flash: z.array(span),
  ram: z.array(span),
  notes: z.array(text),
});
export type ChipSummary = z.infer<typeof chipSummary>;

export const SEQUENCES_NOT_RUN = both(
  "The pack's debug sequences are not run. A chip that needs them to be unlocked or reset may fail",
  '不会运行器件包中的调试序列。需要这些序列才能解锁或复位的芯片可能会失败',
);

/** Arm's generic names stand for the first core of each architecture. */
const GENERIC_CORES: Record<string, Core> = {
  armv8mbl: 'cortex-m23',
  armv8mml: 'cortex-m33',
  armv81mml: 'cortex-m55',
};

export interface PackChip extends Layout {
  device: PackDevice;
  core: Core;
  /** The one whose guards it gets, if any. */
  family: FamilyDescription | undefined;
  /** Our own description, which stands in for the pack's memories. */
  described: ChipKeys | undefined;
  notes: Text[];
}

const total = (spans: Span[]): number => spans.reduce((sum, { size }) => sum + size, 0);
export const spansOf = (spans: Span[]): Span[] => spans.map(({ start, size }) => ({ start, size }));

/** The variant that the name tells, or else the largest that the pack's flash would hold. */
function variantFor(name: string, { flash }: Layout, { variants }: FamilyDescription): ChipKeys {
  const bySize = [...variants].sort((a, b) => total(b.flash) - total(a.flash));
  return (
    variants.find(({ chip }) => name.toLowerCase().startsWith(chip.toLowerCase())) ??
    bySize.find((variant) => total(variant.flash) <= total(flash)) ??
    bySize.at(-1)!
  );
}

function notesOn(
  { hasSequences }: PackDevice,
  { flash, external }: Layout,
  isDescribed: boolean,
): Text[] {
  const outside = external.map(({ file }) => baseName(file)).join(', ');
  return [
    hasSequences && SEQUENCES_NOT_RUN,
    flash.length === 0 &&
      !isDescribed &&
      both('The pack has no flash algorithm for it', '器件包中没有它的烧录算法'),
    outside !== '' &&
      both(`External memory is not programmed (${outside})`, `不会烧录外部存储器（${outside}）`),
  ].filter((note) => note !== false);
}

/** Undefined for a device that has no Cortex-M, and for a further core of a chip that we describe. */
export function packChipOf(device: PackDevice): PackChip | undefined {
  const coreName = device.processor.Dcore?.trim().toLowerCase() ?? '';
  const core = CORE_NAMES.find((name) => name === coreName) ?? GENERIC_CORES[coreName];
  const family = familyDescriptions().all.find(({ packs }) => packs?.names.test(device.name));
  if (!core || (family && device.name.includes(':'))) return undefined;
  const layout = layoutOf(device);
  // Nordic lists its RAM a second time, where the code bus sees it.
  const ramStart = family?.variants[0]?.ram[0]?.start ?? 0;
  layout.ram = layout.ram.filter(({ start }) => start >= ramStart);
  const described = family?.packs?.ownMemories
    ? variantFor(device.name, layout, family)
    : undefined;
  return {
    ...layout,
    device,
    core,
    family,
    described,
    notes: notesOn(device, layout, !!described),
  };
}

export function summaryOf(chip: PackChip): ChipSummary {
  const { core, flash, ram } = chip.described ?? chip;
  return {
    name: chip.device.name,
    core,
    flash: spansOf(flash),
    ram: spansOf(ram),
    notes: chip.notes,
  };
}
