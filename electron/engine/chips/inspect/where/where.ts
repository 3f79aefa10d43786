import { both, type Text } from '../../../base/problem';
import type { Symbols } from '../../../builds/symbols';
import type { Board } from '../../../catalog/boards';
import { driverOf, type ResetCause } from '../../flash';
import { unlessSwdFails, type Memory } from '../../probe';
import { featuresOf, GENERAL_REGISTERS, type CoreFeatures, type CortexM } from '../../target';
import { mainStack } from '../resources/stacks';
import { currentThread } from '../resources/zephyr';
import { exceptionName, nameFrames, type StackFrame } from './backtrace';
import { diagnose, type Fault } from './fault';
import { FORBIDDEN_FETCH, readFaultStatus, stackingFailed } from './fault-status';
import { MemoryReader } from './memory-reader';
import { haltedInSleep } from './sleep';
import { EXCEPTION_BITS, MAX_FRAMES, unwind, type Context } from './unwind';

const SPECIAL_REGISTERS = ['xpsr', 'msp', 'psp', 'special'] as const;

export interface Whereabouts {
  state: 'running' | 'sleeping' | 'halted' | 'fault' | 'locked-up';
  pc: number;
  /** The handler that the core is in. */
  exception: string | null;
  thread: string | null;
  registers: Record<string, number>;
  frames: StackFrame[];
  /** There are more frames than these. */
  truncated: boolean;
  fault: Fault | null;
  /** A stack pointer is past its stack's end, whether or not that has led to a fault. */
  overflowed: boolean;
  /** What the chip has noted since the firmware last cleared it. Null where it cannot be read. */
  resetCauses: ResetCause[] | null;
}

export interface HaltedCore {
  registers: Record<string, number>;
  context: Context;
}

async function readHaltedCore(core: CortexM, { mainline }: CoreFeatures): Promise<HaltedCore> {
  const names = [...GENERAL_REGISTERS, ...SPECIAL_REGISTERS];
  const values = await core.readRegisters(...names);
  const { special = 0, ...named } = Object.fromEntries(
    names.map((name, at) => [name, values[at]!]),
  );
  const byte = (index: number): number => (special >>> (8 * index)) & 0xff;
  const masks = { primask: byte(0), ...(mainline && { basepri: byte(1), faultmask: byte(2) }) };
  return {
    registers: { ...named, ...masks, control: byte(3) },
    context: {
      registers: values.slice(0, GENERAL_REGISTERS.length),
      exception: named.xpsr! & EXCEPTION_BITS,
    },
  };
}

async function resetCausesOf(memory: Memory, board: Board): Promise<ResetCause[] | null> {
  const { resetStatus } = driverOf(board);
  const bits = resetStatus && (await unlessSwdFails(memory.readWord(resetStatus.address)));
  if (!resetStatus || bits === undefined) return null;
  const noted = Object.entries(resetStatus.causes).filter(([bit]) => bits & (1 << Number(bit)));
  return [...new Set(noted.map(([, cause]) => cause))];
}

async function mainStackOverflowed(
  memory: Memory,
  board: Board,
  symbols: Symbols | undefined,
  msp: number,
): Promise<boolean> {
  const stack = await mainStack(memory, board, symbols);
  if (!stack || msp >= stack.start) return false;
  // Firmware may have moved the stack into an array of its own.
  return !/stack/i.test((await symbols?.ask('variableAt', msp)) ?? '');
}

/** Halts the core for a moment, and leaves it as it was. `meanwhile` reads more in the same halt. */
export async function findWhereabouts(
  core: CortexM,
  board: Board,
  symbols: Symbols | undefined,
  meanwhile?: (halted: HaltedCore, reader: MemoryReader) => Promise<void>,
): Promise<Whereabouts> {
  const { memory } = core;
  await symbols?.ask('prepareUnwinding');
  // Reading the kernel's types takes a while the first time, which must not lengthen the halt.
  if (symbols) await currentThread(memory, board, symbols);
  const features = await featuresOf(memory);
  const found = (await core.sample())[0]!;
  const reader = new MemoryReader(memory, board);
  const { registers, contexts, status, thread, sleeping } = await core.whileHalted(async () => {
    const halted = await readHaltedCore(core, features);
    const status = features.mainline ? await readFaultStatus(memory) : undefined;
    // A locked-up core fetches from nowhere each time that it is let go, and notes that.
    if (status && found.lockedUp) status.cfsr &= ~FORBIDDEN_FETCH;
    const contexts = await unwind(halted.context, halted.registers.psp, reader, symbols);
    const stacked = contexts.findIndex(({ interruptedBy }) => interruptedBy);
    if (status && stackingFailed(status) && stacked > 0) contexts.length = stacked;
    const thread = symbols && (await currentThread(memory, board, symbols));
    const sleeping = await haltedInSleep(memory, reader, halted.context, found.sleeping);
    await meanwhile?.(halted, reader);
    return { registers: halted.registers, contexts, status, thread, sleeping };
  });
  let overflowed: Text | undefined;
  if (thread?.stack && registers.psp! <= thread.stack.start) {
    overflowed = both(` in thread ${thread.name}`, `线程 ${thread.name} `);
    // Zephyr moves the pointer back to the stack's end, where no frame of this fault lies.
    const own = contexts.findIndex(({ exception }) => exception === 0);
    if (registers.psp === thread.stack.start && own > 0) contexts.length = own;
  } else if (!thread && (await mainStackOverflowed(memory, board, symbols, registers.msp!))) {
    overflowed = both('', '');
  }
  const frames = await nameFrames(contexts, symbols);
  const { lockedUp, halted } = found;
  const fault = await diagnose({
    board,
    features,
    memory: reader,
    lockedUp,
    contexts,
    frames,
    status,
    overflowed,
  });
  const { exception } = contexts[0]!;
  return {
    state: lockedUp
      ? 'locked-up'
      : halted
        ? 'halted'
        : fault
          ? 'fault'
          : sleeping
            ? 'sleeping'
            : 'running',
    pc: registers.pc!,
    exception: exception === 0 ? null : exceptionName(exception),
    thread: thread?.name ?? null,
    registers,
    frames,
    truncated: contexts.length === MAX_FRAMES,
    fault: fault ?? null,
    overflowed: overflowed !== undefined,
    resetCauses: await resetCausesOf(memory, board),
  };
}
