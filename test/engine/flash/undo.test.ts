import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import {
  describeUndo,
  eraseFlash,
  flashHistory,
  identifyChip,
  programImage,
  recoverChip,
  undoLastChange,
} from '../../../electron/engine/chips/flash';
import { beginJob, undoableJobs } from '../../../electron/engine/chips/flash/journal/history';
import { probeLost } from '../../../electron/engine/chips/probe/problems';
import {
  createBench,
  createRig,
  expectSameBytes,
  imageOf,
  noise,
  nrf52,
  problem,
  sample,
  words,
  xb,
} from './rig';

type Bench = Awaited<ReturnType<typeof createBench>>;

const old = noise(0x20000, 0x2000);
const patch = imageOf(noise(0x20100, 16, 2));
const elsewhere = imageOf(noise(0x40000, 16, 3));
const neighbours = { address: 0x20110, data: old.data.subarray(0x110) };

async function cutAfterErase(bench: Bench, job: () => Promise<unknown>) {
  const erases = bench.erases();
  bench.onPacket = () => {
    if (bench.erases() > erases) throw probeLost('Rig');
  };
  await expect(job()).rejects.toThrow('was lost');
  bench.onPacket = () => {};
  bench.session = await bench.open();
}

async function torn() {
  const bench = await createBench({ board: xb, segments: [old] });
  await cutAfterErase(bench, () => programImage(bench.session, xb, patch));
  expect(bench.peek(0x20110, 4)).toEqual(new Uint8Array(4).fill(0xff));
  return bench;
}

describe('after a cable is pulled between erase and write', () => {
  test('the next flash, of any image, puts the neighbours back and says so, once', async () => {
    const bench = await torn();
    const { warnings } = await programImage(bench.session, xb, elsewhere);
    expect(warnings).toMatchObject([{ en: expect.stringContaining('0x20000 incomplete') }]);
    bench.expectHolds(old);
    bench.machine.flash.contents.fill(0xff, 0x20000, 0x21000);
    expect(await programImage(bench.session, xb, elsewhere)).toMatchObject({
      algorithm: null,
      warnings: [],
    });
  });

  test('a sector that was written since is left alone', async () => {
    const bench = await torn();
    const theirs = noise(0x20000, 0x1000, 9);
    bench.machine.flash.contents.set(theirs.data, theirs.address);
    expect((await programImage(bench.session, xb, elsewhere)).warnings[0].en).toContain(
      'not restored',
    );
    bench.expectHolds(theirs);
  });

  test('another chip is given nothing', async () => {
    const bench = await torn();
    const other = await createBench({ board: xb, seed: 2 });
    await programImage(other.session, xb, patch);
    other.expectHolds(words(0x20110, 0xffffffff));
    await programImage(bench.session, xb, patch);
    bench.expectHolds(neighbours);
  });

  test('one undo takes back both tries', async () => {
    const bench = await torn();
    await programImage(bench.session, xb, patch);
    await undoLastChange(bench.session, xb);
    bench.expectHolds(old);
    expect(flashHistory().map(({ action, result, undone }) => [action, result, undone])).toEqual([
      ['undo', 'verified', false],
      ['flash', 'verified', true],
      ['flash', 'failed', true],
    ]);
  });
});

test('an interrupted undo loses nothing either', async () => {
  const bench = await createBench({ board: xb, segments: [old] });
  await programImage(bench.session, xb, patch);
  await cutAfterErase(bench, () => undoLastChange(bench.session, xb));
  await programImage(bench.session, xb, elsewhere);
  bench.expectHolds(old);
});

test('each undo goes one job further back, past jobs that changed nothing', async () => {
  const bench = await createBench({ board: xb, segments: [old] });
  await programImage(bench.session, xb, patch);
  await programImage(bench.session, xb, patch);
  await eraseFlash(bench.session, xb, { address: 0x20000, length: 0x3000 });
  expect(await describeUndo(bench.session, xb)).toMatchObject({
    record: { action: 'erase' },
    ranges: [{ address: 0x20000, length: 0x2000 }],
    warnings: [],
  });
  await undoLastChange(bench.session, xb);
  bench.expectHolds(...patch.segments, neighbours);
  bench.machine.flash.contents[0x20800] ^= 1;
  expect((await describeUndo(bench.session, xb))?.warnings[0].en).toContain('changed the sector');
  await undoLastChange(bench.session, xb);
  bench.expectHolds(old);
  expect(await describeUndo(bench.session, xb)).toBeNull();
  await expect(undoLastChange(bench.session, xb)).rejects.toEqual(problem('flash.nothing-to-undo'));
});

test('firmware that turns SWD off can be described, and then undone', async () => {
  const rig = await createRig({ segments: sample('counter').segments, locked: true });
  await expect(recoverChip(rig.session, xb)).rejects.toThrow(
    'saved first, and Undo can restore it',
  );
  await programImage(rig.session, xb, patch);
  rig.listen();
  await expect(identifyChip(rig.session, xb)).rejects.toEqual(problem('swd.no-answer'));
  expect((await describeUndo(rig.session, xb))?.ranges).toEqual([
    { address: 0x20000, length: 0x1000 },
  ]);
  expect(rig.listen()).toContain('isr,expect');
  await undoLastChange(rig.session, xb);
  expectSameBytes(rig.flash.contents, rig.before);
});

test("work on other chips never crowds out a chip's saved sectors", async () => {
  const bench = await createBench({ board: xb, segments: [old] });
  await programImage(bench.session, xb, patch);
  const job = { action: 'flash', board: xb.id, chip: xb.chip, chipId: 'OTHER' } as const;
  for (let count = 0; count < 202; count++)
    beginJob(job, [{ address: 0, old: Uint8Array.of(count), new: Uint8Array.of(count + 1) }]);
  expect(undoableJobs('OTHER', xb.id)).toHaveLength(200);
  await undoLastChange(bench.session, xb);
  bench.expectHolds(old);
});

describe('the checksum on the chip', () => {
  const image = noise(0x20000, 0x8000);

  test('saves reading what the catalogue holds', async () => {
    const bench = await createBench({ board: nrf52, segments: [image] });
    const packetsOfFlash = async () => {
      bench.packets = 0;
      expect(await programImage(bench.session, nrf52, imageOf(image))).toMatchObject({
        programmed: 0,
      });
      return bench.packets;
    };
    expect(await packetsOfFlash()).toBeGreaterThan(4 * (await packetsOfFlash()));
  });

  test('tells apart two sectors that each end in their own CRC-32', async () => {
    const sealed = (seed: number) => {
      const { address, data } = noise(0x22000, 0x1000, seed);
      data.set(words(0, crc32(data.subarray(0, -4))).data, 0xffc);
      return { address, data };
    };
    const bench = await createBench({ board: nrf52, segments: [image, sealed(5)] });
    const held = imageOf({ address: 0x20000, data: bench.peek(0x20000, 0x8000) });
    await programImage(bench.session, nrf52, held);
    bench.machine.flash.contents.set(sealed(6).data, 0x22000);
    expect(await programImage(bench.session, nrf52, held)).toMatchObject({ programmed: 0x1000 });
    await undoLastChange(bench.session, nrf52);
    bench.expectHolds(sealed(6));
  });
});
