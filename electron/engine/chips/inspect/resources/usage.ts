import type { Text } from '../../../base/problem';
import type { Span, Symbols } from '../../../builds/symbols';
import type { Board } from '../../../catalog/boards';
import type { Memory } from '../../probe';
import type { CortexM } from '../../target';
import { kernelNotStarted } from '../problems';
import { nameFrames, type StackFrame } from '../where/backtrace';
import { unwind, type Context } from '../where/unwind';
import { findWhereabouts, type Whereabouts } from '../where/where';
import { mainStack, paintOf, unusedBytes } from './stacks';
import { isZephyr, Kernel, savedContext, valueOf, type ZephyrThread } from './zephyr';

const ZEPHYR_PAINT = 0xaaaaaaaa;
const SENTINEL = 0xf0f0f0f0;
/** By the name that is shown, the expression of each heap's own record. */
const HEAPS = { k_malloc: '*_system_heap.heap.heap', malloc: '*z_malloc_heap.heap' };

export interface StackUse {
  stackSize: number | null;
  /** The most that it has ever held. Null where the stack was not painted. */
  stackUsed: number | null;
}

export interface Thread extends StackUse {
  name: string;
  state: ZephyrThread['state'] | Whereabouts['state'];
  priority: number | null;
  frames: StackFrame[];
}

export interface Heap {
  name: string;
  size: number;
  used: number;
  /** Null before Zephyr 3.1. */
  mostUsed: number | null;
}

export interface Usage {
  /** Of the core. Firmware that has died early has low marks, which prove nothing. */
  state: Whereabouts['state'];
  threads: Thread[];
  interruptStack: StackUse | null;
  heaps: Heap[];
  /** The Kconfig options that would tell more. */
  missingOptions: string[];
  warnings: Text[];
}

async function useOf(
  memory: Memory,
  stack: Span | undefined,
  paint: number | undefined,
): Promise<StackUse> {
  if (!stack) return { stackSize: null, stackUsed: null };
  const stackSize = stack.end - stack.start;
  if (paint === undefined) return { stackSize, stackUsed: null };
  const start =
    stack.start + ((await memory.readWord(stack.start - (stack.start % 4))) === SENTINEL ? 4 : 0);
  return {
    stackSize,
    stackUsed: stackSize - (await unusedBytes(memory, { ...stack, start }, paint)),
  };
}

async function bareMetalUsage(
  { memory }: CortexM,
  board: Board,
  symbols: Symbols,
  { state, frames, registers, overflowed }: Whereabouts,
): Promise<Omit<Usage, 'state'>> {
  const stack = await mainStack(memory, board, symbols);
  const painted = stack && (await paintOf(memory, stack, !stack.stated));
  const use = await useOf(memory, stack && { ...stack, ...painted }, painted?.paint);
  // Paint can survive in a buffer that was never filled, but the pointer does not lie.
  if (stack && overflowed && registers.msp! < stack.start)
    [use.stackSize, use.stackUsed] = [stack.end - stack.start, stack.end - registers.msp!];
  const unpainted: Text = {
    en: 'The stack has no fill pattern, or is fully used: fill it with 0xAAAAAAAA at start-up',
    zh: '栈未填充标记，或已用尽：请在启动时用 0xAAAAAAAA 填满它',
  };
  const unsized: Text = {
    en: 'The ELF defines no stack limit, so the stack is assumed to extend to the variables or the heap',
    zh: 'ELF 未给出栈的界限，因此按延伸到变量或堆计算',
  };
  return {
    threads: [{ name: 'main', state, priority: null, ...use, frames }],
    interruptStack: null,
    heaps: [],
    missingOptions: [],
    warnings: [
      ...(use.stackUsed === null ? [unpainted] : []),
      ...(stack?.stated === false ? [unsized] : []),
    ],
  };
}

/** `z_interrupt_stacks` begins with a guard, which the stated size leaves out. */
async function interruptStackOf(symbols: Symbols): Promise<Span | undefined> {
  const [array, size] = await symbols.ask('symbols', [
    'z_interrupt_stacks',
    'CONFIG_ISR_STACK_SIZE',
  ]);
  return (
    array && {
      start: size ? Math.max(array.start, array.end - size.start) : array.start,
      end: array.end,
    }
  );
}

