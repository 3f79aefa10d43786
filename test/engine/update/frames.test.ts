import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMcubootImage } from '../../../electron/engine/builds/firmware';
import { framePacket, FrameReader } from '../../../electron/engine/chips/update/frames';
import { signedImage } from '../../support/smp-board';

function read(stream: Buffer, cut = stream.length) {
  const packets: Buffer[] = [];
  const reader = new FrameReader((packet) => packets.push(packet));
  const log: Uint8Array[] = [];
  for (let at = 0; at < stream.length; at += cut)
    log.push(reader.push(stream.subarray(at, at + cut)));
  return { packets, log: Buffer.concat(log).toString() };
}

test("the CRC is XMODEM's, and no line is longer than Zephyr's buffer", () => {
  const line = framePacket(Buffer.from('123456789')).toString('latin1', 2);
  expect(Buffer.from(line, 'base64').toString('hex')).toBe('000b31323334353637383931c3');
  const lines = framePacket(new Uint8Array(1000)).toString('latin1').split('\n');
  expect(Math.max(...lines.map(({ length }) => length + 1))).toBe(127);
});

test('packets and the log come apart, however they are mixed and cut', () => {
  const part = fc.tuple(fc.string(), fc.uint8Array({ minLength: 1, maxLength: 300, size: 'max' }));
  fc.assert(
    fc.property(
      fc.array(part, { maxLength: 5 }),
      fc.integer({ min: 1, max: 200 }),
      (parts, cut) => {
        const stream = Buffer.concat(
          parts.flatMap(([text, packet]) => [Buffer.from(text), framePacket(packet)]),
        );
        expect(read(stream, cut)).toEqual({
          packets: parts.map(([, packet]) => Buffer.from(packet)),
          log: parts.map(([text]) => text).join(''),
        });
      },
    ),
  );
});

test('a damaged frame gives no packet, and a log line that cuts into one is kept', () => {
  const frame = framePacket(Buffer.from('123456789'));
  expect(read(Buffer.from(frame).fill('A', 8, 9)).packets).toEqual([]);
  const cutInto = read(Buffer.concat([frame.subarray(0, 8), Buffer.from('[inf] hello\n'), frame]));
  expect(cutInto).toEqual({
    packets: [Buffer.from('123456789')],
    log: expect.stringMatching(/\[inf\] hello\n$/),
  });
});

test('no damage to an image passes for sound, and none throws', () => {
  const image = signedImage(3, 100);
  const covered = 32 + 100 + 4 + 36;
  expect(readMcubootImage(image)).toMatchObject({
    version: '3.0.0',
    check: 'ok',
    signature: 'ECDSA P-256',
  });
  for (let at = 0; at < image.length; at++) {
    expect(readMcubootImage(image.subarray(0, at))?.check).not.toBe('ok');
    const flipped = Buffer.from(image);
    flipped[at] ^= 0x81;
    if (at < covered) expect(readMcubootImage(flipped)?.check).not.toBe('ok');
  }
});
