import { shownCaptures } from '../shown-captures';
import { beforeEach, expect, test } from 'vitest';
import { composePicture } from '../../../renderer/components/chart/menu/picture';
import { chartSettings, limitsIn, setLimits } from '../../../renderer/components/chart/settings';
import { counterpart } from '../../../renderer/components/chart/signals';
import { setCursors } from '../../../renderer/components/chart/time-axis';
import { useAllReadings } from '../../../renderer/engine/readings';
import { offersOf } from '../../../renderer/features/charts/sources';
import { voltageSeries } from '../../../renderer/features/signals/voltage-series';

const [ACCEL, GYRO] = ['accel: x=1\n', 'gyro: x=200\n'];

let add: ReturnType<typeof shownCaptures>['add'];
beforeEach(() => {
  ({ add } = shownCaptures());
  chartSettings.set({});
});

const plots = (ports = []) => offersOf(Object.values(useAllReadings.getState()), ports, {}, 'now');
const limited = (ports = []) =>
  plots(ports)
    .filter((plot) => limitsIn(chartSettings.get(), plot).high !== undefined)
    .map(({ label }) => label);

test('a limit judges its own source, also in an overlay whose sources spoke in another order', () => {
  add('now').print(ACCEL + GYRO, 1);
  expect(plots().map(({ label }) => label)).toEqual(['x', 'gyro.x']);
  add('before', { overlay: true }).print(GYRO + ACCEL, 1);
  setLimits(plots()[0], { high: 2 });
  expect(plots().map(({ name }) => name)).toEqual(['accel.x', 'gyro.x', 'gyro.x', 'accel.x']);
  expect(limited()).toEqual(['accel.x', 'before · accel.x']);
  const { now, before } = useAllReadings.getState();
  expect(counterpart(now.series, 'x', before.series)).toBe('accel.x');
  expect(counterpart(now.series, 'gyro.x', before.series)).toBe('x');
});

test('a limit judges neither another port nor another unit', () => {
  add('now').print('battery=3 V\n', 1);
  add('beside').print('battery=3 V\n', 1);
  add('before', { overlay: true }).print('battery=3000 mV\n', 1);
  const ports = [{ name: 'COM4', capture: 'beside' }];
  setLimits(plots(ports)[0], { high: 4 });
  expect(limited(ports)).toEqual(['battery']);
});

test('a limit that was stored under a series’ name holds until it is cleared', () => {
  add('now').print('ramp=1 wave=2\n', 1);
  chartSettings.set({ wave: { limits: { high: 5 } } });
  expect(limited()).toEqual(['wave']);
  setLimits(plots()[1], { high: undefined });
  expect(limited()).toEqual([]);
});

test('a picture draws the selection that its figures are of', async () => {
  const { print } = add('now', { live: false });
  for (let second = 1; second <= 60; second++) print(`ramp=${second} flat=7\n`, second);
  setCursors([24.5, 19.5]);
  const framing = { includes: [], margin: 0, lock: undefined };
  const subject = { title: '', plots: plots(), unit: '', limits: [{ high: 5 }, {}], framing };
  const { frame, time, value, captions } = await composePicture(subject);
  expect([frame.range, time.extent, value.extent]).toEqual([
    { from: 19.5, to: 24.5 },
    [19.5, 24.5],
    [5, 25],
  ]);
  expect(captions.map((caption) => caption.replaceAll('  ·  ', ', '))).toEqual([
    'ramp, Min 20, Mean 22, Max 24, Samples 5, outside limits, arrival time',
    'flat, Min 7, Mean 7, Max 7, Samples 5, arrival time',
  ]);
});

test("after a flash, the new firmware's series take the place of the old", () => {
  const capture = add('now');
  const ticked = () =>
    offersOf([useAllReadings.getState().now], [], {}, 'now', 2).flatMap(({ name, colour }) =>
      colour ? name : [],
    );
  const voltage = (flashedAt?: number) => voltageSeries(useAllReadings.getState().now, flashedAt);
  capture.print(
    'adc sampling data: 0xc38\nThe voltage value after amplified by 100 times is 252\n',
    1,
  );
  expect([ticked(), voltage(2)]).toEqual([['adc.volts'], 'adc.volts']);
  capture.print('- adc@40007000, channel 2: 1024 = 825 mV\n', 3);
  expect([ticked(), voltage(2)]).toEqual([['channel 2', 'channel 2 code'], 'channel 2']);
  expect(voltage(), 'both are recent, and no flash lies between').toBe('adc.volts');
  capture.print('- adc@40007000, channel 2: 1024 = 825 mV\n', 10);
  expect(voltage()).toBe('channel 2');
});
