import fc from 'fast-check';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Problem } from '../../../electron/engine/base/problem';
import { checkBudgets, measureBuild } from '../../../electron/engine/builds/footprint';
import { needPrograms } from '../../support/outside';
import { scratchFolder } from '../../support/scratch';
import { GNU_TOOLS, link, sampleMap } from '../../support/size-builds';

const open = (text: string | Buffer, board?: string) =>
  measureBuild({ name: 'a.map', bytes: Buffer.from(text) }, { board });
const imageOf = async (text: string | Buffer) => (await open(text)).images[0];
const totalsOf = async (text: string | Buffer) =>
  (await imageOf(text)).regions.map(({ name, kind, used, size }) => [name, kind, used, size]);
const rowsOf = async (text: string | Buffer) =>
  (await imageOf(text)).items.map(({ region, library, file, symbol, size }) =>
    [region, library.replace('(no library)', ''), file, symbol, size].join(' '),
  );

test('armlink: a load region is flash, with the initial values of the RAM that it fills', async () => {
  const map = sampleMap('armlink');
  expect(await totalsOf(map)).toEqual([
    ['LR_ROM', 'flash', 528, 65536],
    ['RW_RAM', 'ram', 1040, 8192],
  ]);
  expect(await rowsOf(map)).toContain('LR_ROM  valve.o main 320');
  expect(await checkBudgets(await open(map), ['ROM=527', 'RAM=50%'])).toMatchObject([
    { region: 'LR_ROM', exceeded: true },
    { region: 'RW_RAM', limit: 4096, exceeded: false },
  ]);
});

test('armlink 5.05: compressed data, several load regions, libraries and symbols', async () => {
  const map = sampleMap('armlink-5.05');
  expect(await totalsOf(map)).toEqual([
    ['LR_IROM1', 'flash', 528, 0xf000],
    ['RW_IRAM1', 'ram', 1792, 0x5000],
    ['LR_SERIAL', 'flash', 16, 4096],
    ['ER_FRAME', 'ram', 4096, 0],
  ]);
  expect((await imageOf(map)).overflows).toEqual([]);
  expect(await rowsOf(map)).toEqual([
    'LR_IROM1  start.o RESET 192',
    'LR_IROM1  阀门.o close_slowly 32',
    'LR_IROM1  阀门.o Valve::open(int, bool) 32',
    'LR_IROM1  main.o main 192',
    'LR_IROM1 mc_w.l uidiv.o __aeabi_uidivmod 46',
    'LR_IROM1 (padding) (padding) (padding) 2',
    'LR_IROM1 (unattributed) (unattributed) (compressed data) 32',
    'RW_IRAM1  阀门.o curve 256',
    'RW_IRAM1  阀门.o a_history_of_pressures_with_a_very_long_name 512',
    'RW_IRAM1  start.o STACK 1024',
    'LR_SERIAL  main.o serial 16',
    'ER_FRAME  main.o frame 4096',
  ]);
});

test.for([
  ['Max: 0x00002000', 'Max: 0x00000400', { region: 'RW_RAM', bytes: 16 }],
  ['0x00000210, Max: 0x00010000', '0x00000210, Max: 0x00000200', { region: 'LR_ROM', bytes: 16 }],
  ['0x00000200, Max: 0x00010000', '0x00000200, Max: 0x00000100', { region: 'ER_ROM', bytes: 256 }],
] as const)('armlink: a region past its Max overflowed (%#)', async ([from, to, overflow]) => {
  expect((await imageOf(sampleMap('armlink').replace(from, to))).overflows).toEqual([overflow]);
});

test('ILINK: the sums that it prints, with the room below the stack free', async () => {
  const map = sampleMap('ilink');
  expect(await totalsOf(map)).toEqual([
    ['FLASH', 'flash', 184 + 72, 65536],
    ['RAM', 'ram', 1285, 8192],
  ]);
  expect(await rowsOf(map)).toEqual([
    'FLASH  start.o __vector_table 64',
    'FLASH  valve.o close_slowly 30',
    'FLASH  valve.o main 96',
    'FLASH (padding) (padding) (padding) 2',
    'FLASH rt7M_tl.a zero_init3.o __iar_zero_init3 56',
    'FLASH (unattributed) (unattributed) Initializer bytes 8',
    'RAM  valve.o level 5',
    'RAM  valve.o a_history_of_pressures_with_a_very_long_name 256',
    'RAM (unattributed) (unattributed) CSTACK 1024',
  ]);
});

test.for([
  ['armlink', '528 (', '9528 ('],
  ['ilink', 'Errors: none', 'Errors: 1'],
])('%s: a link that failed is not said to fit', async ([linker, from, to]) => {
  await expect(open(sampleMap(linker).replace(from, to))).rejects.toThrow('a failed link');
});

test('a map from Windows in China, with CRLF and GBK, reads the same', async () => {
  const map = sampleMap('armlink-5.05');
  const saved = map.replaceAll('\n', '\r\n').replaceAll('阀门', '\xb7\xa7\xc3\xc5');
  expect(await rowsOf(Buffer.from(saved, 'latin1'))).toEqual(await rowsOf(map));
});

