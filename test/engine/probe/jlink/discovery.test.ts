import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { inspectProbe, listProbes, openProbe } from '../../../../electron/engine/chips/probe';
import { findSeggerLibrary } from '../../../../electron/engine/chips/probe/jlink/library-path';
import { openLibraryChannel } from '../../../../electron/engine/chips/probe/jlink/library-channel';
import { registeredJLinkFolders } from '../../../../electron/engine/base/system/segger-installs';
import { createMachine } from '../../../../electron/engine/emulation/virtual';
import { serveJLink } from '../../../support/jlink-stand-ins';
import { VirtualJLink } from '../../virtual/jlink/virtual-jlink';
import { scratchFolder } from '../../../support/scratch';
import { noise, problem, xb } from '../../flash/rig';
import { J_LINK_KINDS, openForTest, plugIn } from '../kinds';
import { bus } from '../usb-stand-in';
import { JLinkStandIn, SEGGER_DRIVER } from './usb-stand-in';

vi.mock('usb', () => import('../usb-stand-in'));
vi.mock('node-hid', () => import('../hid-stand-in'));
afterEach(() => void vi.unstubAllEnvs().useRealTimers());

const THROUGH_LIBRARY = "through SEGGER's library";
const SERIAL = '683000001';
const newMachine = () => createMachine({ board: xb, seed: 1 });

test('J-Links are told apart by serial number, with or without its zeros', async (context) => {
  const { receive } = await plugIn(context, 'J-Link USB', newMachine());
  const devices = (bus.devices = [
    new JLinkStandIn({ receive, productId: 0x0101 }),
    new JLinkStandIn({ receive, productId: 0x1061, serialNumber: '001050000002', port: 2 }),
    new JLinkStandIn({ productId: 0x1001, serialNumber: '3', port: 3 }),
  ]);
  expect((await listProbes()).map(({ id, kind }) => `${kind} ${id}`)).toEqual([
    `j-link ${SERIAL}`,
    'j-link 1050000002',
  ]);
  await expect(openForTest()).rejects.toEqual(problem('probe.several'));
  await openForTest(`000${SERIAL}`);
  expect(devices.map(({ claimed }) => claimed)).toEqual([true, false, false]);
});

test.for(J_LINK_KINDS.slice(0, 2))(
  '%s tells the voltage and clocks no bit',
  async (kind, context) => {
    const link = await plugIn(context, kind, newMachine());
    const commands: number[] = [];
    link.jlink.targetMillivolts = 1812;
    link.receive = (bytes) => (commands.push(bytes[0]), link.jlink.receive(bytes));
    const route = kind === 'J-Link USB' ? 'over USB' : THROUGH_LIBRARY;
    expect(await inspectProbe(SERIAL)).toMatchObject({ route: { en: route }, targetVolts: 1.812 });
    expect(commands.filter((command) => command !== 0xe8)).toEqual([0x07]);
  },
);

test('a small probe with stale answers is given batches and a clock that it can take', async (context) => {
  const { jlink } = await plugIn(context, 'J-Link USB', newMachine());
  (bus.devices![0] as JLinkStandIn).packets.push(Uint8Array.of(1, 2, 3));
  jlink.freeMemory = 400;
  const { memory } = await (await openForTest(undefined, { clockHz: 50e6 })).connect();
  const { address, data } = noise(0x20000000, 1024);
  await memory.write(address, data);
  expect([await memory.read({ address, length: 1024 }), jlink.kilohertz]).toEqual([data, 4000]);
});

test('closing lets go of the reset pin', async (context) => {
  const { jlink } = await plugIn(context, 'J-Link USB', newMachine());
  const resetPin = () => jlink.receive(Uint8Array.of(0x07))[0][6];
  const probe = await openProbe(undefined);
  await probe.holdReset(true);
  expect(resetPin()).toBe(0);
  await probe.close();
  expect(resetPin()).toBe(1);
});

test("under SEGGER's driver with no library, the probe is listed with what to install", async (context) => {
  if (findSeggerLibrary()) context.skip("SEGGER's software is installed");
  bus.devices = [new JLinkStandIn({ openError: SEGGER_DRIVER })];
  expect(await listProbes()).toEqual([
    expect.objectContaining({ id: SERIAL, problem: problem('jlink.no-library') }),
  ]);
  await expect(openForTest()).rejects.toThrow('install the J-Link Software');
});

