import type { Core } from '../../../catalog/chips';
import type { Memory } from '../../probe';
import { uniqueId } from '../guards/recognise';
import { unlessAbsent, wordAt, type FirstLook, type Sighting } from './first-look';

const ST = 0x20;
const UNIQUE_ID_BYTES = 12;

/** Where DBGMCU_IDCODE may be. */
const IDCODES: Partial<Record<Core, number[]>> = {
  'cortex-m0': [0x40015800],
  'cortex-m0+': [0x40015800],
  'cortex-m3': [0xe0042000],
  'cortex-m4': [0xe0042000],
  'cortex-m7': [0xe0042000, 0x5c001000],
  'cortex-m33': [0xe0044000, 0x44024000],
};

/** By DEV_ID: how the names of its chips go on after "STM32". */
// prettier-ignore
const LINES: Record<number, string> = {
  0x443: 'C011', 0x453: 'C031',
  0x440: 'F030 F05', 0x442: 'F030 F09', 0x444: 'F03', 0x445: 'F04 F070', 0x448: 'F07',
  0x410: 'F101 F102 F103', 0x412: 'F101 F102 F103', 0x414: 'F101 F103', 0x430: 'F101 F103',
  0x418: 'F105 F107', 0x420: 'F100', 0x428: 'F100', 0x411: 'F2',
  0x422: 'F302 F303 F358', 0x432: 'F37', 0x438: 'F303 F328 F334', 0x439: 'F301 F302 F318',
  0x446: 'F302 F303 F398',
  0x413: 'F405 F407 F415 F417', 0x419: 'F42 F43', 0x421: 'F446', 0x423: 'F401', 0x433: 'F401',
  0x431: 'F411', 0x434: 'F46 F47', 0x441: 'F412', 0x458: 'F410', 0x463: 'F413 F423',
  0x449: 'F74 F75', 0x451: 'F76 F77', 0x452: 'F72 F73',
  0x456: 'G05 G06', 0x460: 'G07 G08', 0x466: 'G03 G04', 0x467: 'G0B G0C',
  0x468: 'G43 G44', 0x469: 'G47 G48', 0x479: 'G49 G4A',
  0x484: 'H56 H57', 0x450: 'H74 H75', 0x480: 'H7A H7B', 0x483: 'H72 H73',
  0x417: 'L010 L05 L06', 0x425: 'L010 L03 L04', 0x447: 'L010 L07 L08', 0x457: 'L01 L02',
  0x416: 'L1', 0x427: 'L1', 0x429: 'L1', 0x436: 'L1', 0x437: 'L1',
  0x415: 'L47 L48', 0x435: 'L43 L44', 0x461: 'L49 L4A', 0x462: 'L45 L46', 0x464: 'L41 L42',
  0x470: 'L4R L4S', 0x471: 'L4P L4Q', 0x472: 'L5',
  0x455: 'U53 U54', 0x476: 'U5F U5G', 0x481: 'U59 U5A', 0x482: 'U57 U58',
  0x495: 'WB', 0x497: 'WL',
};

/** Where the factory leaves the flash's size in kilobytes, and the unique ID. The first that fits counts. */
const SIGNATURES: [line: RegExp, size: number, id?: number][] = [
  [/^C0/, 0x1fff75a0, 0x1fff7550],
  [/^F[03]/, 0x1ffff7cc, 0x1ffff7ac],
  [/^F1/, 0x1ffff7e0, 0x1ffff7e8],
  [/^F[24]/, 0x1fff7a22, 0x1fff7a10],
  [/^F72/, 0x1ff07a22, 0x1ff07a10],
  [/^F7/, 0x1ff0f442, 0x1ff0f420],
  [/^(G|L4|W)/, 0x1fff75e0, 0x1fff7590],
  [/^(H5|H7A)/, 0x08fff80c, 0x08fff800],
  [/^H7/, 0x1ff1e880, 0x1ff1e800],
  [/^L0/, 0x1ff8007c],
  [/^L5/, 0x0bfa05e0, 0x0bfa0590],
  [/^U5/, 0x0bfa07a0, 0x0bfa0700],
];

async function deviceId(memory: Memory, { core, part }: FirstLook): Promise<number | undefined> {
  for (const address of (core && IDCODES[core]) ?? []) {
    const id = ((await wordAt(memory, address)) ?? 0) & 0xfff;
    // The first STM32F405 and F407 gave the F2's.
    if (id in LINES) return id === 0x411 && core === 'cortex-m4' ? 0x413 : id;
  }
  return part;
}

async function readSignature(memory: Memory, line: string): Promise<Partial<Sighting>> {
  const [, sizeAt, idAt] = SIGNATURES.find(([pattern]) => pattern.test(line)) ?? [];
  const read = async (address: number | undefined, length: number): Promise<Buffer | undefined> =>
    address === undefined
      ? undefined
      : unlessAbsent(async () => Buffer.from(await memory.read({ address, length })));
  const kilobytes = (await read(sizeAt, 2))?.readUInt16LE() ?? 0;
  const id = await read(idAt, UNIQUE_ID_BYTES);
  return {
    flashSize: kilobytes > 0 && kilobytes < 0xffff ? kilobytes * 1024 : undefined,
    id: id && uniqueId(id),
  };
}

/** Other makers' copies give ST's device IDs too, but their ROM tables do not name ST. */
export async function recogniseStm32(look: FirstLook): Promise<Sighting | undefined> {
  const { memory, designer } = look;
  if (!memory || designer !== ST) return undefined;
  const lines = LINES[(await deviceId(memory, look)) ?? 0];
  if (lines === undefined) return { chip: 'STM32', names: ['STM32'] };
  const list = lines.split(' ');
  return {
    chip: `STM32${list.map((line) => line.padEnd(4, 'x')).join('/')}`,
    names: list.map((line) => `STM32${line}`),
    ...(await readSignature(memory, lines)),
  };
}
