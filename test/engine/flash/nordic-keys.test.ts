import { expect, test } from 'vitest';
import {
  previewImage,
  programImage,
  readMemory,
  recoverChip,
  undoLastChange,
} from '../../../electron/engine/chips/flash';
import { createBench, imageOf, noise, nrf53, problem, words } from './rig';

const UICR = { address: 0xff8000, length: 0x1000 };
const OTP = words(0xff8100, 0x1234);
const HEADER = words(0xff8400, 0x50845400, 0xfffffffc);
const KEY = noise(0xff8800, 16);
const NO_SLOT = [words(HEADER.address, -1, -1), words(KEY.address, -1, -1, -1, -1)];

const said = ({ warnings }: { warnings: { en: string }[] }) => warnings.map(({ en }) => en).join();

test('recover says that keys are lost, and its undo leaves their slots empty', async () => {
  const code = noise(0x8000, 99);
  const bench = await createBench({ board: nrf53, segments: [code, OTP, HEADER, KEY] });
  await expect(recoverChip(bench.session, nrf53)).rejects.toThrow('Undo cannot restore keys');
  expect(said(await recoverChip(bench.session, nrf53, { confirmed: true }))).toContain(
    'contained keys',
  );
  expect(said(await undoLastChange(bench.session, nrf53))).toContain('Undo cannot restore keys');
  bench.expectHolds(code, OTP, ...NO_SLOT);
});

test('a flash of the UICR keeps the keys, and one that brings its own is refused', async () => {
  const bench = await createBench({ board: nrf53, segments: [HEADER, KEY] });
  expect(said(await programImage(bench.session, nrf53, imageOf(OTP)))).toBe('');
  for (const segment of [words(0xff8408, 0), noise(0xff8810, 16)]) {
    for (const job of [programImage, previewImage]) {
      await expect(job(bench.session, nrf53, imageOf(segment))).rejects.toEqual(
        problem('flash.key-slots', 'input'),
      );
    }
  }
  bench.expectHolds(OTP, HEADER, KEY);
});

test('a read shows what the chip does, and can be flashed to another chip', async () => {
  const first = await createBench({ board: nrf53, segments: [OTP, HEADER, KEY] });
  const data = await readMemory(first.session, nrf53, UICR);
  expect(data.slice(0x400, 0x408)).toEqual(HEADER.data);
  expect(Buffer.from(data).readUInt32LE(0x800)).toBe(0xdeaddead);

  const second = await createBench({ board: nrf53, seed: 2 });
  const result = await programImage(
    second.session,
    nrf53,
    imageOf({ address: UICR.address, data }),
  );
  expect(said(result)).toContain('key slots are not written');
  second.expectHolds(OTP, ...NO_SLOT);
});
