import { Problem } from '../../base/problem';
import { hex } from '../../base/text/format';

export function probeInUse(): Problem {
  return new Problem('probe.in-use', 'failed', {
    en: ['The probe is busy with another job', 'wait for it to end, or cancel it'],
    zh: ['调试器正在执行其他任务', '请等待其结束，或先取消'],
  });
}

export function probeReserved(): Problem {
  return new Problem('probe.in-use', 'failed', {
    en: ['A verification plan is using the chip', 'wait for its run to end, or abort it'],
    zh: ['验证计划正在使用该芯片', '请等待运行结束，或先中止'],
  });
}

export function coreWillNotHalt(): Problem {
  return new Problem('core.will-not-halt', 'failed', {
    en: [
      'The core does not halt',
      'check that it is not held in reset, or switch the board off and on',
    ],
    zh: ['内核无法暂停', '请确认复位引脚未被拉低，或将开发板重新上电'],
  });
}

export function coreWillNotReset(): Problem {
  return new Problem('core.will-not-reset', 'failed', {
    en: ['The chip did not reset', 'press the reset button, or switch the board off and on'],
    zh: ['芯片未能复位', '请按下复位键，或将开发板重新上电'],
  });
}

export function coreNotHalted(): Problem {
  return new Problem('core.not-halted', 'failed', {
    en: ['The core started running by itself', "check the board's power and reset, and try again"],
    zh: ['内核意外恢复运行', '请检查开发板的供电和复位电路后重试'],
  });
}

export function noTrapLeft(kind: 'breakpoints' | 'watchpoints', most: number): Problem {
  return new Problem('core.no-trap', 'failed', {
    en: [`The core has only ${most} ${kind}`, 'delete one'],
    zh: [`内核只有 ${most} 个${kind === 'breakpoints' ? '硬件断点' : '观察点'}`, '请删除一个'],
  });
}

export function cannotTrap(address: number): Problem {
  return new Problem('core.no-trap', 'failed', {
    en: [`The core cannot watch ${hex(address)}`, 'watch an aligned variable of 1, 2 or 4 bytes'],
    zh: [`内核无法监视 ${hex(address)}`, '请监视 1、2 或 4 字节的对齐变量'],
  });
}

export function cannotBreak(address: number): Problem {
  return new Problem('core.no-trap', 'failed', {
    en: [
      `This core cannot set a hardware breakpoint at ${hex(address)}`,
      'use a normal breakpoint after the code is copied to RAM',
    ],
    zh: [`此内核的硬件断点无法设在 ${hex(address)}`, '请在代码复制到 RAM 之后使用普通断点'],
  });
}
