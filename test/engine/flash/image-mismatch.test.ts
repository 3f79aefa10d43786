import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Board } from '../../../electron/engine/catalog/boards';
import { readElf } from '../../../electron/engine/builds/firmware';
import { architectureOf } from '../../../electron/engine/builds/firmware/arm-attributes';
import {
  imageOfFiles,
  previewImage,
  programImage,
  readImageFiles,
} from '../../../electron/engine/chips/flash';
import { driverOf } from '../../../electron/engine/chips/flash/families';
import { imageMismatches } from '../../../electron/engine/chips/flash/guards/image-mismatch';
import { otherChipNamed } from '../../../electron/engine/catalog/boards/built-for';
import { ARM_BINUTILS } from '../../support/arm-linker';
import { sampleFirmware } from '../../support/evb';
import { needPrograms } from '../../support/outside';
import { scratchFolder } from '../../support/scratch';
import {
  createBench,
  createRig,
  imageOf,
  noise,
  nrf52,
  nrf53,
  problem,
  sample,
  sleepingFirmware,
  words,
  xb,
} from './rig';

function assemble(cpu: string, source = '.thumb\nnop\n') {
  const cwd = scratchFolder();
  execFileSync('arm-none-eabi-as', [`-mcpu=${cpu}`, '-o', 'a.o'], { cwd, input: source });
  execFileSync('arm-none-eabi-ld', ['-Ttext=0', '-Tdata=0x4000', '-e0', 'a.o', '-o', 'a.elf'], {
    cwd,
  });
  return join(cwd, 'a.elf');
}

async function reasons(board: Board, path: string, address?: number) {
  const image = imageOfFiles(await readImageFiles(path), address);
  return imageMismatches(board, image).map(({ reason }) => reason.en);
}

const binary = (bytes: Uint8Array, address: number) =>
  imageOfFiles([{ name: 'app.bin', bytes }], address);

const codes = (board: Board, image: Parameters<typeof imageMismatches>[1]) =>
  imageMismatches(board, image).map(({ code }) => code);

test('an ELF is asked about only where the core cannot run its code', async (context) => {
  needPrograms(context, ...ARM_BINUTILS);
  const refusing = {
    'cortex-m0': [],
    'cortex-m3': [xb],
    'cortex-m4': [xb],
    'cortex-m23': [xb, nrf52],
    'cortex-m33': [xb, nrf52],
    'cortex-r5': [xb, nrf52, nrf53],
  };
  for (const [cpu, boards] of Object.entries(refusing)) {
    const elf = assemble(cpu);
    for (const board of [xb, nrf52, nrf53]) {
      const asked = (boards as Board[]).includes(board);
      expect(await reasons(board, elf), `${cpu} on ${board.id}`).toHaveLength(asked ? 1 : 0);
    }
  }
  expect(await reasons(xb, assemble('cortex-m4', '.data\n.word 1\n'))).toEqual([]);
});

test('a HEX answers for the ELF beside it, and a lone Zephyr ELF names its SoC', async (context) => {
  needPrograms(context, ...ARM_BINUTILS);
  const elf = assemble('cortex-m4');
  const hex = elf.replace(/elf$/, 'hex');
  execFileSync('arm-none-eabi-objcopy', ['-O', 'ihex', elf, hex]);
  expect(await reasons(xb, hex)).toEqual([expect.stringMatching(/a\.hex.*Cortex-M4.*Cortex-M0/)]);
  const zephyr = assemble('cortex-m4', '.equ CONFIG_SOC_NRF52840_QIAA, 1\n.thumb\nnop\n');
  expect(await reasons(nrf52, zephyr)).toEqual([
    expect.stringMatching(/built for nRF52840, which matches the board nrf52840dk/),
  ]);
});

test('damaged attributes never throw', () => {
  const elf = readElf(readFileSync(`${sampleFirmware('adc')}.elf`), 'adc.elf');
  const { data } = elf.sections.find(({ name }) => name === '.ARM.attributes')!;
  expect(architectureOf(elf)).toBe('ARMv6-M');
  fc.assert(
    fc.property(fc.nat(data.length - 1), fc.nat(255), (at, byte) => {
      data[at] = byte;
      architectureOf(elf);
    }),
  );
});

test('a build says what it is for, by its folder or by one of its outputs', async () => {
  const app = scratchFolder();
  const outputs = join(app, 'build/zephyr');
  mkdirSync(outputs, { recursive: true });
  const hex = readFileSync(`${sampleFirmware('adc')}.hex`);
  for (const path of [join(outputs, 'zephyr.hex'), join(app, 'zephyr.hex')])
    writeFileSync(path, hex);
  writeFileSync(join(outputs, '.config'), 'CONFIG_BOARD="pan108xxb5_evb"\r\n');
  for (const path of [app, join(app, 'build'), join(outputs, 'zephyr.hex')]) {
    expect(await reasons(nrf52, path)).toEqual([expect.stringMatching(/built for pan108xxb5_evb/)]);
    expect(await reasons(xb, path)).toEqual([]);
  }
  expect(await reasons(nrf52, join(app, 'zephyr.hex'))).toEqual([]);
});

