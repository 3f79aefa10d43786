import type { Device as HidDevice } from 'node-hid';
import {
  describeUsb,
  locationOfHid,
  refusalOf,
  socketOf,
  type UsbDescription,
  type UsbDevice,
  type UsbInterface,
} from '../../../base/usb';
import { explain, messageOf, Problem } from '../../../base/problem';
import { sha256 } from '../../../base/sha256';
import { OVER_USB, type AttachedProbe, type Inspection } from '../kind';
import type { ProbeInfo } from '../probe';
import { hidMissing } from '../problems';
import { usbOpenProblem, VENDOR_CLASS, type BulkInterface } from '../usb-device';
import { CmsisDap } from './cmsis-dap';
import { openHidTransport } from './hid';
import { oldFirmwareOf } from './old-firmware';
import type { DapTransport } from './transport';
import { openUsbTransport } from './usb';

const DAP_NAME = /CMSIS[-_]DAP/i;
const UNNAMED = 'CMSIS-DAP probe';
/** Per interface, miscellaneous and vendor: other devices are not even opened. */
const PROBE_DEVICE_CLASSES = [0x00, 0xef, VENDOR_CLASS];
/** Recognises, as vendor << 16 | product, probes whose names cannot be read or say nothing. */
const KNOWN_PROBES = [0x0d280204, 0x2e8a000c, 0x1fc90090, 0x1fc90143, 0x1a868011, 0x1a868012];
const DAP_USAGE_PAGE = 0xff00;
const OVER_HID = { en: 'over HID (CMSIS-DAP v1)', zh: '通过 HID 访问（CMSIS-DAP v1）' };

interface Route {
  name: Inspection['route'];
  caution?: Problem;
  open(): Promise<DapTransport>;
}

function isProbe(name: string | undefined, vendorId: number, productId: number): boolean {
  return DAP_NAME.test(name ?? '') || KNOWN_PROBES.includes(vendorId * 0x10000 + productId);
}

function attached(info: ProbeInfo, place: string, route: Route | Problem): AttachedProbe {
  if (route instanceof Problem) {
    const refuse = (): Promise<never> => Promise.reject(route);
    return { info: { ...info, problem: route }, place, open: refuse, inspect: refuse };
  }
  return {
    info,
    place,
    open: async (clockHz, onNotice) => {
      if (route.caution) onNotice?.(explain(route.caution));
      return CmsisDap.open(await route.open(), clockHz);
    },
    inspect: async () => {
      await (await route.open()).close();
      return { route: route.name, caution: route.caution };
    },
  };
}

function findDapInterface(interfaces: UsbInterface[], isKnown: boolean): BulkInterface | undefined {
  const candidates = interfaces.flatMap(({ number, name, interfaceClass, endpoints }) => {
    const [requests, responses] = endpoints;
    const fits =
      interfaceClass === VENDOR_CLASS &&
      requests?.type === 'bulk' &&
      requests.direction === 'out' &&
      responses?.type === 'bulk' &&
      responses.direction === 'in';
    return fits ? [{ number, requests, responses, name }] : [];
  });
  return (
    candidates.find(({ name }) => DAP_NAME.test(name ?? '')) ??
    candidates.find(({ name }) => isKnown && !name)
  );
}

/** Undefined if the device is no probe. */
function examineUsb(device: UsbDevice, description: UsbDescription): AttachedProbe | undefined {
  const { vendorId, productId } = device;
  const { productName, serialNumber, location, interfaces, refusal } = description;
  const isKnown = isProbe(productName, vendorId, productId);
  const dap = findDapInterface(interfaces, isKnown);
  if (!dap && !isKnown) return undefined;

  const name = productName ?? UNNAMED;
  const place = socketOf(device);
  const id = serialNumber ?? place;
  const info: ProbeInfo = { id, name, kind: 'cmsis-dap', vendorId, productId, location };
  if (refusal) return attached(info, place, usbOpenProblem(name, refusal));
  if (!dap) return attached(info, place, hidMissing(name));
  return attached(info, place, {
    name: OVER_USB,
    caution: oldFirmwareOf(device, name),
    open: () => openUsbTransport(info, device, dap),
  });
}

