import { both, type Text } from '../../../base/problem';
import { hex } from '../../../base/text/format';
import { even, PC } from '../../../builds/symbols';
import type { Board } from '../../../catalog/boards';
import { regionHolding } from '../../flash';
import { FAULTS, type CoreFeatures } from '../../target';
import { exceptionName, type StackFrame } from './backtrace';
import {
  BAD_FETCH,
  BREAKPOINT,
  causesIn,
  faultAddressOf,
  NO_THUMB,
  passedStackLimit,
  UNDEFINED,
  type FaultStatus,
} from './fault-status';
import { decodeInstruction, type Instruction } from './instruction';
import type { MemoryReader } from './memory-reader';
import { THUMB, type Context } from './unwind';

const SVCALL = 11;
const SVC_OPCODE = 0xdf;
const MASKED_CALL = both(
  'a supervisor call (SVC) while its handler could not run, for example with interrupts masked',
  '在无法响应时执行了 SVC 指令，例如中断被屏蔽',
);
const NULL_PAGE_BYTES = 0x100;
/** By the reason that Zephyr passes to its supervisor call. */
const ZEPHYR_REASONS: Record<number, Text> = {
  2: both('stack overflow, found by its sentinel or canary', '栈溢出（由哨兵或金丝雀值发现）'),
  3: both('a kernel oops', '内核 oops'),
  4: both('a kernel panic, for example after a failed assertion', '内核 panic，例如断言失败'),
};

export interface Fault {
  cause: Text;
  /** What was accessed, where that is known, or else the instruction. */
  address: number | null;
  /** The instruction that it struck at. */
  pc: number | null;
  status?: FaultStatus;
}

export interface Evidence {
  board: Board;
  features: CoreFeatures;
  memory: MemoryReader;
  lockedUp: boolean;
  contexts: Context[];
  frames: StackFrame[];
  status: FaultStatus | undefined;
  /** Names the stack whose pointer has passed its end. */
  overflowed: Text | undefined;
}

interface Finding {
  words: Text;
  address?: number;
}

const joined = (parts: Text[], en: string, zh: string): Text =>
  both(parts.map((part) => part.en).join(en), parts.map((part) => part.zh).join(zh));

function accessFinding(
  { does, size, address }: Extract<Instruction, { size: number }>,
  { board, features }: Evidence,
): Finding | undefined {
  const verb = does === 'read' ? both('read', '读取') : both('write', '写入');
  if (address === undefined)
    return { words: both(`the instruction ${verb.en}s memory`, `该指令${verb.zh}内存`) };
  const [at, range] = [hex(address), { address, length: size }];
  const found = (en: string, zh: string): Finding => ({ words: both(en, zh), address });
  if (address % size !== 0 && !features.mainline)
    return found(
      `an unaligned ${verb.en} of ${size} bytes at ${at}`,
      `在 ${at} 非对齐${verb.zh} ${size} 字节`,
    );
  if (address < NULL_PAGE_BYTES && does === 'write')
    return found(`a write to ${at}, through a null pointer`, `通过空指针写入 ${at}`);
  const inFlash = regionHolding(board.flash, range) !== undefined;
  if (inFlash && does === 'write')
    return found(`a write to flash, at ${at}`, `写入了 Flash（${at}）`);
  // Such an access fails only by the MPU, so on a core with none it is not the cause.
  if (inFlash || regionHolding(board.ram, range))
    return features.mainline
      ? found(`the instruction ${verb.en}s ${at}`, `该指令${verb.zh} ${at}`)
      : undefined;
  return features.mainline
    ? found(
        `the instruction ${verb.en}s ${at}, which is not RAM or flash`,
        `该指令${verb.zh} ${at}，此地址不在 RAM 或 Flash 中`,
      )
    : found(
        `a bus error on a ${verb.en} of ${at}, which is not RAM or flash`,
        `${verb.zh} ${at} 时发生总线错误，此地址不在 RAM 或 Flash 中`,
      );
}

