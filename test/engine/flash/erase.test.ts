import { describe, expect, test } from 'vitest';
import { describeLoss, eraseFlash } from '../../../electron/engine/chips/flash';
import { bootloader, signedImage } from './mcuboot';
import { createRig, expectSameBytes, noise, problem, sample, withSegments, xa, xb } from './rig';

const blank = (address: number, length: number) => ({
  address,
  data: new Uint8Array(length).fill(0xff),
});

describe('eraseFlash', () => {
  test('erases a range and nothing beside it, and the firmware starts again', async () => {
    const rig = await createRig({
      segments: [...sample('counter').segments, noise(0x6000, 0x4000)],
    });
    expect(await eraseFlash(rig.session, xb, { address: 0x7000, length: 0x2000 })).toMatchObject({
      erased: 0x2000,
    });
    expectSameBytes(rig.flash.contents, withSegments(rig.before, [blank(0x7000, 0x2000)]));
    expect(rig.listen()).toContain('meas count is');
  });

  test('where flash erases to zero, it is ones that are lost', async () => {
    const rig = await createRig({ segments: [{ address: 0x7000, data: new Uint8Array(0x1000) }] });
    const lossAt = async (address: number) =>
      (await describeLoss(rig.session, { ...xb, erased: 0 }, { address, length: 0x1000 })).contents;
    expect(await lossAt(0x7000)).toEqual([]);
    expect(await lossAt(0x8000)).toMatchObject([
      { en: expect.stringContaining('data at 0x00008000') },
    ]);
  });

  test('refuses part of a sector', async () => {
    const rig = await createRig({ segments: [noise(0x7000, 16)] });
    await expect(eraseFlash(rig.session, xb, { address: 0x7008, length: 8 })).rejects.toEqual(
      problem('flash.unaligned', 'input'),
    );
    rig.expectUntouched();
  });

  test('silences firmware that turns SWD off', async () => {
    const rig = await createRig({ board: xa, segments: sample('counter').segments, locked: true });
    const loss = await describeLoss(rig.session, xa);
    expect(loss).toMatchObject({
      length: 0x7f000,
      contents: [{ en: expect.stringContaining('unknown') }],
    });
    expect(rig.listen()).not.toContain('Booting');
    await eraseFlash(rig.session, xa, undefined);
    expect(rig.listen()).toBe('');
    expect(await describeLoss(rig.session, xa, { address: 0, length: 0x2000 })).toMatchObject({
      contents: [],
    });
  });

  test('notices a bit that stays programmed', async () => {
    const rig = await createRig({ segments: [noise(0x7000, 16)] });
    rig.flash.onChange = () => (rig.flash.contents[0x7fff] = 0xfe);
    await expect(eraseFlash(rig.session, xb, { address: 0x7000, length: 0x1000 })).rejects.toEqual(
      problem('flash.not-blank'),
    );
  });

  test('says how far it got when cancelled', async () => {
    const rig = await createRig({ segments: [noise(0x7000, 0x3000)] });
    const stop = new AbortController();
    rig.flash.onChange = () => stop.abort();
    const erasing = eraseFlash(
      rig.session,
      xb,
      { address: 0x7000, length: 0x3000 },
      { signal: stop.signal },
    );
    await expect(erasing).rejects.toThrow(
      'Cancelled with 0x7000–0x7FFF erased and the rest unchanged',
    );
    expectSameBytes(rig.flash.contents, withSegments(rig.before, [blank(0x7000, 0x1000)]));
  });
});

describe('describeLoss', () => {
  test('names what the chip, or a range of it, holds', async () => {
    const segments = [
      bootloader(),
      signedImage(0x10000, 0x1400),
      signedImage(0x30000, 0x2400),
      noise(0xfc000, 8),
    ];
    const { session } = await createRig({ segments });
    const all = await describeLoss(session, xb);
    expect(all).toMatchObject({ address: 0, length: 0xff000 });
    expect(all.contents.map(({ en }) => en)).toEqual([
      'MCUboot bootloader at 0x00000000 (about 8 KB)',
      'BLE controller at 0x00010000 (5 KB, version 1.2.3)',
      'application at 0x00030000 (9 KB, version 1.2.3)',
      'data at 0x000FC000 (about 4 KB)',
    ]);
    expect(
      (await describeLoss(session, xb, { address: 0x31000, length: 0x1000 })).contents,
    ).toEqual([all.contents[2]]);
  });

  test('does not call a range blank that has one byte in the middle of a sector', async () => {
    const { session } = await createRig({
      segments: [{ address: 0x25800, data: Uint8Array.of(0) }],
    });
    const contents = async (address: number) =>
      (await describeLoss(session, xb, { address, length: 0x20000 })).contents;
    expect(await contents(0x20000)).toMatchObject([{ en: 'data at 0x00025000 (about 4 KB)' }]);
    expect(await contents(0x40000)).toEqual([]);
  });

  test('leaves the firmware running, not restarted', async () => {
    const rig = await createRig({ segments: sample('counter').segments });
    rig.uart = '';
    expect((await describeLoss(rig.session, xb)).contents).toMatchObject([
      { en: expect.stringMatching(/^application at 0x00000000/) },
    ]);
    expect(rig.uart).not.toContain('Booting');
    expect(rig.listen()).toContain('meas count is');
    rig.expectUntouched();
  });
});
