import { coreWithPart, type Core } from '../../../catalog/chips';
import { Problem } from '../../../base/problem';
import { SwdProblem, type Memory } from '../../probe';
import type { DebugSession } from '../../target';

const BASE = 0xf8;
const PERIPHERAL_ID = { low: 0xfe0, high: 0xfd0 };

/** What any Cortex-M tells through the architecture's own registers. */
export interface FirstLook {
  session: DebugSession;
  /** Absent while the chip keeps its memory closed. */
  memory?: Memory;
  core?: Core;
  /** Of the ROM table: the JEP106 code of its designer, with the bank above it, and its part number. */
  designer?: number;
  part?: number;
}

/** What a family's registers say of the chip. */
export interface Sighting {
  /** As much of its name as they tell. */
  chip: string;
  /** How the names of the chips that it may be begin. */
  names: string[];
  flashSize?: number;
  id?: string | null;
  locked?: boolean;
  /** It has no register that names it, and is known only by which addresses answer. */
  inferred?: boolean;
}

/** Resolves to `undefined` where the chip has nothing, or keeps it closed. */
export async function unlessAbsent<Value>(read: () => Promise<Value>): Promise<Value | undefined> {
  try {
    // A second try tells a missing register from a glitch on the wire.
    return await read().catch(read);
  } catch (error) {
    if (error instanceof SwdProblem && error.failure === 'fault') return undefined;
    if (error instanceof Problem && error.code === 'swd.locked') return undefined;
    throw error;
  }
}

export const wordAt = (memory: Memory, address: number): Promise<number | undefined> =>
  unlessAbsent(() => memory.readWord(address));

async function romTableOf(memory: Memory, base: number): Promise<Partial<FirstLook>> {
  const table = base - (base % 0x1000);
  const { low, high } = PERIPHERAL_ID;
  const registers = [low, low + 4, low + 8, high].map((offset) => ({ address: table + offset }));
  const words = await unlessAbsent(() => memory.access(registers));
  if (!words) return {};
  const [id0 = 0, id1 = 0, id2 = 0, id4 = 0] = words;
  return {
    designer: ((id4 & 0xf) << 7) | ((id2 & 7) << 4) | ((id1 >> 4) & 0xf),
    part: ((id1 & 0xf) << 8) | (id0 & 0xff),
  };
}

/** By reads alone. The core runs on. */
export async function lookAtCore(session: DebugSession): Promise<FirstLook> {
  const cortex = await unlessAbsent(() => session.connect());
  const part = cortex && (await unlessAbsent(() => cortex.partNumber()));
  if (!cortex || part === undefined) return { session };
  const { memory } = cortex;
  const base = await session.accessPort(session.firstPort).read(BASE);
  return { session, memory, core: coreWithPart(part), ...(await romTableOf(memory, base)) };
}
