import { messageOf, Problem } from '../problem';

/** WebUSB as the `usb` package extends it. */
export interface UsbDevice extends USBDevice {
  /** Tells it from every other device that is attached. */
  handle: string;
  bus: string;
  address: number;
  ports: number[];
  detachKernelDriver(number: number): Promise<void>;
  attachKernelDriver(number: number): Promise<void>;
  transferIn(endpoint: number, length: number, timeoutMs?: number): Promise<USBInTransferResult>;
  transferOut(endpoint: number, data: unknown, timeoutMs?: number): Promise<USBOutTransferResult>;
}

export interface UsbEndpoint {
  endpointNumber: number;
  direction: 'in' | 'out';
  type: 'control' | 'isochronous' | 'bulk' | 'interrupt';
  packetSize: number;
}

export interface UsbInterface {
  number: number;
  name?: string;
  interfaceClass: number;
  interfaceSubclass: number;
  endpoints: UsbEndpoint[];
}

export interface UsbDescription {
  productName?: string;
  serialNumber?: string;
  /** Its socket, as Linux also names it for a serial port. */
  location?: string;
  interfaces: UsbInterface[];
  /** The error that keeps it from being opened, or its interfaces from being read. */
  refusal?: unknown;
}

function usbUnavailable(error: unknown): Problem {
  const detail = messageOf(error).split('\n')[0];
  return new Problem('probe.no-usb', 'failed', {
    en: [`USB support did not load (${detail})`, 'install EVB Bench again'],
    zh: [`无法加载 USB 支持（${detail}）`, '请重新安装 EVB Bench'],
  });
}

export async function usbDevices(): Promise<UsbDevice[]> {
  const { usb } = await import('usb').catch((error: unknown) => {
    throw usbUnavailable(error).because(error);
  });
  // A machine with no USB bus rejects.
  return await usb.getDevices().catch(() => []);
}

export const socketOf = (device: UsbDevice): string =>
  `usb-${device.bus}-${device.ports.join('.')}`;
