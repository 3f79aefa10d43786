import fc from 'fast-check';
import { expect, test } from 'vitest';
import { linearityOf } from '../../../electron/engine/signals/analysis';
import { sweepLevels } from '../../../electron/engine/signals/equipment';

const scale = { reference: 3.3, codes: 4096 };
const ideal = (volts: number) => (volts * 4096) / 3.3;
const DITHER = [-1, 0, 0, 1];

function swept(convert: (volts: number) => number, spoil = (code: number) => code, to = 3.2) {
  const points = sweepLevels(0.1, to, 33).map((volts) => ({
    volts,
    codes: DITHER.map((each) =>
      spoil(Math.max(0, Math.min(4095, Math.round(convert(volts) + each)))),
    ),
  }));
  return linearityOf(points, scale);
}

test('any gain and offset are found, also where the top is clipped', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -10, max: 10 }),
      fc.integer({ min: -50, max: 50 }),
      (gain, mv) => {
        const found = swept((volts) => ideal(volts * (1 + gain / 100) + mv / 1000))!;
        expect(Math.abs(found.gainError - gain)).toBeLessThan(0.05);
        expect(Math.abs(found.offsetMillivolts - mv)).toBeLessThan(1);
        expect(found.nonLinearity).toBeLessThan(1);
        expect(found.noise).toBeCloseTo(Math.sqrt(2 / 3), 1);
        expect(found.stuck).toEqual([]);
      },
    ),
  );
});

test.for([...Array(12).keys()])('bit %i is found stuck, high or low, and no other', (bit) => {
  expect(swept(ideal, (code) => code | (1 << bit))!.stuck).toEqual([{ bit, level: 1 }]);
  expect(swept(ideal, (code) => code & ~(1 << bit))!.stuck).toEqual([{ bit, level: 0 }]);
});

test('a bit that the range never reaches is not called stuck', () => {
  expect(swept(ideal, undefined, 1.5)).toMatchObject({ stuck: [], unexercised: [11] });
});

test('a bow and an early jump to the rail are non-linearity', () => {
  const bowed = swept((volts) => ideal(volts) + 30 * Math.sin((Math.PI * (volts - 0.1)) / 3.1));
  expect(bowed!.nonLinearity).toBeGreaterThan(15);
  expect(swept((volts) => (volts > 2 ? 4095 : ideal(volts)))!.nonLinearity).toBeGreaterThan(1000);
});

test('codes that do not follow the voltage give no figures', () => {
  expect([swept(() => 2000), swept(() => 0)]).toEqual([null, null]);
});
