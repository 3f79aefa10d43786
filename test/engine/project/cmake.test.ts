import { cpSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Settings } from '../../../electron/engine/base/settings';
import {
  buildProject,
  checkFlash,
  configureProject,
  openProject,
  outputsOf,
  sizeAfter,
} from '../../../electron/engine/builds/project';
import { generatorArguments } from '../../../electron/engine/builds/project/cmake/generator';
import { needPrograms } from '../../support/outside';
import { scratchFolder } from '../../support/scratch';
import { BUILD_TOOLS, westWorkspace, writeFiles } from '../../support/workspace';

const SLOW = { timeout: 120_000 };
const settings = new Settings();
const open = (folder: string) => openProject(settings, folder);
const build = async (folder: string) =>
  buildProject(settings, await open(folder), {
    signal: new AbortController().signal,
    onOutput: () => undefined,
  });
const questions = async (folder: string, flasher: 'own' | 'west' = 'own', bench?: string) =>
  (await checkFlash(await open(folder), flasher, bench)).questions.map(({ en }) => en);

const lists = (targets: string) => `cmake_minimum_required(VERSION 3.20)
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_C_COMPILER_FORCED TRUE)
set(CMAKE_MAKE_PROGRAM make CACHE FILEPATH "")
project(blink C)
add_link_options(-nostdlib -T\${CMAKE_SOURCE_DIR}/chip.ld)
${targets}`;

test(
  'a project that pins make is built, and its program is found by CMake',
  SLOW,
  async (context) => {
    needPrograms(context, 'cmake', 'make', 'ninja', 'arm-none-eabi-gcc');
    const blink = `add_executable(blink main.c)
target_link_options(blink PRIVATE LINKER:-Map=blink.map)
set_target_properties(blink PROPERTIES RUNTIME_OUTPUT_DIRECTORY \${CMAKE_SOURCE_DIR}/images)
`;
    const folder = writeFiles(scratchFolder(), {
      'CMakeLists.txt': lists(blink),
      'main.c': 'void start(void) {}',
      'chip.ld':
        'MEMORY { FLASH : ORIGIN = 0, LENGTH = 4K } SECTIONS { .text : { *(.text) } > FLASH }',
    });
    const result = await build(folder);
    expect(result).toMatchObject({ ok: true, diagnostics: [] });
    expect((await checkFlash(await open(folder), 'own')).firmware).toBe(
      join(folder, 'images/blink'),
    );
    expect((await sizeAfter(await open(folder), result)).size.regions).toMatchObject([
      { name: 'FLASH', size: 4096 },
    ]);

    const copy = writeFiles(scratchFolder(), {});
    cpSync(folder, copy, { recursive: true });
    expect((await outputsOf(await open(copy))).firmware).toBe(join(copy, 'images/blink'));

    writeFiles(folder, { 'CMakeLists.txt': lists(`${blink}add_executable(boot.elf main.c)`) });
    await build(folder);
    await expect(questions(folder)).rejects.toThrow(/boot\.elf, \.\.\/images\/blink/);
    await configureProject(settings, folder, { program: 'boot.elf' });
    expect((await outputsOf(await open(folder))).firmware).toBe(join(folder, 'build/boot.elf'));
    rmSync(join(folder, 'build/boot.elf'));
    await expect(questions(folder)).rejects.toMatchObject({ code: 'project.which-program' });
  },
);

test.for([
  ['', [], false, []],
  ['', [], true, ['-GNinja']],
  ['find_package(Zephyr)', [], false, ['-GNinja']],
  ['find_package(Zephyr)', ['-DCMAKE_MAKE_PROGRAM=/usr/bin/make'], false, []],
  ['set(CMAKE_MAKE_PROGRAM ninja)', [], false, ['-GNinja']],
  ['set(CMAKE_MAKE_PROGRAM C:/bin/mingw32-make.exe)', [], true, ['-GMinGW Makefiles']],
  ['# set(CMAKE_MAKE_PROGRAM make)', [], true, ['-GNinja']],
  ['', ['--preset=debug'], true, []],
] as const)('the generator for "%s" with %j (Windows: %s)', async (row, context) => {
  needPrograms(context, 'make', 'ninja');
  const [text, given, windows, expected] = row;
  const project = await open(writeFiles(scratchFolder(), { 'CMakeLists.txt': text }));
  const env = { PATH: process.env.PATH };
  expect(await generatorArguments(project, [...given], env, windows)).toEqual(expected);
});

test(
  'a failed configure is run again, and an older build is asked about',
  SLOW,
  async (context) => {
    needPrograms(context, ...BUILD_TOOLS);
    const { adc } = westWorkspace(scratchFolder());
    await configureProject(settings, adc, { board: 'pan1080xb' });
    cpSync(join(adc, 'prj.conf'), join(adc, 'kept'));
    rmSync(join(adc, 'prj.conf'));
    expect((await build(adc)).ok).toBe(false);
    cpSync(join(adc, 'kept'), join(adc, 'prj.conf'));
    expect((await build(adc)).ok).toBe(true);
    expect(await questions(adc, 'own', 'pan1080xb')).toEqual([]);
    expect(await questions(adc, 'own', 'my-board.yaml')).toEqual([]);
    expect(await questions(adc, 'own', 'pan1080xa')).toEqual([
      'This build is for pan108xxb5_evb, but the board to flash is pan1080xa',
    ]);

    writeFiles(adc, { 'src/main.c': '#error not yet' });
    await build(adc);
    expect(await questions(adc, 'west')).toEqual([expect.stringContaining('an older build')]);
    // As after a build in a terminal.
    utimesSync(join(adc, 'build/zephyr/zephyr.elf'), 1, 1);
    await configureProject(settings, adc, { board: 'pan1080xa' });
    expect(await questions(adc, 'west')).toEqual([
      expect.stringContaining('the selected board is now'),
    ]);
  },
);
