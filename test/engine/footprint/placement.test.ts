import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exportReport, measureBuild, reportOn } from '../../../electron/engine/builds/footprint';
import { needPrograms } from '../../support/outside';
import { scratchFolder } from '../../support/scratch';
import { GNU_TOOLS, link, sampleMap } from '../../support/size-builds';

/** A lone ELF of 81 bytes of flash and 260 of RAM, against a PAN1080. */
async function elfAt(flash: number, ram: number, more = '') {
  const { elf } = link(
    scratchFolder(),
    `SECTIONS { .text ${flash} : { *(.text) }  .data ${ram} : AT(${flash + 77}) { *(.data) }
      .bss : { *(.bss) } ${more} }`,
    '.text\n.space 77\n.data\n.space 4\n.bss\n.space 256\n',
  );
  return (await reportOn(await measureBuild({ name: 'a.elf', bytes: readFileSync(elf) }))).summary;
}

test.for([
  [0x08000000, 0x20000000, '0x08000000'],
  [0x00400000, 0x20000000, '0x00400000'],
  [0x60002000, 0x20200000, '0x20200000'],
  [0, 0x10000000, '0x10000000'],
  [0, 0x1fff0000, '0x1FFF0000'],
] as const)('an ELF at %i and %i is for another board', async ([flash, ram, address], context) => {
  needPrograms(context, ...GNU_TOOLS);
  const { regions, overflows, notes, notLinkedFor } = await elfAt(flash, ram);
  expect(Object.fromEntries(regions.map(({ name, used }) => [name, used]))).toEqual({
    FLASH: 81,
    RAM: 260,
  });
  expect(overflows).toEqual([]);
  expect(notLinkedFor).toContain('PAN1080');
  expect(notes[0].en).toMatch(new RegExp(`not linked for this board.*${address}`));
});

test('an ELF is measured against the chip that it names, and another board is warned of', async (context) => {
  needPrograms(context, ...GNU_TOOLS);
  const measure = async (source: string, board?: string) => {
    const { elf } = link(
      scratchFolder(),
      'SECTIONS { .text 0 : { *(.text) } }',
      `${source}\n.text\n.space 8\n`,
    );
    const build = await measureBuild({ name: 'a.elf', bytes: readFileSync(elf) }, { board });
    return (await reportOn(build)).summary;
  };
  const nrf52832 = '.equ CONFIG_SOC_NRF52832_QFAA, 1';
  expect(await measure(nrf52832)).toMatchObject({
    measuredAgainst: 'nRF52 DK',
    regions: [{ size: 0x80000 }, { size: 0x10000 }],
    notes: [],
  });
  expect(await measure(nrf52832, 'pan1080xb')).toMatchObject({
    notLinkedFor: 'PAN1080 XB EVB',
    notes: [{ en: expect.stringMatching(/against PAN1080 XB.*built for nRF52832.*nrf52dk/) }],
  });
  expect((await measure('.equ CONFIG_BOARD_PAN108XXA1_EVB, 1')).measuredAgainst).toContain('XA');
  for (const unknown of [
    '.equ CONFIG_SOC_NRF52810, 1\n.equ CONFIG_BOARD_NRF52DK, 1',
    '.equ CONFIG_SOC_STM32G0B1XX, 1',
    '.cpu cortex-m4\n.thumb\nnop',
  ])
    expect((await measure(unknown)).regions).toMatchObject([{ unsized: true }]);
});

test("what starts beyond a board's RAM is set apart, and what runs past it overflows", async (context) => {
  needPrograms(context, ...GNU_TOOLS);
  const stackAt = (address: number) => elfAt(0, 0x20000000, `.stack ${address} : { . += 2048; }`);
  expect(await stackAt(0x2003f800)).toMatchObject({
    regions: [{ used: 81 }, { used: 260 }, { name: 'RAM@0x2003F800', used: 2048, unsized: true }],
    overflows: [],
  });
  expect((await stackAt(0x2000fc00)).overflows).toEqual([{ region: 'SRAM', bytes: 1024 }]);
  expect((await stackAt(0x2000f800)).regions[1]).toMatchObject({ used: 65536, held: 2308 });
});

test('the room below a stack at the top is free, and budgets go by what is held', async () => {
  const build = await measureBuild({
    name: 'a.map',
    bytes: Buffer.from(sampleMap('stack-at-top')),
  });
  const report = await reportOn(build, { budgets: ['RAM1=90%'] });
  expect(report.summary).toMatchObject({
    regions: [{ name: 'RAM1', used: 65536, held: 2308 }, { used: 260 }],
    budgets: [{ used: 65536, held: 2308, exceeded: false }],
  });
  expect(build.images[0].spans[2]).toMatchObject({
    kind: 'free',
    address: 0x20000104,
    size: 63228,
  });
  expect(exportReport(report, 'markdown')).toContain(
    '| RAM1 | 65,536 B | 2,308 B | 64 KB | 3.52% |',
  );
  const over = await reportOn(build, { budgets: ['RAM1=2300'] });
  expect(exportReport(over, 'markdown')).toContain('RAM1 is over its budget by 8 B');
});

test('the padding before a section that is aligned to its size is no hole', async (context) => {
  needPrograms(context, ...GNU_TOOLS);
  const { regions } = await elfAt(0, 0x20000000, '.guarded ALIGN(8192) : { . += 8192; }');
  expect(regions[1]).toEqual({ name: 'SRAM', kind: 'ram', used: 16384, size: 65536 });
});
