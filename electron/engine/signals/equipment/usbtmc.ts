import { messageOf } from '../../base/problem';
import { describeUsb, usbDevices, type UsbDevice, type UsbEndpoint } from '../../base/usb';
import type { Connection } from './connection';
import { badAddress, notOnUsb, usbFailed } from './problems';

// USB Test and Measurement Class, revision 1.0.

const APPLICATION_CLASS = 0xfe;
const USBTMC_SUBCLASS = 3;
const DEV_DEP_MSG_OUT = 1;
const REQUEST_DEV_DEP_MSG_IN = 2;
const INITIATE_ABORT_BULK_IN = 3;
const CHECK_ABORT_BULK_IN_STATUS = 4;
const STATUS_SUCCESS = 1;
const STATUS_PENDING = 2;
const END_OF_MESSAGE = 1;
const HEADER_BYTES = 12;
const TRANSFER_BYTES = 1024;
const MAX_ANSWER_BYTES = 4096;
const WRITE_TIMEOUT_MS = 2000;
const ABORT_POLLS = 10;
const ABORT_POLL_MS = 100;

export interface UsbInstrument {
  /** `usb:VENDOR:PRODUCT:SERIAL`, with the first two in hex. */
  address: string;
  name: string;
}

interface Attached extends UsbInstrument {
  device: UsbDevice;
  number: number;
  commands: UsbEndpoint;
  answers: UsbEndpoint;
}

async function attached(): Promise<Attached[]> {
  const found: Attached[] = [];
  for (const device of await usbDevices()) {
    const { interfaces, productName, serialNumber } = await describeUsb(device);
    const { number, endpoints = [] } =
      interfaces.find(
        (each) =>
          each.interfaceClass === APPLICATION_CLASS && each.interfaceSubclass === USBTMC_SUBCLASS,
      ) ?? {};
    const [commands, answers] = ['out', 'in'].map((way) =>
      endpoints.find(({ type, direction }) => type === 'bulk' && direction === way),
    );
    if (number === undefined || !commands || !answers) continue;
    const ids = [device.vendorId, device.productId].map((id) => id.toString(16).padStart(4, '0'));
    const address = ['usb', ...ids, ...(serialNumber ? [serialNumber] : [])].join(':');
    found.push({ address, name: productName ?? address, device, number, commands, answers });
  }
  return found;
}

/** From their descriptors. No command is sent to any. */
export async function listUsbInstruments(): Promise<UsbInstrument[]> {
  return (await attached()).map(({ address, name }) => ({ address, name }));
}

function header(message: number, tag: number, size: number, attributes: number): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES);
  bytes.set([message, tag, ~tag & 0xff]);
  bytes.writeUInt32LE(size, 4);
  bytes[8] = attributes;
  return bytes;
}

async function claimed(address: string): Promise<Attached> {
  if (!/^usb:[\da-f]{4}:[\da-f]{4}(:.+)?$/i.test(address)) throw badAddress(address);
  const all = await attached();
  const matches = all.filter((each) =>
    `${each.address}:`.toLowerCase().startsWith(`${address}:`.toLowerCase()),
  );
  const [found] = matches;
  if (!found || matches.length > 1) throw notOnUsb(address, all);
  const { device, number } = found;
  try {
    await device.open();
    // Linux binds its own usbtmc driver.
    await device.detachKernelDriver(number).catch(() => undefined);
    await device.claimInterface(number);
  } catch (error) {
    await device.close().catch(() => undefined);
    throw usbFailed(address, error).because(error);
  }
  return found;
}

export async function openUsbtmc(address: string): Promise<Connection> {
  const { device, number, commands, answers } = await claimed(address);
  let tag = 0;
  const nextTag = (): number => (tag = (tag % 255) + 1);
  const send = (bytes: Uint8Array): Promise<unknown> =>
    device.transferOut(commands.endpointNumber, new Uint8Array(bytes), WRITE_TIMEOUT_MS);
  const receive = async (timeoutMs: number): Promise<Buffer> => {
    const { data } = await device.transferIn(answers.endpointNumber, TRANSFER_BYTES, timeoutMs);
    if (!data) throw new Error('stall');
    return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  };
  const control = async (request: number, value: number, length: number): Promise<number> => {
    const index = 0x80 | answers.endpointNumber;
    const setup = { requestType: 'class', recipient: 'endpoint', request, value, index } as const;
    return (await device.controlTransferIn(setup, length)).data?.getUint8(0) ?? 0;
  };
  /** The instrument would otherwise still owe the answer, and refuse the next request. */
  const abortRead = async (): Promise<void> => {
    if ((await control(INITIATE_ABORT_BULK_IN, tag, 2)) !== STATUS_SUCCESS) return;
    for (let poll = 0; poll < ABORT_POLLS; poll++) {
      await receive(ABORT_POLL_MS).catch(() => undefined);
      if ((await control(CHECK_ABORT_BULK_IN_STATUS, 0, 8)) !== STATUS_PENDING) return;
    }
  };
  const readMessage = async (timeoutMs: number): Promise<string> => {
    let text = '';
    for (let ended = false; !ended;) {
      await send(header(REQUEST_DEV_DEP_MSG_IN, nextTag(), TRANSFER_BYTES / 2, 0));
      let reply = await receive(timeoutMs);
      // An answer that fills its last packet is followed by an empty one.
      if (reply.length === 0) reply = await receive(timeoutMs);
      if (reply.length < HEADER_BYTES || reply[1] !== tag) throw new Error('bad USBTMC header');
      const end = HEADER_BYTES + Math.min(reply.readUInt32LE(4), MAX_ANSWER_BYTES);
      while (reply.length < end) {
        const more = await receive(timeoutMs);
        if (more.length === 0) throw new Error('short USBTMC answer');
        reply = Buffer.concat([reply, more]);
      }
      text += reply.toString('latin1', HEADER_BYTES, end);
      ended = (reply[8]! & END_OF_MESSAGE) !== 0;
      if (text.length > MAX_ANSWER_BYTES || (!ended && end === HEADER_BYTES))
        throw new Error('endless USBTMC answer');
    }
    return text.trim();
  };
  return {
    serial: false,
    async write(text) {
      const message = header(DEV_DEP_MSG_OUT, nextTag(), text.length, END_OF_MESSAGE);
      const padding = Buffer.alloc(-text.length & 3);
      await send(Buffer.concat([message, Buffer.from(text, 'latin1'), padding])).catch(
        (error: unknown) => {
          throw usbFailed(address, error).because(error);
        },
      );
    },
    read: (timeoutMs) =>
      readMessage(timeoutMs).catch(async (error: unknown) => {
        // The package reports a timeout as a cancelled transfer.
        if (!/cancelled/i.test(messageOf(error))) throw usbFailed(address, error).because(error);
        await abortRead().catch(() => undefined);
        return undefined;
      }),
    async close() {
      await device.releaseInterface(number).catch(() => undefined);
      await device.attachKernelDriver(number).catch(() => undefined);
      await device.close().catch(() => undefined);
    },
  };
}
