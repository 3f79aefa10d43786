import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { readMcubootImage } from '../../electron/engine/builds/firmware';
import { framePacket, FrameReader } from '../../electron/engine/chips/update/frames';

/** An MCUboot image with so many bytes of code. */
export function signedImage(major: number, length = 3000, { signed = true } = {}) {
  const body = Buffer.concat([
    Buffer.alloc(32),
    createHash('shake256', { outputLength: length }).update(`${major}`).digest(),
  ]);
  body.writeUInt32LE(0x96f3b83d);
  body.writeUInt16LE(32, 8);
  body.writeUInt32LE(length, 12);
  body[20] = major;
  const record = (type: number, value: Buffer) =>
    Buffer.concat([Buffer.of(type, 0, value.length, 0), value]);
  const records = Buffer.concat([
    record(0x10, createHash('sha256').update(body).digest()),
    ...(signed ? [record(0x22, Buffer.alloc(71, 1))] : []),
  ]);
  return Buffer.concat([body, Buffer.of(0x07, 0x69, records.length + 4, 0), records]);
}

type Body = Record<string, never>;

/** A scripted board with two slots, which answers SMP at once. */
export class SmpBoard {
  slots: (Buffer | undefined)[] = [signedImage(1)];
  confirmed = true;
  pending = false;
  /** What the next test boot does. */
  boot: 'starts' | 'crashes' | 'refused' | 'silent' = 'starts';
  /** Serial recovery writes the first slot, and tells little. */
  recovery = false;
  /** Larger packets are dropped. */
  bufferBytes = 384;
  /** Return true to lose the request, or its answer. */
  losesRequest: (count: number) => boolean = () => false;
  losesAnswer: (count: number) => boolean = () => false;
  requests = 0;
  dataBytes = 0;
  private silent = false;
  private upload: { sha: string; length: number; bytes: Buffer } | undefined;

  /** Returns what takes the host's bytes. */
  async connect(send: (bytes: Uint8Array) => void) {
    // The window tests are CommonJS, which cannot require it.
    const { decode, encode } = await import('cborg');
    const frames = new FrameReader((packet) => {
      const count = this.requests++;
      if (this.silent || packet.length > this.bufferBytes || this.losesRequest(count)) return;
      const body = encode(
        this.answer(`${packet[0]} ${packet[5]} ${packet[7]}`, decode(packet.subarray(8))),
      );
      const header = Buffer.from(packet.subarray(0, 8));
      header[0]++;
      header.writeUInt16BE(body.length, 2);
      if (!this.losesAnswer(count)) send(framePacket(Buffer.concat([header, body])));
    });
    return (bytes: Uint8Array) => void frames.push(bytes);
  }

  reset() {
    const { pending, boot, slots } = this;
    if (pending ? boot === 'starts' || boot === 'silent' : !this.confirmed) slots.reverse();
    if (pending && boot === 'refused') slots.pop();
    this.confirmed = !pending || boot === 'crashes' || boot === 'refused';
    [this.pending, this.upload, this.silent] = [false, undefined, pending && boot === 'silent'];
  }

  private answer(request: string, body: Body): object {
    if (request === '2 1 1') return this.take(body);
    if (request === '2 0 5') return (this.reset(), {});
    if (request === '2 1 0' && !this.recovery) {
      if (body.confirm) this.confirmed = true;
      else this.pending = true;
    } else if (request !== '0 1 0') return { rc: 8 };
    const images = this.slots.flatMap((bytes, slot) => {
      const image = bytes && readMcubootImage(bytes);
      if (!image) return [];
      const { version, hash } = image;
      if (this.recovery) return { slot, version };
      const state = {
        active: slot === 0,
        confirmed: (slot === 0) === this.confirmed,
        pending: slot === 1 && this.pending,
      };
      return { slot, version, hash: new Uint8Array(Buffer.from(hash!, 'hex')), ...state };
    });
    return { images };
  }

  private take({ off, len, sha, data }: Body) {
    if (!this.confirmed) return { rc: 6 };
    if (off === 0 && this.upload?.sha !== String(sha))
      this.upload = { sha: String(sha), length: len, bytes: Buffer.alloc(0) };
    const { upload } = this;
    this.dataBytes += (data as Uint8Array).length;
    if (upload?.bytes.length === off) upload.bytes = Buffer.concat([upload.bytes, data]);
    if (upload && upload.bytes.length === upload.length)
      this.slots[this.recovery ? 0 : 1] = upload.bytes;
    return { rc: 0, off: upload?.bytes.length ?? 0 };
  }
}

/** Puts the board on a loopback port, where it also prints a log line before each answer. */
export async function serveSmp(board: SmpBoard) {
  const sockets: Socket[] = [];
  const server = createServer({ noDelay: true }, async (socket) => {
    sockets.push(socket.on('error', () => undefined));
    socket.on(
      'data',
      await board.connect((bytes) =>
        socket.write(Buffer.concat([Buffer.from(`tick ${board.requests}\r\n`), bytes])),
      ),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const unplug = () => sockets.splice(0).forEach((socket) => socket.destroy());
  return {
    port: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`,
    unplug,
    close: () => (unplug(), void server.close()),
  };
}
