import type { UsbDevice } from '../../../base/usb';
import { Problem } from '../../../base/problem';

const RASPBERRY_PI_PROBE = { vendorId: 0x2e8a, productId: 0x000c };
/** Other firmware borrows the IDs, and has versions of its own. */
const RASPBERRY_PI_NAMES = /^(pico|debug ?)probe/i;

/** Raspberry Pi's Debug Probe was sold with firmware that can hang until it loses power. */
export function oldFirmwareOf(device: UsbDevice, name: string): Problem | undefined {
  const { vendorId, productId, deviceVersionMajor: major, deviceVersionMinor: minor } = device;
  const isRaspberryPi =
    vendorId === RASPBERRY_PI_PROBE.vendorId &&
    productId === RASPBERRY_PI_PROBE.productId &&
    RASPBERRY_PI_NAMES.test(name);
  if (!isRaspberryPi || major > 2 || (major === 2 && minor >= 2)) return undefined;
  const version = `${major}.${minor}.${device.deviceVersionSubminor}`;
  return new Problem('probe.old-firmware', 'failed', {
    en: [
      `${name} has firmware ${version}, which is known to hang`,
      "plug it in again if it stops answering, and update it to Raspberry Pi's debugprobe 2.2.0 or later",
    ],
    zh: [
      `${name} 的固件版本为 ${version}，已知可能卡死`,
      '若其停止应答请重新插拔，并将其升级到 Raspberry Pi 的 debugprobe 2.2.0 或更高版本',
    ],
  });
}
