import { setImmediate as nextTurn } from 'node:timers/promises';
import { describeFromSysfs } from './sysfs';
import type { UsbDescription, UsbDevice } from './devices';

function readName(device: UsbDevice, name: 'productName' | 'serialNumber'): string | undefined {
  try {
    return device[name]?.replaceAll('\0', '').trim() || undefined;
  } catch {
    return undefined;
  }
}

/** Each getter may open the device and wait for its strings, on this thread. One bad string throws. */
function askDevice(device: UsbDevice): UsbDescription {
  const names = {
    productName: readName(device, 'productName'),
    serialNumber: readName(device, 'serialNumber'),
  };
  try {
    const interfaces = (device.configuration?.interfaces ?? []).map(
      ({ interfaceNumber, alternate }) => ({
        number: interfaceNumber,
        name: alternate.interfaceName ?? undefined,
        interfaceClass: alternate.interfaceClass,
        interfaceSubclass: alternate.interfaceSubclass,
        endpoints: alternate.endpoints,
      }),
    );
    return { ...names, interfaces };
  } catch (refusal) {
    return { ...names, interfaces: [], refusal };
  }
}

/** The device itself is asked only where the system does not already know. */
export async function describeUsb(device: UsbDevice): Promise<UsbDescription> {
  const known = await describeFromSysfs(device);
  if (known) return known;
  // Ports are read between one slow device and the next.
  await nextTurn();
  return askDevice(device);
}
