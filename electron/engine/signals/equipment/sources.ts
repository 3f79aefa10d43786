import { setTimeout as sleep } from 'node:timers/promises';
import { Problem } from '../../base/problem';
import type { SampleSink, SampleSource } from '../capture';
import type { Meter } from './meter';
import type { Supply } from './supply';

const PERIOD_MS = 200;

function polled(name: string, begin: (sink: SampleSink) => () => Promise<void>): SampleSource {
  return {
    name,
    async read(sink, signal) {
      const take = begin(sink);
      for (let missing = false; !signal.aborted;) {
        const next = sleep(PERIOD_MS, undefined, { signal }).catch(() => undefined);
        try {
          await take();
          missing = false;
        } catch (error) {
          if (!(error instanceof Problem) || error.code !== 'equipment.overload') throw error;
          if (!missing) sink.gap(error.reason.en);
          missing = true;
        }
        await next;
      }
    },
  };
}

/** A slow reading belongs to the middle of the time that it took. */
async function timed<Value>(read: () => Promise<Value>): Promise<[Value, number]> {
  const began = performance.now();
  const value = await read();
  return [value, (began + performance.now()) / 2];
}

export const meterSource = (meter: Meter): SampleSource =>
  polled('meter', (sink) => {
    const add = sink.series('meter.volts', 'V');
    return async () => add(...(await timed(() => meter.read())));
  });

export const supplySource = (supply: Supply): SampleSource =>
  polled('supply', (sink) => {
    const [addVolts, addAmps] = [sink.series('supply.volts', 'V'), sink.series('supply.amps', 'A')];
    return async () => {
      const [{ volts, amps }, time] = await timed(() => supply.measure());
      addVolts(volts, time);
      addAmps(amps, time);
    };
  });
