import { CORES } from '../../catalog/chips';
import { unlessSwdFails, type Memory } from '../probe';

const CPUID = 0xe000ed00;
const VTOR = 0xe000ed08;
const MVFR0 = 0xe000ef40;

export interface CoreFeatures {
  /** ARMv7-M, or ARMv8-M Mainline: it has fault status registers. */
  mainline: boolean;
  v8: boolean;
  fpu: boolean;
  /** Its vector table can be moved. */
  hasVtor: boolean;
}

export async function featuresOf(memory: Memory): Promise<CoreFeatures> {
  const id = await memory.readWord(CPUID);
  const part = (id >>> 4) & 0xfff;
  const mainline = ((id >>> 16) & 0xf) === 0xf;
  const fpu = mainline && (await memory.readWord(MVFR0)) !== 0;
  return {
    mainline,
    v8: part >> 8 === 0xd || part === CORES['star-mc1'].part,
    fpu,
    hasVtor: part !== CORES['cortex-m0'].part,
  };
}

/** The first two words of the vector table that the core has now. Zero where they cannot be read. */
export async function vectorsInUse(memory: Memory): Promise<{ stack: number; reset: number }> {
  const table = (await featuresOf(memory)).hasVtor ? await memory.readWord(VTOR) : 0;
  const words = await unlessSwdFails(memory.access([{ address: table }, { address: table + 4 }]));
  const [stack = 0, reset = 0] = words ?? [];
  return { stack, reset };
}