/** What the interrupted instruction shows. A Cortex-M0 keeps no other record of a fault. */
async function instructionFinding(
  { registers, xpsr = THUMB, doubtful = [] }: Context,
  evidence: Evidence,
): Promise<Finding | undefined> {
  const { memory, features } = evidence;
  if (!(xpsr & THUMB)) return { words: NO_THUMB };
  const pc = even(registers[PC]!);
  const [first, second = 0] = [await memory.halfword(pc), await memory.halfword(pc + 2)];
  if (first === undefined) return { words: BAD_FETCH };
  const sure = registers.map((value, register) =>
    doubtful.includes(register) ? undefined : value,
  );
  const instruction = decodeInstruction([first, second], sure, !features.mainline && !features.v8);
  // A supervisor call that cannot be taken is stacked with the address after it.
  const afterCall = ((await memory.halfword(pc - 2)) ?? 0) >> 8 === SVC_OPCODE;
  const call = afterCall ? { words: MASKED_CALL } : undefined;
  if ('size' in instruction) return accessFinding(instruction, evidence) ?? call;
  const words = {
    undefined: UNDEFINED,
    breakpoint: BREAKPOINT,
    divide: both(
      'the instruction is a division, which faults if the divisor is zero',
      '该指令是除法，除数为零时会出错',
    ),
    other: undefined,
  }[instruction.does];
  return words ? { words } : call;
}

/** Zephyr stops itself by a supervisor call, or in its handler for interrupts that have none. */
function zephyrFault({ frames, contexts }: Evidence): Fault | undefined {
  const calls = (name: string): boolean => frames.some((frame) => frame.function === name);
  if (!['z_fatal_error', 'arch_system_halt', 'k_sys_fatal_error_handler'].some(calls))
    return undefined;
  const { registers, interruptedBy = 0 } = contexts.find((each) => each.interruptedBy) ?? {};
  const reason = interruptedBy === SVCALL ? ZEPHYR_REASONS[registers?.[0] ?? 0] : undefined;
  const name = exceptionName(contexts[0]!.exception);
  const unhandled =
    contexts[0]!.exception > 15 && both(`${name} has no handler`, `${name} 没有处理程序`);
  const title = both('Zephyr has halted on a fatal error', 'Zephyr 因致命错误而停机');
  const why = reason ?? unhandled;
  const pc = registers ? even(registers[PC]!) : null;
  return { cause: joined([title, ...(why ? [why] : [])], ': ', '：'), address: pc, pc };
}

/** Why the firmware has stopped, if it has. */
export async function diagnose(evidence: Evidence): Promise<Fault | undefined> {
  const { contexts, status, lockedUp, overflowed } = evidence;
  const exception = contexts.map((each) => each.exception).find((each) => FAULTS.includes(each));
  if (exception === undefined && !lockedUp) return zephyrFault(evidence);
  // In a lock-up, what the frames show is an earlier fault than the one that the registers tell of.
  const struck = lockedUp
    ? undefined
    : contexts.find(({ interruptedBy }) => interruptedBy === exception);
  const recorded = status ? causesIn(status) : [];
  const seen = struck && (await instructionFinding(struck, evidence));
  const stack = overflowed ?? (status && passedStackLimit(status) ? both('', '') : undefined);
  const findings = [
    ...(stack ? [both(`stack overflow${stack.en}`, `${stack.zh}栈溢出`)] : []),
    ...(recorded.length > 0 || stack || !seen ? recorded : [seen.words]),
  ];
  const unknown = status
    ? both('the firmware has cleared the fault status', '固件已清除故障状态')
    : both('this core keeps no record of the cause', '此内核不记录故障原因');
  const title = lockedUp
    ? both(
        'Lock-up, caused by a fault that could not be handled',
        '内核锁死（lockup），发生了无法处理的故障',
      )
    : both(exceptionName(exception!), exceptionName(exception!));
  const pc = struck ? even(struck.registers[PC]!) : null;
  const isImprecise = Boolean(status && status.cfsr & (1 << 10));
  return {
    cause: joined(
      [title, findings.length > 0 ? joined(findings, '; ', '；') : unknown],
      ': ',
      '：',
    ),
    address: (status && faultAddressOf(status)) ?? (isImprecise ? null : (seen?.address ?? pc)),
    pc,
    status,
  };
}
