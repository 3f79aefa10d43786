import { PACKET_SIZE, type InEndpoint, type OutEndpoint } from './endpoints';

export interface Completion {
  /** 0, or a Linux error number, negated. */
  status: number;
  data?: Uint8Array;
}

export interface Transfer {
  endpoint: number;
  setup: Buffer;
  length: number;
  /** Present if it goes to the device. */
  data?: Buffer;
  complete(completion: Completion): void;
}

export interface ControlRequest {
  request: number;
  value: number;
  data?: Buffer;
}

export interface UsbInterface {
  kind: [class_: number, subclass: number, protocol: number];
  name?: string;
  endpoints: (InEndpoint | OutEndpoint)[];
  /** Of its endpoints, where they are not simply counted. */
  numbers?: number[];
  /** Descriptors that go before and after the interface's own, given its number. */
  before?(number: number): number[];
  after?(number: number): number[];
  /** Answers a request to this interface. Undefined stalls it. */
  control?(request: ControlRequest): ArrayLike<number> | undefined;
}

export interface Identity {
  vendorId: number;
  productId: number;
  /** bcdDevice */
  release?: number;
  product?: string;
  serial?: string;
}

export const GET_DESCRIPTOR = 6;
const GET_STATUS = 0;
const CLEAR_FEATURE = 1;
const SET_CONFIGURATION = 9;
const SET_INTERFACE = 11;
const [DEVICE, CONFIGURATION, STRING, INTERFACE, ENDPOINT] = [1, 2, 3, 4, 5];
const TO_INTERFACE = 1;
const CLASS_TO_ENDPOINT = 0x22;
const COMPOSITE = [0xef, 2, 1];
const US_ENGLISH = 0x0409;
const TYPES = { bulk: 2, interrupt: 3 };
const EPIPE = -32;

export const word = (value: number) => [value & 0xff, value >> 8];
export const descriptor = (type: number, ...fields: number[]) => [
  2 + fields.length,
  type,
  ...fields,
];

/** A full-speed composite device with one configuration. */
export class UsbDevice {
  readonly descriptor: Buffer;
  /** How it answers when asked for a string: after so many milliseconds, or with a stall. */
  stringAnswer: number | 'stall' = 0;
  stringRequests = 0;
  private readonly strings: string[] = [];
  private readonly configuration: number[];
  /** By address. */
  private readonly endpoints = new Map<number, InEndpoint | OutEndpoint>();

  constructor(
    { vendorId, productId, release = 0x0100, product, serial }: Identity,
    readonly interfaces: UsbInterface[],
  ) {
    for (const { endpoints, numbers } of interfaces)
      endpoints.forEach((each, at) =>
        this.endpoints.set(each.direction | (numbers?.[at] ?? this.endpoints.size + 1), each),
      );
    const ids = [vendorId, productId, release].flatMap(word);
    const names = ['EVB Bench tests', product, serial].map((text) => this.addString(text));
    this.descriptor = Buffer.from(
      descriptor(DEVICE, ...word(0x0200), ...COMPOSITE, PACKET_SIZE, ...ids, ...names, 1),
    );
    const body = interfaces.flatMap((each, number) => this.describe(each, number));
    const busPowered = [0x80, 50];
    this.configuration = [
      ...descriptor(
        CONFIGURATION,
        ...word(9 + body.length),
        interfaces.length,
        1,
        0,
        ...busPowered,
      ),
      ...body,
    ];
  }

  /** Starts a transfer, and returns the way to cancel it. */
  submit(transfer: Transfer): () => void {
    if (transfer.endpoint > 0)
      return this.endpoints.get(transfer.endpoint | (transfer.data ? 0 : 0x80))!.submit(transfer);
    const { setup, length, data, complete } = transfer;
    const finish = (answer: ArrayLike<number> | undefined) => {
      if (!answer) complete({ status: EPIPE });
      else
        complete({ status: 0, data: data ? undefined : Uint8Array.from(answer).slice(0, length) });
    };
    const request = { request: setup[1], value: setup.readUInt16LE(2), data };
    const isString = request.request === GET_DESCRIPTOR && request.value >> 8 === STRING;
    if (isString) this.stringRequests++;
    const delay = isString ? this.stringAnswer : 0;
    const owner =
      (setup[0] & 0x1f) === TO_INTERFACE
        ? this.interfaces[setup[4]]
        : (setup[0] & 0x7f) === CLASS_TO_ENDPOINT &&
          this.interfaces.find(({ endpoints }) =>
            endpoints.includes(this.endpoints.get(setup[4])!),
          );
    const own = owner && owner.control?.(request);
    const isStandard = (setup[0] & 0x60) === 0;
    const answer = own || (isStandard ? this.standard(request) : undefined);
    if (delay === 'stall' || delay === 0) {
      finish(delay === 0 ? answer : undefined);
      return () => undefined;
    }
    const timer = setTimeout(finish, delay, answer);
    return () => clearTimeout(timer);
  }

  private addString(text: string | undefined) {
    return text === undefined ? 0 : this.strings.push(text);
  }

  private describe({ kind, name, endpoints, before, after }: UsbInterface, number: number) {
    return [
      ...(before?.(number) ?? []),
      ...descriptor(INTERFACE, number, 0, endpoints.length, ...kind, this.addString(name)),
      ...(after?.(number) ?? []),
      ...endpoints.flatMap((each) => {
        const [address] = [...this.endpoints].find(([, other]) => other === each)!;
        return descriptor(ENDPOINT, address, TYPES[each.type], ...word(PACKET_SIZE), 1);
      }),
    ];
  }

  private standard({ request, value }: ControlRequest) {
    if (request === GET_STATUS) return [0, 0];
    if ([CLEAR_FEATURE, SET_CONFIGURATION, SET_INTERFACE].includes(request)) return [];
    if (request !== GET_DESCRIPTOR) return undefined;
    const [index, type] = word(value);
    if (type === DEVICE) return this.descriptor;
    if (type === CONFIGURATION) return this.configuration;
    if (type !== STRING || index > this.strings.length) return undefined;
    const text = index === 0 ? word(US_ENGLISH) : Buffer.from(this.strings[index - 1], 'utf16le');
    return descriptor(STRING, ...text);
  }
}
