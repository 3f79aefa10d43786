import { describeUsb, socketOf, type UsbDescription, type UsbDevice } from '../../../base/usb';
import { asProblem, Problem } from '../../../base/problem';
import type { AttachedProbe, ProbeKind } from '../kind';
import type { ProbeInfo } from '../probe';
import { usbOpenProblem, VENDOR_CLASS, type BulkInterface } from '../usb-device';
import { openUsbChannel, type StLinkChannel } from './channel';
import { StLinkCommands } from './commands';
import { stLinkConfused, stLinkHasNoDriver } from './problems';
import { StLink } from './st-link';

const ST = 0x0483;
const MODELS: Record<number, string> = {
  0x3748: 'ST-Link V2',
  0x374b: 'ST-Link V2-1',
  0x3752: 'ST-Link V2-1',
  0x374e: 'ST-Link V3',
  0x374f: 'ST-Link V3',
  0x3753: 'ST-Link V3',
  0x3754: 'ST-Link V3',
  0x3757: 'ST-Link V3',
};
const RAW_SERIAL_LENGTH = 12;

/** An old V2 gives the bytes of its serial number as characters. ST's tools show them in hex. */
function serialOf({ serialNumber = '' }: UsbDescription): string | undefined {
  if (/^[\da-z]{13,}$/i.test(serialNumber)) return serialNumber;
  if (serialNumber.length !== RAW_SERIAL_LENGTH) return undefined;
  return Buffer.from(serialNumber, 'latin1').toString('hex').toUpperCase();
}

function inStWords(name: string, error: unknown): Problem {
  const problem = asProblem(error);
  return problem.code === 'probe.no-driver' ? stLinkHasNoDriver(name).because(error) : problem;
}

/** The first of the vendor's interfaces. A V3's second is its bridge, and the last endpoint is SWO. */
function findInterface(
  { interfaces, refusal }: UsbDescription,
  name: string,
): BulkInterface | Problem {
  if (refusal) return inStWords(name, usbOpenProblem(name, refusal));
  const found = interfaces.find(({ interfaceClass }) => interfaceClass === VENDOR_CLASS);
  const requests = found?.endpoints.find(({ direction }) => direction === 'out');
  const responses = found?.endpoints.find(({ direction }) => direction === 'in');
  return found && requests && responses
    ? { number: found.number, requests, responses }
    : stLinkConfused(name);
}

async function attached(device: UsbDevice): Promise<AttachedProbe> {
  const { vendorId, productId } = device;
  const [name, place] = [MODELS[productId]!, socketOf(device)];
  const description = await describeUsb(device);
  const bulk = findInterface(description, name);
  const info: ProbeInfo = {
    id: serialOf(description) ?? place,
    name,
    kind: stLink.name,
    vendorId,
    productId,
    location: description.location,
    ...(bulk instanceof Problem && { problem: bulk }),
  };
  const openChannel = async (): Promise<StLinkChannel> => {
    if (bulk instanceof Problem) throw bulk;
    return openUsbChannel(name, device, bulk).catch((error: unknown) => {
      throw inStWords(name, error);
    });
  };
  return {
    info,
    place,
    open: async (clockHz, onNotice) => StLink.open(info, await openChannel(), clockHz, onNotice),
    async inspect() {
      const commands = await StLinkCommands.greet(name, await openChannel());
      try {
        const { version } = commands;
        const route = { en: `over USB, firmware ${version}`, zh: `通过 USB 访问，固件 ${version}` };
        return { route, targetVolts: await commands.targetVolts() };
      } finally {
        await commands.close();
      }
    },
  };
}

export const stLink: ProbeKind = {
  name: 'st-link',
  title: 'ST-Link',
  claims: ({ vendorId, productId }) => vendorId === ST && productId in MODELS,
  find: (devices) => Promise.all(devices.map(attached)),
};
