import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  footprintFromLog,
  MAX_BUILD_LOG_BYTES,
  type Region,
} from '../../../electron/engine/builds/footprint';
import { Problem } from '../../../electron/engine/base/problem';
import { ARM_BINUTILS, linkProgram } from '../../support/arm-linker';
import { needPrograms, sharedSample } from '../../support/outside';
import { scratchFolder } from '../../support/scratch';

const read = (log: string | Buffer) => footprintFromLog({ name: 'b.log', bytes: Buffer.from(log) });
const figures = (regions: Region[]) => regions.map(({ name, used, size }) => [name, used, size]);

const table = (flash = '24416 B') => `Memory region         Used Size  Region Size  %age Used
           FLASH:       ${flash}       256 KB      9.31%
            SRAM:          6 KB         1 MB      0.59%
        IDT_LIST:          0 GB         2 KB      0.00%
`;
const LINKING = '[9/9] Linking C executable zephyr/zephyr.elf\n';
const LOG = `-- west build: building application\n${LINKING}${table()}`;
const REGIONS = [
  { name: 'FLASH', used: 24416, size: 262144, kind: 'flash' },
  { name: 'SRAM', used: 6144, size: 1048576, kind: 'ram' },
  { name: 'IDT_LIST', used: 0, size: 2048, kind: 'other' },
];
const FAILED = `[8/9] Linking C executable zephyr/zephyr_pre0.elf
c:/sdk/bin/ld.bfd.exe: zephyr/zephyr_pre0.elf section \`text' will not fit in region \`FLASH'
c:/sdk/bin/ld.bfd.exe: region \`FLASH' overflowed by 612 bytes
collect2.exe: error: ld returned 1 exit status
`;
const eachLine = (change: (line: string) => string) => LOG.split('\n').map(change).join('\n');

test.each<[string, string | Buffer]>([
  ['as printed', LOG],
  ['with CRLF', LOG.replaceAll('\n', '\r\n')],
  ['in colour', eachLine((line) => `\x1b[1;32m${line.replace(':', '\x1b[0m:')}\x1b[K`)],
  ['with ISO times', eachLine((line) => `2025-03-04T10:20:30.1234567Z ${line}`)],
  ['with a clock and a job', eachLine((line) => `[10:20:30] build: ${line.trim()}`)],
  ['from PowerShell', Buffer.from(`\ufeff${LOG}`, 'utf16le')],
  ['in GBK', Buffer.concat([Buffer.from('b1e0d2ebcdeab3c90a', 'hex'), Buffer.from(LOG)])],
  ['unindented and single-spaced', eachLine((line) => line.trim().replace(/ +/g, ' '))],
  ['with no-break spaces', LOG.replaceAll(' ', '\u00a0')],
  ['on one line', table().replace(/\s+/g, ' ')],
  ['with blank lines', LOG.replaceAll('\n', '\n\n')],
  ['without its header', table().replace(/.*\n/, '')],
  ["with another job's output inside", LOG.replace('9.31%\n', '9.31%\n[3/7] Building a.obj\n')],
  ['with a warning inside a row', LOG.replace('6 KB', '6 KB/usr/bin/ld: warning: orphan\n')],
  ["with a script's summary below", `${LOG}Flash: 23.8 KB\n`],
])('reads the table %s', (_, log) => {
  expect(read(log)).toEqual({ source: 'b.log', basis: 'linker', regions: REGIONS, overflows: [] });
});

test.each([
  ['RRAM', 'flash'],
  ['BOOT_FLASH', 'flash'],
  ['m_text', 'flash'],
  ['DTCM', 'ram'],
  ['SRAM1', 'ram'],
  ['EEPROM', 'other'],
])('%s is %s', (name, kind) => {
  expect(read(`${name}: 1 B 1 KB 0.10%`).regions[0]?.kind).toBe(kind);
});

