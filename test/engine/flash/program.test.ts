import { describe, expect, test } from 'vitest';
import { programImage, resetTarget, type Progress } from '../../../electron/engine/chips/flash';
import { probeLost } from '../../../electron/engine/chips/probe/problems';
import {
  createRig,
  expectSameBytes,
  imageOf,
  noise,
  problem,
  sample,
  withSegments,
  xb,
} from './rig';

const COUNTER_LINE = 'meas count is';

test('a sample flashed onto a blank chip runs, having booted once', async () => {
  const rig = await createRig();
  const image = sample('counter');
  const reports: Progress[] = [];
  const result = await programImage(rig.session, xb, image, {
    onProgress: (each) => reports.push(each),
  });
  expect(result).toMatchObject({
    programmed: image.segments[0].data.length,
    skipped: 0,
    verified: true,
  });
  expectSameBytes(rig.flash.contents, withSegments(rig.before, image.segments));
  rig.machine.run(0.2);
  expect(rig.uart).toContain(COUNTER_LINE);
  expect(rig.uart.match(/\*\*\* Booting/g)).toHaveLength(1);

  const lastOfEach = [...new Map(reports.map((report) => [report.phase, report])).values()];
  expect(lastOfEach.map(({ phase }) => phase)).toEqual([
    'connect',
    'read',
    'program',
    'verify',
    'reset',
  ]);
  expect(lastOfEach.map(({ total, done }) => total - done)).toEqual([0, 0, 0, 0, 0]);
});

test('bytes beside the image are kept, and sectors that match are not erased', async () => {
  const old = noise(0x20000, 0x4000);
  const rig = await createRig({ segments: [old] });
  const same = { address: 0x22010, data: old.data.subarray(0x2010, 0x2110) };
  const image = imageOf(noise(0x20ffd, 7, 2), same, {
    address: 0x23000,
    data: new Uint8Array(4096).fill(0xff),
  });
  expect(await programImage(rig.session, xb, image)).toMatchObject({
    programmed: 4103,
    skipped: 256,
  });
  expectSameBytes(rig.flash.contents, withSegments(rig.before, image.segments));
  expect(rig.opcodes.filter((opcode) => opcode === 0x20)).toHaveLength(3);
});

test('an image that is already there is not written, and starts again', async () => {
  const image = sample('counter');
  const rig = await createRig({ segments: image.segments });
  rig.uart = '';
  expect(await programImage(rig.session, xb, image)).toMatchObject({ programmed: 0 });
  rig.expectUntouched();
  rig.machine.run(0.05);
  expect(rig.uart).toContain('Booting');
});

test('firmware that turns SWD off is reset and replaced under reset', async () => {
  const rig = await createRig({ segments: sample('adc').segments, locked: true });
  rig.uart = '';
  await resetTarget(rig.session, xb);
  rig.machine.run(0.05);
  expect(rig.uart).toContain('Booting');
  await programImage(rig.session, xb, sample('counter'));
  expect(rig.listen()).toContain(COUNTER_LINE);
});

test('a stuck bit in a byte that is only being kept fails the verification', async () => {
  const rig = await createRig();
  rig.flash.onChange = () => (rig.flash.contents[0x5800] &= ~0x10);
  await expect(programImage(rig.session, xb, imageOf(noise(0x5000, 16)))).rejects.toThrow(
    'Verification failed: 0x5800 contains 0xEF, not 0xFF',
  );
});

test('a cable pulled after an erase names the sector, and the next flash succeeds', async () => {
  const rig = await createRig();
  const image = imageOf(noise(0x5000, 0x2000));
  rig.dap = (request) => {
    if (rig.opcodes.includes(0x20)) throw probeLost('Rig');
    return rig.machine.dap(request);
  };
  await expect(programImage(rig.session, xb, image)).rejects.toThrow(/was lost.* sector 0x5000/);
  rig.dap = (request) => rig.machine.dap(request);
  await programImage(await rig.open(), xb, image);
  expectSameBytes(rig.flash.contents, withSegments(rig.before, image.segments));
});

describe('Cancel', () => {
  const image = imageOf(noise(0x20800, 0x2000, 2));
  const start = () =>
    createRig({ segments: [...sample('counter').segments, noise(0x20000, 0x3000)] });

  test('before the first erase leaves the firmware running', async () => {
    const rig = await start();
    const stop = new AbortController();
    const onProgress = ({ phase, done, total }: Progress) =>
      phase === 'read' && done === total && stop.abort();
    await expect(
      programImage(rig.session, xb, image, { signal: stop.signal, onProgress }),
    ).rejects.toThrow('flash unchanged');
    rig.expectUntouched();
    expect(rig.listen()).toContain(COUNTER_LINE);
    expect(rig.uart).not.toContain('Booting');
  });

  test('during an erase finishes that sector, with the bytes it keeps, and halts', async () => {
    const rig = await start();
    const stop = new AbortController();
    rig.flash.onChange = () => stop.abort();
    const stopped = expect(programImage(rig.session, xb, image, { signal: stop.signal })).rejects;
    await stopped.toEqual(problem('flash.cancelled', 'cancelled'));
    await stopped.toThrow('1 of 3 sectors written');
    const firstSector = { address: 0x20800, data: image.segments[0].data.subarray(0, 0x800) };
    expectSameBytes(rig.flash.contents, withSegments(rig.before, [firstSector]));
    expect(rig.listen()).toBe('');
    expect(await programImage(rig.session, xb, image)).toMatchObject({
      programmed: 0x1800,
      skipped: 0x800,
    });
  });
});

test.for([
  ['skipped as the same', noise(0x20000, 0x1000)],
  ['written and checked earlier', noise(0x20800, 0x800, 2)],
] as const)(
  'a sector that was %s is not verified once a later write damages it',
  async ([, first]) => {
    const rig = await createRig({ segments: [noise(0x20000, 0x1000)] });
    const last = noise(0x21000, 0x1000, 3);
    rig.dap = (request) => {
      if (rig.flash.contents[0x21000] === last.data[0])
        rig.flash.contents.fill(0xff, 0x20800, 0x20900);
      return rig.machine.dap(request);
    };
    await expect(programImage(rig.session, xb, imageOf(first, last))).rejects.toThrow(/0x20800/);
  },
);
