import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { measureBuild, totalsOf } from '../../../electron/engine/builds/footprint';
import { Problem } from '../../../electron/engine/base/problem';
import { sampleFirmware } from '../../support/evb';
import { scratchFolder } from '../../support/scratch';

const map = readFileSync(`${sampleFirmware('demo')}.map`);
const elf = readFileSync(`${sampleFirmware('demo')}.elf`);
const numRuns = Number(process.env.EVB_TEST_RUNS ?? 300);

const regionsOf = async (name: string, bytes: Uint8Array) =>
  totalsOf(await measureBuild({ name, bytes })).regions;

/** The regions, whose contents add up; or nothing, after a refusal that names the file. */
async function outcome(name: string, bytes: Uint8Array) {
  try {
    const [{ regions, items }] = (await measureBuild({ name, bytes })).images;
    const sum = (sizes: number[]) => sizes.reduce((total, size) => total + size, 0);
    expect(sum(items.map(({ size }) => size))).toBe(
      sum(regions.map(({ used, held = used }) => held)),
    );
    return regions;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    expect(error).toMatchObject({ kind: 'input', message: expect.stringContaining(name) });
    return undefined;
  }
}

test.for([
  ['a.map', '', 'is empty'],
  ['a.map', '{"version":3,"sources":[]}', 'not a GNU ld, lld, armlink or IAR ILINK map'],
  ['a.map', '     VMA      LMA     Size Align Out     In      Symbol\n', 'truncated'],
  ['a.map', 'Component: ARM Compiler 5.06 Tool: armlink [4d35ed]\n', 'has no section addresses'],
  ['a.map', '#  IAR Universal Linker V6.6.2.104  #\n', 'IAR XLINK'],
  ['a.map', map.toString().replace(/^(FLASH|S?RAM) .*\n/gm, ''), 'no memory regions'],
  ['a.map', map.toString().replace(/^(\.text +0x0000)0/m, '$1?'), 'damaged at line'],
  ['a.txt', map.toString().slice(0, 4000), 'truncated'],
  ['a.elf', 'not an ELF', 'ELF'],
  ['a.hex', ':00000001FF\n', 'flash image'],
  ['a.log', 'hello\n', 'no "Memory region" table'],
])('%s is refused (%#)', async ([name, text, cause]) => {
  await expect(regionsOf(name, Buffer.from(text))).rejects.toThrow(new RegExp(`${name}.*${cause}`));
});

test('a folder with no build is refused', async () => {
  await expect(measureBuild(scratchFolder())).rejects.toMatchObject({ code: 'footprint.no-build' });
});

test('a map reads the same however it was saved, and with translated headings', async () => {
  const text = map.toString();
  const variants = [
    Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    Buffer.from(text.replaceAll('\n', ' \r\r\n')),
    Buffer.from(
      text
        .replace('Memory Configuration', '内存配置')
        .replace(/^Name .*/m, '名称 来源 长度 属性')
        .replaceAll('load address', '加载地址'),
    ),
  ];
  for (const bytes of variants)
    expect(await regionsOf('a.map', bytes)).toEqual(await regionsOf('a.map', map));
});

test.for([
  ['a.map', map],
  ['a.elf', elf],
] as const)('%s cut anywhere is refused, or still right', async ([name, bytes]) => {
  const whole = await regionsOf(name, bytes);
  const property = fc.asyncProperty(fc.noBias(fc.nat(bytes.length - 1)), async (length) => {
    expect((await outcome(name, bytes.subarray(0, length))) ?? whole).toEqual(whole);
  });
  await fc.assert(property, { numRuns });
});

test('an ELF with any fields overwritten is measured or refused', async () => {
  const [sectionTable, symbolsNear] = [elf.readUInt32LE(32), elf.readUInt32LE(32) - 3000];
  const place = fc.noBias(
    fc.oneof(
      fc.nat(160),
      fc.integer({ min: sectionTable, max: elf.length - 4 }),
      fc.integer({ min: symbolsNear, max: sectionTable }),
    ),
  );
  const value = fc.oneof(fc.constantFrom(0, 1, 0x7fffffff, 0xffffffff, 0xfffffff0), fc.nat(0xffff));
  const property = fc.asyncProperty(
    fc.array(fc.tuple(place, value), { minLength: 1, maxLength: 6 }),
    async (edits) => {
      const bytes = Buffer.from(elf);
      for (const [at, word] of edits) bytes.writeUInt32LE(word, at & ~3);
      await outcome('a.elf', bytes);
    },
  );
  await fc.assert(property, { numRuns });
});

test('a map with any lines damaged is measured or refused', async () => {
  const lines = map.toString().split('\n');
  const damage = fc.constantFrom<(line: string) => string>(
    () => '',
    (line) => `${line}\n${line}`,
    (line) => line.slice(0, line.length >> 1),
    (line) => line.replace(/0x\w+/, '0xffffffff'),
    (line) => line.replace(/(0x\w+ +)0x\w+/, `$10x${'f'.repeat(300)}`),
    (line) => line.replace(/(0x\w+ +)0x\w+/, '$10xfffffff0'),
    (line) => line + ' 0x1 (.a('.repeat(1500),
    (line) => line.replace(' ', ' '.repeat(16_000)),
  );
  const edit = fc.tuple(fc.noBias(fc.nat(lines.length - 1)), damage);
  const property = fc.asyncProperty(
    fc.array(edit, { minLength: 1, maxLength: 8 }),
    async (edits) => {
      const damaged = [...lines];
      for (const [at, change] of edits) damaged[at] = change(damaged[at]);
      await outcome('a.map', Buffer.from(damaged.join('\n')));
    },
  );
  await fc.assert(property, { numRuns });
});
