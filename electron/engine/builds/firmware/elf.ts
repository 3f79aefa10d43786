import type { Text } from '../../base/problem';
import { MAX_IMAGE_FILE_BYTES } from './image';
import { damaged, foreignElf, notTheNamedFormat, tooMuchData, truncated } from './problems';

export const ET_EXEC = 2;
export const PT_LOAD = 1;
export const SHT_NOBITS = 8;
export const SHF_ALLOC = 0x2;
export const SHF_EXECINSTR = 0x4;
export const SHF_TLS = 0x400;
const SHT_NULL = 0;
const SHT_SYMTAB = 2;
export const EM_ARM = 40;

const MAGIC = Buffer.from('\x7fELF', 'latin1');
const HEADER_BYTES = 52;
const PROGRAM_HEADER_BYTES = 32;
const SECTION_HEADER_BYTES = 40;
const SYMBOL_BYTES = 16;
const MAX_PROGRAM_HEADERS = 256;

const MACHINES: Record<number, string> = {
  3: 'x86',
  8: 'MIPS',
  40: 'Arm',
  62: 'x86-64',
  83: 'AVR',
  94: 'Xtensa',
  183: 'AArch64',
  243: 'RISC-V',
};
const SYMBOL_KINDS = ['none', 'object', 'function', 'section', 'file'] as const;
const SYMBOL_BINDINGS = ['local', 'global', 'weak'] as const;

const PROGRAM_TABLE: Text = { en: 'its program headers', zh: '程序头' };
const SECTION_TABLE: Text = { en: 'its section headers', zh: '节头表' };
const STRING_TABLE: Text = { en: 'a string table', zh: '字符串表' };

export interface ElfProgramHeader {
  type: number;
  offset: number;
  /** Where it runs. */
  address: number;
  /** Where it is stored. */
  loadAddress: number;
  memorySize: number;
  data: Uint8Array;
}

export interface ElfSection {
  name: string;
  type: number;
  flags: number;
  offset: number;
  link: number;
  /** Where it runs. */
  address: number;
  /** Where it is stored: in flash, for initialised data. */
  loadAddress: number;
  size: number;
  /** A view of the file; empty for a section with no contents, such as `.bss`. */
  data: Uint8Array;
}

export interface ElfSymbol {
  name: string;
  /** As stored: bit 0 is set for a Thumb function. */
  value: number;
  size: number;
  kind: (typeof SYMBOL_KINDS)[number] | 'other';
  binding: (typeof SYMBOL_BINDINGS)[number] | 'other';
  /** An index into `sections`; 0 if undefined, and 0xFFF1 if absolute. */
  sectionIndex: number;
}

export interface Elf {
  type: number;
  entry: number;
  programHeaders: ElfProgramHeader[];
  sections: ElfSection[];
  /** Read at first use, since flashing needs none. */
  readonly symbols: ElfSymbol[];
}

export function isElf(bytes: Uint8Array): boolean {
  return MAGIC.equals(bytes.subarray(0, MAGIC.length));
}

/** Every access that the file's own fields direct goes through here, and is bounded. */
class ElfFile {
  readonly bytes: Buffer;
  // Names may share bytes, so a small table can spell far more text than it holds.
  private nameBudget = MAX_IMAGE_FILE_BYTES;

  constructor(
    bytes: Uint8Array,
    readonly name: string,
  ) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  slice(offset: number, length: number): Buffer {
    if (length > 0 && offset + length > this.bytes.length) throw truncated(this.name);
    return this.bytes.subarray(offset, offset + length);
  }

  table(offset: number, count: number, entryBytes: number): Buffer[] {
    const table = this.slice(offset, count * entryBytes);
    return Array.from({ length: count }, (_, index) =>
      table.subarray(index * entryBytes, (index + 1) * entryBytes),
    );
  }

  text(strings: Uint8Array | undefined, offset: number): string {
    if (offset === 0) return '';
    const end = strings?.indexOf(0, offset) ?? -1;
    if (!strings || end < 0) throw damaged(this.name, STRING_TABLE);
    this.nameBudget -= end - offset;
    if (this.nameBudget < 0) throw tooMuchData(this.name, MAX_IMAGE_FILE_BYTES);
    return Buffer.from(strings.buffer, strings.byteOffset + offset, end - offset).toString();
  }
}

