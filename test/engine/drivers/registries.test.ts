import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createEngine } from '../../../electron/api';
import { dataPath } from '../../../electron/engine/base/files/paths';
import { boardBuiltFor, findBoard } from '../../../electron/engine/catalog/boards';
import { familyDescriptions, readChipFile } from '../../../electron/engine/catalog/chips';
import { chipFamilies } from '../../../electron/engine/chips/flash';
import { probeKinds } from '../../../electron/engine/chips/probe';
import { examine } from '../../../electron/engine/doctor';
import { chipModels, createMachine } from '../../../electron/engine/emulation/virtual';
import { scratchFolder } from '../../support/scratch';
import { noise, sleepingFirmware } from '../flash/rig';
import { bus, UsbStandIn } from '../probe/usb-stand-in';
import { ACME_VENDOR, acmeFamily, acmeModel, acmeProbe, BOARD_FILE, CHIP_FILE } from './acme';

vi.mock('usb', () => import('../probe/usb-stand-in'));
vi.mock('node-hid', () => import('../probe/hid-stand-in'));

function chipFile(text: string) {
  const path = join(scratchFolder(), 'acme.yaml');
  writeFileSync(path, text);
  return readChipFile(path);
}

function acmeBench({ locked = false, withDriver = true } = {}) {
  onTestFinished(familyDescriptions().register(chipFile(CHIP_FILE)));
  if (withDriver) onTestFinished(chipFamilies.register(acmeFamily));
  onTestFinished(chipModels.register(acmeModel));
  mkdirSync(dataPath('boards'), { recursive: true });
  writeFileSync(dataPath('boards', 'acme-kit.yaml'), BOARD_FILE);
  const board = findBoard('acme-kit');
  const machine = createMachine({ board, locked, segments: [sleepingFirmware()] });
  const clocks: number[] = [];
  onTestFinished(probeKinds.register(acmeProbe(machine, clocks)));
  // By its names it is a CMSIS-DAP probe too.
  bus.devices = [new UsbStandIn({ vendorId: ACME_VENDOR, serialNumber: 'POD7' })];
  const engine = createEngine();
  onTestFinished(() => engine.close());
  return { api: engine.local, board, machine, clocks };
}

const target = { board: 'acme-kit' };
const { address, data } = noise(0x1100, 256);
const image = { file: { name: 'data.bin', bytes: data }, address };

test.for([undefined, 'POD7', 'acme://pod'])(
  'a new family is flashed, read and undone through a new probe (%s)',
  async (probe) => {
    const { api, machine, clocks } = acmeBench();
    const chosen = { ...target, probe };
    const before = machine.peek(0, 0x8000);
    expect(await api.call('flash.program', { target: chosen, image })).toMatchObject({
      verified: true,
      algorithm: 'Acme, word by word',
    });
    expect(machine.peek(address, data.length)).toEqual(data);
    const range = { address, length: data.length };
    expect(await api.call('target.read', { target: chosen, range })).toEqual(data);
    await api.call('flash.undo', { target: chosen });
    expect(machine.peek(0, 0x8000)).toEqual(before);
    expect(new Set(clocks)).toEqual(new Set([750_000]));
  },
);

test("a new family's lock is named, asked about and lifted", async () => {
  const { api, machine } = acmeBench({ locked: true });
  await expect(api.call('flash.program', { target, image })).rejects.toThrow(
    'The ACME100 is locked (SEAL)',
  );
  await expect(api.call('target.recover', { target })).rejects.toThrow('are lost permanently');
  expect(machine.erases).toBe(0);
  expect(await api.call('target.recover', { target, confirmed: true })).toMatchObject({
    chip: { id: 'AC3E0001', locked: false },
  });
  expect(machine.peek(0, 4)).toEqual(new Uint8Array(4).fill(0xff));
});

test('the lists, Doctor and the toolbox learn of them by themselves', async () => {
  const { api } = acmeBench();
  expect(await api.call('probes.list', {})).toMatchObject([{ id: 'POD7', kind: 'acme-pod' }]);
  expect(await api.call('boards.list', {})).toContainEqual(
    expect.objectContaining({ id: 'acme-kit', speed: 750_000, hasCalibration: false }),
  );
  expect(boardBuiltFor('acme_kit')?.id).toBe('acme-kit');
  const details = new Map((await examine()).checks.map(({ id, detail }) => [id, detail.en]));
  expect(['probe:POD7', 'voltage:POD7', 'tool:acme-pod'].map((id) => details.get(id))).toEqual([
    'Ready, by wire',
    '3.30 V',
    'Not found. It is needed only to update a pod',
  ]);
  expect(await api.call('toolbox.timer', { chip: 'acme', period: '10ms' })).toMatchObject({
    prescaler: 3,
    ticks: 2500,
    files: [{ text: expect.stringContaining('CONFIG_ACME_TIMER0=y') }],
  });
  bus.devices = [];
  await expect(api.call('target.identify', { target })).rejects.toThrow('or Acme Pod probe');
});

test('a family whose driver is missing is not flashed as any other Cortex-M', async () => {
  const { api, machine } = acmeBench({ withDriver: false });
  await expect(api.call('flash.program', { target, image })).rejects.toThrow('has no driver');
  expect(machine.erases).toBe(0);
});

test('every built-in family has both a description and a driver', () => {
  const names = (entries: { name: string }[]) => entries.map(({ name }) => name).sort();
  expect(names(chipFamilies.all)).toEqual(names(familyDescriptions().all));
});

test('a name is registered once', () => {
  expect(() => chipFamilies.register({ ...acmeFamily, name: 'nrf52' })).toThrow('already');
});

test.for([
  [CHIP_FILE.replace('chips: 1', ''), /the line "chips: 1" is missing/],
  [CHIP_FILE.replace('sector', 'page'), /unknown key variants.0.flash.0.page/],
  [CHIP_FILE.replace('4096', '3000'), /whole number of word-aligned sectors/],
] as const)('a bad chip description is refused with its cause (%#)', ([text, cause]) => {
  expect(() => chipFile(text)).toThrow(cause);
});
