import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findBoard } from '../../../electron/engine/catalog/boards';
import type { Segment } from '../../../electron/engine/builds/firmware';
import { checkEraseRange, checkImage } from '../../../electron/engine/chips/flash';
import { planChange } from '../../../electron/engine/chips/flash/planning/change-plan';
import type { PausedChip } from '../../../electron/engine/chips/flash/chip';
import { beginPhase, type Progress } from '../../../electron/engine/chips/flash/jobs/progress';

const xa = findBoard('pan1080xa');
const imageOf = (...segments: Segment[]) => ({ name: 'app.hex', format: 'hex' as const, segments });
const zeros = (address: number, length: number) => ({ address, data: new Uint8Array(length) });

describe('the planner', () => {
  const [START, SIZE, SECTOR] = [0x100, 256, 16];
  const regions = [{ name: 'FLASH', start: START, size: SIZE, sector: SECTOR }];
  // Few distinct values, so that sectors often match by chance.
  const bytes = (minLength: number, maxLength: number) =>
    fc.uint8Array({ minLength, maxLength, min: 0xfe });
  const segments = fc.array(fc.tuple(fc.nat(30), bytes(0, 20)), { maxLength: 5 }).map((runs) => {
    let end = START;
    return runs.map(([gap, data]) => ({ address: (end += gap + data.length) - data.length, data }));
  });
  const chip = { id: null, writable: regions } as PausedChip;
  const planFor = async (flash: Uint8Array, image: Segment[]) => {
    const { sectors } = await planChange(
      chip,
      xa,
      { segments: image, restoreAllTorn: true },
      async (touched) =>
        touched.map(({ address, length }) => ({
          address,
          data: flash.subarray(address - START, address - START + length),
        })),
    );
    const covered = (changes: boolean) =>
      sectors.reduce((sum, sector) => sum + (sector.changes === changes ? sector.covered : 0), 0);
    return {
      writes: sectors.filter(({ changes }) => changes),
      programmed: covered(true),
      skipped: covered(false),
    };
  };
  const written = (flash: Uint8Array, writes: Segment[]) => {
    const result = flash.slice();
    for (const { address, data } of writes) result.set(data, address - START);
    return result;
  };

  test('gives the image, keeps every other byte, and writes only whole sectors that differ', async () => {
    await fc.assert(
      fc.asyncProperty(bytes(SIZE, SIZE), segments, async (flash, image) => {
        const wanted = written(flash, image);
        const { writes, programmed, skipped } = await planFor(flash, image);
        expect(written(flash, writes)).toEqual(wanted);
        for (const write of writes) {
          expect([write.address % SECTOR, write.data.length]).toEqual([0, SECTOR]);
          expect(written(flash, [write])).not.toEqual(flash);
        }
        expect(programmed + skipped).toBe(image.reduce((sum, { data }) => sum + data.length, 0));
        expect(await planFor(wanted, image)).toEqual({
          writes: [],
          programmed: 0,
          skipped: programmed + skipped,
        });
      }),
      { numRuns: 500 },
    );
  });
});

describe('checkImage', () => {
  test('accepts exactly what ends within the flash', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 0x7efe0, max: 0x7f010 }),
        fc.integer({ min: 1, max: 32 }),
        (address, length) => {
          const check = expect(() => checkImage(xa, imageOf(zeros(0, 4), zeros(address, length))));
          if (address + length <= 0x7f000) check.not.toThrow();
          else
            check.toThrow(expect.objectContaining({ code: 'flash.does-not-fit', kind: 'input' }));
        },
      ),
    );
  });

  test('names the data that is out of place, and the flash', () => {
    expect(() => checkImage(xa, imageOf(zeros(0x20000000, 16)))).toThrow(
      'app.hex has data at 0x20000000–0x2000000F, but the flash of a PAN1080XA is 0x00000000–0x0007EFFF',
    );
  });

  test('refuses an image with no data', () => {
    expect(() => checkImage(xa, imageOf(zeros(0, 0)))).toThrow('app.hex contains no data');
  });
});

describe('checkEraseRange', () => {
  test('accepts whole sectors, and otherwise offers the smallest range that covers the request', () => {
    const nearBoundary = fc
      .tuple(fc.nat(20), fc.constantFrom(0, 0, 1, 4095))
      .map(([n, by]) => n * 4096 + by);
    fc.assert(
      fc.property(nearBoundary, nearBoundary, (address, length) => {
        fc.pre(length > 0);
        const start = address - (address % 4096);
        const covering = Math.ceil((address + length) / 4096) * 4096 - start;
        const [a, n] = [start, covering].map((value) => value.toString(16).toUpperCase());
        const check = expect(() => checkEraseRange(xa, { address, length }));
        if (address % 4096 === 0 && length % 4096 === 0) check.not.toThrow();
        else check.toThrow(`use address 0x${a.padStart(8, '0')} and length 0x${n},`);
      }),
    );
  });

  test.for([
    [0x7f000, 4096, 'flash.out-of-range'],
    [0x20000000, 4096, 'flash.out-of-range'],
    [0, 2 ** 40, 'flash.out-of-range'],
    [-4096, 4096, 'flash.bad-range'],
    [0, 0, 'flash.bad-range'],
    [NaN, 4096, 'flash.bad-range'],
    [0, 0.5, 'flash.bad-range'],
  ] as const)('refuses address %d with length %d', ([address, length, code]) => {
    expect(() => checkEraseRange(xa, { address, length })).toThrow(
      expect.objectContaining({ code, kind: 'input' }),
    );
  });
});

test('progress gives speed and time left once there is something to go by', () => {
  const reports: Progress[] = [];
  let now = 500;
  const advance = beginPhase(
    { onProgress: (report) => reports.push(report) },
    'program',
    4000,
    () => now,
  );
  now += 2000;
  advance(1000);
  expect(reports).toEqual([
    { phase: 'program', done: 0, total: 4000, bytesPerSecond: 0, secondsLeft: null },
    { phase: 'program', done: 1000, total: 4000, bytesPerSecond: 500, secondsLeft: 6 },
  ]);
});
