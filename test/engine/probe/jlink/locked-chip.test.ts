import koffi from 'koffi';
import { readFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { expect, test, vi, type TestContext } from 'vitest';
import { findBoard } from '../../../../electron/engine/catalog/boards';
import { examine } from '../../../../electron/engine/doctor';
import {
  eraseFlash,
  programImage,
  readMemory,
  recoverChip,
} from '../../../../electron/engine/chips/flash';
import { createMachine } from '../../../../electron/engine/emulation/virtual';
import { imageOf, noise } from '../../flash/rig';
import { J_LINK_KINDS, openForTest, plugIn, type Kind } from '../kinds';

vi.mock('usb', () => import('../usb-stand-in'));
vi.mock('node-hid', () => import('../hid-stand-in'));

const board = findBoard('nrf52dk');
const secret = noise(0x1000, 64);
const range = { address: 0x1000, length: 0x1000 };

async function lockedChip(context: TestContext, kind: Kind) {
  const machine = createMachine({ board, segments: [secret], locked: true, seed: 1 });
  await plugIn(context, kind, machine);
  const call = (prototype: string, ...parameters: unknown[]) =>
    promisify(koffi.load(process.env.EVB_JLINK_LIBRARY!).func(prototype).async)(...parameters);
  const journal = () =>
    readFile(`${process.env.STAND_IN_SOCKET}.journal`, { encoding: 'utf8', flag: 'a+' });
  return { machine, call, journal };
}

test.for(J_LINK_KINDS)(
  'through %s, a locked nRF52 is erased only by recover',
  async (kind, context) => {
    const { machine, journal } = await lockedChip(context, kind);
    await examine();
    const session = await openForTest();
    await expect(programImage(session, board, imageOf(noise(0, 16)))).rejects.toThrow(/locked/);
    await expect(readMemory(session, board, range)).rejects.toThrow(/locked/);
    await expect(eraseFlash(session, board, range)).rejects.toThrow(/locked/);
    expect([machine.erases, machine.peek(0x1000, 64)]).toEqual([0, secret.data]);
    await recoverChip(session, board, { confirmed: true });
    expect(await readMemory(session, board, { ...range, length: 64 })).toEqual(
      new Uint8Array(64).fill(0xff),
    );
    await session.close();
    if (kind !== 'J-Link USB') expect(await journal()).toBe('');
  },
);

test('the stand-in library does erase it for a program that connects by name', async (context) => {
  const { machine, call, journal } = await lockedChip(context, 'J-Link library');
  await call('const char *JLINKARM_OpenEx(void *, void *)', null, null);
  await call('int JLINKARM_TIF_Select(int)', 1);
  await call(
    'int JLINKARM_ExecCommand(const char *, void *, int)',
    'Device = nRF52832_xxAA',
    null,
    0,
  );
  await call('int JLINKARM_Connect()');
  await call('void JLINKARM_Close()');
  expect(await journal()).toBe(
    'updated the firmware\nnamed a device\nconnected\nerased the chip\n',
  );
  expect(machine.peek(0x1000, 64)).toEqual(new Uint8Array(64).fill(0xff));
});
