import { expect, test } from 'vitest';
import {
  eraseFlash,
  findMatches,
  identifyChip,
  programImage,
  recoverChip,
  undoLastChange,
} from '../../../electron/engine/chips/flash';
import {
  createBench,
  g071,
  imageOf,
  noise,
  nrf52,
  nrf53,
  problem,
  sleepingFirmware,
  xb,
} from './rig';

const FLASH = 0x08000000;
const firmware = sleepingFirmware(FLASH);

test('a blank one is flashed with no pack, and then boots that and not the loader', async () => {
  const bench = await createBench({ board: g071 });
  const pc = () => bench.machine.chip.core.instructionAddress >>> 24;
  expect(pc()).toBe(0x1f);
  const data = noise(FLASH + 0x1ffd, 5000);
  expect(await programImage(bench.session, g071, imageOf(firmware, data))).toMatchObject({
    algorithm: 'stm32g0.FLM',
  });
  bench.expectHolds(firmware, data);
  bench.machine.run(0.01);
  expect(pc()).toBe(0x08);
  await eraseFlash(bench.session, g071, undefined);
  await undoLastChange(bench.session, g071);
  bench.expectHolds(firmware, data);
});

test('a protected one says so, and recover opens it with every other option kept', async () => {
  const bench = await createBench({ board: g071, locked: true, segments: [firmware] });
  const options = bench.machine.flash.infoSector.slice();
  await expect(programImage(bench.session, g071, imageOf(firmware))).rejects.toThrow(
    /locked \(RDP level 1\)/,
  );
  await expect(recoverChip(bench.session, g071, { accepted: [] })).rejects.toEqual(
    problem('flash.recover-erases'),
  );
  expect(await recoverChip(bench.session, g071, { confirmed: true })).toMatchObject({
    chip: { locked: false },
    undo: null,
  });
  options.set([0xaa], 0);
  options.set([0x55], 4);
  expect(bench.machine.flash.infoSector).toEqual(options);
  await programImage(bench.session, g071, imageOf(firmware));
});

test('recovering an open one leaves its option bytes alone, and can be undone', async () => {
  const bench = await createBench({ board: g071, segments: [firmware] });
  const { revision } = bench.machine.chip.memories[2];
  await recoverChip(bench.session, g071, { confirmed: true });
  await undoLastChange(bench.session, g071);
  bench.expectHolds(firmware);
  expect(bench.machine.chip.memories[2].revision).toBe(revision);
  expect((await identifyChip(bench.session, g071)).id).toMatch(/^[\dA-F]{24}$/);
});

test('another chip is refused as this one', async () => {
  const { session } = await createBench({ board: xb });
  await expect(identifyChip(session, g071)).rejects.toEqual(problem('flash.wrong-chip'));
});

test.for([
  [{ board: g071 }, 'Cortex-M0+', 'STM32G07x/G08x', false, ['nucleo-g071rb']],
  [{ board: g071, locked: true }, 'Cortex-M0+', 'STM32G07x/G08x', true, ['nucleo-g071rb']],
  [{ board: xb }, 'Cortex-M0', 'PAN1080', false, ['pan1080xa', 'pan1080xb']],
  [{ board: nrf52 }, 'Cortex-M4', 'nRF52832', false, ['nrf52dk']],
  [{ board: nrf52, locked: true }, null, 'nRF52', true, ['nrf52840dk', 'nrf52dk']],
  [{ board: nrf53 }, 'Cortex-M33', 'nRF5340', false, ['nrf5340dk']],
] as const)(
  'a chip is recognised with no write to its bus: %#',
  async ([options, core, chip, locked, boards]) => {
    const { session, machine } = await createBench(options);
    const { bus } = machine.chip;
    const write = bus.write.bind(bus);
    const written: number[] = [];
    bus.write = (...access) => (bus.debugging && written.push(access[0]), write(...access));
    const found = await findMatches(session);
    expect({ ...found, boards: found.boards.map(({ id }) => id) }).toMatchObject({
      core,
      chip,
      locked,
      boards,
    });
    expect(written).toEqual([]);
  },
);
