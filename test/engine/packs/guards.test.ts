import { expect, test } from 'vitest';
import { findBoard } from '../../../electron/engine/catalog/boards';
import { addPack, searchChips } from '../../../electron/engine/catalog/packs';
import {
  boardForChip,
  eraseFlash,
  programImage,
  recoverChip,
  undoLastChange,
} from '../../../electron/engine/chips/flash';
import { blankReader, layered } from '../../../electron/engine/chips/flash/chip';
import { reviewSecurityWords } from '../../../electron/engine/chips/flash/guards/security-words';
import { withSequencesNote } from '../../../electron/engine/chips/flash/jobs/pack-notes';
import { cannotSave, notBlank } from '../../../electron/engine/chips/flash/problems';
import type { Problem } from '../../../electron/engine/base/problem';
import { g071Pack, ownAlgorithm, pdsc, type PackFiles } from '../../support/packs';
import { savedArchive } from '../../support/saved-packs';
import {
  createBench,
  createRig,
  g071,
  imageOf,
  noise,
  nrf52,
  problem,
  sleepingFirmware,
  words,
  xb,
} from '../flash/rig';
import { OPTIONS, OTP, specialPack } from './special-pack';

const firmware = sleepingFirmware(0x08000000);

async function chipOf(files: PackFiles, name: string) {
  await addPack(savedArchive(files));
  return findBoard(await boardForChip(name));
}

const packAtZero = (name: string, core: string, size: number): PackFiles => ({
  'a.pdsc': pdsc(`<family><device Dname="${name}"><processor Dcore="${core}"/>
    <memory id="IROM1" start="0" size="${size}" startup="1"/><memory id="IRAM1" start="0x20000000" size="0x10000"/>
    <algorithm name="a.FLM" start="0" size="${size}" default="1"/></device></family>`),
  'a.FLM': ownAlgorithm('pan1080'),
});

test("a pack's chip is flashed and undone by its algorithm, and only a failure speaks of sequences", async () => {
  const board = await chipOf(
    g071Pack(undefined, '<sequences><sequence name="A"/></sequences>'),
    'ACME071RBTx',
  );
  const old = noise(0x08004000, 0x5000, 2);
  const bench = await createBench({ board: g071, segments: [firmware, old] });
  const data = noise(0x08003ff0, 0x5000);
  const { algorithm, warnings } = await programImage(bench.session, board, imageOf(data));
  expect([algorithm, warnings]).toEqual(['Main.flm', []]);
  bench.expectHolds(data);
  await undoLastChange(bench.session, board);
  bench.expectHolds(old);
  const fixOf = (error: Problem, of = board) => (withSequencesNote(error, of) as Problem).fix.en;
  expect(fixOf(notBlank(0))).toContain('sequences are not run');
  expect(fixOf(cannotSave('full'))).not.toContain('sequences');
  expect(fixOf(notBlank(0), { ...board, family: g071.family })).not.toContain('sequences');
});

test('a PAN1080 named by a pack keeps its own memories, short of the calibration sector', async () => {
  const board = await chipOf(packAtZero('PAN1080', 'Cortex-M0', 0x100000), 'PAN1080');
  expect((await searchChips('PAN1080'))[0].flash).toEqual([{ start: 0, size: 0xff000 }]);
  const rig = await createRig();
  await expect(programImage(rig.session, board, imageOf(noise(0xff000, 16)))).rejects.toEqual(
    problem('flash.does-not-fit'),
  );
  rig.expectUntouched();
  expect((await programImage(rig.session, board, imageOf(sleepingFirmware()))).algorithm).toBe(
    'built-in PAN1080',
  );
});

test('a PAN1080 under another name is known by itself', async () => {
  const rig = await createRig();
  const tooSmall = await chipOf(packAtZero('Module', 'Cortex-M0', 0x80000), 'Module');
  await expect(eraseFlash(rig.session, tooSmall, undefined)).rejects.toThrow(/it is a PAN1080XB/);
  const board = await chipOf(packAtZero('Module', 'Cortex-M0', 0xff000), 'Module');
  expect((await programImage(rig.session, board, imageOf(sleepingFirmware()))).algorithm).toBe(
    'built-in PAN1080',
  );
});

test('a hardened nRF52 under another name is recovered, and a flash keeps it open', async () => {
  const board = await chipOf(packAtZero('Module', 'Cortex-M4', 0x80000), 'Module');
  const locked = await createBench({ board: nrf52, revision: 'hardened', locked: true });
  expect((await recoverChip(locked.session, board, { confirmed: true })).chip.locked).toBe(false);

  const { session } = await createBench({ board: nrf52, revision: 'hardened' });
  const approtect = async () => (await session.connect()).memory.readWord(0x10001208);
  expect(await approtect()).toBe(0xffffffff);
  await programImage(session, board, imageOf(sleepingFirmware()));
  expect((await approtect()) & 0xff).toBe(0x5a);
  await undoLastChange(session, board);
  expect(await (await session.connect()).memory.readWord(0)).toBe(0xffffffff);
});

