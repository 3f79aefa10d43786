import { expect, onTestFinished, test } from 'vitest';
import { createEngine } from '../../../electron/api';
import { DEFECTS } from '../../../electron/engine/emulation/virtual';

test("the window's board takes defects, unless it is a Nordic one", async () => {
  const engine = createEngine();
  onTestFinished(() => engine.close());
  const api = engine.local;
  const crash = () => api.call('virtual.setDefects', { defects: ['crash'] });

  await api.call('bench.configure', { board: 'pan1080xa' });
  await crash();
  expect(await api.call('virtual.defects', {})).toEqual({
    available: DEFECTS,
    defects: ['crash'],
  });

  await api.call('bench.configure', { board: 'nrf52dk' });
  await expect(crash()).rejects.toThrow('does not support simulated defects');
  expect(await api.call('virtual.defects', {})).toEqual({ available: [], defects: [] });
});

test('a held button lights its LED, on a board chosen after the watch began', async () => {
  const engine = createEngine();
  const [watching, holding] = [new AbortController(), new AbortController()];
  onTestFinished(() => {
    watching.abort();
    return engine.close();
  });
  const api = engine.local;
  let leds: number[] | undefined;
  const onUpdate = (brightness: number[]) => (leds = brightness);
  void api.call('virtual.watchLeds', {}, { signal: watching.signal, onUpdate });
  await api.call('bench.configure', { board: 'nrf52840dk' });

  const held = api.call('virtual.holdButton', { index: 2 }, { signal: holding.signal });
  await expect.poll(() => leds).toEqual([0, 0, 1, 0]);
  holding.abort();
  await held;
  await expect.poll(() => leds).toEqual([0, 0, 0, 0]);
  await expect(api.call('virtual.holdButton', { index: 4 })).rejects.toThrow('has 4 buttons');
});