function readHeader(file: ElfFile): Buffer {
  if (!isElf(file.bytes)) throw notTheNamedFormat(file.name, 'ELF');
  const header = file.slice(0, HEADER_BYTES);
  const bigEndian = header[5] === 2;
  const machine = bigEndian ? header.readUInt16BE(18) : header.readUInt16LE(18);
  if (machine !== EM_ARM || bigEndian) {
    const known = MACHINES[machine] ?? `e_machine ${machine}`;
    throw foreignElf(file.name, bigEndian ? `${known}, big-endian` : known);
  }
  if (header[4] !== 1 || header[5] !== 1) {
    throw damaged(file.name, { en: 'its header', zh: '文件头' });
  }
  return header;
}

function readProgramHeaders(file: ElfFile, header: Buffer): ElfProgramHeader[] {
  const count = header.readUInt16LE(44);
  if (count > 0 && header.readUInt16LE(42) !== PROGRAM_HEADER_BYTES) {
    throw damaged(file.name, PROGRAM_TABLE);
  }
  if (count > MAX_PROGRAM_HEADERS) throw damaged(file.name, PROGRAM_TABLE);
  return file.table(header.readUInt32LE(28), count, PROGRAM_HEADER_BYTES).map((entry) => ({
    type: entry.readUInt32LE(0),
    offset: entry.readUInt32LE(4),
    address: entry.readUInt32LE(8),
    loadAddress: entry.readUInt32LE(12),
    data: file.slice(entry.readUInt32LE(4), entry.readUInt32LE(16)),
    memorySize: entry.readUInt32LE(20),
  }));
}

function readSections(file: ElfFile, header: Buffer, programs: ElfProgramHeader[]): ElfSection[] {
  const count = header.readUInt16LE(48);
  if (count > 0 && header.readUInt16LE(46) !== SECTION_HEADER_BYTES) {
    throw damaged(file.name, SECTION_TABLE);
  }
  const entries = file.table(header.readUInt32LE(32), count, SECTION_HEADER_BYTES);
  const contents = (entry: Buffer): Buffer => {
    const stored = ![SHT_NULL, SHT_NOBITS].includes(entry.readUInt32LE(4));
    return file.slice(entry.readUInt32LE(16), stored ? entry.readUInt32LE(20) : 0);
  };
  const namesEntry = entries[header.readUInt16LE(50)];
  const names = namesEntry && contents(namesEntry);
  return entries.map((entry) => {
    const address = entry.readUInt32LE(12);
    const offset = entry.readUInt32LE(16);
    const data = contents(entry);
    const holder = programs.find(
      (program) =>
        program.type === PT_LOAD &&
        data.length > 0 &&
        offset >= program.offset &&
        offset + data.length <= program.offset + program.data.length,
    );
    return {
      name: file.text(names, entry.readUInt32LE(0)),
      type: entry.readUInt32LE(4),
      flags: entry.readUInt32LE(8),
      offset,
      link: entry.readUInt32LE(24),
      address,
      loadAddress: holder ? holder.loadAddress + offset - holder.offset : address,
      size: entry.readUInt32LE(20),
      data,
    };
  });
}

function readSymbols(file: ElfFile, sections: ElfSection[]): ElfSymbol[] {
  const table = sections.find((section) => section.type === SHT_SYMTAB);
  if (!table) return [];
  const names = sections[table.link]?.data;
  return file
    .table(table.offset, Math.floor(table.size / SYMBOL_BYTES), SYMBOL_BYTES)
    .slice(1)
    .map((entry) => ({
      name: file.text(names, entry.readUInt32LE(0)),
      value: entry.readUInt32LE(4),
      size: entry.readUInt32LE(8),
      kind: SYMBOL_KINDS[entry.readUInt8(12) & 0xf] ?? 'other',
      binding: SYMBOL_BINDINGS[entry.readUInt8(12) >> 4] ?? 'other',
      sectionIndex: entry.readUInt16LE(14),
    }));
}

/** Reads a 32-bit little-endian Arm ELF, and refuses any other. */
export function readElf(bytes: Uint8Array, name: string): Elf {
  const file = new ElfFile(bytes, name);
  const header = readHeader(file);
  const programHeaders = readProgramHeaders(file, header);
  const sections = readSections(file, header, programHeaders);
  let symbols: ElfSymbol[] | undefined;
  return {
    type: header.readUInt16LE(16),
    entry: header.readUInt32LE(24),
    programHeaders,
    sections,
    get symbols() {
      return (symbols ??= readSymbols(file, sections));
    },
  };
}
