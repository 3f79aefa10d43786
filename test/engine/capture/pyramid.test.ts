import fc from 'fast-check';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { RunningStats } from '../../../electron/engine/signals/analysis';
import { PAGE_BYTES, PageFile } from '../../../electron/engine/signals/capture/pages/page-file';
import { Pyramid } from '../../../electron/engine/signals/capture/series/pyramid';
import { readTrace } from '../../../electron/engine/signals/capture/series/trace';
import { freshHome } from './rig';

function pyramidOf(
  count: number,
  timeOf: (index: number) => number,
  valueOf: (index: number) => number,
) {
  const file = new PageFile();
  onTestFinished(() => file.close());
  const pyramid = new Pyramid(file);
  for (let index = 0; index < count; index++)
    pyramid.append(timeOf(index), valueOf(index), index, NaN);
  return { pyramid, file };
}

test.each([7, 45])(
  'in bursts of %i, a window has exact statistics and each sample in a bucket near it',
  (burst) => {
    // A longer pause follows every 1000.
    const timeOf = (index: number) =>
      Math.floor(index / burst) / 100 + Math.floor(index / 1000) * 3;
    const valueOf = (index: number) => 1e9 + ((index * 7919) % 1013);
    const { pyramid } = pyramidOf(9000, timeOf, valueOf);
    const time = fc.integer({ min: -100, max: 4000 }).map((hundredths) => hundredths / 100);
    fc.assert(
      fc.property(time, time, fc.integer({ min: 1, max: 300 }), (one, other, buckets) => {
        const [from, to] = [Math.min(one, other), Math.max(one, other)];
        const trace = readTrace(pyramid, from, to, buckets);
        const expected = new RunningStats();
        const reach = (2 * (to - from)) / buckets + 1e-9;
        for (let index = 0; index < 9000; index++) {
          const [at, value] = [timeOf(index), valueOf(index)];
          if (at < from || at > to) continue;
          expected.add(value);
          if (index % 13 !== 0) continue;
          const drawn = trace.time.some(
            (start, entry) =>
              start <= at &&
              at - start <= reach &&
              trace.min[entry] <= value &&
              value <= trace.max[entry],
          );
          if (!drawn) throw new Error(`sample ${index} is not drawn`);
        }
        expect(trace.time.length).toBeLessThanOrEqual(buckets + 4);
        if (expected.count === 0) return void expect(trace.stats).toBeNull();
        const { mean, stddev, ...exact } = expected.result();
        expect(trace.stats).toEqual({
          ...exact,
          mean: expect.closeTo(mean, 4),
          stddev: expect.closeTo(stddev, 4),
        });
      }),
      { numRuns: 60 },
    );
  },
);

test('a view finer than the pauses between bursts is exact, and reads few of the samples', () => {
  const burstOf = (index: number) => Math.floor(index / 125);
  const { pyramid, file } = pyramidOf(200_000, burstOf, (index) => index);
  const reads = vi.spyOn(file, 'readNumbers');
  const { time, min, max } = readTrace(pyramid, 0, 1599, 1920);
  const bursts = Array.from({ length: 1600 }, (_, burst) => burst);
  expect([...time]).toEqual(bursts);
  expect([...min]).toEqual(bursts.map((burst) => burst * 125));
  expect([...max]).toEqual(bursts.map((burst) => burst * 125 + 124));
  const pagesRead = new Set(reads.mock.calls.flat()).size;
  expect(pagesRead * PAGE_BYTES).toBeLessThan(file.bytes / 4);
});

test('a spike of one sample shows at any zoom, and a line reaches both edges', () => {
  const { pyramid } = pyramidOf(
    300_000,
    (index) => index,
    (index) => (index === 123_457 ? 9 : 0),
  );
  for (const span of [1, 10, 1e3, 1e5, 1e7]) {
    expect(readTrace(pyramid, 123_457 - span, 123_457 + span, 500).max).toContain(9);
  }
  expect([...readTrace(pyramid, 9.5, 11.5, 500).time]).toEqual([9, 10, 11, 12]);
});

test('when the cache cannot be written, the latest samples and the totals remain', () => {
  writeFileSync(join(freshHome(), 'cache'), 'a file in the way');
  const count = 1_200_000;
  const { pyramid, file } = pyramidOf(
    count,
    (index) => index,
    (index) => index + 1,
  );
  expect(file.lostPages).toBe(true);
  expect(pyramid.totals()).toMatchObject({ count, min: 1, max: count });
  const { stats } = readTrace(pyramid, 0, count, 100);
  expect(stats).toMatchObject({ min: pyramid.first + 1, max: count, count: count - pyramid.first });
  expect(stats!.count).toBeGreaterThan(800_000);
});
