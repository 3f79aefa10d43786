import fc from 'fast-check';
import { execFileSync, spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { designDebouncer, writeNewFiles } from '../../../electron/engine/toolbox';
import { debounced } from '../../../electron/engine/toolbox/debounce/plan';
import { needPrograms } from '../../support/outside';
import { scratchFolder } from '../../support/scratch';

test.each([
  ['16MHz', '70ms', 2 ** 19],
  ['16MHz', '100ms', 2 ** 20],
  ['32768', '70ms', 2 ** 10],
])('%s and %s give %d cycles', (clock, shortestPress, cycles) => {
  const design = designDebouncer({ clock, shortestPress });
  expect(design.cycles).toBe(cycles);
  expect(design.plot.input.length).toBeGreaterThan(10);
  expect(design.plot.output.map(({ level }) => level)).toEqual([1, 0, 1]);
});

test('a clock too slow for the press is refused with a press that works', () => {
  expect(() => designDebouncer({ clock: '10Hz', shortestPress: '70ms' })).toThrow(
    /valid value is 400 ms$/,
  );
});

async function simulate(files) {
  const cwd = scratchFolder();
  await writeNewFiles(cwd, files);
  execFileSync('iverilog', ['-o', 'bench', 'debounce.v', 'debounce_tb.v'], { cwd });
  return spawnSync('vvp', ['bench'], { cwd, encoding: 'utf8' });
}

test('under Icarus Verilog, eight bouncing presses light the LED once, and not without the debouncer', async (context) => {
  needPrograms(context, 'iverilog', 'vvp');
  const [design, bench] = designDebouncer({ clock: '16MHz', shortestPress: '70ms' }).files;
  expect(design.text).toContain('STABLE_BITS = 19');
  expect(await simulate([design, bench])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('PASS'),
  });
  const bypassed = {
    ...design,
    text: design.text.replace('.released(released)', '.released(button)'),
  };
  expect((await simulate([bypassed, bench])).stdout).toContain('FAIL');
});

// Presses of 120 and 70 ms, each bouncing for a millisecond as it begins and ends.
const EDGES = [0.1, 0.101, 0.102, 0.222, 0.223, 0.224, 0.5, 0.501, 0.502, 0.572, 0.573, 0.574];
const rows = [0, ...EDGES].map((seconds, index) => [seconds, 0, (index + 1) % 2]);
const saleae = `Time [s],Channel 0,Channel 1\n${rows.map((row) => row.join(',')).join('\n')}\n`;
const levelAt = (seconds) => (EDGES.filter((edge) => edge <= seconds + 1e-9).length + 1) % 2;

const measure = (contents, channel?) =>
  designDebouncer({
    clock: '16MHz',
    recording: { name: '按键.csv', bytes: Buffer.from(contents) },
    channel,
  });

test.each([
  ['Saleae Logic 2', saleae],
  ['Logic 1, with spaces', saleae.replace(' [s]', '[s]').replaceAll(',', ', ')],
  ['a BOM, CRLF and blank lines', `\uFEFF\r\n${saleae.replaceAll('\n', '\r\n\r\n')}`],
  ['UTF-16 with tabs', Buffer.from(`\uFEFF${saleae.replaceAll(',', '\t')}`, 'utf16le')],
  ['a European spreadsheet', saleae.replaceAll(',', ';').replaceAll('.', ',')],
  ['quoted cells', saleae.replace(/[^,\n]+/g, '"$&"')],
  ['a file with the time last', saleae.replace(/^([^,\n]+),(.*)$/gm, '$2,$1')],
  ['a file with a column of notes', saleae.replaceAll('\n', ',note\n')],
  ['a file with a title', `Time of 3" button; rev. 2\nSamples,13\n\n${saleae}`],
  ['a title and no heading', saleae.replace(/.*\n/, 'Button test\n')],
  ['a title over semicolons', `Button, left\n${saleae.replaceAll(',', ';')}`],
  ['a row of units', saleae.replace('\n', '\n(s),,\n')],
  [
    'an oscilloscope’s export in milliseconds',
    `Model,DS1000\nX,CH1\nms,Volt\n${rows.map(([time, , level]) => `${time * 1000},${level}`).join('\n')}`,
  ],
  ['no heading', saleae.replace(/.*\n/, '')],
  [
    'milliseconds, active high',
    `Time(ms),D0\n${rows.map(([time, , level]) => `${time * 1000},${1 - level}`).join('\n')}`,
  ],
  [
    'dates',
    `Time [s],D0\n${rows.map(([time, , level]) => `2026-01-02T03:04:0${time.toFixed(9)}+00:00,${level}`).join('\n')}`,
  ],
  [
    'sigrok, a row a sample',
    `; CSV\n; Samplerate: 1 kHz\nlogic\n${Array.from({ length: 700 }, (_, n) => levelAt(n / 1000)).join('\n')}`,
  ],
])('the shortest press is found in %s', (_, contents) => {
  const { shortestPressSeconds, measured, cycles, plot } = measure(contents);
  expect(shortestPressSeconds).toBeCloseTo(0.07, 5);
  expect([measured.presses, cycles, plot.input.length, plot.output.length]).toEqual([
    2,
    2 ** 19,
    7,
    3,
  ]);
});

