import type { Board } from '../../../../catalog/boards';
import { poll, unlessSwdFails, type Memory } from '../../../probe';
import type { DebugSession } from '../../../target';
import { Problem } from '../../../../base/problem';
import { controllerStuck } from '../../problems';

const KEYR = 0x40022008;
const OPTKEYR = 0x4002200c;
const SR = 0x40022010;
const CR = 0x40022014;
const OPTR = 0x40022020;

const KEYS = [0x45670123, 0xcdef89ab];
const OPTION_KEYS = [0x08192a3b, 0x4c5d6e7f];
const LOCK = 2 ** 31;
const OPTION_LOCK = 2 ** 30;
const START_OPTIONS = 1 << 17;
const LOAD_OPTIONS = 1 << 27;
const BUSY = 0x30000;
const ERRORS = 0xc3fa;
const LEVEL_0 = 0xaa;

const ERASE_MS = 5000;
const RESET_MS = 1000;

export const RDP = 'RDP level 1';

export async function isProtected(memory: Memory): Promise<boolean> {
  return ((await memory.readWord(OPTR)) & 0xff) !== LEVEL_0;
}

function stillProtected(chip: string): Problem {
  return new Problem('flash.still-locked', 'failed', {
    en: [`The ${chip} is still locked`, 'switch the board off and on, and try again'],
    zh: [`${chip} 仍处于锁定状态`, '请将开发板重新上电后重试'],
  });
}

async function untilIdle(memory: Memory): Promise<void> {
  const isIdle = async (): Promise<boolean> => ((await memory.readWord(SR)) & BUSY) === 0;
  if (!(await poll(ERASE_MS, isIdle))) throw controllerStuck();
}

/** Goes back to level 0, for which the chip erases its flash. Every other option stays as it is. */
export async function removeProtection(session: DebugSession, board: Board): Promise<void> {
  const core = await session.connect();
  const { memory } = core;
  await core.halt();
  await untilIdle(memory);
  const unlock = async (lock: number, address: number, keys: number[]): Promise<void> => {
    if (((await memory.readWord(CR)) & lock) === 0) return;
    await memory.access(keys.map((value) => ({ address, value })));
  };
  await unlock(LOCK, KEYR, KEYS);
  await unlock(OPTION_LOCK, OPTKEYR, OPTION_KEYS);
  const options = await memory.readWord(OPTR);
  await memory.access([
    { address: SR, value: ERRORS },
    { address: OPTR, value: ((options & ~0xff) | LEVEL_0) >>> 0 },
    { address: CR, value: START_OPTIONS },
  ]);
  await untilIdle(memory);
  if ((await memory.readWord(SR)) & ERRORS) throw stillProtected(board.chip);
  session.announce('reset');
  await unlessSwdFails(memory.writeWord(CR, LOAD_OPTIONS));
  const isOpen = async (): Promise<boolean> => {
    const { memory: anew } = await session.connect();
    return ((await anew.readWord(CR)) & LOCK) !== 0 && !(await isProtected(anew));
  };
  if (!(await poll(RESET_MS, async () => (await unlessSwdFails(isOpen())) === true)))
    throw stillProtected(board.chip);
}
