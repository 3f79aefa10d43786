export { describeUsb } from './describe';
export { socketOf, usbDevices } from './devices';
export type { UsbDescription, UsbDevice, UsbEndpoint, UsbInterface } from './devices';
export { locationOfHid, refusalOf } from './sysfs';
