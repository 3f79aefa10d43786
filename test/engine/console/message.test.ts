import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  messageBytes,
  parseHex,
  type Message,
} from '../../../electron/engine/signals/console/message';

test.each<[Message, string]>([
  [{ text: 'AT', lineEnd: 'crlf' }, '41540d0a'],
  [{ text: '电压' }, 'e794b5e58e8b'],
  [{ text: '电压', encoding: 'gbk', lineEnd: 'cr' }, 'b5e7d1b90d'],
  [{ text: 'F0 20 03', format: 'hex', checksum: 'sum' }, 'f0200313'],
  [{ text: 'F0 21 03', format: 'hex', checksum: 'xor', lineEnd: 'lf' }, 'f02103d20a'],
  // The CRC catalogue's check value 0x4B37, and the Modbus specification's own example.
  [{ text: '123456789', checksum: 'modbus' }, '313233343536373839374b'],
  [{ text: '02 07', format: 'hex', checksum: 'modbus' }, '02074112'],
])('%j is sent as %s', (message, hex) => {
  expect(messageBytes(message).toString('hex')).toBe(hex);
});

test('hex reads the same however it is written', () => {
  const way = fc.constantFrom(
    ['', ''],
    ['', ' '],
    ['0x', ', '],
    ['\\x', ''],
    ['', '，'],
    ['', '\r\n'],
  );
  fc.assert(
    fc.property(fc.uint8Array(), way, (bytes, [prefix, between]) => {
      const text = [...bytes]
        .map((byte) => prefix + byte.toString(16).padStart(2, '0'))
        .join(between);
      expect([...parseHex(text)]).toEqual([...bytes]);
    }),
  );
});

test('what cannot be sent as written is refused by name', () => {
  expect(() => parseHex('01 0G')).toThrow('"0G"');
  expect(() => parseHex('123')).toThrow('"123"');
  expect(() => messageBytes({ text: '好😀?', encoding: 'gbk' })).toThrow('GBK cannot encode "😀"');
});
