import { even, isWide, PC } from '../../../builds/symbols';
import type { Memory } from '../../probe';
import type { MemoryReader } from './memory-reader';
import type { Context } from './unwind';

const SCR = 0xe000ed10;
const SLEEP_ON_EXIT = 1 << 1;
/** WFE and WFI. */
const WAITS = [0xbf20, 0xbf30];
const WIDE_HINT = 0xf3af;
const WIDE_WAITS = [0x8002, 0x8003];

/**
 * A halt wakes the core, so only where it stopped shows that it slept. `sleptBefore` is from a moment
 * earlier, and decides only what the code leaves open.
 */
export async function haltedInSleep(
  memory: Memory,
  code: MemoryReader,
  { registers, exception }: Context,
  sleptBefore: boolean,
): Promise<boolean> {
  const pc = even(registers[PC]!);
  const last = await code.halfword(pc - 2);
  // In ROM, the code cannot be read.
  if (last === undefined) return sleptBefore && exception === 0;
  const before = (await code.halfword(pc - 4)) ?? 0;
  if (before === WIDE_HINT && WIDE_WAITS.includes(last)) return true;
  // The second half of a wide instruction can look like a wait.
  if (WAITS.includes(last)) return sleptBefore || !isWide(before);
  if (!sleptBefore) return false;
  if (WAITS.includes((await code.halfword(pc)) ?? 0)) return true;
  return exception === 0 && ((await memory.readWord(SCR)) & SLEEP_ON_EXIT) !== 0;
}
