import { Problem, type Text } from '../../../base/problem';

export function debuggingOff(): Problem {
  return new Problem('simulator.debug-conflict', 'failed', {
    en: [
      'The session was started without debugging',
      'turn on the debugger (debug_config), then start it again',
    ],
    zh: ['该会话启动时未启用调试', '请开启调试器（debug_config）后重新启动'],
  });
}

export function noDebuggingInRunsc(): Problem {
  return new Problem('simulator.debug-unavailable', 'failed', {
    en: [
      "This version of gVisor does not let gdbserver reach the program's memory",
      'debug under bubblewrap or docker',
    ],
    zh: ['此版本的 gVisor 不允许 gdbserver 访问程序内存', '请改用 bubblewrap 或 docker 沙箱调试'],
  });
}

export function notHalted(): Problem {
  return new Problem('simulator.debug-conflict', 'failed', {
    en: ['The program is running', 'interrupt it, or wait for a breakpoint'],
    zh: ['程序正在运行', '请先中断它，或等待命中断点'],
  });
}

export function debuggerAttached(): Problem {
  return new Problem('simulator.debug-conflict', 'failed', {
    en: ['Another debugger is attached to the session', 'use that one, or detach it'],
    zh: ['已有其他调试器连接到该会话', '请使用该调试器，或先将其断开'],
  });
}

export function gdbRefused(answer: string): Problem {
  const message = answer.replace(/\.$/, '');
  return new Problem('simulator.gdb-refused', 'input', {
    en: [`GDB answered: ${message}`, 'check the name, and that the build has debug symbols'],
    zh: [`GDB 返回：${message}`, '请检查名称，并确认编译时带有调试符号'],
  });
}

export function gdbEnded(): Problem {
  return new Problem('simulator.debug-conflict', 'failed', {
    en: [
      'GDB exited before it responded',
      'check that the session is still running, and try again',
    ],
    zh: ['GDB 未应答就已退出', '请确认会话仍在运行，然后重试'],
  });
}

export function portTaken(port: number): Problem {
  return new Problem('simulator.port-conflict', 'failed', {
    en: [`Cannot listen for GDB on port ${port}`, 'choose another port, or 0 for any free port'],
    zh: [`无法在端口 ${port} 上等待 GDB 连接`, '请换一个端口，或用 0 自动选择'],
  });
}

export function breakpointNotSet(location: string, { reason }: Problem): Text {
  return {
    en: `The breakpoint at ${location} was not set. ${reason.en}`,
    zh: `未能在 ${location} 设置断点。${reason.zh}`,
  };
}
