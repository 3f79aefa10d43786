import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { expectSameBytes, nrf52, sample } from '../engine/flash/rig';
import { sampleFirmware } from '../support/evb';
import { PROBE_KINDS, PROBES, UsbBoard, type ProbeKind } from './usb/usb-board';
import { usbHost } from './usb/usb-host';

const { guest, evbJson, startEvb, plugIn } = await usbHost();

const BOARD = ['--board', 'pan1080xb'];
const ADC = `${sampleFirmware('adc')}.hex`;
const [adc] = sample('adc').segments;

const OPENOCD_DRIVERS: Partial<Record<ProbeKind, string>> = {
  'CMSIS-DAP v2': 'adapter driver cmsis-dap; cmsis_dap_backend usb_bulk',
  'CMSIS-DAP v1': 'adapter driver cmsis-dap; cmsis_dap_backend hid',
  'J-Link': 'adapter driver jlink',
};

const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');
const sha256InGuest = async (path: string) => (await guest.shell(`sha256sum ${path}`)).slice(0, 64);

describe.for(PROBE_KINDS)('%s, as an ordinary user', (kind) => {
  test('evb finds it and its port, flashes the ADC sample, reads it back and hears it', async () => {
    const board = new UsbBoard(kind, { adcVolts: 1.8 });
    await plugIn(board.newDevice());
    const { product, serial } = PROBES[kind];
    const probes = await evbJson('probes');
    expect(probes).toMatchObject([{ name: product, ports: ['/dev/ttyACM0'] }]);
    expect(probes[0].problem).toBeUndefined();
    expect(serial.endsWith(probes[0].id)).toBe(true);

    expect(await evbJson('flash', ADC, ...BOARD)).toMatchObject({ verified: true });
    expectSameBytes(board.machine.peek(0, adc.data.length), adc.data);
    const range = ['--address', '0', '--length', `${adc.data.length}`];
    await evbJson('read', ...range, '--out', '/home/tester/read.bin', ...BOARD);
    expect(await sha256InGuest('/home/tester/read.bin')).toBe(sha256(adc.data));

    const monitor = startEvb('monitor', '--port', probes[0].ports[0], '--format', 'jsonl');
    const latestVolts = () => {
      const lines = monitor.stdout.split('\n').slice(0, -1);
      const values = lines.map((line) => JSON.parse(line));
      return values.findLast(({ series }) => series === 'adc.volts')?.value;
    };
    await monitor.until(expect.poll(latestVolts).toBeCloseTo(1.8, 1));
    board.machine.setAdcVolts(2.9);
    await monitor.until(expect.poll(latestVolts).toBeCloseTo(2.9, 1));
    expect(board.serial.line).toEqual({ baud: 921_600, frame: '8N1', dtr: true, rts: true });
  });

  // OpenOCD has no flash driver for the PAN1080.
  test('OpenOCD programs an nRF52832 through it, and reads that back', async () => {
    const board = new UsbBoard(kind, { board: nrf52 });
    await plugIn(board.newDevice());
    const script = [
      'gdb_port disabled; tcl_port disabled; telnet_port disabled',
      `${OPENOCD_DRIVERS[kind]}; transport select swd; source [find target/nrf52.cfg]`,
      `program {${ADC}} 0x10000`,
      `dump_image /home/tester/dump.bin 0x10000 ${adc.data.length}; shutdown`,
    ];
    const openOcd = ['openocd', ...script.flatMap((command) => ['-c', command])];
    const { status, stderr } = await guest.run(openOcd, { user: 'tester' });
    expect(status, stderr).toBe(0);
    expectSameBytes(board.machine.peek(0x10000, adc.data.length), adc.data);
    expect(await sha256InGuest('/home/tester/dump.bin')).toBe(sha256(adc.data));
  });
});

test('evb flash ends, and says what to do, when the cable is pulled', async () => {
  const board = new UsbBoard('CMSIS-DAP v1', { segments: sample('counter').segments });
  const { pull } = await plugIn(board.newDevice());
  board.afterPacket = () => board.machine.erases > 0 && void pull();
  expect(await startEvb('flash', ADC, ...BOARD).finished).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/DAPLink CMSIS-DAP was lost.*incomplete.*undo/),
  });
});
