import { basename, dirname, join, win32 } from 'node:path';
import { firstFile, isFile, readUserFile } from '../../base/files/files';
import { decodeTextFile } from '../../base/files/text-file';

/** Zephyr's names, as in `nrf52dk` and `nrf52832`. */
export interface BuildTarget {
  board?: string;
  soc?: string;
}

export interface BuildOutputs extends BuildTarget {
  /** What `runners.yaml` says to flash. Alone among these paths, it is given even when missing. */
  file: string;
  /** Where `file` goes, if it is a raw binary. */
  address?: number;
  elf?: string;
  map?: string;
  /** The path of Kconfig's `.config`. */
  config?: string;
}

const MAX_CONFIG_BYTES = 2 ** 22;

const partsOf = (path: string): string[] => path.split(/[\\/]+/).filter(Boolean);

/**
 * An absolute path is the builder's own. It is looked for in this folder and never followed:
 * after a copy, it would lead to the original build's file.
 */
async function locate(
  path: string,
  outputs: string,
  root: string,
  builtIn: string | undefined,
): Promise<string> {
  const parts = partsOf(path);
  if (!win32.isAbsolute(path)) return join(outputs, ...parts);
  const prefix = partsOf(builtIn ?? root);
  if (prefix.every((part, index) => part.toLowerCase() === parts[index]?.toLowerCase())) {
    return join(root, ...parts.slice(prefix.length));
  }
  const tails = parts.slice(-8).map((_, index, last) => join(...last.slice(index)));
  const candidates = tails.flatMap((tail) =>
    [outputs, dirname(outputs), root].map((folder) => join(folder, tail)),
  );
  return (await firstFile(candidates)) ?? join(outputs, parts.at(-1) ?? '');
}

/** Reads an image's `zephyr` folder. `builtIn` is what `root` was called where it was built. */
export async function readOutputs(
  outputs: string,
  root: string,
  builtIn?: string,
): Promise<BuildOutputs> {
  const config = await firstFile([join(outputs, '.config')]);
  const options = config
    ? decodeTextFile((await readUserFile(config, MAX_CONFIG_BYTES)).bytes)
    : '';
  const option = (name: string): string | undefined =>
    new RegExp(`^CONFIG_${name}="?([^"\\r\\n]+)`, 'm').exec(options)?.[1];

  const runnersFile = await firstFile([join(outputs, 'runners.yaml')]);
  const runners = runnersFile
    ? (await (await import('./build-yaml')).readRunners(runnersFile)).config
    : undefined;
  const place = (path: string): Promise<string> => locate(path, outputs, root, builtIn);
  const elfPath = await place(runners?.elf_file || `${option('KERNEL_BIN_NAME') ?? 'zephyr'}.elf`);
  const kernel = basename(elfPath, '.elf');
  const elf = await firstFile([elfPath]);
  const map = await firstFile(
    [`${kernel}.map`, 'zephyr.map', 'zephyr_final.map'].map((name) => join(outputs, name)),
  );
  const board = option('BOARD') ?? partsOf(runners?.board_dir ?? '').at(-1);
  const target = { board, soc: option('SOC') };
  const found = { ...target, ...(elf && { elf }), ...(map && { map }), ...(config && { config }) };

  // Older builds name a plain HEX that they never made. A signed or merged one has no stand-in.
  const hex = await place(runners?.hex_file || `${kernel}.hex`);
  if (basename(hex) !== `${kernel}.hex` || (await isFile(hex))) return { file: hex, ...found };

  const bin = runners?.bin_file && (await place(runners.bin_file));
  const address = Number(option('FLASH_BASE_ADDRESS')) + Number(option('FLASH_LOAD_OFFSET') ?? 0);
  const placed = Number.isInteger(address);
  if (bin && (basename(bin) !== `${kernel}.bin` || (placed && (await isFile(bin))))) {
    return { file: bin, ...(placed && { address }), ...found };
  }
  return { file: elf ?? (runners?.hex_file ? hex : elfPath), ...found };
}
