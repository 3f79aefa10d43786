import { onTestFinished, vi, type TestContext } from 'vitest';
import { openProbe, type OpenOptions } from '../../../electron/engine/chips/probe';
import { DebugSession } from '../../../electron/engine/chips/target';
import type { Machine } from '../../../electron/engine/emulation/virtual';
import { VirtualJLink } from '../virtual/jlink/virtual-jlink';
import { buildStandIn, serveJLink } from '../../support/jlink-stand-ins';
import { hid, HidStandIn } from './hid-stand-in';
import { JLinkStandIn, SEGGER_DRIVER } from './jlink/usb-stand-in';
import { StLinkStandIn } from './st-link/usb-stand-in';
import { ST_LINKS, VirtualStLink } from '../virtual/st-link/virtual-st-link';
import { serveDap } from './tcp-server';
import { bus, UsbStandIn } from './usb-stand-in';

export const J_LINK_KINDS = [
  'J-Link USB',
  'J-Link library',
  'J-Link library, by registers',
] as const;
const ST_LINK_KINDS = ['ST-Link V2', 'ST-Link V2-1', 'ST-Link V3'] as const;
export const KINDS = [
  'USB',
  'USB with small endpoints',
  'HID',
  'TCP',
  ...J_LINK_KINDS,
  ...ST_LINK_KINDS,
] as const;
export type Kind = (typeof KINDS)[number];

export async function openForTest(id?: string, options?: OpenOptions) {
  const session = new DebugSession(await openProbe(id, options));
  onTestFinished(() => session.close());
  return session;
}

/** Attaches one probe to the machine. The test file must mock `usb` and `node-hid`. */
export async function plugIn(context: TestContext, kind: Kind, machine: Machine) {
  const jlink = new VirtualJLink(machine);
  /** A test may replace `dap` or `receive`, to stand between the host and the probe. */
  const link = {
    id: undefined as string | undefined,
    jlink,
    dap: (request: Uint8Array) => machine.dap(request),
    receive: (bytes: Uint8Array) => jlink.receive(bytes),
  };
  const dap = (request: Uint8Array) => link.dap(request);
  const receive = (bytes: Uint8Array) => link.receive(bytes);
  bus.devices = [];
  hid.devices = [];
  onTestFinished(() => void vi.unstubAllEnvs());
  if (kind === 'TCP') link.id = await serveDap(dap);
  else if (kind === 'HID') hid.devices = [new HidStandIn({ dap })];
  else if (kind === 'USB') bus.devices = [new UsbStandIn({ dap })];
  else if (kind === 'USB with small endpoints')
    bus.devices = [new UsbStandIn({ dap, endpointSize: 8 })];
  else if (kind === 'J-Link USB') bus.devices = [new JLinkStandIn({ receive })];
  else if (kind.startsWith('ST-Link')) {
    const model = ST_LINKS[kind.split(' ')[1] as keyof typeof ST_LINKS];
    const stLink = new VirtualStLink(machine, model);
    bus.devices = [new StLinkStandIn({ ...model, receive: (bytes) => stLink.receive(bytes) })];
  } else {
    bus.devices = [new JLinkStandIn({ openError: SEGGER_DRIVER })];
    vi.stubEnv('EVB_JLINK_LIBRARY', buildStandIn(context, 'libjlinkarm'));
    // This thread serves the probe, so a call that blocked it would never return.
    vi.stubEnv('STAND_IN_SOCKET', await serveJLink(receive));
    vi.stubEnv('STAND_IN_NO_RAW', kind === 'J-Link library' ? undefined : '1');
  }
  return link;
}
