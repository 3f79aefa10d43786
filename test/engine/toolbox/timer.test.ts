import fc from 'fast-check';
import { expect, test } from 'vitest';
import { designTimer } from '../../../electron/engine/toolbox';

test('the PAN1080 counts 20 ms as 320000 ticks of 62.5 ns, and wraps after 1.05 s', () => {
  expect(designTimer({ chip: 'pan1080', period: '20ms' })).toMatchObject({
    ticks: 320_000,
    prescaler: 0,
    resolutionSeconds: 62.5e-9,
    maxSeconds: 1.048576,
  });
});

test("the nRF52's 32 bits last 4 min 28 s at 16 MHz and 137439 s at 31.25 kHz", () => {
  expect(Math.round(designTimer({ chip: 'nrf52' }).maxSeconds)).toBe(4 * 60 + 28);
  const slow = designTimer({ chip: 'nrf52', clock: '31.25k' });
  expect([Math.round(slow.maxSeconds), slow.prescaler]).toEqual([137_439, 9]);
});

test('the nRF52 uses its 1 MHz clock at 1 MHz and below', () => {
  const slow = (prescaler) => designTimer({ chip: 'nrf52', prescaler }).slowClock;
  expect([3, 4, 9].map(slow)).toEqual([false, true, true]);
});

test('the best prescaler is the exact one, not merely the first that fits', () => {
  expect(designTimer({ chip: 'pan1080', period: '3.00000025s' })).toMatchObject({
    prescaler: 3,
    ticks: 12_000_001,
  });
  expect(designTimer({ chip: 'nrf52', bits: 16, period: '20ms' })).toMatchObject({
    prescaler: 3,
    ticks: 40_000,
  });
});

test('compare events take channels in time order, and the period clears the timer', () => {
  const { events, files } = designTimer({
    chip: 'nrf52',
    period: '20ms',
    compares: ['10ms', '5ms'],
  });
  expect(events.map(({ channel, ticks }) => [channel, ticks])).toEqual([
    [0, 80_000],
    [1, 160_000],
    [2, 320_000],
  ]);
  expect(files[0].text).toContain('alarm_ticks[] = {80000u, 160000u}');
  expect(files[1].text).toMatch(/CHANNEL2, 320000u,\s+NRF_TIMER_SHORT_COMPARE2_CLEAR_MASK/);
});

test.each([
  [{ chip: 'nrf52', clock: '3MHz' }, '4 MHz'],
  [{ chip: 'nrf52', clock: '64MHz' }, '16 MHz'],
  [{ chip: 'nrf52', bits: 20 }, '24'],
  [{ chip: 'nrf52', prescaler: 12 }, '9'],
  [{ chip: 'nrf52', period: '5s', compares: ['1s', '2s', '3s', '4s'] }, 'TIMER3'],
  [{ chip: 'pan1080', bits: '３２' }, '24'],
  [{ chip: 'pan1080', period: '20ms', compares: ['5ms'] }, 'the period alone'],
  [{ chip: 'pan1080', period: '2s', prescaler: 0 }, '1.04857 s'],
  [{ chip: 'pan1080', period: '10ns' }, '125 ns'],
  [{ chip: 'any', clock: '16MHz', bits: 8, period: '16us' }, '15.9375 µs'],
])('%j is refused with %s', (request, nearest) => {
  expect(() => designTimer(request)).toThrow(new RegExp(`the nearest valid value is ${nearest}$`));
});

test('what is no number is refused as it was typed', () => {
  expect(() => designTimer({ chip: 'pan1080', prescaler: 'abc' })).toThrow('cannot be "abc"');
});

test('any period is either counted within half a tick, or refused with one that is', () => {
  const timers = fc.constantFrom(
    { chip: 'pan1080' },
    { chip: 'nrf52', bits: 8 },
    { chip: 'nrf52', bits: 32 },
  );
  fc.assert(
    fc.property(
      timers,
      fc.integer({ min: 1, max: 9999 }),
      fc.integer({ min: -10, max: 3 }),
      (timer, digits, power) => {
        let plan;
        try {
          plan = designTimer({ ...timer, period: `${digits}e${power}` });
        } catch (error) {
          plan = designTimer({ ...timer, period: error.message.split('valid value is ')[1] });
        }
        expect(plan.ticks).toBeGreaterThan(0);
        expect(plan.ticks).toBeLessThan(2 ** plan.bits);
        expect(Math.abs(plan.events[0].errorSeconds)).toBeLessThanOrEqual(
          plan.resolutionSeconds * 0.500001,
        );
      },
    ),
  );
});

test('a chip with no described timer is answered with those that have one', () => {
  for (const chip of ['stm32', 'nrf53']) {
    expect(() => designTimer({ chip })).toThrow(/choose one of any, pan1080, nrf52$/);
  }
});
