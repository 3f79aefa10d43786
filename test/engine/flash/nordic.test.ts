import { describe, expect, test } from 'vitest';
import { findBoard } from '../../../electron/engine/catalog/boards';
import {
  eraseFlash,
  identifyChip,
  previewImage,
  programImage,
  readMemory,
  recoverChip,
  undoLastChange,
} from '../../../electron/engine/chips/flash';
import {
  createBench,
  expectSameBytes,
  imageOf,
  noise,
  nrf52,
  nrf53,
  problem,
  sleepingFirmware,
  words,
  xb,
} from './rig';

const APPROTECT = 0x10001208;
const NET = 0x01000000;
const nrf52840 = findBoard('nrf52840dk');
const CHIPS = [
  { name: 'an older nRF52832', board: nrf52, revision: 'older' },
  { name: 'a hardened nRF52832', board: nrf52, revision: 'hardened' },
  { name: 'an older nRF52840', board: nrf52840, revision: 'older' },
  { name: 'a hardened nRF52840', board: nrf52840, revision: 'hardened' },
  { name: 'an nRF5340', board: nrf53, revision: undefined },
] as const;

function pinReset({ machine }: Awaited<ReturnType<typeof createBench>>) {
  for (const held of [true, false]) machine.chip.holdReset(held);
  machine.run(0.01);
}

describe.for(CHIPS)('$name', ({ board, revision }) => {
  test('takes an image, keeps its neighbours, and gives it back on undo', async () => {
    const old = noise(0x10000, 0x7000);
    const bench = await createBench({ board, revision, segments: [old] });
    const image = noise(0x10802, 0x6001, 2);
    expect(await programImage(bench.session, board, imageOf(image))).toMatchObject({
      programmed: 0x6001,
      algorithm: 'built-in NVMC',
      warnings: [],
    });
    const wanted = old.data.slice();
    wanted.set(image.data, 0x802);
    expectSameBytes(
      await readMemory(bench.session, board, { address: 0x10000, length: 0x7000 }),
      wanted,
    );
    expect(await undoLastChange(bench.session, board)).toMatchObject({ warnings: [] });
    bench.expectHolds(old);
  });

  test('is named as locked, and is erased only after a yes', async () => {
    const secret = noise(0x3000, 64);
    const bench = await createBench({ board, revision, locked: true, segments: [secret] });
    expect(await identifyChip(bench.session, board)).toMatchObject({ locked: true, id: null });
    await expect(programImage(bench.session, board, imageOf(noise(0, 8)))).rejects.toThrow(
      'is locked',
    );
    await expect(eraseFlash(bench.session, board, undefined)).rejects.toEqual(
      problem('flash.locked'),
    );
    await expect(recoverChip(bench.session, board)).rejects.toMatchObject({ kind: 'confirm' });
    bench.expectHolds(secret);

    expect((await recoverChip(bench.session, board, { confirmed: true })).chip.locked).toBe(false);
    expect(bench.peek(0x3000, 64)).toEqual(new Uint8Array(64).fill(0xff));
    pinReset(bench);
    const image = board.flash.map(({ start }) => noise(start + 0x4000, 16));
    await programImage(bench.session, board, imageOf(...image));
    bench.expectHolds(...image);
  });
});

test('recovering a chip that was open can be undone', async () => {
  const segments = [sleepingFirmware(), noise(0x7f000, 99), words(0x10001080, 0x1234)];
  const bench = await createBench({ board: nrf52, segments });
  await recoverChip(bench.session, nrf52, { confirmed: true });
  bench.expectHolds(words(0x10001080, 0xffffffff));
  await undoLastChange(bench.session, nrf52);
  bench.expectHolds(...segments);
});

test.for([
  [nrf52, nrf53],
  [nrf53, nrf52],
  [xb, nrf52],
  [nrf52, xb],
  [nrf52, nrf52840],
])('another chip is refused before any erase (%#)', async ([board, chosen]) => {
  const bench = await createBench({ board, segments: [sleepingFirmware()] });
  const refused = problem('flash.wrong-chip');
  await expect(programImage(bench.session, chosen, imageOf(noise(0, 8)))).rejects.toEqual(refused);
  await expect(recoverChip(bench.session, chosen, { confirmed: true })).rejects.toEqual(refused);
  expect(bench.erases()).toBe(0);
});

describe("the nRF52's UICR", () => {
  test.for([
    ['older', 0xffffffff],
    ['hardened', 0xffffff5a],
  ] as const)(
    'is rewritten with its other words kept, and a chip that is %s stays open',
    async ([revision, open]) => {
      const serial = words(0x10001080, 0x1234);
      const bench = await createBench({
        board: nrf52,
        revision,
        segments: [serial, words(0x10001014, 0)],
      });
      await programImage(bench.session, nrf52, imageOf(words(0x10001014, 0x78000)));
      bench.expectHolds(serial, words(0x10001014, 0x78000), words(APPROTECT, open));
    },
  );

  test('is not given the value that opens new chips and locks old ones', async () => {
    const bench = await createBench({ board: nrf52 });
    await expect(
      programImage(bench.session, nrf52, imageOf(words(APPROTECT, 0x5a))),
    ).rejects.toEqual(problem('flash.would-lock'));
    bench.expectHolds(words(APPROTECT, 0xffffffff));
  });

  test('locks the chip, with a warning, when the image says so', async () => {
    const { session } = await createBench({ board: nrf52 });
    const { warnings } = await programImage(session, nrf52, imageOf(words(APPROTECT, 0xffffff00)));
    expect(warnings[0].en).toContain('turns APPROTECT on');
    expect((await identifyChip(session, nrf52)).locked).toBe(true);
  });
});

describe('the nRF5340', () => {
  const merged = imageOf(noise(0x8000, 0x1800), noise(NET + 0x8000, 0x1800, 2));

  test('splits a merged image, and has its network core written first', async () => {
    const bench = await createBench({ board: nrf53 });
    bench.onPacket = () => {
      if (bench.peek(0x8000, 4).some((byte) => byte !== 0xff))
        bench.expectHolds(merged.segments[1]);
    };
    await programImage(bench.session, nrf53, merged);
    bench.expectHolds(
      ...merged.segments,
      words(0xff8000, 0x50fa50fa),
      words(0x1ff8000, 0x50fa50fa),
    );
  });

  test('is previewed without a halt or an erase', async () => {
    const bench = await createBench({
      board: nrf53,
      segments: [sleepingFirmware(), merged.segments[1]],
    });
    bench.onPacket = () => expect(bench.machine.chip.core.debug.halted).toBe(false);
    const { sectors } = await previewImage(bench.session, nrf53, merged);
    const stateAt = (address: number) => sectors.find((sector) => sector.address === address);
    expect([stateAt(0x9000), stateAt(NET + 0x8800)]).toMatchObject([
      { state: 'changes', length: 4096 },
      { state: 'same', length: 2048 },
    ]);
    expect(bench.erases()).toBe(0);
  });

  test('refuses a UICR that only a whole erase could give, and undo says what stays', async () => {
    const bench = await createBench({ board: nrf53 });
    await programImage(bench.session, nrf53, imageOf(noise(0x8000, 8), words(0xff8100, 1)));
    await expect(programImage(bench.session, nrf53, imageOf(words(0xff8100, 2)))).rejects.toEqual(
      problem('flash.uicr-not-blank'),
    );
    expect((await undoLastChange(bench.session, nrf53)).warnings[0].en).toContain('is not changed');
    bench.expectHolds(words(0x8000, 0xffffffff), words(0xff8100, 1));
  });
});
