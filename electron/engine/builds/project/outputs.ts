import { open } from 'node:fs/promises';
import { basename, dirname, join, parse, relative } from 'node:path';
import { EM_ARM, findBuildImages, isElf, type BuildImage } from '../firmware';
import { holdsBuild } from '../footprint';
import { exists, firstFile, isFile } from '../../base/files/files';
import { withSlashes } from '../../base/files/relative-paths';
import { executablesOf } from './cmake/file-api';
import { entriesOf } from './files';
import type { Project } from './project';

const ELF_MACHINE_AT = 18;

export interface Outputs {
  /** Outside Zephyr, the linked programs, by their paths from the build folder. */
  programs: string[];
  /** What to flash: a Zephyr build folder, or one program. Absent until that is linked and chosen. */
  firmware?: string;
  /** The build folder, program or map that gives the firmware's size. */
  sizeSource: string;
}

/** The application's own image in a Zephyr build. */
export async function applicationIn(buildFolder: string): Promise<BuildImage | undefined> {
  return (await findBuildImages(buildFolder).catch(() => [])).find(({ main }) => main);
}

/** The executable of a native_sim build. */
export async function simulatorProgramIn(buildFolder: string): Promise<string | undefined> {
  const program = join(
    (await applicationIn(buildFolder))?.folder ?? buildFolder,
    'zephyr/zephyr.exe',
  );
  return (await exists(program)) ? program : undefined;
}

/** Undefined for what is no ELF file. */
async function machineOf(path: string): Promise<number | undefined> {
  const file = (await isFile(path)) && (await open(path).catch(() => undefined));
  if (!file) return undefined;
  const head = Buffer.alloc(ELF_MACHINE_AT + 2);
  await file.read(head, 0, head.length, 0).finally(() => file.close());
  return isElf(head) ? head.readUInt16LE(ELF_MACHINE_AT) : undefined;
}

/** For a build that was made elsewhere, where CMake was never asked. */
async function likelyPrograms(buildFolder: string): Promise<string[]> {
  const lists = [buildFolder, join(buildFolder, 'bin')].map(async (folder) =>
    (await entriesOf(folder))
      .filter(({ name }) => /^[^.]+$|\.(elf|axf|out)$/i.test(name))
      .map(({ name }) => join(folder, name)),
  );
  return (await Promise.all(lists)).flat();
}

async function programsIn(buildFolder: string): Promise<string[]> {
  const linked: { path: string; machine: number }[] = [];
  const targets = await executablesOf(buildFolder);
  // A project may link by a command of its own, which is no executable target.
  for (const path of targets?.length ? targets : await likelyPrograms(buildFolder)) {
    const machine = await machineOf(path);
    if (machine !== undefined) linked.push({ path, machine });
  }
  // Beside firmware, programs for this computer are its tests and tools.
  const forArm = linked.filter(({ machine }) => machine === EM_ARM);
  return (forArm.length > 0 ? forArm : linked).map(({ path }) => path).sort();
}

/** Only a map has the regions. The linker runs in the build folder, and often leaves it there. */
async function sizeSourceOf(program: string, buildFolder: string, alone: boolean): Promise<string> {
  const maps = [`${parse(program).name}.map`, `${basename(program)}.map`];
  if (await firstFile(maps.map((map) => join(dirname(program), map)))) return program;
  const above = await firstFile(maps.map((map) => join(buildFolder, map)));
  return above ?? (alone && (await holdsBuild(buildFolder)) ? buildFolder : program);
}

export async function outputsOf({ buildFolder, choices }: Project): Promise<Outputs> {
  const main = await applicationIn(buildFolder);
  if (main) {
    const firmware = (await exists(main.file)) ? buildFolder : undefined;
    return { programs: [], firmware, sizeSource: buildFolder };
  }
  const paths = await programsIn(buildFolder);
  const programs = paths.map((path) => withSlashes(relative(buildFolder, path)));
  // No other program stands in for a chosen one that has failed to link.
  const only = paths.length === 1 ? paths[0] : undefined;
  const firmware = choices.program ? paths[programs.indexOf(choices.program)] : only;
  const sizeSource = firmware && (await sizeSourceOf(firmware, buildFolder, firmware === only));
  return { programs, firmware, sizeSource: sizeSource ?? buildFolder };
}
