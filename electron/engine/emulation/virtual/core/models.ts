/** The instructions that a core has. */
export interface InstructionSet {
  /** ARMv6-M, ARMv7-M, or ARMv8-M Mainline. */
  architecture: 6 | 7 | 8;
  dsp: boolean;
  /** Single precision: FPv4 on ARMv7-M, FPv5 on ARMv8-M. */
  fpu: boolean;
}

/** One kind of core, as a chip's maker configured it. */
export interface CoreModel extends InstructionSet {
  cpuId: number;
  /** What VTOR holds after a reset. A Cortex-M0 has no VTOR. */
  vectorTable?: number;
  interrupts: number;
  priorityBits: number;
  mpuRegions: number;
  breakpoints: number;
  watchpoints: number;
  /** The Security Extension. A core that has it stays in Secure state. */
  trustZone: boolean;
}

export const CORTEX_M0: CoreModel = {
  cpuId: 0x410cc200,
  architecture: 6,
  dsp: false,
  fpu: false,
  interrupts: 32,
  priorityBits: 2,
  mpuRegions: 0,
  breakpoints: 4,
  watchpoints: 2,
  trustZone: false,
};

export const CORTEX_M0_PLUS: CoreModel = { ...CORTEX_M0, cpuId: 0x410cc601, vectorTable: 0 };

export const CORTEX_M4F: CoreModel = {
  cpuId: 0x410fc241,
  architecture: 7,
  dsp: true,
  fpu: true,
  vectorTable: 0,
  interrupts: 48,
  priorityBits: 3,
  mpuRegions: 8,
  breakpoints: 6,
  watchpoints: 4,
  trustZone: false,
};

export const CORTEX_M33F: CoreModel = {
  ...CORTEX_M4F,
  cpuId: 0x410fd214,
  architecture: 8,
  interrupts: 69,
  breakpoints: 8,
  trustZone: true,
};
