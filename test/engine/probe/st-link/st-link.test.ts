import { expect, test, vi } from 'vitest';
import { programImage, readMemory } from '../../../../electron/engine/chips/flash';
import { inspectProbe, listProbes } from '../../../../electron/engine/chips/probe';
import { createMachine } from '../../../../electron/engine/emulation/virtual';
import { imageOf, noise, nrf53, problem, sleepingFirmware, xb } from '../../flash/rig';
import { ST_LINKS, VirtualStLink } from '../../virtual/st-link/virtual-st-link';
import { openForTest } from '../kinds';
import { bus } from '../usb-stand-in';
import { StLinkStandIn, type StLinkOptions } from './usb-stand-in';

vi.mock('usb', () => import('../usb-stand-in'));
vi.mock('node-hid', () => import('../hid-stand-in'));

function plugIn(model = ST_LINKS['V2-1'], board = xb, options: StLinkOptions = {}) {
  const segments = board.flash.map(({ start }) => sleepingFirmware(start));
  const machine = createMachine({ board, segments, seed: 1 });
  const probe = new VirtualStLink(machine, model);
  bus.devices = [
    new StLinkStandIn({ ...model, receive: (bytes) => probe.receive(bytes), ...options }),
  ];
  return { machine, probe };
}

test.for(Object.entries(ST_LINKS))(
  'a %s tells its firmware and the voltage, and wakes no chip',
  async ([name, model]) => {
    const { probe, machine } = plugIn(model);
    probe.targetVolts = 1.8;
    const [{ id, ...listed }] = await listProbes();
    expect(listed).toMatchObject({ name: `ST-Link ${name}`, kind: 'st-link' });
    const { route, targetVolts } = await inspectProbe(id);
    expect(route.en).toContain(`V${model.generation}J${model.firmware}`);
    expect([targetVolts, machine.chip.port.powered]).toEqual([expect.closeTo(1.8, 2), false]);
  },
);

test("an old V2's raw serial number is shown in hex", async () => {
  plugIn(ST_LINKS.V2, xb, { serialNumber: 'U\xffk\x06HwSU0\x15\x10\x87' });
  expect((await listProbes())[0].id).toBe('55FF6B064877535530151087');
});

test('a missing driver and old firmware each name their own cure', async () => {
  plugIn(ST_LINKS.V2, xb, { openError: 'incompatible driver is installed for this device' });
  await expect(openForTest()).rejects.toThrow(/STSW-LINK009/);
  plugIn({ ...ST_LINKS.V2, firmware: 17 });
  await expect(openForTest()).rejects.toThrow(/V2J17, and this needs V2J26.*STLinkUpgrade/);
});

test("firmware that knows one access port never writes the wrong core's memory", async () => {
  const network = noise(0x01010000, 64);
  const { machine } = plugIn(ST_LINKS.V2, nrf53);
  const session = await openForTest();
  await expect(programImage(session, nrf53, imageOf(network))).rejects.toEqual(
    problem('probe.old-firmware'),
  );
  expect(machine.erases).toBe(0);
  await session.close();

  plugIn(ST_LINKS.V3, nrf53);
  const newer = await openForTest();
  await programImage(newer, nrf53, imageOf(network));
  expect(await readMemory(newer, nrf53, { address: network.address, length: 64 })).toEqual(
    network.data,
  );
});

test('it lowers its clock on a bad wire, says so, and leaves debug power off', async () => {
  const { machine } = plugIn();
  const notices: string[] = [];
  const session = await openForTest(undefined, { onNotice: ({ en }) => notices.push(en) });
  const { memory } = await session.connect();
  const { address, data } = noise(0x20004000, 4096);
  await memory.write(address, data);
  machine.faults.inject({ seed: 3, badWire: { aboveHz: 1_000_000, rate: 0.01 } });
  expect(await memory.read({ address, length: 4096 })).toEqual(data);
  expect(notices.at(-1)).toMatch(/its clock is now 480 kHz/);
  await session.close();
  expect(machine.chip.port.powered).toBe(false);
});
