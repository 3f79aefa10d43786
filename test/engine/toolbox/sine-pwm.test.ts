import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { designSinePwm, writeNewFiles } from '../../../electron/engine/toolbox';
import { needPrograms } from '../../support/outside';
import { scratchFolder } from '../../support/scratch';

test('the table starts at the mid level, rising, and the clock gives the frequency', () => {
  expect(designSinePwm({ period: 32, steps: 12, clock: '48MHz', prescaler: 1 })).toMatchObject({
    table: [16, 24, 30, 32, 30, 24, 16, 8, 2, 0, 2, 8],
    carrierHertz: 750_000,
    hertz: 62_500,
  });
});

test('a frequency gives settings that make it', () => {
  expect(designSinePwm({ frequency: '50Hz', clock: '48MHz', steps: 100 })).toMatchObject({
    period: 9600,
    prescaler: 0,
    hertz: 50,
  });
  expect(designSinePwm({ frequency: '1Hz', clock: '48MHz', steps: 100 })).toMatchObject({
    period: 60_000,
    prescaler: 7,
    hertz: 1,
  });
});

test.each([
  [{ frequency: '10MHz', clock: '48MHz', steps: 32 }, '750 kHz'],
  [{ period: 70_000, steps: 32 }, '65535'],
  [{ period: 32, steps: 0 }, '4'],
  [{ period: 32, steps: 13, quarter: true }, '12'],
])('%j is refused with %s', (request, nearest) => {
  expect(() => designSinePwm(request)).toThrow(new RegExp(`valid value is ${nearest}$`));
});

test('a filter with its cutoff at the sine passes 1/√2 of it', () => {
  const filter = { resistance: '1k', capacitance: `${1 / (2 * Math.PI * 50 * 1000)}` };
  const { filtered } = designSinePwm({
    frequency: '50',
    clock: '48M',
    steps: 1000,
    ...filter,
  }).plot;
  const levels = filtered.map(({ level }) => level);
  expect(Math.max(...levels) - Math.min(...levels)).toBeCloseTo(Math.SQRT1_2, 2);
  expect(levels.at(-1)).toBeCloseTo(levels[0], 9);
});

test('every width fits its period and lies within a tick of the sine', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 65_535 }),
      fc.integer({ min: 4, max: 64 }),
      (period, steps) => {
        designSinePwm({ period, steps }).table.forEach((width, step) => {
          expect(width >= 0 && width <= period).toBe(true);
          expect(
            Math.abs(width - (period >> 1) * (1 + Math.sin((2 * Math.PI * step) / steps))),
          ).toBeLessThan(0.501);
        });
      },
    ),
  );
});

test.for([false, true])(
  'GCC gets the same wave from the generated C (quarter: %s)',
  async (quarter, context) => {
    needPrograms(context, 'gcc');
    const folder = scratchFolder();
    const { table, files } = designSinePwm({ period: 1003, steps: 48, quarter });
    const main =
      '#include <stdio.h>\n#include "spwm_table.h"\nint main(void) { for (int i = 0; i < SPWM_STEPS; i++) printf("%d ", spwm_width(i)); }\n';
    await writeNewFiles(folder, [...files, { path: 'main.c', text: main }]);
    execFileSync('gcc', ['-Wall', '-Werror', '-o', 'wave', 'main.c'], { cwd: folder });
    expect(
      String(execFileSync(join(folder, 'wave')))
        .trim()
        .split(' ')
        .map(Number),
    ).toEqual(table);
  },
);