test("a script changes the UICR of a pack's nRF52 only with consent", async () => {
  const { session, machine } = await createBench({ board: nrf52, segments: [sleepingFirmware()] });
  const board = await chipOf(packAtZero('nRF52832_xxAA', 'Cortex-M4', 0x80000), 'nRF52832_xxAA');
  const custom = imageOf(sleepingFirmware(), words(0x10001080, 0x1234));
  for (const image of [custom, imageOf(sleepingFirmware(), words(0x10001208, 0xffffff00))])
    await expect(programImage(session, board, image)).rejects.toEqual(
      problem('flash.writes-options'),
    );
  expect(machine.erases).toBe(0);
  const agreed = await programImage(session, board, custom, { accepted: ['flash.writes-options'] });
  expect(agreed.programmed).toBe(4);
  expect((await programImage(session, board, custom)).programmed).toBe(0);
});

test("an nRF52 named by a pack is asked about its lock, and is no other pack's chip", async () => {
  const { session, machine } = await createBench({ board: nrf52, segments: [sleepingFirmware()] });
  const board = await chipOf(packAtZero('nRF52832_xxAA', 'Cortex-M4', 0x80000), 'nRF52832_xxAA');
  const locking = imageOf(sleepingFirmware(), words(0x10001208, 0xffffff00));
  await expect(programImage(session, board, locking, { accepted: [] })).rejects.toEqual(
    problem('flash.locks-chip'),
  );
  const other = await chipOf(packAtZero('LPC4078', 'Cortex-M4', 0x80000), 'LPC4078');
  await expect(eraseFlash(session, other, undefined)).rejects.toThrow(
    /not an LPC4078 \(it is an nRF52832\)/,
  );
  expect(machine.erases).toBe(0);
});

test('option bytes and OTP are written only when the image holds them and each is agreed to', async (context) => {
  const board = await chipOf(specialPack(context), 'STM32G071RBTx');
  const bench = await createBench({ board: g071, segments: [firmware] });
  const [, otp, options] = bench.machine.chip.memories;
  const revisions = () => [otp.revision, options.revision];
  const before = revisions();
  await eraseFlash(bench.session, board, undefined);
  const [serial, brownOut] = [noise(OTP + 19, 3), words(OPTIONS, 0xffffffaa)];
  const flash = (accepted?: string[], image = imageOf(firmware, serial, brownOut)) =>
    programImage(bench.session, board, image, { accepted });
  await expect(flash()).rejects.toEqual(problem('flash.writes-options', 'confirm'));
  await expect(flash(['flash.writes-options'])).rejects.toEqual(
    problem('flash.permanent', 'confirm'),
  );
  await expect(
    flash(['flash.writes-options'], imageOf(words(OPTIONS, 0xfffffecc))),
  ).rejects.toThrow(/level 2.*permanent/);
  await expect(flash([], imageOf(noise(OPTIONS, 2)))).rejects.toThrow(/only part/);
  expect(revisions()).toEqual(before);

  const { warnings } = await flash(['flash.writes-options', 'flash.permanent']);
  expect(warnings.at(-1)!.en).toMatch(/G0_OTP, G0_OPT was also written/);
  bench.expectHolds(firmware, serial, brownOut);
  expect(otp.bytes.filter((byte) => byte !== 0xff)).toHaveLength(3);
  expect((await flash([])).programmed).toBe(0);
  await expect(flash([], imageOf(noise(OTP + 19, 3, 2)))).rejects.toThrow(
    /already contains other data/,
  );
});

test('security words in the main flash outlast an erase, and a change to them is asked about', async () => {
  const field = (fsec: number) => words(0x400, -1, -1, -1, 0xffffff00 | fsec);
  const chip = layered(blankReader(xb.flash, 0xff), [field(0xfe)]);
  const review = (name: string, segment: ReturnType<typeof words>) =>
    reviewSecurityWords(chip, { ...xb, chip: name }, [segment]);
  expect(await review('MK22FN512xxx12', field(0xff))).toEqual({
    additions: [field(0xfe)],
    warnings: [],
  });
  expect((await review('MK22FN512xxx12', field(0xfe))).locking).toBeUndefined();
  expect((await review('MK22FN512xxx12', field(0xfc))).locking).toEqual(
    problem('flash.writes-options'),
  );
  expect((await review('MK22FN512xxx12', field(0xec))).locking).toEqual(problem('flash.permanent'));
  expect((await review('LPC1768', words(0x2fc, 0x43218765))).locking).toEqual(
    problem('flash.permanent'),
  );
  expect((await review('LPC1768', words(0x2fc, 0x4770))).locking).toBeUndefined();
});
