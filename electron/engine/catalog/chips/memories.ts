import { dirname, resolve } from 'node:path';
import type { Text } from '../../base/problem';
import type { ChipDescription, ChipKeys } from './schema';

const MAX_SECTORS = 16_384;

export function faultInRegions({ flash, uicr, ram }: ChipKeys): Text | undefined {
  for (const { name, start, size, sector } of [...flash, ...uicr]) {
    if (size % sector === 0 && (start | sector) % 4 === 0 && size / sector <= MAX_SECTORS) continue;
    return {
      en: `${name} must be a whole number of word-aligned sectors, ${MAX_SECTORS} at most`,
      zh: `${name} 必须由整数个按字对齐的扇区组成，且不超过 ${MAX_SECTORS} 个`,
    };
  }
  const regions = [...flash, ...uicr, ...ram].sort((a, b) => a.start - b.start);
  const long = regions.find(
    ({ start, size }, at) => start + size > (regions[at + 1]?.start ?? 2 ** 32),
  );
  return (
    long && {
      en: `${long.name} overlaps the next region, or goes past the last address`,
      zh: `${long.name} 与下一个区域重叠，或超出了地址空间`,
    }
  );
}

/** Makes the paths of a chip's algorithms absolute. `file` is the one that names them. */
export function locateAlgorithms<Keys extends ChipKeys>(keys: Keys, file: string): Keys {
  const located = <Owner extends { algorithm?: string }>(owner: Owner): Owner =>
    owner.algorithm === undefined
      ? owner
      : { ...owner, algorithm: resolve(dirname(file), owner.algorithm.replaceAll('\\', '/')) };
  return { ...located(keys), flash: keys.flash.map(located) };
}

/** The RAM that the application's core can reach. */
export function applicationRam({ ram, cores }: ChipDescription): ChipDescription['ram'] {
  const foreign = cores.slice(1).flatMap(({ owns }) => owns);
  return ram.filter(
    (region) =>
      !foreign.some(({ start, size }) => region.start >= start && region.start < start + size),
  );
}
