import type { Board } from '../../../../catalog/boards';
import type { Range } from '../../../probe';

/** One core of a Nordic chip, with the flash that it alone can write. */
export interface CoreLayout {
  memoryPort: number;
  controlPort: number;
  flashStart: number;
  uicr: number;
  /** What every chip of the family has. */
  ram: Range;
  /** In the FICR. Page size and count are two words; so are part and variant, and the ID. */
  ficr: { pages: number; part: number; id: number };
  nvmc: number;
  watchdogs: number[];
  /** Whether firmware can move a peripheral to its non-secure address. */
  hasSpu?: boolean;
  hasKeySlots?: boolean;
  /** The nRF53 erases a page by writing to it, and its UICR only along with everything else. */
  erasesByWriting: boolean;
  /** Each lock's word in the UICR, and the register that firmware copies it to. */
  locks: { word: number; register: number }[];
  /** What such a word holds to keep a hardened chip open, and the bits that count. */
  open: { value: number; mask: number };
}

export interface Family {
  controlPortId: number;
  /** APPROTECTSTATUS of an open chip. */
  openStatus: number;
  application: CoreLayout;
  network?: CoreLayout;
}

const RAM_BYTES = 0x6000;

const NRF52: Family = {
  controlPortId: 0x02880000,
  openStatus: 1,
  application: {
    memoryPort: 0,
    controlPort: 1,
    flashStart: 0,
    uicr: 0x10001000,
    ram: { address: 0x20000000, length: RAM_BYTES },
    ficr: { pages: 0x10000010, part: 0x10000100, id: 0x10000060 },
    nvmc: 0x4001e000,
    watchdogs: [0x40010000],
    erasesByWriting: false,
    locks: [{ word: 0x10001208, register: 0x40000558 }],
    open: { value: 0x5a, mask: 0xff },
  },
};

const NRF53_CORE = { erasesByWriting: true, open: { value: 0x50fa50fa, mask: 0xffffffff } };

const NRF53: Family = {
  controlPortId: 0x12880000,
  openStatus: 3,
  application: {
    ...NRF53_CORE,
    memoryPort: 0,
    controlPort: 2,
    flashStart: 0,
    uicr: 0x00ff8000,
    ram: { address: 0x20000000, length: RAM_BYTES },
    ficr: { pages: 0x00ff0220, part: 0x00ff020c, id: 0x00ff0204 },
    nvmc: 0x50039000,
    watchdogs: [0x50018000, 0x50019000],
    hasSpu: true,
    hasKeySlots: true,
    locks: [
      { word: 0x00ff8000, register: 0x50006544 },
      { word: 0x00ff801c, register: 0x5000654c },
    ],
  },
  network: {
    ...NRF53_CORE,
    memoryPort: 1,
    controlPort: 3,
    flashStart: 0x01000000,
    uicr: 0x01ff8000,
    ram: { address: 0x21000000, length: RAM_BYTES },
    ficr: { pages: 0x01ff0220, part: 0x01ff020c, id: 0x01ff0204 },
    nvmc: 0x41080000,
    watchdogs: [0x4100b000],
    locks: [{ word: 0x01ff8000, register: 0x41006544 }],
  },
};

export const familyOf = ({ family }: Pick<Board, 'family'>): Family =>
  family === 'nrf53' ? NRF53 : NRF52;

/** The network core's flash, UICR and RAM all have 1 as the second digit of their address. */
export const isNetworkAddress = (family: Family, address: number): boolean =>
  family.network !== undefined && ((address >>> 24) & 0xf) === 1;

/** For each nRF52, the first build code with hardened APPROTECT. Every other part has it. */
const FIRST_HARDENED: Record<number, string> = {
  0x52805: 'B0',
  0x52810: 'E0',
  0x52811: 'B0',
  0x52820: 'D0',
  0x52832: 'G0',
  0x52833: 'B0',
  0x52840: 'F0',
};

export const isHardened = (part: number, buildCode: string): boolean =>
  buildCode >= (FIRST_HARDENED[part] ?? '');
