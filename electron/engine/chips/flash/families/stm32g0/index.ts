import type { Board } from '../../../../catalog/boards';
import type { Memory } from '../../../probe';
import type { CortexM, DebugSession } from '../../../target';
import { byteSize } from '../../../../base/text/format';
import { requireCore } from '../../guards/recognise';
import { lookAtCore, type FirstLook, type Sighting } from '../../identity/first-look';
import { recogniseStm32 } from '../../identity/stm32';
import { rangesOf, totalLength } from '../../planning/plan';
import { aChip, chipLocked, wrongChip } from '../../problems';
import type { ChipFamily } from '../family';
import { pauseGeneric } from '../generic';
import { orUnderReset } from '../under-reset';
import { isProtected, RDP, removeProtection } from './protection';

const APB_CLOCKS = 0x4002103c;
const DEBUG_CLOCK = 1 << 27;
const FREEZES = 0x40015808;
const BOTH_WATCHDOGS = 3 << 11;
const ACCESS_CONTROL = 0x40022000;
const SEEMS_EMPTY = 1 << 16;

async function recognise(look: FirstLook): Promise<Sighting | undefined> {
  const sighting = await recogniseStm32(look);
  if (!sighting?.chip.startsWith('STM32G0')) return undefined;
  return { ...sighting, locked: await isProtected(look.memory!) };
}

async function requireOwnChip(
  session: DebugSession,
  core: CortexM,
  board: Board,
): Promise<Sighting> {
  await requireCore(core, board);
  const look = await lookAtCore(session);
  const own = await recognise(look);
  const { chip, names = [], flashSize } = own ?? (await recogniseStm32(look)) ?? {};
  if (!chip)
    throw wrongChip(board.chip, {
      en: 'its manufacturer ID is not ST',
      zh: '其厂商标识不是 ST',
    });
  const isNamed =
    chip === board.chip || names.some((name) => board.chip.toUpperCase().startsWith(name));
  if (
    own &&
    isNamed &&
    (flashSize === undefined || flashSize === totalLength(rangesOf(board.flash)))
  )
    return own;
  const size = flashSize === undefined ? '?' : byteSize(flashSize);
  throw wrongChip(board.chip, {
    en: `it is ${aChip(chip)} with ${size} of flash`,
    zh: `它是 ${chip}，Flash 为 ${size}`,
  });
}

async function setBits(
  memory: Memory,
  address: number,
  bits: number,
  on: boolean,
): Promise<boolean> {
  const found = await memory.readWord(address);
  const value = (on ? found | bits : found & ~bits) >>> 0;
  if (value !== found) await memory.writeWord(address, value);
  return value !== found;
}

/** Or else one would reset the halted chip. It lasts until power is lost, and changes nothing while the core runs. */
async function freezeWatchdogs(memory: Memory): Promise<void> {
  const wasOff = await setBits(memory, APB_CLOCKS, DEBUG_CLOCK, true);
  await setBits(memory, FREEZES, BOTH_WATCHDOGS, true);
  if (wasOff) await setBits(memory, APB_CLOCKS, DEBUG_CLOCK, false);
}

export const stm32g0: ChipFamily = {
  name: 'stm32g0',
  knowsPart: true,
  recognise,
  pause: orUnderReset(async (core, found, board, session) => {
    const { id = null, locked } = await requireOwnChip(session, core, board);
    if (locked) throw chipLocked(board.chip, RDP);
    const chip = await pauseGeneric(core, found, board, id);
    await freezeWatchdogs(core.memory);
    return {
      ...chip,
      // A chip that was blank at power-up would go on booting ST's loader, whoever flashed it.
      async restart() {
        const isBlank = (await core.memory.readWord(board.flash[0]!.start)) === 0xffffffff;
        await setBits(core.memory, ACCESS_CONTROL, SEEMS_EMPTY, isBlank);
        await chip.restart();
      },
    };
  }),
  protection: {
    name: RDP,
    onlyWhenLocked: true,
    recognise: async (session, board) =>
      void (await requireOwnChip(session, await session.connect(), board)),
    eraseAll: removeProtection,
  },
};
