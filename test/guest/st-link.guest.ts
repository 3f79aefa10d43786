import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { expectSameBytes, g071, noise, sleepingFirmware } from '../engine/flash/rig';
import { needPrograms } from '../support/outside';
import { PROBES, ST_LINK_KINDS, UsbBoard } from './usb/usb-board';
import { usbHost } from './usb/usb-host';

const { guest, evbJson, plugIn } = await usbHost();

const FLASH = 0x08000000;
const FILE = '/home/tester/app.bin';

/** Firmware that sleeps, with noise after it, as a file in the guest. */
async function firmwareFile(seed: number) {
  const bytes = Buffer.concat([sleepingFirmware(FLASH).data, noise(0, 2500, seed).data]);
  await guest.shell(`echo ${bytes.toString('base64')} | base64 -d > ${FILE}`);
  return bytes;
}

describe.for(ST_LINK_KINDS)('a virtual nucleo-g071rb on an %s, as an ordinary user', (kind) => {
  async function attach() {
    const board = new UsbBoard(kind, { board: g071 });
    await plugIn(board.newDevice());
    return board.machine;
  }

  test('evb finds the probe and its port, names the chip and flashes it', async () => {
    const [machine, bytes] = [await attach(), await firmwareFile(1)];
    expect(await evbJson('probes')).toEqual([
      expect.objectContaining({ id: PROBES[kind].serial, name: kind, ports: ['/dev/ttyACM0'] }),
    ]);
    expect(await evbJson('identify')).toMatchObject({ boards: [{ id: g071.id }] });
    await evbJson('flash', FILE, '--address', '0x08000000', '--board', g071.id);
    expectSameBytes(machine.peek(FLASH, bytes.length), bytes);
  });

  test('st-flash programs it, and reads that back', async (context) => {
    needPrograms(context, 'st-flash');
    const [machine, bytes] = [await attach(), await firmwareFile(2)];
    for (const args of [
      ['write', FILE, '0x08000000'],
      ['read', '/home/tester/back.bin', '0x08000000', `${bytes.length}`],
    ]) {
      const { status, stdout, stderr } = await guest.run(['st-flash', ...args], { user: 'tester' });
      expect(status, stdout + stderr).toBe(0);
    }
    expectSameBytes(machine.peek(FLASH, bytes.length), bytes);
    const hash = createHash('sha256').update(bytes).digest('hex');
    expect(await guest.shell('sha256sum /home/tester/back.bin')).toContain(hash);
  });

  test('OpenOCD programs it', async () => {
    const [machine, bytes] = [await attach(), await firmwareFile(3)];
    // Its direct driver uses commands of the newest firmware that the virtual probe lacks.
    const script = [
      'gdb_port disabled; tcl_port disabled; telnet_port disabled',
      `source [find interface/${kind === 'ST-Link V2' ? 'stlink-dap' : 'stlink'}.cfg]`,
      `transport select ${kind === 'ST-Link V2' ? 'dapdirect_swd' : 'hla_swd'}`,
      `source [find target/stm32g0x.cfg]; program {${FILE}} 0x08000000 verify exit`,
    ];
    const openOcd = ['openocd', ...script.flatMap((command) => ['-c', command])];
    const { status, stderr } = await guest.run(openOcd, { user: 'tester' });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/STM32G07\/G08xx[^]*Verified OK/)]);
    expectSameBytes(machine.peek(FLASH, bytes.length), bytes);
  });
});