/** The devices that were asked, and are no probe. They are left alone while they stay attached. */
let passedOver = new Set<string>();

/** Linux's notes cost nothing to read again. A device that will not open may be awaiting its driver. */
function isLastWord({ location, refusal }: UsbDescription): boolean {
  return location === undefined && !messageOf(refusal).startsWith('open error');
}

async function examineAllUsb(devices: UsbDevice[]): Promise<AttachedProbe[]> {
  const keyOf = ({ handle, address, vendorId, productId }: UsbDevice): string =>
    [handle, address, vendorId, productId].join();
  passedOver = new Set(devices.map(keyOf).filter((key) => passedOver.has(key)));
  const probes: AttachedProbe[] = [];
  for (const device of devices) {
    if (!PROBE_DEVICE_CLASSES.includes(device.deviceClass) || passedOver.has(keyOf(device)))
      continue;
    const description = await describeUsb(device);
    const probe = examineUsb(device, description);
    if (probe) probes.push(probe);
    else if (isLastWord(description)) passedOver.add(keyOf(device));
  }
  return probes;
}

async function examineHid(device: HidDevice): Promise<AttachedProbe[]> {
  const { path, product, vendorId, productId } = device;
  if (path === undefined || !isProbe(product, vendorId, productId)) return [];
  const name = product ?? UNNAMED;
  const place = `hid-${sha256(path).slice(0, 6)}`;
  const id = device.serialNumber?.trim() || place;
  const location = await locationOfHid(path);
  const refusal = location && (await refusalOf(path));
  const info: ProbeInfo = { id, name, kind: 'cmsis-dap', vendorId, productId, location };
  if (refusal) return [attached(info, place, usbOpenProblem(name, refusal))];
  return [attached(info, place, { name: OVER_HID, open: () => openHidTransport(info, path) })];
}

/** A device is listed once for each usage. Most probes use one page for commands, but not all. */
function carriesCommands(device: HidDevice, index: number, all: HidDevice[]): boolean {
  if (all.findIndex(({ path }) => path === device.path) !== index) return false;
  const pagesOf = (matches: (other: HidDevice) => boolean): (number | undefined)[] =>
    all.filter(matches).map(({ usagePage }) => usagePage);
  if (pagesOf(({ path }) => path === device.path).includes(DAP_USAGE_PAGE)) return true;
  const isSibling = ({ vendorId, productId }: HidDevice): boolean =>
    vendorId === device.vendorId && productId === device.productId;
  return !pagesOf(isSibling).includes(DAP_USAGE_PAGE);
}

async function hidDevices(): Promise<HidDevice[]> {
  try {
    return (await (await import('node-hid')).devicesAsync()).filter(carriesCommands);
  } catch {
    return [];
  }
}

function isSameDevice(usb: AttachedProbe, hid: AttachedProbe): boolean {
  if (usb.info.location && hid.info.location) return usb.info.location === hid.info.location;
  return (
    usb.info.vendorId === hid.info.vendorId &&
    usb.info.productId === hid.info.productId &&
    (usb.info.id === hid.info.id || usb.info.id === usb.place)
  );
}

/** A probe that speaks both versions is listed once, and uses v1 only if v2 fails it. */
export async function findDapProbes(devices: UsbDevice[]): Promise<AttachedProbe[]> {
  const hids = (await Promise.all((await hidDevices()).map(examineHid))).flat();
  const probes = (await examineAllUsb(devices)).map((usb): AttachedProbe => {
    const index = hids.findIndex((hid) => isSameDevice(usb, hid));
    const [hid] = index < 0 ? [] : hids.splice(index, 1);
    if (!hid) return usb;
    if (usb.info.problem) return hid;
    const orHid = <T>(use: (probe: AttachedProbe) => Promise<T>): Promise<T> =>
      use(usb).catch((error: Problem) =>
        error.code === 'probe.no-driver' ? use(hid) : Promise.reject(error),
      );
    return {
      ...usb,
      open: (clockHz, onNotice) => orHid((probe) => probe.open(clockHz, onNotice)),
      inspect: () => orHid((probe) => probe.inspect()),
    };
  });
  return [...probes, ...hids];
}
