import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import {
  atSpeed,
  boardBuiltFor,
  findBoard,
  openBoard,
  parseSpeed,
  speedOf,
  surveyBoards,
} from '../../../electron/engine/catalog/boards';
import { applicationRam } from '../../../electron/engine/catalog/chips';
import { scratchFolder } from '../../support/scratch';

test('the two PAN1080 boards differ in flash size and share their wiring', () => {
  const [xa, xb] = [findBoard('pan1080xa'), findBoard('PAN1080XB')];
  expect([xa.flash[0].size, xb.flash[0].size]).toEqual([508 * 1024, 1020 * 1024]);
  expect(xb.wiring).toEqual(xa.wiring);
});

test('an unknown board is answered with the known ones', () => {
  expect(() => findBoard('pan108')).toThrow(/Unknown board "pan108": choose one of .*pan1080xa/);
});

const MINE = `board: 1
id: mine
name: 我的板子
chip: STM32F103RB
core: cortex-m3
flash: [{ name: FLASH, start: 0x08000000, size: 0x20000, sector: 1024 }]
ram: [{ name: RAM, start: 0x20000000, size: 0x5000 }]
console: { baud: 115200 }
algorithm: flm\\STM32F10x_128.FLM
`;

function saved(contents: string | Buffer, folder = scratchFolder(), name = '板子.yaml') {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

test.for([
  ['as it is', MINE],
  ['with CRLF and a BOM', `\uFEFF${MINE.replaceAll('\n', '\r\n\r\n')}`],
  ['with lone CRs and no-break spaces', MINE.replaceAll('\n', '\r').replaceAll(' ', '\u00a0')],
  ['in UTF-16', Buffer.from(`\uFEFF${MINE}`, 'utf16le')],
] as const)("a user's file reads %s", ([, contents]) => {
  const folder = scratchFolder();
  expect(openBoard(saved(contents, folder))).toMatchObject({
    name: '我的板子',
    family: 'cortex-m',
    algorithm: join(folder, 'flm', 'STM32F10x_128.FLM'),
  });
});

test.for([
  ['', /the line "board: 1" is missing/],
  ['board: [', /not a usable board file.*line 1/],
  [MINE.replace('board: 1', 'board: 2'), /newer EVB Bench/],
  [MINE.replace('baud', 'bawd'), /unknown key console.bawd\)/],
  [MINE.replace('chip: STM32F103RB', ''), /\(chip is missing\)/],
  [MINE.replace('core: cortex-m3', ''), /\(core is missing\)/],
  [MINE.replace('-m3', '-m2'), /core must be one of cortex-m0, /],
  [MINE.replace('id: mine', 'id: My board'), /id: use lower-case letters/],
  [MINE.replace('1024', '1000'), /whole number of word-aligned sectors/],
  [MINE.replace('0x20000000', '0x08001000'), /FLASH overlaps the next region/],
  [`${MINE}extends: ../nrf52dk`, /板子.yaml.*extends must be one of .*nrf52dk/],
  [`${MINE}leds: [{ name: A, pin: PA5, color: pink }]`, /leds.0.color must be one of green, /],
  [`${MINE}buttons: [{ name: A }]`, /buttons.0.pin is missing/],
  [MINE + '#'.repeat(70_000), /larger than the limit/],
] as const)('a bad file is refused with its cause (%#)', ([contents, cause]) => {
  expect(() => openBoard(saved(contents))).toThrow(cause);
});

const NAMED = 'board: 1\nid: tag\nname: Tag\nchip: nrf5340\nconsole: { baud: 9600 }\n';

test('a board that names a described chip gets its memories, its cores and its guards', () => {
  const { chip, family, core, cores, flash, uicr, ram, debug } = findBoard('nrf5340dk');
  const description = { chip, family, core, cores, flash, uicr, ram, debug };
  expect(openBoard(saved(NAMED))).toMatchObject({ ...description, wiring: [] });
  const onOtherKit = openBoard(saved('board: 1\nextends: pan1080xa\nid: x\nchip: nRF5340'));
  expect(onOtherKit).toMatchObject({ ...description, console: { baud: 921_600 } });
  expect(onOtherKit).toMatchObject({ wiring: [], samples: [], adc: { high: 3.6 } });
  expect(() => openBoard(saved(NAMED.replace('nrf5340', 'nRF5341')))).toThrow(
    /nRF5341 needs core, flash and ram, because it is not one of nRF52832, /,
  );
  expect(() => openBoard(saved(`${NAMED}family: nrf54`))).toThrow(
    /family must be one of cortex-m, /,
  );
});

