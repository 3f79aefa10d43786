import { expect, test } from 'vitest';
import { VirtualRig } from '../../electron/engine/emulation/virtual';
import { UsbDevice } from './usb/device';
import { usbHost } from './usb/usb-host';
import { usbtmc } from './usb/usbtmc-function';

const { guest, evbJson, plugIn } = await usbHost();

const ids = { vendorId: 0x1209, productId: 0x0001 };

test("USBTMC works for an ordinary user, and Linux's own driver gets the device back", async () => {
  await guest.shell('modprobe usbtmc');
  const { supply, meter } = new VirtualRig({ volts: 0, drive: () => undefined });
  // No equipment file names this one, so a query of it times out and is aborted.
  await supply.execute('SYST:IDEN "Acme,PS1,S1,1"');
  await plugIn(new UsbDevice({ ...ids, product: 'Meter', serial: 'M1' }, [usbtmc(meter, 10)]));
  await plugIn(new UsbDevice({ ...ids, product: 'Supply', serial: 'S1' }, [usbtmc(supply, 500)]));
  const { usb } = await evbJson('equipment');
  expect(usb.map(({ address }) => address).sort()).toEqual([
    'usb:1209:0001:M1',
    'usb:1209:0001:S1',
  ]);
  await expect(evbJson('meter', 'usb:1209:0001')).rejects.toThrow('exactly one');
  await evbJson('supply', 'usb:1209:0001:S1', '--volts', '2.5', '--amps', '0.01', '--on');
  expect((await evbJson('meter', 'usb:1209:0001:M1')).value).toBeCloseTo(2.5045, 3);
  const viaKernel = `udevadm settle; exec 3<>/dev/usbtmc0; echo '*IDN?' >&3; dd bs=200 count=1 <&3`;
  expect(await guest.shell(viaKernel)).toContain('EVB Bench');
});