async function heapsOf(
  memory: Memory,
  board: Board,
  symbols: Symbols,
): Promise<(Heap | undefined)[]> {
  const heaps: (Heap | undefined)[] = [];
  for (const [name, expression] of Object.entries(HEAPS)) {
    const stored = (await valueOf(memory, board, symbols, expression)) as
      Record<string, number> | undefined;
    if (!stored) continue;
    const {
      allocated_bytes: used,
      free_bytes: free = 0,
      max_allocated_bytes: mostUsed = null,
    } = stored;
    heaps.push(used === undefined ? undefined : { name, size: used + free, used, mostUsed });
  }
  return heaps;
}

/** Painted if the option says so or, in an ELF that keeps no options, if any stack shows it. */
async function paintsStacks(memory: Memory, symbols: Symbols, stacks: Span[]): Promise<boolean> {
  const [option, anyOption] = await symbols.ask('symbols', ['CONFIG_INIT_STACKS', 'CONFIG_ARM']);
  if (anyOption) return option !== undefined;
  for (const stack of stacks) {
    if ((await paintOf(memory, { ...stack, start: stack.start + 4 }))?.paint === ZEPHYR_PAINT)
      return true;
  }
  return false;
}

async function zephyrUsage(core: CortexM, board: Board, symbols: Symbols): Promise<Usage> {
  const { memory } = core;
  const kernel = await Kernel.open(memory, board, symbols);
  const found: { thread: ZephyrThread; contexts: Context[] }[] = [];
  const { fault, state: ofCore } = await findWhereabouts(
    core,
    board,
    symbols,
    async ({ context, registers }, reader) => {
      for (const thread of await kernel.threads()) {
        const start = thread.state === 'running' ? context : await savedContext(thread, reader);
        const contexts = start ? await unwind(start, registers.psp, reader, symbols) : [];
        found.push({ thread, contexts });
      }
    },
  );
  if (found.length === 0) throw kernelNotStarted();
  // A high-water mark only rises, so it is read while the firmware runs.
  const interruptStack = await interruptStackOf(symbols);
  const stacks = [...found.map(({ thread }) => thread.stack), interruptStack].filter(
    (each) => each !== undefined,
  );
  const paint = (await paintsStacks(memory, symbols, stacks)) ? ZEPHYR_PAINT : undefined;
  const threads: Thread[] = [];
  for (const { thread, contexts } of found) {
    const { name, priority, stack } = thread;
    const state = fault && thread.state === 'running' ? ofCore : thread.state;
    const frames = await nameFrames(contexts, symbols);
    threads.push({ name, state, priority, ...(await useOf(memory, stack, paint)), frames });
  }
  const heaps = await heapsOf(memory, board, symbols);
  const missingOptions = [
    ...kernel.missingOptions,
    ...(paint ? [] : ['CONFIG_INIT_STACKS']),
    ...(heaps.includes(undefined) ? ['CONFIG_SYS_HEAP_RUNTIME_STATS'] : []),
  ];
  const lines = missingOptions.map((option) => `${option}=y`).join(', ');
  const advice = {
    en: `To see the rest, add ${lines} to prj.conf`,
    zh: `要看到其余信息，请在 prj.conf 中加入 ${lines}`,
  };
  return {
    state: ofCore,
    threads,
    interruptStack: interruptStack ? await useOf(memory, interruptStack, paint) : null,
    heaps: heaps.filter((heap) => heap !== undefined),
    missingOptions,
    warnings: missingOptions.length > 0 ? [advice] : [],
  };
}

/** The stacks and heaps of the running firmware. It halts the core for the backtraces. */
export async function readUsage(core: CortexM, board: Board, symbols: Symbols): Promise<Usage> {
  if (await isZephyr(symbols)) return zephyrUsage(core, board, symbols);
  const found = await findWhereabouts(core, board, symbols);
  return { state: found.state, ...(await bareMetalUsage(core, board, symbols, found)) };
}
