import { both, type Text } from '../../../base/problem';
import { hex } from '../../../base/text/format';
import type { Memory } from '../../probe';

/** CFSR, HFSR, MMFAR and BFAR. */
const ADDRESSES = [0xe000ed28, 0xe000ed2c, 0xe000ed34, 0xe000ed38];
const [MMFAR_VALID, BFAR_VALID] = [1 << 7, 1 << 15];
const [VECTOR_TABLE, DEBUG_EVENT] = [1 << 1, 1 << 31];
export const FORBIDDEN_FETCH = 1 << 0;
const STACK_LIMIT = 1 << 20;
const STACKING = (1 << 4) | (1 << 12) | STACK_LIMIT;

export type FaultStatus = Record<'cfsr' | 'hfsr' | 'mmfar' | 'bfar', number>;

export const NO_THUMB = both(
  'invalid state: a jump to an address without the Thumb bit, often from a null or bad function pointer',
  '状态无效：跳转到了不带 Thumb 位的地址，常见于空的或错误的函数指针',
);
export const UNDEFINED = both('an undefined instruction', '未定义的指令');
export const BREAKPOINT = both(
  'a breakpoint instruction with no debugger',
  '没有调试器时执行了断点指令',
);
export const BAD_FETCH = both(
  'a bus error on fetching an instruction, after a jump to a bad address',
  '取指时发生总线错误：跳转到了无效地址',
);

/** By bit of CFSR. `at` is the address, where the core has kept it. */
const CAUSES: Record<number, (at: Text) => Text> = {
  0: () =>
    both(
      'running code where the MPU or the memory map forbids it',
      '在 MPU 或存储映射禁止的区域执行代码',
    ),
  1: ({ en, zh }) => both(`the MPU forbids the access${en}`, `MPU 禁止访问${zh}`),
  3: () =>
    both('the MPU forbids unstacking, on return from an exception', '异常返回出栈时被 MPU 禁止'),
  4: () => both('the MPU forbids stacking, on entry to an exception', '异常入栈时被 MPU 禁止'),
  5: () => both('the MPU forbids saving the FPU’s registers', '保存 FPU 寄存器时被 MPU 禁止'),
  8: () => BAD_FETCH,
  9: ({ en, zh }) => both(`a precise bus error on the access${en}`, `访问${zh}时发生精确总线错误`),
  10: () =>
    both(
      'an imprecise bus error, caused by a write shortly before this instruction',
      '非精确总线错误，由此处稍早的一次写操作引起',
    ),
  11: () =>
    both('a bus error in unstacking, on return from an exception', '异常返回出栈时发生总线错误'),
  12: () => both('a bus error in stacking, on entry to an exception', '异常入栈时发生总线错误'),
  13: () => both('a bus error in saving the FPU’s registers', '保存 FPU 寄存器时发生总线错误'),
  16: () => UNDEFINED,
  17: () => NO_THUMB,
  18: () => both('an invalid return from an exception', '异常返回值无效'),
  19: () => both('a floating-point instruction while the FPU is off', 'FPU 未启用时执行了浮点指令'),
  20: () => both('the stack pointer passed its limit', '栈指针越过了栈界限'),
  24: () => both('an unaligned access', '非对齐访问'),
  25: () => both('a division by zero', '除以零'),
};

export async function readFaultStatus(memory: Memory): Promise<FaultStatus> {
  const [cfsr = 0, hfsr = 0, mmfar = 0, bfar = 0] = await memory.access(
    ADDRESSES.map((address) => ({ address })),
  );
  return { cfsr, hfsr, mmfar, bfar };
}

export function faultAddressOf({ cfsr, mmfar, bfar }: FaultStatus): number | undefined {
  return cfsr & MMFAR_VALID ? mmfar : cfsr & BFAR_VALID ? bfar : undefined;
}

/** The exception's frame was not stored whole. */
export const stackingFailed = ({ cfsr }: FaultStatus): boolean => (cfsr & STACKING) !== 0;

export const passedStackLimit = ({ cfsr }: FaultStatus): boolean => (cfsr & STACK_LIMIT) !== 0;

/** All that the registers say, in words. A handler may have cleared them. */
export function causesIn(status: FaultStatus): Text[] {
  const address = faultAddressOf(status);
  const at =
    address === undefined ? both('', '') : both(` to ${hex(address)}`, ` ${hex(address)} `);
  return [
    ...Object.entries(CAUSES).flatMap(([bit, words]) =>
      status.cfsr & (1 << Number(bit)) ? [words(at)] : [],
    ),
    ...(status.hfsr & VECTOR_TABLE
      ? [both('a bus error on reading the vector table', '读取向量表时发生总线错误')]
      : []),
    ...(status.hfsr & DEBUG_EVENT ? [BREAKPOINT] : []),
  ];
}
