import { isInArea } from '../../../../problem-codes';
import { asProblem } from '../../../base/problem';
import { hex } from '../../../base/text/format';
import { membersOf, type Shape, type Span, type Symbols } from '../../../builds/symbols';
import type { Board } from '../../../catalog/boards';
import { regionHolding } from '../../flash';
import type { Memory } from '../../probe';
import { missingOption, needsTypes } from '../problems';
import { readOperand } from '../variables/operand';
import { decode, stringOf, type Value } from '../variables/values';
import type { MemoryReader } from '../where/memory-reader';
import { unstack, type Context, type Registers } from '../where/unwind';

const MAX_THREADS = 256;
const STATE = { dummy: 1, pending: 2, sleeping: 4, dead: 8, suspended: 16 };
/** To thread mode on the process stack, with and without the FPU's registers. */
const [PLAIN_RETURN, FLOAT_RETURN] = [0xfffffffd, 0xffffffed];
/** Before 2.7, `mode` has a copy of CONTROL.FPCA. */
const USES_FPU = 1 << 2;

/** `struct k_thread`, as far as each version and configuration has it. */
interface Stored {
  base?: { thread_state?: number; prio?: number; timeout?: { node?: { next?: number } } };
  callee_saved?: Record<string, number | undefined>;
  next_thread?: number;
  name?: number[];
  stack_info?: { start: number; size: number };
  arch?: { mode?: number; mode_exc_return?: number };
}

export interface ZephyrThread {
  address: number;
  name: string;
  state: 'running' | 'ready' | 'pending' | 'sleeping' | 'suspended' | 'dead';
  priority: number | null;
  stack: Span | undefined;
  stored: Stored;
}

/** The value of an expression, or nothing where this firmware lacks it or its pointer is not set. */
export async function valueOf(
  memory: Memory,
  board: Board,
  symbols: Symbols,
  expression: string,
): Promise<Value | undefined> {
  try {
    const operand = { ...(await symbols.ask('resolve', expression)), expression };
    return decode((await readOperand(memory, board, operand)).bytes, operand.shape, operand.bits);
  } catch (error) {
    if (isInArea(asProblem(error).code, 'symbols', 'inspect')) return undefined;
    throw error;
  }
}

export async function isZephyr(symbols: Symbols): Promise<boolean> {
  return (await symbols.ask('symbols', ['_kernel']))[0] !== undefined;
}

function stateOf({ base = {} }: Stored): ZephyrThread['state'] {
  const bits = base.thread_state ?? 0;
  if (bits & STATE.dead) return 'dead';
  // Before 4.1, a thread slept by being suspended with a timeout.
  const wakes = !(bits & STATE.sleeping) && Boolean(base.timeout?.node?.next);
  if (bits & STATE.suspended) return wakes ? 'sleeping' : 'suspended';
  if (bits & STATE.pending) return 'pending';
  return bits & STATE.sleeping ? 'sleeping' : 'ready';
}

/** Reads a kernel's threads by the types in its own ELF. */
export class Kernel {
  private constructor(
    private readonly memory: Memory,
    private readonly board: Board,
    private readonly symbols: Symbols,
    private readonly shape: Shape,
  ) {}

  static async open(memory: Memory, board: Board, symbols: Symbols): Promise<Kernel> {
    const thread = await symbols.ask('resolve', '*_kernel.cpus[0].current').catch(() => {
      throw needsTypes(symbols.file.name);
    });
    return new Kernel(memory, board, symbols, thread.shape);
  }

  /** The options that this build lacks, each by the member of a thread that it adds. */
  get missingOptions(): string[] {
    const members = membersOf(this.shape).map(({ name }) => name);
    return Object.entries({
      next_thread: 'CONFIG_THREAD_MONITOR',
      name: 'CONFIG_THREAD_NAME',
      stack_info: 'CONFIG_THREAD_STACK_INFO',
    }).flatMap(([member, option]) => (members.includes(member) ? [] : [option]));
  }

  async current(): Promise<ZephyrThread | undefined> {
    const thread = await this.threadAt(await this.pointer('_kernel.cpus[0].current'));
    return thread && { ...thread, state: 'running' };
  }

  /** The list changes as the kernel runs, so the core should be halted. */
  async threads(): Promise<ZephyrThread[]> {
    const missing = this.missingOptions;
    if (missing.includes('CONFIG_THREAD_MONITOR'))
      throw missingOption(...missing, 'CONFIG_INIT_STACKS');
    const current = await this.current();
    const threads = new Map<number, ZephyrThread>();
    let thread = await this.threadAt(await this.pointer('_kernel.threads'));
    while (thread && !threads.has(thread.address) && threads.size < MAX_THREADS) {
      threads.set(thread.address, thread.address === current?.address ? current : thread);
      thread = await this.threadAt(thread.stored.next_thread ?? 0);
    }
    return [...threads.values()];
  }

  private async pointer(expression: string): Promise<number> {
    return Number((await valueOf(this.memory, this.board, this.symbols, expression)) ?? 0);
  }

  private async threadAt(address: number): Promise<ZephyrThread | undefined> {
    const { memory, board, shape } = this;
    const range = { address, length: shape.size };
    if (address % 4 !== 0 || !regionHolding(board.ram, range)) return undefined;
    const stored = decode(await memory.read(range), shape) as Stored;
    if ((stored.base?.thread_state ?? 0) & STATE.dummy) return undefined;
    const { start = 0, size = 0 } = stored.stack_info ?? {};
    const hasStack = size > 0 && regionHolding(board.ram, { address: start, length: size });
    const named = Array.isArray(stored.name) && stringOf(stored.name);
    return {
      address,
      name: named || ((await this.symbols.ask('variableAt', address)) ?? hex(address)),
      state: stateOf(stored),
      priority: stored.base?.prio ?? null,
      stack: hasStack ? { start, end: start + size } : undefined,
      stored,
    };
  }
}

/** Nothing for other firmware, or before the kernel has started. */
export async function currentThread(
  memory: Memory,
  board: Board,
  symbols: Symbols,
): Promise<ZephyrThread | undefined> {
  if (!(await isZephyr(symbols))) return undefined;
  return (await Kernel.open(memory, board, symbols).catch(() => undefined))?.current();
}

/** The registers of a thread that is not running, as its last switch left them. */
export async function savedContext(
  { stored: { callee_saved: saved = {}, arch = {} } }: ZephyrThread,
  memory: MemoryReader,
): Promise<Context | undefined> {
  if (saved.psp === undefined) return undefined;
  const registers: Registers = [];
  for (let number = 1; number <= 8; number++) registers[3 + number] = saved[`v${number}`];
  const byMode = (arch.mode ?? 0) & USES_FPU ? FLOAT_RETURN : PLAIN_RETURN;
  const stated = arch.mode_exc_return ? 0xffffff00 + arch.mode_exc_return : undefined;
  return unstack(memory, saved.psp, stated ?? byMode, registers);
}
