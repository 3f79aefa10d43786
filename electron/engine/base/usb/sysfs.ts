import { access, constants, readFile, realpath } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { UsbDescription, UsbDevice, UsbEndpoint, UsbInterface } from './devices';

const CONFIGURATION = 2;
const INTERFACE = 4;
const ENDPOINT = 5;
const ENDPOINT_TYPES = ['control', 'isochronous', 'bulk', 'interrupt'] as const;
const SHORTEST_KNOWN_DESCRIPTOR = 7;

function* descriptorsIn(bytes: Buffer): Generator<Buffer> {
  for (let at = 0, length; (length = bytes[at] ?? 0) >= 2; at += length) {
    yield bytes.subarray(at, at + length);
  }
}

function endpointOf(descriptor: Buffer): UsbEndpoint {
  const address = descriptor[2]!;
  return {
    endpointNumber: address & 0x0f,
    direction: address & 0x80 ? 'in' : 'out',
    type: ENDPOINT_TYPES[descriptor[3]! & 3]!,
    packetSize: descriptor.readUInt16LE(4) & 0x7ff,
  };
}

/** The first setting of each interface of one configuration, from all of a device's descriptors. */
export function parseInterfaces(descriptors: Buffer, configuration: number): UsbInterface[] {
  const interfaces: UsbInterface[] = [];
  let inConfiguration = false;
  let endpoints: UsbEndpoint[] = [];
  for (const descriptor of descriptorsIn(descriptors)) {
    if (descriptor.length < SHORTEST_KNOWN_DESCRIPTOR) continue;
    const [, type, number = 0, setting, , interfaceClass = 0, interfaceSubclass = 0] = descriptor;
    if (type === ENDPOINT) endpoints.push(endpointOf(descriptor));
    if (type === CONFIGURATION || type === INTERFACE) endpoints = [];
    if (type === CONFIGURATION) inConfiguration = descriptor[5] === configuration;
    if (type === INTERFACE && inConfiguration && setting === 0) {
      interfaces.push({ number, interfaceClass, interfaceSubclass, endpoints });
    }
  }
  return interfaces;
}

/** Why this user cannot open a device's file, if that is so. */
export function refusalOf(path: string): Promise<unknown> {
  return access(path, constants.R_OK | constants.W_OK).catch((error: unknown) => error);
}

/** What Linux noted when the device was plugged in. Undefined on other systems. */
export async function describeFromSysfs({
  bus,
  ports,
  address,
}: UsbDevice): Promise<UsbDescription | undefined> {
  if (process.platform !== 'linux') return undefined;
  const location = `${Number(bus)}-${ports.join('.')}`;
  const folder = join('/sys/bus/usb/devices', location);
  const text = (...path: string[]): Promise<string | undefined> =>
    readFile(join(folder, ...path), 'utf8').then(
      (value) => value.trim() || undefined,
      () => undefined,
    );
  const descriptors = await readFile(join(folder, 'descriptors')).catch(() => undefined);
  if (!descriptors || Number(await text('devnum')) !== address) return undefined;

  const configuration = Number(await text('bConfigurationValue'));
  const named = async (each: UsbInterface): Promise<UsbInterface> => ({
    ...each,
    name: await text(`${location}:${configuration}.${each.number}`, 'interface'),
  });
  const file = [bus, address].map((number) => String(number).padStart(3, '0'));
  const [productName, serialNumber, refusal, interfaces] = await Promise.all([
    text('product'),
    text('serial'),
    refusalOf(join('/dev/bus/usb', ...file)),
    Promise.all(parseInterfaces(descriptors, configuration).map(named)),
  ]);
  return { productName, serialNumber, location, interfaces, refusal };
}

/** The USB socket of one of Linux's `/dev/hidraw` files. */
export async function locationOfHid(path: string): Promise<string | undefined> {
  const device = await realpath(`/sys/class/hidraw/${basename(path)}/device`).catch(() => '');
  return /\/(\d+-[\d.]+):\d+\.\d+\/[^/]+$/.exec(device)?.[1];
}