test.each([
  ['', undefined, /按键\.csv is not a valid logic analyser/],
  ['Time,V\n0,3.3\n', undefined, /line 2,/],
  [`${saleae}0.2,0,0\n`, undefined, /line 15,/],
  [saleae.replace('0.572', '#N/A'), undefined, /line 12,/],
  [saleae.replace('0.572', '').replaceAll(',', ';'), undefined, /line 12,/],
  [saleae.replace('0.572,0,1', '0.572,0,x'), undefined, /line 12,/],
  ['Time,D0\n"0,1\n', undefined, /is not a valid logic analyser/],
  [saleae.replace('\n', '\nticks,,\n'), undefined, /line 2,/],
  [saleae.replace('\n', '\nms,,\n'), undefined, /line 2,/],
  ['Time,D0\n0,x\n0.1,0\n0.2,1\n', undefined, /line 2,/],
  ['t,D0\n0,x\n0.1,0\n0.2,1\n', undefined, /line 2,/],
  [saleae, 'D7', /choose one of Channel 0, Channel 1/],
  [saleae, '0', /contains no complete button press/],
])('an unusable export is refused with its cause (%#)', (contents, channel, message) => {
  expect(() => measure(contents, channel)).toThrow(message);
});

/** A recording that starts released, and changes after each of these milliseconds. */
function recordingOf(holds: number[]) {
  let at = 0;
  const changes = [0, ...holds].map((hold, index) => ({
    seconds: (at += hold) / 1000,
    level: (index + 1) % 2,
  }));
  const csv = `Time,D0\n${changes.map(({ seconds, level }) => `${seconds},${level}`).join('\n')}`;
  return { changes, csv };
}

test('a quick release sets the time, and a dropout in a press is no release', () => {
  const { measured, cycles } = measure(recordingOf([100, 200, 30, 120, 1, 80]).csv);
  expect(measured).toMatchObject({ presses: 2, shortestGapSeconds: expect.closeTo(0.03) });
  expect(cycles).toBe(2 ** 18);
});

test('a bounce that no power of two tells from a release is refused', () => {
  expect(() => measure(recordingOf([100, 9, 9, 200, 12, 200]).csv)).toThrow(/nearly as long/);
});

test('the debouncer gives each press of its own recording once', () => {
  const bounce = fc.integer({ min: 1, max: 9 });
  const edge = fc.tuple(fc.array(fc.tuple(bounce, bounce)), fc.integer({ min: 17, max: 400 }));
  fc.assert(
    fc.property(fc.array(fc.tuple(edge, edge), { minLength: 1 }), (presses) => {
      const { changes, csv } = recordingOf([100, ...presses.flat(4)].slice(0, -1));
      const { stableSeconds, measured } = measure(csv);
      expect(measured.presses).toBe(presses.length);
      expect(debounced(changes, stableSeconds)).toHaveLength(2 * presses.length + 1);
    }),
  );
});
