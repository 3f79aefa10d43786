import { dirname, resolve } from 'node:path';
import { isFolder, type NamedBytes } from '../../base/files/files';
import { architectureOf, type Architecture } from './arm-attributes';
import { findBuildImages } from './build-folder';
import type { BuildTarget } from './build-outputs';
import { readElf, type Elf } from './elf';

/** What a file says of the chip that it was built for. */
export interface Origin extends BuildTarget {
  architecture?: Architecture;
  /** The `CONFIG_SOC_…` options that are set, without that prefix. */
  socOptions?: string[];
  /** Likewise for `CONFIG_BOARD_…`. */
  boardOptions?: string[];
  /** Whether it is built to be started by MCUboot. */
  needsMcuboot?: boolean;
}

/** Zephyr keeps each option that is set as a symbol, so a lone `zephyr.elf` still names its SoC. */
function optionsOf(elf: Elf): string[] {
  try {
    return elf.symbols.flatMap(({ name }) => /^CONFIG_(\w+)$/.exec(name)?.[1] ?? []);
  } catch {
    // Flashing needs no symbols, so a damaged table is no reason to refuse.
    return [];
  }
}

export function originOf(elf: Elf): Origin {
  const options = optionsOf(elf);
  const under = (prefix: string): string[] =>
    options.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
  return {
    architecture: architectureOf(elf),
    socOptions: under('SOC_'),
    boardOptions: under('BOARD_'),
    needsMcuboot: options.includes('BOOTLOADER_MCUBOOT'),
  };
}

export const originOfElf = ({ name, bytes }: NamedBytes): Origin => originOf(readElf(bytes, name));

const BUILD_OUTPUT = /[\\/](zephyr|(tfm_)?merged)[^\\/]*$/;

/** The board and SoC of a build folder, or of the build that a file is an output of. */
export async function buildTargetOf(given: string): Promise<BuildTarget> {
  const path = resolve(given);
  const whole = await isFolder(path);
  const images = await findBuildImages(whole ? path : dirname(path)).catch(() => []);
  const main = images.find((image) => image.main);
  const target = { board: main?.board, soc: main?.soc };
  if (!main || whole) return target;
  // An application's folder leads to the build below it, which a file beside that is no part of.
  const liesInBuild = [main.folder, resolve(main.folder, 'zephyr'), dirname(main.file)]
    .concat(images.length > 1 ? dirname(main.folder) : [])
    .includes(dirname(path));
  const isOutput = path === main.file || path === main.elf || BUILD_OUTPUT.test(path);
  return liesInBuild && isOutput ? target : {};
}
