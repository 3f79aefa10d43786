import type { Board } from '../../../catalog/boards';
import { MCUBOOT_MAGIC } from '../../../builds/firmware';
import type { Range } from '../../probe';
import { byteSize, hex } from '../../../base/text/format';
import type { Text } from '../../../base/problem';
import { readRange, type FlashReader } from '../chip';
import { endOf, isBlank, rangesOf, regionHolding, sectorsTouching } from '../planning/plan';

const MAGIC_BYTES = Buffer.from(Uint32Array.of(MCUBOOT_MAGIC).buffer);
export const SAMPLE_BYTES = 28;
/** How far into a program MCUboot's own code is looked for. */
const LARGEST_BOOTLOADER = 0x10000;
/** Panchip's SDK puts its BLE controller, as an image of its own, before the application. */
const CONTROLLER_SLOT = 0x10000;
const APPLICATION_SLOT = 0x30000;

export function bootAreaOf({ bootloaderSize, flash }: Board): Range {
  return { address: flash[0]!.start, length: bootloaderSize };
}

export interface SurveyOptions {
  /** Sectors that are known to hold something. */
  alsoUsed?: number[];
  /** By default, all of the flash. */
  only?: Board['flash'];
}

/** A run of sectors in use. */
export interface Occupant extends Range {
  kind: 'bootloader' | 'controller' | 'application' | 'data';
  /** From an MCUboot image header. */
  header?: { imageBytes: number; version: string };
}

export function startsWithVectors(head: Buffer, board: Board): boolean {
  const [stack, reset] = [head.readUInt32LE(0), head.readUInt32LE(4)];
  return (
    regionHolding(board.ram, { address: stack - 4, length: 4 }) !== undefined &&
    reset % 2 === 1 &&
    regionHolding(board.flash, { address: reset, length: 1 }) !== undefined
  );
}

export function readHeader(head: Buffer): Occupant['header'] {
  if (head.readUInt32LE(0) !== MCUBOOT_MAGIC) return undefined;
  return {
    imageBytes: head.readUInt16LE(8) + head.readUInt32LE(12),
    version: `${head.readUInt8(20)}.${head.readUInt8(21)}.${head.readUInt16LE(22)}`,
  };
}

/** MCUboot compares each header with the magic number, so its own code holds that number. */
export async function holdsMagic(reader: FlashReader, program: Range): Promise<boolean> {
  const length = Math.min(program.length, LARGEST_BOOTLOADER);
  const code = await readRange(reader, { address: program.address, length });
  return Buffer.from(code).includes(MAGIC_BYTES);
}

/** What the flash holds, judged from both ends of each sector, as reading it all takes many seconds. */
export async function survey(
  reader: FlashReader,
  board: Board,
  { alsoUsed = [], only = reader.flash }: SurveyOptions = {},
): Promise<Occupant[]> {
  const sectors = sectorsTouching(only, rangesOf(only));
  const samples = await reader.readFlash(
    sectors.flatMap((sector) => [
      { address: sector.address, length: SAMPLE_BYTES },
      { address: endOf(sector) - SAMPLE_BYTES, length: SAMPLE_BYTES },
    ]),
  );
  const occupants: Occupant[] = [];
  for (const [index, sector] of sectors.entries()) {
    const ends = Buffer.concat(samples.slice(2 * index, 2 * index + 2));
    if (isBlank(ends, board.erased) && !alsoUsed.includes(sector.address)) continue;
    const header = readHeader(ends);
    const last = occupants.at(-1);
    if (header || startsWithVectors(ends, board)) {
      occupants.push({ ...sector, kind: 'application', header });
    } else if (last && endOf(last) === sector.address) {
      last.length += sector.length;
    } else {
      occupants.push({ ...sector, kind: 'data' });
    }
  }

  const [first, ...others] = occupants;
  if (
    first?.address === bootAreaOf(board).address &&
    first.kind === 'application' &&
    !first.header
  ) {
    const isBootloader = others.some(({ header }) => header) || (await holdsMagic(reader, first));
    if (isBootloader) first.kind = 'bootloader';
  }
  const [controller, application] = others.filter(({ header }) => header);
  if (controller?.address === CONTROLLER_SLOT && application?.address === APPLICATION_SLOT) {
    controller.kind = 'controller';
  }
  return occupants;
}

export function describeOccupant({ kind, address, length, header }: Occupant): Text {
  const place = hex(address);
  const size = byteSize(header ? header.imageBytes : length);
  const { en, zh } = {
    bootloader: { en: 'MCUboot bootloader', zh: ' MCUboot 引导程序' },
    controller: { en: 'BLE controller', zh: '蓝牙控制器固件' },
    application: { en: 'application', zh: '应用程序' },
    data: { en: 'data', zh: '数据' },
  }[kind];
  return header
    ? {
        en: `${en} at ${place} (${size}, version ${header.version})`,
        zh: `位于 ${place} 的${zh}（${size}，版本 ${header.version}）`,
      }
    : { en: `${en} at ${place} (about ${size})`, zh: `位于 ${place} 的${zh}（约 ${size}）` };
}
