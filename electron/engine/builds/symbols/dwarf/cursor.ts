/** The debug information contradicts itself, or ends too soon. */
export class DwarfError extends Error {}

const MAX_TEXT_BYTES = 16_384;
const MAX_LEB_BYTES = 19;

/** Reads little-endian fields, and never past `end`. */
export class Cursor {
  constructor(
    readonly bytes: Buffer,
    public at = 0,
    readonly end = bytes.length,
  ) {
    if (!(at >= 0 && at <= end && end <= bytes.length)) throw new DwarfError('bad offset');
  }

  get done(): boolean {
    return this.at >= this.end;
  }

  /** Returns where the skipped bytes begin. */
  skip(length: number): number {
    const { at } = this;
    if (!(length >= 0 && at + length <= this.end)) throw new DwarfError('truncated');
    this.at += length;
    return at;
  }

  u8(): number {
    return this.bytes[this.skip(1)]!;
  }

  i8(): number {
    return (this.u8() << 24) >> 24;
  }

  u16(): number {
    return this.bytes.readUInt16LE(this.skip(2));
  }

  u32(): number {
    return this.bytes.readUInt32LE(this.skip(4));
  }

  unsigned(size: number): number {
    return size === 8 ? this.u32() + this.u32() * 2 ** 32 : this.narrow(size);
  }

  uleb(): number {
    let value = 0;
    for (let count = 0, scale = 1; count < MAX_LEB_BYTES; count++, scale *= 128) {
      const byte = this.u8();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw new DwarfError('number too long');
  }

  sleb(): number {
    return Number(this.bigLeb(true));
  }

  bigLeb(signed: boolean): bigint {
    let value = 0n;
    for (let count = 0; count < MAX_LEB_BYTES; count++) {
      const byte = this.u8();
      value |= BigInt(byte & 0x7f) << BigInt(7 * count);
      if (byte < 0x80) return signed ? BigInt.asIntN(7 * count + 7, value) : value;
    }
    throw new DwarfError('number too long');
  }

  block(length: number): Buffer {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  skipText(): number {
    const stop = this.bytes.indexOf(0, this.at);
    if (stop - this.at > MAX_TEXT_BYTES) throw new DwarfError('name too long');
    return this.skip(stop < 0 ? -1 : stop + 1 - this.at);
  }

  text(): string {
    return this.bytes.toString('utf8', this.skipText(), this.at - 1);
  }

  /** Keil and IAR write a Chinese Windows' paths in GBK. */
  path(): string {
    const bytes = this.bytes.subarray(this.skipText(), this.at - 1);
    const text = bytes.toString();
    return text.includes('\uFFFD') ? new TextDecoder('gbk').decode(bytes) : text;
  }

  /** The record that begins here with its own length. */
  record(): Cursor {
    const length = this.u32();
    if (length >= 0xfffffff0) throw new DwarfError('64-bit DWARF');
    return new Cursor(this.bytes, this.skip(length), this.at);
  }

  private narrow(size: number): number {
    if (size < 1 || size > 4) throw new DwarfError('bad size');
    return this.bytes.readUIntLE(this.skip(size), size);
  }
}