test('a library that does not load is named', async () => {
  bus.devices = [new JLinkStandIn({ openError: SEGGER_DRIVER })];
  vi.stubEnv('EVB_JLINK_LIBRARY', join(scratchFolder(), '空.so'));
  await expect(openForTest()).rejects.toEqual(problem('jlink.bad-library'));
});

test('the library supplies a serial number that USB hides', async (context) => {
  await plugIn(context, 'J-Link library', newMachine());
  bus.devices = [new JLinkStandIn({ openError: SEGGER_DRIVER, serialNumber: '' })];
  expect(await listProbes()).toMatchObject([{ id: SERIAL, name: 'J-Link OB-SAM3U128' }]);
});

test('the library takes over a probe that is silent on USB, or when asked to', async (context) => {
  const { receive } = await plugIn(context, 'J-Link library', newMachine());
  bus.devices = [new JLinkStandIn()];
  expect((await inspectProbe(SERIAL)).route.en).toBe(THROUGH_LIBRARY);
  bus.devices = [new JLinkStandIn({ receive })];
  expect((await inspectProbe(SERIAL)).route.en).toBe('over USB');
  vi.stubEnv('EVB_JLINK', 'segger');
  expect((await inspectProbe(SERIAL)).route.en).toBe(THROUGH_LIBRARY);
});

test('two J-Links are open through the library at once, each to its own chip', async (context) => {
  const machines = [1, 2].map((seed) => createMachine({ board: xb, seed }));
  await plugIn(context, 'J-Link library', machines[0]);
  const second = new VirtualJLink(machines[1]);
  vi.stubEnv('STAND_IN_SECOND_SOCKET', await serveJLink((bytes) => second.receive(bytes)));
  bus.devices.push(
    new JLinkStandIn({ openError: SEGGER_DRIVER, serialNumber: '000683000002', port: 2 }),
  );
  const sessions = [await openForTest(SERIAL), await openForTest('683000002')];
  const cores = await Promise.all(sessions.map((session) => session.connect()));
  await Promise.all(
    cores.map(({ memory }, index) => memory.write(0x20000000, Uint8Array.of(index + 1, 0, 0, 0))),
  );
  expect(await Promise.all(cores.map(({ memory }) => memory.readWord(0x20000000)))).toEqual([1, 2]);
});

test('the library is not used on a probe that is busy, or that has a twin', async (context) => {
  await plugIn(context, 'J-Link library', newMachine());
  vi.stubEnv('STAND_IN_TWINS', '1');
  await expect(openForTest()).rejects.toEqual(problem('jlink.shared-serial'));
  bus.devices = [Object.assign(new JLinkStandIn(), { claimed: true })];
  await expect(openForTest()).rejects.toEqual(problem('probe.busy'));
});

test('on Windows the newest install is found', () => {
  const ProgramFiles = scratchFolder();
  const install = (version: string) => {
    const folder = join(ProgramFiles, 'SEGGER', version);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'JLink_x64.dll'), '');
    return join(folder, 'JLink_x64.dll');
  };
  const find = () =>
    findSeggerLibrary({ platform: 'win32', arch: 'x64', env: { ProgramFiles } }, () => []);
  expect(find()).toBeUndefined();
  const [, newest] = ['JLink_V794e', 'JLink_V812', 'JLink_V688'].map(install);
  expect(find()).toBe(newest);
  expect(install('JLink')).toBe(find());
});

test.for(['HKCU', 'HKLM'])('on Windows an install that %s names is found anywhere', (hive) => {
  const folder = join(scratchFolder(), '工具', 'JLink');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'JLink_x64.dll'), '');
  const registry = { HKCU: join(folder, 'uninstalled'), HKLM: 'relative', [hive]: folder };
  const registered = () => registeredJLinkFolders((root) => registry[root]);
  expect(registered()).not.toContain('relative');
  expect(findSeggerLibrary({ platform: 'win32', arch: 'x64', env: {} }, registered)).toBe(
    join(folder, 'JLink_x64.dll'),
  );
});

test('while the library is slow to open, the user is told to look for its window', async () => {
  vi.useFakeTimers();
  const library = async (name: string) =>
    name === 'open' ? new Promise((accepted) => setTimeout(accepted, 60_000, null)) : 0;
  const notices: string[] = [];
  const opening = openLibraryChannel(library, 'J-Link', 1, ({ en }) => notices.push(en));
  await vi.advanceTimersByTimeAsync(10_000);
  expect(notices).toEqual([expect.stringContaining('terms of use')]);
  await vi.advanceTimersByTimeAsync(50_000);
  await (await opening).close();
});
