import type { ScpiDevice } from '../../../electron/engine/emulation/virtual/equipment/scpi';
import type { UsbInterface } from './device';
import { InEndpoint, OutEndpoint } from './endpoints';

const HEADER = 12;
const [MESSAGE_OUT, REQUEST_IN] = [1, 2];
const [INITIATE_ABORT_IN, CHECK_ABORT_IN, GET_CAPABILITIES] = [3, 4, 7];
const SUCCESS = 1;

const padded = (length: number) => (length + 3) & ~3;

/** USBTMC, in front of a SCPI instrument. An answer comes in pieces of at most `piece` bytes. */
export function usbtmc(instrument: ScpiDevice, piece: number): UsbInterface {
  const answers = new InEndpoint('bulk');
  let [received, unread] = [Buffer.alloc(0), Buffer.alloc(0)];
  let request: Buffer | undefined;
  const answer = () => {
    if (!request || unread.length === 0) return;
    const size = Math.min(request.readUInt32LE(4), unread.length, piece);
    const reply = Buffer.alloc(padded(HEADER + size));
    request.copy(reply, 0, 0, 4);
    reply.writeUInt32LE(size, 4);
    reply[8] = Number(size === unread.length);
    unread.copy(reply, HEADER, 0, size);
    [unread, request] = [unread.subarray(size), undefined];
    answers.send(reply, { delimited: true });
  };
  const take = instrument.client((line) => ((unread = Buffer.from(line)), answer()));
  const commands = new OutEndpoint('bulk', (packet) => {
    received = Buffer.concat([received, packet]);
    const size = received[0] === MESSAGE_OUT ? received.readUInt32LE(4) : 0;
    if (received.length < padded(HEADER + size)) return;
    if (received[0] === REQUEST_IN) request = received;
    else take(received.subarray(HEADER, HEADER + size));
    received = Buffer.alloc(0);
    answer();
  });
  return {
    kind: [0xfe, 3, 1],
    endpoints: [commands, answers],
    control({ request: wanted, value }) {
      if (wanted === GET_CAPABILITIES) return [SUCCESS, 0, 0, 1, ...Array(20).fill(0)];
      if (wanted === CHECK_ABORT_IN) return [SUCCESS, ...Array(7).fill(0)];
      if (wanted !== INITIATE_ABORT_IN) return undefined;
      request = undefined;
      answers.send(new Uint8Array());
      return [SUCCESS, value];
    },
  };
}