test("a Keil project's folder finds its map", async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'Listings'));
  writeFileSync(join(folder, 'Listings/valve.map'), sampleMap('armlink'));
  expect((await measureBuild(folder)).images[0].regions[0].used).toBe(528);
});

test.for(['armlink', 'armlink-5.05', 'ilink', 'lld'])(
  '%s: a map that is cut short is refused or whole, and a damaged one still adds up',
  async (linker) => {
    const map = sampleMap(linker);
    const whole = await totalsOf(map);
    const refused = (error: unknown) => void expect(error).toBeInstanceOf(Problem);
    const damage = fc.constantFrom(...'0f9 \nx');
    const property = fc.asyncProperty(fc.nat(map.length - 1), damage, async (at, character) => {
      expect((await totalsOf(map.slice(0, at)).catch(refused)) ?? whole).toEqual(whole);
      const image = await imageOf(map.slice(0, at) + character + map.slice(at + 1)).catch(refused);
      expect(image?.items.reduce((sum, { size }) => sum + size, 0)).toBe(
        image?.regions.reduce((sum, { used, held = used }) => sum + held, 0),
      );
    });
    await fc.assert(property, { numRuns: 150 });
  },
);

test('lld: sizes are unknown until a board is named', async () => {
  const map = sampleMap('lld');
  expect((await imageOf(map)).regions).toEqual([
    { name: 'FLASH', kind: 'flash', used: 84, size: 0, unsized: true },
    { name: 'RAM', kind: 'ram', used: 260, size: 0, unsized: true },
  ]);
  expect(await rowsOf(map)).toEqual(
    expect.arrayContaining(['FLASH  valve.o tick 44', 'FLASH  valve.o reset 8']),
  );
  await expect(checkBudgets(await open(map), ['RAM=90%'])).rejects.toThrow(
    'size of RAM is unknown',
  );
  expect(await checkBudgets(await open(map, 'pan1080xa'), ['RAM=50%'])).toMatchObject([
    { region: 'SRAM', used: 260, limit: 32768 },
  ]);
});

test('lld: totals are what lld itself counts, for any sizes and alignments', async (context) => {
  needPrograms(context, ...GNU_TOOLS, 'ld.lld');
  const folder = scratchFolder();
  const script = (length: string, origin: number) =>
    `MEMORY { FLASH : ORIGIN = ${origin}, LENGTH = ${length}  RAM : ORIGIN = 0x20000000, LENGTH = ${length} }
    top = 5;
    SECTIONS { .text : { *(.text*) LONG(1) . = ALIGN(8); end = .; } > FLASH  .rodata : { *(.rodata*) } > FLASH
      .data : { *(.data*) } > RAM AT > FLASH  .bss (NOLOAD) : { *(.bss*) } > RAM
      .stack (NOLOAD) : { . += 64; } > RAM }`;
  const part = fc.tuple(fc.integer({ min: 1, max: 900 }), fc.constantFrom(1, 4, 64));
  const parts = fc.array(part, { minLength: 4, maxLength: 4 });
  const property = fc.asyncProperty(parts, fc.constantFrom(0, 0x30000), async (sizes, origin) => {
    const source = ['text', 'rodata', 'data', 'bss'].map(
      (kind, at) =>
        `.section .${kind}.my_${kind}\n.balign ${sizes[at][1]}\n.space ${sizes[at][0]}\n`,
    );
    const member = { 'adc.o': '.text\n.global read\nread: .space 12\n.size read, 12\n' };
    const { map, elf } = link(folder, script('64K', origin), source.join(''), member);
    const inputs = ['-T', 'link.ld', '-u', 'read', '-e', '0', 'main.c.obj', 'libparts.a'];
    execFileSync('ld.lld', [...inputs, '-Map', map, '-o', elf], { cwd: folder, stdio: 'pipe' });
    // lld before 17 prints no table, but says by how much regions of one byte overflow.
    writeFileSync(join(folder, 'link.ld'), script('1', origin));
    const said = String(spawnSync('ld.lld', [...inputs, '-o', 'x'], { cwd: folder }).stderr);
    const counted = ['FLASH', 'RAM'].map((region) => {
      const excesses = said.matchAll(new RegExp(`'${region}': overflowed by (\\d+)`, 'g'));
      return 1 + Math.max(...[...excesses].map(([, bytes]) => Number(bytes)));
    });
    for (const build of [await open(readFileSync(map)), await measureBuild(elf)]) {
      const [{ regions, items }] = build.images;
      expect(regions.map(({ used }) => used)).toEqual(counted);
      expect(items.find(({ symbol }) => symbol === 'read')).toMatchObject({
        library: 'libparts.a',
        size: 12,
      });
    }
  });
  await fc.assert(property, { numRuns: Number(process.env.EVB_TEST_RUNS ?? 8) });
});
