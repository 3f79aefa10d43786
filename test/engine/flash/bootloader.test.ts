import { expect, test } from 'vitest';
import { describeLoss, previewImage, programImage } from '../../../electron/engine/chips/flash';
import { bootloader, signedImage } from './mcuboot';
import {
  createBench,
  createRig,
  nrf52,
  expectSameBytes,
  imageOf,
  noise,
  problem,
  sample,
  withSegments,
  words,
  xb,
} from './rig';

const asksFirst = problem('flash.overwrites-bootloader', 'confirm');
const application = signedImage(0x30000, 0x1000);

test('an application over MCUboot is refused with what would be lost', async () => {
  const rig = await createRig({ segments: [bootloader(), application] });
  rig.bus.write(0x40050014, 0x30200, 4);
  const refusal = expect(programImage(rig.session, xb, sample('counter'))).rejects;
  await refusal.toEqual(asksFirst);
  await refusal.toThrow(
    /MCUboot bootloader at 0x00000000.*application at 0x00030000 \(4 KB, version 1.2.3\)/,
  );
  rig.expectUntouched();
  expect([rig.bus.read(0x40050014, 4), rig.machine.chip.core.debug.halted]).toEqual([
    0x30200,
    false,
  ]);
});

test.for([
  ['MCUboot with empty slots', [bootloader()], sample('adc')],
  [
    'an unknown loader before a signed image',
    [words(0, 0x20001000, 9, 0xe7fee7fe), application],
    sample('adc'),
  ],
  ["data over MCUboot's second sector", [bootloader()], imageOf(noise(0x1800, 4, 9))],
  [
    'data over more of its partition',
    [bootloader(), noise(0xc000, 64)],
    imageOf(noise(0xc000, 4, 9)),
  ],
] as const)('it also asks for %s', async ([, segments, image]) => {
  const rig = await createRig({ segments });
  await expect(programImage(rig.session, xb, image)).rejects.toEqual(asksFirst);
  rig.expectUntouched();
});

test.for([
  ['an application in its slot', imageOf(noise(0x30000, 64, 9))],
  ['another MCUboot', imageOf(bootloader(2))],
  ['data in free sectors after MCUboot', imageOf(noise(0xc000, 4))],
] as const)('it does not ask for %s', async ([, image]) => {
  const rig = await createRig({ segments: [bootloader(), application] });
  await programImage(rig.session, xb, image);
  expectSameBytes(rig.flash.contents, withSegments(rig.before, image.segments));
});

test('once MCUboot is overwritten, what it left behind raises no more questions', async () => {
  const rig = await createRig({ segments: [bootloader(), application] });
  await programImage(rig.session, xb, sample('adc'), { overwriteBootloader: true });
  await programImage(rig.session, xb, sample('demo'));
  await programImage(rig.session, xb, sample('counter'));
  expect(rig.listen()).toContain('meas count is');
  expect((await describeLoss(rig.session, xb)).contents[0].en).toMatch(
    /^application at 0x00000000/,
  );

  await programImage(rig.session, xb, imageOf(bootloader()));
  await expect(programImage(rig.session, xb, sample('adc'))).rejects.toEqual(asksFirst);
});

const unsigned = (address: number) => {
  const image = noise(address, 0x400);
  image.data.fill(0, 0, 0x200).set(words(0, 0x20001000, address + 0x209).data, 0x200);
  return image;
};

const otherProgram = words(0, 0x20001000, 9, 0xe7fee7fe);
const plain = words(0x30000, 0x20001000, 0x30009, 0xe7fee7fe);
const withVendorHeader = unsigned(0x30000);
withVendorHeader.data.fill(0x5a, 0, 16);

test("an ELF's own word is enough to show that it needs MCUboot", async () => {
  const { session } = await createBench({ board: xb, segments: [otherProgram] });
  const parts = [{ ...imageOf(plain), origin: { needsMcuboot: true } }];
  const { warnings } = await previewImage(session, xb, { ...imageOf(plain), parts });
  expect(warnings[0].en).toContain('not recognised as MCUboot');
});

test.for([
  ['a signed image on a blank chip', [], [application], /no MCUboot/],
  ['an unsigned image on a blank chip', [], [unsigned(0x30000)], /no MCUboot/],
  [
    'an unsigned image behind MCUboot',
    [bootloader()],
    [unsigned(0x30000)],
    /no MCUboot image header/,
  ],
  ['a signed image behind MCUboot', [bootloader()], [application], undefined],
  ['a signed image with its own MCUboot', [], [bootloader(), application], undefined],
  ['a plain program behind another loader', [otherProgram], [plain], undefined],
  ["a vendor's header behind another loader", [otherProgram], [withVendorHeader], undefined],
  [
    'an unsigned image behind another program',
    [otherProgram],
    [unsigned(0x30000)],
    /not recognised/,
  ],
  ['a signed image behind another program', [otherProgram], [application], /not recognised/],
  [
    'a signed image behind a first stage and MCUboot',
    [otherProgram, { ...bootloader(), address: 0x1000 }],
    [application],
    undefined,
  ],
  ['mere data', [], [noise(0x30000, 0x400)], undefined],
] as const)('preview and flash warn alike of %s', async ([, segments, image, warning]) => {
  const { session } = await createBench({ board: xb, segments });
  const wanted = warning ? [{ en: expect.stringMatching(warning) }] : [];
  expect((await previewImage(session, xb, imageOf(...image))).warnings).toMatchObject(wanted);
  expect((await programImage(session, xb, imageOf(...image))).warnings).toMatchObject(wanted);
});

test("a Nordic board's slot begins within 64 KB, and is not taken for MCUboot", async () => {
  const bench = await createBench({
    board: nrf52,
    segments: [bootloader(), signedImage(0xc000, 0x1000)],
  });
  const update = signedImage(0xc000, 0x1400);
  await programImage(bench.session, nrf52, imageOf(update));
  bench.expectHolds(bootloader(), update);
});
