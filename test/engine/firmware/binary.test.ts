import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import {
  loadImage,
  MAX_IMAGE_FILE_BYTES,
  suggestAddress,
} from '../../../electron/engine/builds/firmware';
import { demo, named, plain, refusalOf } from './images';

const DEMO = loadImage(named('demo.hex', demo('hex'))).segments[0]!.data;

/** A vector table whose handlers each begin with `push {r4, lr}`. */
function linkedAt(address: number, length: number, firstHandler: number) {
  const image = Buffer.alloc(length);
  image.writeUInt32LE(0x20001000, 0);
  for (let vector = 1; vector < 12; vector++) {
    const handler = firstHandler + vector * 22;
    image.writeUInt32LE(address + handler + 1, vector * 4);
    image.writeUInt16LE(0xb510, handler);
  }
  return image;
}

test('a binary goes to the address given', () => {
  const image = loadImage(named('数据.BIN', 'SN-0042'), { address: 0x7e000 });
  expect([image.format, plain(image.segments)]).toEqual(['bin', [[0x7e000, '534e2d30303432']]]);
});

test('with no address it is refused, with a suggestion where there is a vector table', () => {
  expect(refusalOf('demo.bin', DEMO)?.fix.en).toContain('suggests 0x00000000');
  expect(refusalOf('demo.img', DEMO)?.code).toBe('image.needs-address');
  expect(refusalOf('data.bin', 'SN-0042')?.fix.en).toBe('give its address (--address)');
});

test.each([
  [0, 0x6000, 0x4000],
  [0x30000, 0x6000, 0x1000],
  [0x08000000, 0x8000, 0x200],
  // Larger than its own offset, so its handlers alone would also fit address 0.
  [0xc000, 0x30000, 0x8000],
  [0x26000, 0x50000, 0x400],
])('suggests %i for an image of %i bytes', (address, length, firstHandler) => {
  expect(suggestAddress(linkedAt(address, length, firstHandler))).toBe(address);
});

test('an MCUboot header, or blank room for one, comes before the vector table', () => {
  const image = Buffer.concat([Buffer.alloc(0x200), linkedAt(0x30200, 0x6000, 0x1000)]);
  expect(suggestAddress(image)).toBe(0x30000);
  image.writeUInt32LE(0x96f3b83d, 0);
  image.writeUInt16LE(0x200, 8);
  expect(suggestAddress(image)).toBe(0x30000);
});

test('blank flash and text suggest nothing', () => {
  expect(suggestAddress(Buffer.alloc(4096, 0xff))).toBeUndefined();
  expect(suggestAddress(Buffer.alloc(4096))).toBeUndefined();
  expect(suggestAddress(Buffer.from('The 1st 2nd 3rd 4th line of a text'))).toBeUndefined();
});

test.each<[string, string | Uint8Array, string]>([
  ['empty.bin', '', 'is empty'],
  ['blank.hex', '\r\n\r\n', 'no end record'],
  ['end-only.hex', ':00000001FF\n', 'contains no data to flash'],
  ['notes.txt', 'hello', 'is not a firmware image'],
  ['demo.map', demo('map'), 'is not a firmware image'],
  ['raw.hex', DEMO, 'line 1 is not a valid Intel HEX record'],
  ['raw.elf', DEMO, 'does not start with a valid ELF header'],
  ['headless.bin', demo('hex').subarray(5), 'line 1 is not a valid Intel HEX record'],
  ['page.bin', '<!DOCTYPE html><html>', 'is a web page'],
  ['packed.bin', gzipSync(DEMO), 'is an archive'],
  ['lfs.bin', 'version https://git-lfs.github.com/spec/v1\n', 'is a Git LFS pointer'],
  ['demo.hex', demo('hex'), 'contains its own addresses'],
  ['elf.bin', demo('elf'), 'contains its own addresses'],
])('%s is not taken for a binary, even with an address', (name, contents, cause) => {
  expect(refusalOf(name, contents, 0)?.reason.en).toContain(cause);
});

test.each([-1, 0.5, NaN, 2 ** 32])('%d is no address', (address) => {
  expect(refusalOf('a.bin', DEMO, address)?.code).toBe('image.bad-address');
});

test('a binary may end at the top of the address space, but not pass it', () => {
  expect(refusalOf('a.bin', 'abcd', 0xfffffffc)).toBeUndefined();
  expect(refusalOf('a.bin', 'abcd', 0xfffffffd)?.code).toBe('image.out-of-range');
});

test('a file over the limit is refused', () => {
  const bytes = new Uint8Array(MAX_IMAGE_FILE_BYTES + 1);
  expect(() => loadImage({ name: 'a.bin', bytes }, { address: 0 })).toThrow('limit of 64 MB');
});

test('arbitrary bytes under any other name are refused', () => {
  const names = fc.constantFrom('a.hex', 'a.srec', 'a.elf', 'a.uf2', 'a.png', 'a');
  fc.assert(
    fc.property(names, fc.uint8Array({ maxLength: 600, size: 'max' }), (name, bytes) => {
      expect(refusalOf(name, bytes, 0)).toBeDefined();
    }),
    { numRuns: 500 },
  );
});
