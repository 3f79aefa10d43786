import { describeUsb, socketOf, type UsbDescription, type UsbDevice } from '../../../base/usb';
import { asProblem, Problem } from '../../../base/problem';
import { OVER_USB, type AttachedProbe, type Inspection } from '../kind';
import type { ProbeInfo, ProbeOptions } from '../probe';
import { probeLost } from '../problems';
import { usbOpenProblem, VENDOR_CLASS, type BulkInterface } from '../usb-device';
import type { JLinkChannel } from './channel';
import { JLink } from './jlink';
import { loadSeggerLibrary, type SeggerLibrary } from './library';
import { listLibraryProbes, openLibraryChannel } from './library-channel';
import { findSeggerLibrary } from './library-path';
import { libraryForProbe } from './library-process';
import { jLinkConfused, seggerMissing, serialShared } from './problems';
import { openUsbChannel } from './usb';

const SEGGER = 0x1366;
const OLD_PRODUCTS = [0x0101, 0x0102, 0x0103, 0x0104, 0x0105, 0x0107, 0x0108];
/** Newer product IDs are sets of flags. These two mean a J-Link on SEGGER's driver, and on WinUSB. */
const J_LINK_FLAGS = 0x30;

/** After these the library may still reach the probe. It would also share one that is in use. */
const LIBRARY_MAY_HELP = ['probe.no-driver', 'probe.open-failed', 'probe.silent', 'jlink.confused'];

const THROUGH_LIBRARY = { en: "through SEGGER's library", zh: '通过 SEGGER 的库访问' };

export function isJLink({ vendorId, productId }: UsbDevice): boolean {
  const isNew = productId >> 12 === 1 && (productId & J_LINK_FLAGS) !== 0;
  return vendorId === SEGGER && (isNew || OLD_PRODUCTS.includes(productId));
}

function findInterface(
  { interfaces, refusal }: UsbDescription,
  name: string,
): BulkInterface | Problem {
  if (refusal) return usbOpenProblem(name, refusal);
  for (const { number, interfaceClass, interfaceSubclass, endpoints } of interfaces) {
    if (interfaceClass !== VENDOR_CLASS || interfaceSubclass !== VENDOR_CLASS) continue;
    const requests = endpoints.find(({ direction }) => direction === 'out');
    const responses = endpoints.find(({ direction }) => direction === 'in');
    if (requests && responses) return { number, requests, responses };
  }
  return jLinkConfused(name);
}

function serialOf({ serialNumber: digits }: UsbDescription): number | undefined {
  return digits !== undefined && /^\d+$/.test(digits) ? Number(digits.slice(-10)) : undefined;
}

/** The library, for a probe that USB failed to reach as `problem` says. */
async function libraryAfter(problem: Problem | undefined, name: string): Promise<SeggerLibrary> {
  if (problem && !LIBRARY_MAY_HELP.includes(problem.code)) throw problem;
  const path = findSeggerLibrary();
  if (path !== undefined) return loadSeggerLibrary(path);
  throw problem && problem.code !== 'probe.no-driver' ? problem : seggerMissing(name);
}

interface Sighting {
  device: UsbDevice;
  name: string;
  serial: number | undefined;
  location: string | undefined;
  /** Undefined where the user asked for the library. */
  bulk: BulkInterface | Problem | undefined;
}

async function openChannel(
  { device, name, serial, bulk }: Sighting,
  onNotice?: ProbeOptions['onNotice'],
): Promise<[JLinkChannel, Inspection['route']]> {
  let problem = bulk instanceof Problem ? bulk : undefined;
  if (bulk && !(bulk instanceof Problem)) {
    try {
      return [await openUsbChannel(name, device, bulk), OVER_USB];
    } catch (error) {
      problem = asProblem(error);
    }
  }
  const library = await libraryAfter(problem, name);
  const matches = (await listLibraryProbes(library)).filter((each) => each.serial === serial);
  if (serial === undefined || matches.length === 0) throw problem ?? probeLost(name);
  // The library knows a probe only by its serial number, and could pick the other board.
  if (matches.length > 1) throw serialShared(serial);
  const own = libraryForProbe(findSeggerLibrary()!, serial);
  return [await openLibraryChannel(own, name, serial, onNotice), THROUGH_LIBRARY];
}

async function attached(sighting: Sighting): Promise<AttachedProbe> {
  const { device, name, serial, location, bulk } = sighting;
  const place = socketOf(device);
  const { vendorId, productId } = device;
  const info: ProbeInfo = {
    id: String(serial ?? place),
    name,
    kind: 'j-link',
    vendorId,
    productId,
    location,
  };
  if (bulk === undefined || bulk instanceof Problem) {
    await libraryAfter(bulk, name).catch((error: unknown) => (info.problem = asProblem(error)));
  }
  return {
    info,
    place,
    open: async (clockHz, onNotice) =>
      JLink.open(info, (await openChannel(sighting, onNotice))[0], clockHz),
    inspect: async () => {
      const [channel, route] = await openChannel(sighting);
      try {
        return { route, targetVolts: await channel.targetVolts() };
      } finally {
        await channel.close();
      }
    },
  };
}

/** Where SEGGER's driver hides a probe's serial number, its library knows it. */
async function fillInSerials(sightings: Sighting[]): Promise<void> {
  const unknown = sightings.filter(
    ({ serial, bulk }) => serial === undefined && (bulk === undefined || bulk instanceof Problem),
  );
  if (unknown.length === 0) return;
  const listed = await libraryAfter(undefined, 'J-Link')
    .then(listLibraryProbes)
    .catch(() => []);
  const spare = listed.filter(({ serial }) => !sightings.some((each) => each.serial === serial));
  for (const [index, sighting] of unknown.entries()) Object.assign(sighting, spare[index]);
}

async function sight(device: UsbDevice): Promise<Sighting> {
  const description = await describeUsb(device);
  const { productName: name = 'J-Link', location } = description;
  const bulk = process.env.EVB_JLINK === 'segger' ? undefined : findInterface(description, name);
  return { device, name, serial: serialOf(description), location, bulk };
}

export async function findJLinks(devices: UsbDevice[]): Promise<AttachedProbe[]> {
  const sightings = await Promise.all(devices.map(sight));
  await fillInSerials(sightings);
  return Promise.all(sightings.map(attached));
}
