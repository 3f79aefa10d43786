import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestContext } from 'vitest';
import { needPrograms } from './outside';
import { scratchFolder } from './scratch';

const layout = (flashStart: number) => `
ENTRY(reset)
MEMORY { FLASH : ORIGIN = ${flashStart}, LENGTH = 512K  RAM : ORIGIN = 0x20000000, LENGTH = 64K }
SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) . = ALIGN(4); } > FLASH
  /DISCARD/ : { *(.ARM.exidx*) }
  .data : { data_start = .; KEEP(*(.data*)) *(.ramcode) . = ALIGN(4); data_end = .; } > RAM AT > FLASH
  data_source = LOADADDR(.data);
  .bss (NOLOAD) : { KEEP(*(.bss*)) . = ALIGN(8); bss_end = .; } > RAM
  .stack (NOLOAD) : { . += 1K; stack_limit = .; . += 2K; stack_top = .; } > RAM
}`;

/** Every exception goes to `fault`, but for those that the program has handlers for. */
const START = `
extern unsigned data_source[], data_start[], data_end[], bss_end[], stack_top[];
int main(void);
__attribute__((weak)) void fault(void) { for (;;) {} }
__attribute__((weak)) void svc(void) { for (;;) {} }
__attribute__((weak)) void pendsv(void) { for (;;) {} }
void reset(void) {
  volatile unsigned *to = data_start;
  for (unsigned *from = data_source; to < data_end;) *to++ = *from++;
  while (to < bss_end) *to++ = 0;
#ifdef __ARM_FP
  *(volatile unsigned *)0xE000ED88 = 0xF << 20;
#endif
  main();
  for (;;) {}
}
__attribute__((section(".vectors"), used)) const void *const vectors[16] = {
  stack_top, reset, fault, fault, fault, fault, fault, [11] = svc, [14] = pendsv };
`;

const HARD_FLOAT = '-mfloat-abi=hard';
export const CORES = {
  pan1080xb: ['-mcpu=cortex-m0'],
  nrf52dk: ['-mcpu=cortex-m4', '-mfpu=fpv4-sp-d16', HARD_FLOAT],
  nrf5340dk: ['-mcpu=cortex-m33', '-mfpu=fpv5-sp-d16', HARD_FLOAT],
};
export type BoardId = keyof typeof CORES;
export const BOARDS = Object.keys(CORES) as BoardId[];

export interface Build {
  board?: BoardId;
  compiler?: 'gcc' | 'clang';
  flags?: string[];
  flashStart?: number;
  /** To build again in the same place. */
  folder?: string;
}

/** Links a program with a `main` for a virtual board. A lone source is `main.c`. */
export function compile(
  context: TestContext,
  given: string | Record<string, string>,
  {
    board = 'pan1080xb',
    compiler = 'gcc',
    flags = ['-O1'],
    flashStart = 0,
    folder = scratchFolder(),
  }: Build = {},
) {
  const driver = compiler === 'gcc' ? ['arm-none-eabi-gcc'] : ['clang', '--target=arm-none-eabi'];
  needPrograms(context, 'arm-none-eabi-gcc', driver[0]);
  const sources = {
    ...(typeof given === 'string' ? { 'main.c': given } : given),
    'start.c': START,
  };
  for (const [name, text] of Object.entries({ ...sources, 'layout.ld': layout(flashStart) }))
    writeFileSync(join(folder, name), text);
  const common = [...CORES[board], '-mthumb', '-ffreestanding', '-ffunction-sections', '-g', '-w'];
  const run = (program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd: folder, stdio: 'pipe' });
  const names = Object.keys(sources);
  run(
    driver[0],
    ...driver.slice(1),
    ...common,
    '-fshort-enums',
    '-fno-exceptions',
    ...flags,
    '-c',
    ...names,
  );
  const objects = names.map((name) => name.replace(/\.\w+$/, '.o'));
  const linking = [
    '-nostdlib',
    '-Tlayout.ld',
    '-Wl,--gc-sections,-Map=a.map',
    '-lgcc',
    '-o',
    'a.elf',
  ];
  run(
    'arm-none-eabi-gcc',
    ...common,
    ...flags.filter((flag) => /^-(flto|gz|O)/.test(flag)),
    ...objects,
    ...linking,
  );
  const elf = join(folder, 'a.elf');
  return { folder, elf, map: join(folder, 'a.map'), file: { name: elf, bytes: readFileSync(elf) } };
}
