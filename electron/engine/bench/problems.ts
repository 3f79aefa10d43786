import { Problem } from '../base/problem';

export function noVirtualBoard(): Problem {
  return new Problem('virtual.not-connected', 'failed', {
    en: ['The virtual board is not connected', 'choose it as the port first'],
    zh: ['未连接虚拟开发板', '请先在串口列表中选择虚拟开发板'],
  });
}

export function unknownSession(port: string): Problem {
  return new Problem('port.not-open', 'failed', {
    en: [`${port} is not open here`, 'open it first'],
    zh: [`${port} 尚未打开`, '请先打开该串口'],
  });
}

export function alreadyOpen(port: string): Problem {
  return new Problem('port.already-open', 'input', {
    en: [`${port} is already open here`, 'use its tab in the console, or close that first'],
    zh: [`${port} 已经打开`, '请在控制台中切换到它的标签，或先将其关闭'],
  });
}

export function sourceTaken(name: string): Problem {
  return new Problem('source.already-open', 'input', {
    en: [`A source called ${name} is already being read`, 'stop that one first'],
    zh: [`已在读取名为 ${name} 的数据源`, '请先将其停止'],
  });
}

export function mainPortOnly(port: string): Problem {
  return new Problem('port.main-only', 'input', {
    en: [`"${port}" belongs to the board and its probe`, 'choose it as the port in the top bar'],
    zh: [`“${port}”与开发板及其调试器绑定`, '请在顶栏的串口列表中选择它'],
  });
}

export function tooManyPorts(limit: number): Problem {
  return new Problem('port.too-many', 'input', {
    en: [`At most ${limit} ports can be open at once`, 'close one first'],
    zh: [`最多同时打开 ${limit} 个串口`, '请先关闭一个'],
  });
}

export function mixedBench(): Problem {
  return new Problem('verify.mixed-bench', 'input', {
    en: ['Only one of the port and the probe is virtual', 'make both virtual, or neither'],
    zh: ['串口和调试器中只有一个是虚拟的', '请都使用虚拟设备，或都不使用'],
  });
}

export function benchTaken(): Problem {
  return new Problem('bench.taken', 'failed', {
    en: ['A command is using this bench', 'wait for it to end, or use another bench'],
    zh: ['有命令正在使用此工作台', '请等待其结束，或使用其他工作台'],
  });
}

export function unknownBench(id: string): Problem {
  return new Problem('bench.unknown', 'input', {
    en: [
      `There is no bench "${id}"`,
      'specify a bench that was added, or omit it to use the first bench',
    ],
    zh: [`没有名为“${id}”的工作台`, '请指定已添加的工作台；不指定则使用第一个'],
  });
}

export function firstBenchStays(): Problem {
  return new Problem('bench.first', 'input', {
    en: ['The first bench cannot be removed', 'close its port instead'],
    zh: ['无法移除第一个工作台', '可改为关闭它的串口'],
  });
}

export function tooManyBenches(limit: number): Problem {
  return new Problem('bench.too-many', 'input', {
    en: [`There can be at most ${limit} benches`, 'remove one first'],
    zh: [`最多只能有 ${limit} 个工作台`, '请先移除一个'],
  });
}

export function noSuchButton(board: string, count: number): Problem {
  return new Problem('virtual.no-button', 'input', {
    en: [
      `The virtual ${board} has ${count === 1 ? 'one button' : `${count} buttons`}`,
      'list each one in its board file',
    ],
    zh: [`虚拟 ${board} 有 ${count} 个按键`, '请在开发板文件中列出每个按键'],
  });
}

export function noCodes(seconds: number): Problem {
  return new Problem('bench.no-codes', 'failed', {
    en: [
      `The board printed no ADC code in ${seconds} s`,
      'flash the ADC sample, or check its port',
    ],
    zh: [`开发板在 ${seconds} s 内没有输出 ADC 码值`, '请烧录 ADC 示例，或检查串口'],
  });
}

export function sweepUnderWay(): Problem {
  return new Problem('equipment.in-use', 'failed', {
    en: ['A sweep is already running', 'wait until it ends, or stop it'],
    zh: ['已有扫描正在进行', '请等待其结束，或先停止它'],
  });
}
