export interface JLinkOptions {
  /** The probe itself: takes bytes, and gives its answers. Throws once unplugged. */
  receive?: (bytes: Uint8Array) => Uint8Array[];
  serialNumber?: string;
  productId?: number;
  port?: number;
  /** Thrown by whatever has to open the device. */
  openError?: string;
}

export const SEGGER_DRIVER = 'incompatible driver is installed for this device';

const OUT = 4;
const IN = 5;
const BULK_INTERFACE = 1;
const PACKET_SIZE = 64;

/** A J-Link as the `usb` package presents it. */
export class JLinkStandIn {
  readonly deviceClass = 0xef;
  readonly vendorId: number = 0x1366;
  readonly productName = 'J-Link';
  readonly bus = '1';
  readonly productId;
  readonly serialNumber;
  readonly ports;
  /** USB packets that wait on the IN endpoint. */
  readonly packets: Uint8Array[] = [];
  claimed = false;

  constructor(private readonly options: JLinkOptions = {}) {
    this.productId = options.productId ?? 0x1015;
    this.serialNumber = options.serialNumber ?? '000683000001';
    this.ports = [options.port ?? 1];
  }

  get configuration() {
    this.tryOpening();
    const endpoints = (out: number, into: number) => [
      { endpointNumber: into, direction: 'in', type: 'bulk', packetSize: PACKET_SIZE },
      { endpointNumber: out, direction: 'out', type: 'bulk', packetSize: PACKET_SIZE },
    ];
    const alternates = [
      { interfaceClass: 0x0a, interfaceSubclass: 0, endpoints: endpoints(1, 2) },
      { interfaceClass: 0xff, interfaceSubclass: 0xff, endpoints: endpoints(OUT, IN) },
    ];
    return {
      interfaces: alternates.map((alternate, interfaceNumber) => ({ interfaceNumber, alternate })),
    };
  }

  async open() {
    this.tryOpening();
  }

  async close() {}

  async claimInterface(number: number) {
    if (this.claimed || number !== BULK_INTERFACE) throw new Error('interface is busy (errno 16)');
    this.claimed = true;
  }

  async releaseInterface() {
    this.claimed = false;
  }

  async transferOut(endpoint: number, data: Uint8Array) {
    if (!this.claimed || endpoint !== OUT) throw new Error('endpoint not found');
    for (const answer of this.options.receive?.(data) ?? []) {
      // The status of a shift comes on its own, and an empty packet follows a full one.
      for (const part of data[0] === 0xcf
        ? [answer.subarray(0, -1), answer.subarray(-1)]
        : [answer]) {
        for (let at = 0; at <= part.length; at += PACKET_SIZE) {
          this.packets.push(part.subarray(at, at + PACKET_SIZE));
        }
      }
    }
  }

  /** Takes whole USB packets and drops what exceeds `length`. An empty queue times out at once. */
  async transferIn(endpoint: number, length: number) {
    if (!this.claimed || endpoint !== IN) throw new Error('endpoint not found');
    await new Promise((resolve) => setImmediate(resolve));
    const bytes: number[] = [];
    while (bytes.length < length) {
      const packet = this.packets.shift();
      if (!packet) throw new Error('transferIn error: Cancelled');
      bytes.push(...packet);
      if (packet.length < PACKET_SIZE) break;
    }
    return { status: 'ok', data: new DataView(Uint8Array.from(bytes.slice(0, length)).buffer) };
  }

  private tryOpening() {
    if (this.options.openError) throw new Error(`open error: ${this.options.openError}`);
  }
}