test.for([
  [xb, { board: 'nrf52dk' }, 'nrf52dk'],
  [xb, { board: 'mine', soc: 'nRF52832_QFAA' }, 'nRF52832_QFAA'],
  [xb, { soc: 'ti_lm3s6965' }, 'ti_lm3s6965'],
  [xb, { soc: 'generic_m0' }, undefined],
  [xb, { board: 'pan108xxa1_evb', soc: 'pan1080' }, undefined],
  [xb, { board: 'mine' }, undefined],
  [nrf52, { board: 'nrf52840dk', soc: 'nrf52840' }, 'nrf52840'],
  [nrf52, { board: 'nrf52dk', soc: 'nrf52810' }, undefined],
  [nrf53, { board: 'nrf7002dk' }, undefined],
  [nrf53, { socOptions: ['SERIES_NRF53X', 'NRF5340_CPUNET_QKAA'] }, undefined],
  [{ ...nrf52, chip: 'STM32G071RB', family: 'cortex-m' }, { soc: 'stm32g0b1xx' }, undefined],
  [{ ...nrf52, chip: 'STM32G071RB', family: 'cortex-m' }, { soc: 'stm32f401xe' }, 'stm32f401xe'],
  [{ ...nrf52, chip: 'Our module', family: 'cortex-m' }, { soc: 'nrf52832' }, undefined],
] as const)('part names %#', ([board, origin, other]) => {
  expect(otherChipNamed(board, origin as never, driverOf(board).knowsPart)).toBe(other);
});

test('a stack beyond the end of RAM is evidence, and one at its end is not', () => {
  const table = (stack: number) => imageOf(words(0, stack, 0x11, 0x13, 0x13, 0xe7fee7fe));
  expect(codes(xb, table(0x20010000))).toEqual([]);
  expect(imageMismatches(xb, table(0x20040000))[0].reason.en).toMatch(/0x20040000.*0x20010000/);
  expect(codes(nrf53, table(0x20040000))).toEqual([]);
});

test('random data raises no question, wherever it goes', () => {
  fc.assert(
    fc.property(fc.nat(), fc.nat(0x40000), (seed, address) => {
      expect(codes(xb, binary(noise(0, 64, seed).data, address))).toEqual([]);
    }),
    { numRuns: 2000 },
  );
});

test('a BIN is asked about when it is placed away from where its vector table points', () => {
  const { data } = sample('demo').segments[0];
  expect(codes(xb, binary(data, 0))).toEqual([]);
  expect(imageMismatches(xb, binary(data, 0x7530))[0].reason.en).toMatch(
    /0x00007530.*linked for 0x00000000$/,
  );
  expect(codes(xb, binary(data, 0x40))).toEqual(['flash.misplaced-image']);
});

test('nothing is written before the answer, and the result says what was', async () => {
  const rig = await createRig();
  const image = imageOf(words(0x9000, 0x20040000, 0x9011, 0x9011, 0x9011, 0xe7fee7fe));
  await expect(programImage(rig.session, xb, image)).rejects.toEqual(
    problem('flash.other-chip', 'confirm'),
  );
  rig.expectUntouched();
  expect((await previewImage(rig.session, xb, image)).warnings[0].en).toMatch(
    /not for a PAN1080XB/,
  );
  const accepted = ['flash.other-chip'];
  expect(await programImage(rig.session, xb, image, { accepted })).toMatchObject({
    written: [{ address: 0x9000, length: 20 }],
    undo: expect.any(Number),
  });
  expect(await programImage(rig.session, xb, image, { accepted })).toMatchObject({
    written: [],
    undo: null,
  });
});

test('an image that locks the chip is asked about, and offers no undo', async () => {
  const bench = await createBench({ board: nrf52 });
  const image = imageOf(sleepingFirmware(), words(0x10001208, 0xffffff00));
  await expect(programImage(bench.session, nrf52, image, { accepted: [] })).rejects.toEqual(
    problem('flash.locks-chip', 'confirm'),
  );
  expect(bench.peek(0x10001208, 1)[0]).toBe(0xff);
  const result = await programImage(bench.session, nrf52, image, {
    accepted: ['flash.locks-chip'],
  });
  expect([result.undo, bench.peek(0x10001208, 1)[0]]).toEqual([null, 0]);
});
