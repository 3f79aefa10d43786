import { isElf, readElf, type ElfSection, type Segment } from '../../../builds/firmware';
import { readUserFile, type NamedBytes } from '../../../base/files/files';
import { algorithmDisagrees, algorithmOutOfRange, badAlgorithm } from './problems';

const REQUIRED = ['Init', 'UnInit', 'EraseSector', 'ProgramPage'] as const;
const OPTIONAL = ['BlankCheck', 'EraseChip', 'Verify'] as const;
const DESCRIPTION_BYTES = 160;
const MAX_PROGRAM_BYTES = 2 ** 20;
const END_OF_SECTORS = 0xffffffff;
export const MAX_ALGORITHM_FILE_BYTES = 16 * 2 ** 20;

export type AlgorithmFunction = (typeof REQUIRED)[number] | (typeof OPTIONAL)[number];

/** A CMSIS flash algorithm. Offsets count from wherever `program` is loaded. */
export interface FlashAlgorithm {
  name: string;
  program: Uint8Array;
  dataOffset: number;
  entries: Partial<Record<AlgorithmFunction, number>>;
  start: number;
  size: number;
  pageBytes: number;
  /** Each size holds from its offset up to the next one's. */
  sectors: { size: number; offset: number }[];
  erased: number;
  programTimeoutMs: number;
  eraseTimeoutMs: number;
}

export function readFlm({ name, bytes }: NamedBytes): FlashAlgorithm {
  if (!isElf(bytes)) throw badAlgorithm(name, 'ELF');
  const { sections, symbols } = readElf(bytes, name);
  const named = (wanted: string): ElfSection[] => sections.filter((s) => s.name === wanted);
  const loaded = [...named('PrgCode'), ...named('PrgData')];
  const length = Math.max(0, ...loaded.map(({ address, size }) => address + size));
  if (named('PrgCode').length === 0 || length > MAX_PROGRAM_BYTES)
    throw badAlgorithm(name, 'PrgCode');
  const program = new Uint8Array(length);
  for (const { address, data } of loaded) program.set(data, address);

  const entries: FlashAlgorithm['entries'] = {};
  for (const entry of [...REQUIRED, ...OPTIONAL]) {
    const symbol = symbols.find((candidate) => candidate.name === entry);
    if (symbol && symbol.value < length) entries[entry] = symbol.value & ~1;
  }
  const missing = REQUIRED.find((entry) => entries[entry] === undefined);
  if (missing) throw badAlgorithm(name, missing);

  const symbol = symbols.find((candidate) => candidate.name === 'FlashDevice');
  const section = symbol && sections[symbol.sectionIndex];
  const device = Buffer.from(section?.data.subarray(symbol!.value - section.address) ?? []);
  if (device.length < DESCRIPTION_BYTES || device.readUInt32LE(140) === 0) {
    throw badAlgorithm(name, 'FlashDevice');
  }
  const start = device.readUInt32LE(132);
  const sectors: FlashAlgorithm['sectors'] = [];
  for (let at = DESCRIPTION_BYTES; at + 8 <= device.length; at += 8) {
    if (device.readUInt32LE(at) === END_OF_SECTORS) break;
    sectors.push({ size: device.readUInt32LE(at), offset: device.readUInt32LE(at + 4) });
  }
  return {
    name,
    // Some makers, Nordic among them, list addresses where CMSIS asks for offsets.
    sectors: sectors.map(({ size, offset }) => ({
      size,
      offset: offset - (sectors[0]?.offset === start ? start : 0),
    })),
    program,
    dataOffset: Math.min(length, ...named('PrgData').map(({ address }) => address)),
    entries,
    start,
    size: device.readUInt32LE(136),
    pageBytes: device.readUInt32LE(140),
    erased: device.readUInt8(148),
    programTimeoutMs: device.readUInt32LE(152),
    eraseTimeoutMs: device.readUInt32LE(156),
  };
}

export async function loadAlgorithm(path: string): Promise<FlashAlgorithm> {
  return readFlm(await readUserFile(path, MAX_ALGORITHM_FILE_BYTES));
}

/** The run of equal sectors that holds an address. */
export function sectorAt(
  { sectors, start }: FlashAlgorithm,
  address: number,
): FlashAlgorithm['sectors'][number] | undefined {
  return sectors.filter(({ offset }) => offset <= address - start).at(-1);
}

/** An algorithm with other sectors than the board's would erase bytes that were never saved. */
export function checkAlgorithm(
  algorithm: FlashAlgorithm,
  sectors: Segment[],
  erased: number,
): void {
  const { name, start, size, pageBytes } = algorithm;
  for (const { address, data } of sectors) {
    const offset = address - start;
    if (offset < 0 || offset + data.length > size) {
      throw algorithmOutOfRange(name, { address: start, length: size }, address);
    }
    const own = sectorAt(algorithm, address);
    const unit = Math.max(own?.size ?? 0, pageBytes);
    const isSame = own && unit === data.length && (offset - own.offset) % unit === 0;
    if (!isSame || unit % pageBytes !== 0 || unit % own.size !== 0 || algorithm.erased !== erased) {
      throw algorithmDisagrees(name, address, { sector: own?.size ?? 0, ...algorithm });
    }
  }
}
