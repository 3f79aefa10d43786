import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergeImages, type Image } from '../../../electron/engine/builds/firmware';

const image = (name: string, address: number, data: number[], ramBytes?: number): Image => ({
  name,
  format: 'elf',
  segments: [{ address, data: Uint8Array.from(data) }],
  ramBytes,
});

test('merging is writing each byte into one memory, and any disagreement is refused', () => {
  const bytes = fc.array(fc.constantFrom(0, 0, 0, 0, 0, 1), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(40), bytes), { minLength: 1, maxLength: 6 }), (runs) => {
      const written = runs.flatMap(([start, data]) =>
        data.map((byte, at) => [start + at, byte] as const),
      );
      const memory = new Map(written);
      const merge = () => mergeImages(runs.map(([start, data]) => image('a', start, data)));
      if (written.some(([address, byte]) => memory.get(address) !== byte)) {
        expect(merge).toThrow('different values');
        return;
      }
      const { segments } = merge();
      expect(
        segments.flatMap(({ address, data }) => [...data].map((byte, at) => [address + at, byte])),
      ).toEqual([...memory].sort(([a], [b]) => a - b));
      expect(segments.filter(({ address }) => memory.has(address - 1))).toEqual([]);
    }),
    { numRuns: 500 },
  );
});

test('a disagreement names both files and the address', () => {
  expect(() => mergeImages([image('boot', 0, [1, 2, 3]), image('app', 1, [2, 9])])).toThrow(
    'boot and app overlap and have different values at 0x00000002',
  );
});

test('RAM is the largest need, and unknown if any is', () => {
  const boot = image('boot', 0, [1], 500);
  expect(mergeImages([boot, image('app', 8, [2], 900)])).toMatchObject({
    name: 'boot + app',
    ramBytes: 900,
  });
  expect(mergeImages([boot, image('app', 8, [2])]).ramBytes).toBeUndefined();
});