test('agrees with what GNU ld was given, whether or not it fits', (context) => {
  needPrograms(context, ...ARM_BINUTILS);
  const folder = scratchFolder();
  const words = (max: number) => fc.integer({ min: 1, max }).map((count) => count * 4);
  const layouts = fc.record({
    text: words(3000),
    data: words(300),
    bss: words(2000),
    flashSize: fc.constantFrom(4096, 5000, 2 ** 20),
    ramSize: fc.constantFrom(0x1000, 0x10000, 2 ** 30),
  });
  const outcomes = new Set<number>();
  fc.assert(
    fc.property(layouts, (layout) => {
      const { table, errors } = linkProgram(folder, layout);
      const reported = [...errors.matchAll(/`(\w+)' overflowed by (\d+)/g)]
        .map(([, region, bytes]) => ({ region, bytes: Number(bytes) }))
        .sort((a, b) => a.region!.localeCompare(b.region!));
      outcomes.add(reported.length);
      for (const log of [errors + table, table + errors]) {
        const { regions, overflows, images } = read(log);
        expect(figures(regions)).toEqual([
          ['FLASH', layout.text + 'constant'.length + layout.data, layout.flashSize],
          ['RAM', layout.data + layout.bss, layout.ramSize],
          ['IDT_LIST', 0, 2048],
        ]);
        expect([overflows, images]).toEqual([reported, undefined]);
      }
    }),
    { numRuns: 25 },
  );
  expect([...outcomes].sort()).toEqual([0, 1, 2]);
});

test("ld's errors may land anywhere in its table", (context) => {
  needPrograms(context, ...ARM_BINUTILS);
  const layout = { text: 5000, data: 4, bss: 4, flashSize: 4096 };
  const { table, errors } = linkProgram(scratchFolder(), layout);
  for (let at = 0; at <= table.length; at++) {
    const log = table.slice(0, at) + errors + table.slice(at);
    expect(read(log), log).toEqual(read(table));
  }
});

test.for([
  ['stm32h7-userspace', 73400, 26932],
  ['stm32h7-zbus', 35369, 11248],
] as const)('the published log of %s gives its totals', ([build, flash, ram], context) => {
  const { regions } = read(readFileSync(sharedSample(context, `builds/${build}/build.log`)));
  expect(regions).toHaveLength(9);
  expect(figures(regions.filter(({ used }) => used > 0))).toEqual([
    ['FLASH', flash, 1048576],
    ['RAM', ram, 327680],
  ]);
});

describe('an overflow with no table', () => {
  test('is reported from the message of GNU ld', () => {
    expect(read(FAILED)).toMatchObject({
      regions: [],
      overflows: [{ region: 'FLASH', bytes: 612 }],
    });
  });

  test("is the last of lld's figures", () => {
    const message = (bytes: number) =>
      `ld.lld: error: section '.a' will not fit in region 'RAM': overflowed by ${bytes} bytes\n`;
    expect(read(message(8) + message(40)).overflows).toEqual([{ region: 'RAM', bytes: 40 }]);
  });
});

describe('several tables', () => {
  const step = (name: string, body: string) =>
    `[1/4] Performing build step for '${name}'\n${body}[2/4] Completed '${name}'\n`;
  const generated = (name: string, flash: string) =>
    `${table(flash)}Generating files from C:\\my app\\build\\${name}\\zephyr\\zephyr.elf for board: x\n`;
  const summary = (log: string) => {
    const { regions, images } = read(log);
    return [regions[0]?.used, images?.map((image) => `${image.name} ${image.regions[0]?.used}`)];
  };

  test('sysbuild: the application is not the bootloader, even if that links last', () => {
    expect(summary(generated('blinky', '1 B') + generated('mcuboot', '2 B'))).toEqual([
      1,
      ['blinky 1', 'mcuboot 2'],
    ]);
  });

  test('child images and TF-M are named by their steps and targets', () => {
    const secure = `[5/5] Linking C executable bin/tfm_s.axf\n${table('1 B')}`;
    const log = secure + step('mcuboot_subimage', LINKING + table('2 B')) + LINKING + table('3 B');
    expect(summary(log)).toEqual([3, ['tfm_s 1', 'mcuboot 2', 'zephyr 3']]);
  });

  test('tables with no names are numbered', () => {
    expect(summary(table('1 B') + table('2 B'))).toEqual([2, ['#1 1', '#2 2']]);
  });

  test('separate builds for different partitions are both kept', () => {
    const boot = LINKING + table('1 B').replace('256 KB', '48 KB');
    expect(summary(boot + LOG)).toEqual([24416, ['#1 1', 'zephyr 24416']]);
  });

  test('an overflow names its image', () => {
    const { regions, overflows } = read(step('app', LOG) + step('mcuboot', FAILED));
    expect(regions).toEqual(REGIONS);
    expect(overflows).toEqual([{ region: 'FLASH', bytes: 612, image: 'mcuboot' }]);
  });

  test('of repeated builds, the last one counts', () => {
    expect(read(FAILED + LINKING + table('1 B') + LOG)).toEqual(read(LOG));
    expect(read(LOG + FAILED)).toEqual(read(FAILED));
  });
});

test.each<[string, string | Buffer]>([
  ['b.log has no "Memory region" table: use', ''],
  ['b.log has no "Memory region" table: use', 'main.c:3: error: expected ;'],
  ['already up to date', 'ninja: no work to do.'],
  ['b.log is not a text file', Buffer.from([0x7f, 0x45, 0x4c, 0x46, 1, 1, 1, 0, 0, 0])],
  ['damaged at line 1', table().split('\n')[0]!],
  ['damaged at line 2', table('23.84 KB')],
  ['damaged at line 2', table('24,416 B')],
  ['more than 5000 lines', table().repeat(2000)],
  ['limit of 32 MB', Buffer.alloc(MAX_BUILD_LOG_BYTES + 1)],
])('refuses with "%s" (%#)', (message, log) => {
  expect(() => read(log)).toThrow(message);
});

test('a log cut inside a row is refused', () => {
  for (let end = LOG.indexOf('SRAM:') + 5; end < LOG.indexOf('1 MB') + 4; end++) {
    expect(() => read(LOG.slice(0, end))).toThrow('incomplete or damaged at line 5');
  }
});

test('shuffled scraps of logs give a Problem or whole numbers', () => {
  const scraps = fc.constantFrom(...(LOG + FAILED).split(/(?<=[\n:])/), '9'.repeat(40), ' ', '\r');
  fc.assert(
    fc.property(fc.array(scraps, { maxLength: 30, size: 'max' }), (parts) => {
      try {
        const { regions } = read(parts.join(''));
        expect(regions.every(({ used, size }) => Number.isInteger(used + size))).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(Problem);
      }
    }),
    { numRuns: 1000 },
  );
});
