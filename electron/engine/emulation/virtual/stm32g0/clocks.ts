import { bit, field, flags, Registers } from '../sim/registers';
import { TICKS_PER_SECOND } from '../sim/timeline';

const CR = 0x00;
const CFGR = 0x08;
const PLLCFGR = 0x0c;
const HSI_HZ = 16e6;
const FROM_PLL = 2;

/** Each oscillator is ready, in the bit above its own, as soon as it is on. */
const withReadyBits = (value: number, ...enables: number[]): number =>
  enables.reduce((word, at) => (word & ~(2 << at)) | flags({ [at + 1]: bit(value, at) }), value);

/** The RCC. The core runs from the 16 MHz oscillator or its PLL; no clock gate is modelled. */
export class Clocks {
  readonly registers: Registers;

  constructor(changed: () => void) {
    const stored = Array.from({ length: 0x60 / 4 }, (_, index) => [4 * index, {}] as const);
    this.registers = new Registers({
      ...Object.fromEntries(stored),
      [CR]: {
        reset: 0x500,
        steady: true,
        read: (value) => withReadyBits(value, 16, 24),
        write: changed,
      },
      [CFGR]: {
        steady: true,
        read: (value) => (value & ~0x38) | ((value & 7) << 3),
        write: changed,
      },
      [PLLCFGR]: { reset: 0x1000 },
      0x5c: { steady: true, read: (value) => withReadyBits(value, 0) }, // BDCR
      0x60: { steady: true, read: (value) => withReadyBits(value, 0) }, // CSR
    });
  }

  /** One cycle of the core and its buses, in ticks. */
  get period(): number {
    const [control, pll] = [this.registers.get(CR), this.registers.get(PLLCFGR)];
    const hertz =
      field(this.registers.get(CFGR), 2, 0) === FROM_PLL
        ? (HSI_HZ * field(pll, 14, 8)) / (field(pll, 6, 4) + 1) / (field(pll, 31, 29) + 1)
        : HSI_HZ / 2 ** field(control, 13, 11);
    return Math.max(1, Math.round(TICKS_PER_SECOND / (hertz || HSI_HZ)));
  }
}
