import { descriptor, GET_DESCRIPTOR, word, type UsbInterface } from './device';
import { InEndpoint, OutEndpoint, PACKET_SIZE } from './endpoints';

type Dap = (request: Uint8Array) => Uint8Array;

const HID = 0x21;
const REPORT = 0x22;
const SET_IDLE = 0x0a;
/** Usage page FF00, with an input and an output report of one packet each. */
const REPORT_DESCRIPTOR = [
  ...[0x06, 0x00, 0xff, 0x09, 0x01, 0xa1, 0x01, 0x15, 0x00, 0x26, 0xff, 0x00, 0x75, 0x08],
  ...[0x95, PACKET_SIZE, 0x09, 0x01, 0x81, 0x02],
  ...[0x95, PACKET_SIZE, 0x09, 0x01, 0x91, 0x02],
  0xc0,
];

/** CMSIS-DAP v2. The virtual probe's requests each fit one USB packet. */
export function bulkDap(dap: Dap): UsbInterface {
  const responses = new InEndpoint('bulk');
  const requests = new OutEndpoint('bulk', (packet) => responses.send(dap(packet)));
  return { kind: [0xff, 0, 0], name: 'CMSIS-DAP v2 Interface', endpoints: [requests, responses] };
}

/** CMSIS-DAP v1. What follows an answer in its report is rubbish. */
export function hidDap(dap: Dap): UsbInterface {
  const responses = new InEndpoint('interrupt');
  const requests = new OutEndpoint('interrupt', (packet) => {
    const report = Buffer.alloc(PACKET_SIZE, 0xa5);
    report.set(dap(packet));
    responses.send(report);
  });
  return {
    kind: [0x03, 0, 0],
    name: 'CMSIS-DAP v1',
    endpoints: [responses, requests],
    after: () => descriptor(HID, ...word(0x0111), 0, 1, REPORT, ...word(REPORT_DESCRIPTOR.length)),
    control({ request, value }) {
      if (request === GET_DESCRIPTOR && value >> 8 === REPORT) return REPORT_DESCRIPTOR;
      return request === SET_IDLE ? [] : undefined;
    },
  };
}

/** A J-Link's stream of commands. */
export function bulkJLink(receive: (bytes: Uint8Array) => Uint8Array[]): UsbInterface {
  const responses = new InEndpoint('bulk');
  const requests = new OutEndpoint('bulk', (packet) => {
    for (const answer of receive(packet)) responses.send(answer, { delimited: true });
  });
  return { kind: [0xff, 0xff, 0xff], name: 'BULK interface', endpoints: [responses, requests] };
}

/** An ST-Link's commands. ST's tools expect its answers at endpoint 1 and, on a V2, commands at 2. */
export function bulkStLink(
  receive: (bytes: Uint8Array) => Uint8Array[],
  isV2: boolean,
): UsbInterface {
  const responses = new InEndpoint('bulk');
  const requests = new OutEndpoint('bulk', (packet) =>
    receive(packet).forEach((answer) => responses.send(answer)),
  );
  const endpoints = [responses, requests, new InEndpoint('bulk')];
  return {
    kind: [0xff, 0xff, 0xff],
    name: 'ST-Link Debug',
    endpoints,
    numbers: isV2 ? [1, 2, 3] : [1, 1, 2],
  };
}
