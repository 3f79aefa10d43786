import { onTestFinished } from 'vitest';
import { findBoard } from '../../../electron/engine/catalog/boards';
import {
  createMachine,
  type Machine,
  type MachineOptions,
} from '../../../electron/engine/emulation/virtual';
import { Pacer } from '../../../electron/engine/emulation/virtual/thread/pacer';
import { VirtualJLink } from '../../engine/virtual/jlink/virtual-jlink';
import { ST_LINKS, VirtualStLink } from '../../engine/virtual/st-link/virtual-st-link';
import { UsbDevice, type Identity } from './device';
import { bulkDap, bulkJLink, bulkStLink, hidDap } from './probe-functions';
import { SerialFunction } from './serial-function';

const TICK_MS = 10;

/** With the IDs of a Raspberry Pi Debug Probe, a DAPLink, the J-Link on a Nordic kit and ST's own. */
export const PROBES = {
  'CMSIS-DAP v2': {
    vendorId: 0x2e8a,
    productId: 0x000c,
    release: 0x0223,
    product: 'Debug Probe (CMSIS-DAP)',
    serial: 'E6616407E3353C27',
  },
  'CMSIS-DAP v1': {
    vendorId: 0x0d28,
    productId: 0x0204,
    product: 'DAPLink CMSIS-DAP',
    serial: '0700000100440055',
  },
  'J-Link': { vendorId: 0x1366, productId: 0x1015, product: 'J-Link', serial: '000683000001' },
  'ST-Link V2': {
    vendorId: 0x0483,
    productId: ST_LINKS.V2.productId,
    product: 'STM32 STLink',
    serial: '55FF6B064877535530151087',
  },
  'ST-Link V2-1': {
    vendorId: 0x0483,
    productId: ST_LINKS['V2-1'].productId,
    product: 'STM32 STLink',
    serial: '066DFF485550755187121723',
  },
  'ST-Link V3': {
    vendorId: 0x0483,
    productId: ST_LINKS.V3.productId,
    product: 'STLINK-V3',
    serial: '003200253438510734313939',
  },
} satisfies Record<string, Identity>;

export type ProbeKind = keyof typeof PROBES;
const isStLink = (kind: ProbeKind) => kind.startsWith('ST-Link');
export const PROBE_KINDS = (Object.keys(PROBES) as ProbeKind[]).filter((kind) => !isStLink(kind));
export const ST_LINK_KINDS = (Object.keys(PROBES) as ProbeKind[]).filter(isStLink);

export interface UsbBoardOptions extends Partial<MachineOptions> {
  identity?: Partial<Identity>;
  canBreak?: boolean;
}

/** A virtual board, by default a blank PAN1080, behind a USB probe that has a serial port. */
export class UsbBoard {
  readonly machine: Machine;
  /** Called after each USB packet that reaches the probe. */
  afterPacket = () => {};
  /** The port as it was last plugged in. */
  serial!: SerialFunction;
  /** What the host has sent to the UART. */
  typed = '';

  constructor(
    readonly kind: ProbeKind,
    private readonly options: UsbBoardOptions = {},
  ) {
    this.machine = createMachine({ board: findBoard('pan1080xb'), ...options });
    this.machine.onUart((bytes) => this.serial?.send(bytes));
    const pacer = new Pacer(this.machine);
    const clock = setInterval(() => pacer.catchUp(), TICK_MS);
    onTestFinished(() => clearInterval(clock));
  }

  /** The probe as it powers up. The chip has a supply of its own, and runs on. */
  newDevice() {
    this.serial = new SerialFunction((bytes) => {
      this.typed += Buffer.from(bytes).toString('latin1');
      this.machine.writeUart(bytes);
    }, this.options);
    const [probe, port] = [[this.probeInterface()], this.serial.interfaces];
    const interfaces = isStLink(this.kind) ? [...probe, ...port] : [...port, ...probe];
    return new UsbDevice({ ...PROBES[this.kind], ...this.options.identity }, interfaces);
  }

  private probeInterface() {
    const watched =
      <Answer>(answer: (packet: Uint8Array) => Answer) =>
      (packet: Uint8Array) => {
        const result = answer(packet);
        this.afterPacket();
        return result;
      };
    if (this.kind === 'J-Link') {
      const jLink = new VirtualJLink(this.machine);
      return bulkJLink(watched((packet) => jLink.receive(packet)));
    }
    if (isStLink(this.kind)) {
      const model = this.kind.split(' ')[1] as keyof typeof ST_LINKS;
      const stLink = new VirtualStLink(this.machine, ST_LINKS[model]);
      return bulkStLink(
        watched((packet) => stLink.receive(packet)),
        model === 'V2',
      );
    }
    const dap = watched((packet) => this.machine.dap(packet));
    return this.kind === 'CMSIS-DAP v2' ? bulkDap(dap) : hidDap(dap);
  }
}
