import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseInterfaces } from '../../../electron/engine/base/usb/sysfs';

const DESCRIPTORS = Buffer.from(
  [
    '1201 1002 ef02 0140 8a2e 0c00 2302 0102 0302', // the device
    '0902 1900 0101 0080 32', // configuration 1
    '0904 0000 0103 0000 00',
    '0705 8103 4000 01',
    '0902 3c00 0102 0080 32', // configuration 2
    '0904 0300 02ff 0100 05',
    '0524 0020 01', // one of the class's own
    '0705 0402 0002 00',
    '0705 8502 0002 00',
    '0904 0301 01ff 0100 05', // another setting of the same interface
    '0705 8601 0004 01',
  ]
    .join('')
    .replaceAll(' ', ''),
  'hex',
);

test('the first settings of the active configuration are read, with their endpoints in order', () => {
  expect(parseInterfaces(DESCRIPTORS, 2)).toEqual([
    {
      number: 3,
      interfaceClass: 0xff,
      interfaceSubclass: 1,
      endpoints: [
        { endpointNumber: 4, direction: 'out', type: 'bulk', packetSize: 512 },
        { endpointNumber: 5, direction: 'in', type: 'bulk', packetSize: 512 },
      ],
    },
  ]);
  expect(parseInterfaces(DESCRIPTORS, 1)).toMatchObject([{ endpoints: [{ type: 'interrupt' }] }]);
});

test('descriptors that are damaged or cut short are read as far as they go', () => {
  const place = fc.nat(DESCRIPTORS.length - 1);
  fc.assert(
    fc.property(place, fc.nat(255), place, (at, byte, end) => {
      const damaged = Buffer.from(DESCRIPTORS).fill(byte, at, at + 1);
      expect(parseInterfaces(damaged.subarray(0, end), 2).length).toBeLessThanOrEqual(3);
    }),
    { numRuns: 1000 },
  );
});
