/** What begins a packet's first line, and each further one. */
const FIRST = [0x06, 0x09] as const;
const FURTHER = [0x04, 0x14] as const;
const NEWLINE = 0x0a;
/** A line has 127 bytes at most, with its mark and its end. This many make 124 of base64. */
const LINE_BYTES = 93;
const LONGEST_LINE = 4096;
const IN_A_LINE = /[A-Za-z\d+/=\r]/;

/** CRC-16/XMODEM. Over a packet with its CRC, it is zero. */
function crc16(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}

/** A packet as the lines that carry it on a console. */
export function framePacket(packet: Uint8Array): Buffer {
  const body = Buffer.alloc(packet.length + 4);
  body.writeUInt16BE(packet.length + 2);
  body.set(packet, 2);
  body.writeUInt16BE(crc16(packet), packet.length + 2);
  const lines: Buffer[] = [];
  for (let at = 0; at < body.length; at += LINE_BYTES) {
    const text = body.subarray(at, at + LINE_BYTES).toString('base64');
    lines.push(Buffer.from(at === 0 ? FIRST : FURTHER), Buffer.from(`${text}\n`));
  }
  return Buffer.concat(lines);
}

/** Takes SMP's packets out of a console's bytes, however those are cut. */
export class FrameReader {
  /** The line so far, from its mark on. */
  private line: number[] = [];
  private body: Buffer | undefined;

  constructor(private readonly onPacket: (packet: Buffer) => void) {}

  /** Returns the rest, which is the board's log. */
  push(bytes: Uint8Array): Uint8Array {
    const log: number[] = [];
    for (const byte of bytes) {
      if (this.line.length > 0 && this.continues(byte)) continue;
      // The log has cut into a frame, or what looked like a mark was none.
      log.push(...this.line.splice(0));
      (byte === FIRST[0] || byte === FURTHER[0] ? this.line : log).push(byte);
    }
    return Uint8Array.from(log);
  }

  private continues(byte: number): boolean {
    const { line } = this;
    if (line.length === 1) {
      if (byte !== (line[0] === FIRST[0] ? FIRST : FURTHER)[1]) return false;
    } else if (byte === NEWLINE) {
      this.endLine(Buffer.from(line.splice(0)));
      return true;
    } else if (line.length > LONGEST_LINE || !IN_A_LINE.test(String.fromCharCode(byte))) {
      return false;
    }
    line.push(byte);
    return true;
  }

  private endLine(line: Buffer): void {
    const before = line[0] === FIRST[0] ? Buffer.alloc(0) : this.body;
    if (!before) return;
    const body = (this.body = Buffer.concat([
      before,
      Buffer.from(line.toString('latin1', 2), 'base64'),
    ]));
    if (body.length < 2 || body.length < 2 + body.readUInt16BE()) return;
    this.body = undefined;
    const checked = body.subarray(2, 2 + body.readUInt16BE());
    if (checked.length > 2 && crc16(checked) === 0) this.onPacket(checked.subarray(0, -2));
  }
}