test('a file that describes its chip means the same whatever it calls that chip', () => {
  expect(openBoard(saved(MINE.replace('STM32F103RB', 'nRF52832')))).toMatchObject({
    family: 'cortex-m',
    uicr: [],
    debug: {},
  });
  const flash = 'flash: [{ name: F, start: 0, size: 4096, sector: 4096 }]';
  const renamed = openBoard(saved(`board: 1\nextends: nrf52dk\nchip: nRF5340\n${flash}`));
  expect(renamed).toMatchObject({ family: 'nrf52', core: 'cortex-m4' });
});

test("the application's RAM leaves out the other core's, however a file names it", () => {
  const ram =
    'ram: [{ name: A, start: 0x21000000, size: 4 }, { name: B, start: 0x20000000, size: 4 }]';
  const own = openBoard(saved(`${MINE.replace(/^ram.*/m, ram)}family: nrf53`));
  const starts = [findBoard('nrf5340dk'), own].map((board) =>
    applicationRam(board).map(({ start }) => start),
  );
  expect(starts).toEqual([[0x20000000], [0x20000000]]);
});

test("a Zephyr board's name finds the bench's board, and not one that extends it", () => {
  const mine = openBoard(saved('board: 1\nextends: nrf52dk\nid: mine'));
  const boards = [mine, ...surveyBoards().boards];
  const names = ['nrf52dk_nrf52832', 'nrf52_pca10040', 'pan1080xb_evb', 'nrf52840dongle/nrf52840'];
  expect(names.map((name) => boardBuiltFor(name, boards)?.id)).toEqual([
    'nrf52dk',
    'nrf52dk',
    'pan1080xb',
    undefined,
  ]);
});

test('a path is no id', () => {
  expect(() => findBoard(saved(MINE))).toThrow('Unknown board');
});

test('the data folder adds boards, and a bad file hides none', () => {
  const folder = join(scratchFolder(), 'boards');
  vi.stubEnv('EVB_HOME', join(folder, '..'));
  mkdirSync(folder);
  saved('board: 1\nextends: nrf52dk\nid: tag\nconsole: { baud: 9600 }', folder, 'tag.yml');
  saved('board: 1\nextends: nrf52dk', folder, 'twin.yaml');
  saved('board: 1\nid: broken', folder, 'broken.yaml');
  expect(findBoard('tag')).toMatchObject({ chip: 'nRF52832', console: { baud: 9600 } });
  expect(surveyBoards().unusable).toHaveLength(2);
  expect(() => findBoard('broken')).toThrow(/broken.yaml is not a usable board file/);
});

test('SWD runs at 4 MHz, on an nRF5340 at 2 MHz, or as the board file or the user says', () => {
  const slow = openBoard(saved(`${MINE}speed: 500 kHz\n`));
  const boards = [
    findBoard('pan1080xb'),
    findBoard('nrf52dk'),
    findBoard('nrf5340dk'),
    openBoard(saved(MINE)),
    openBoard(saved(`${MINE}family: nrf53\n`)),
    slow,
    atSpeed(slow, undefined),
    atSpeed(findBoard('nrf5340dk'), 8e6),
  ];
  expect(boards.map(speedOf)).toEqual([4e6, 4e6, 2e6, 4e6, 2e6, 5e5, 5e5, 8e6]);
  expect(() => openBoard(saved(`${MINE}speed: fast\n`))).toThrow(/speed: enter 10 kHz to 50 MHz/);
  expect(() => atSpeed(slow, 0)).toThrow(/not a usable SWD speed/);
});

test('a speed reads as people type it', () => {
  for (const text of [
    '4MHz',
    '4 mhz',
    '4M',
    '4000k',
    '4000',
    '4000000',
    '4e6',
    '４ＭＨｚ',
    '4兆',
  ]) {
    expect(parseSpeed(text), text).toBe(4e6);
  }
  expect(['1.8MHz', '20000Hz', '12000', '100000'].map(parseSpeed)).toEqual([1.8e6, 2e4, 12e6, 1e5]);
  for (const text of ['', '0', '4', '-1MHz', '4000Hz', '51MHz', '1,5,0MHz', 'fast']) {
    expect(() => parseSpeed(text), text).toThrow(/not a usable SWD speed/);
  }
});
