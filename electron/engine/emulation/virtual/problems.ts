import { byteSize, hex } from '../../base/text/format';
import { Problem } from '../../base/problem';

export function boardStopped(): Problem {
  return new Problem('virtual.stopped', 'failed', {
    en: ['The virtual board has stopped', 'connect to it again'],
    zh: ['虚拟开发板已停止', '请重新连接'],
  });
}

export function workerFailed(detail: string): Problem {
  return new Problem('virtual.failed', 'failed', {
    en: [`The virtual board cannot run (${detail})`, 'run "npm run build", or reinstall the app'],
    zh: [`虚拟开发板无法运行（${detail}）`, '请运行“npm run build”，或重新安装应用'],
  });
}

export function firmwareOutsideFlash(chip: string, flashSize: number, address: number): Problem {
  return new Problem('virtual.outside-flash', 'input', {
    en: [
      `The firmware has data at ${hex(address)}, outside the ${byteSize(flashSize)} flash of the ${chip}`,
      'choose the board it was built for, or check its link address',
    ],
    zh: [
      `固件在 ${hex(address)} 处有数据，超出了 ${chip} 的 ${byteSize(flashSize)} Flash`,
      '请选择与固件匹配的开发板，或检查链接地址',
    ],
  });
}

export function badVoltage(volts: number): Problem {
  return new Problem('virtual.bad-voltage', 'input', {
    en: [`${volts} is not a valid voltage`, 'enter a value in volts, such as 2.52'],
    zh: [`${volts} 不是有效的电压`, '请输入以伏为单位的数值，例如 2.52'],
  });
}

export function workerDied(detail: string): Problem {
  return new Problem('virtual.died', 'failed', {
    en: [
      `The virtual board stopped unexpectedly (${detail})`,
      'start it again, and report this message if it happens again',
    ],
    zh: [`虚拟开发板意外停止（${detail}）`, '请重新启动；如再次出现，请反馈此消息'],
  });
}

export function notEmulated(chip: string, emulated: string[]): Problem {
  return new Problem('virtual.not-emulated', 'input', {
    en: [
      `There is no virtual ${chip}`,
      `attach the real board, or choose a board with one of these chips: ${emulated.join(', ')}`,
    ],
    zh: [
      `没有 ${chip} 的虚拟开发板`,
      `请连接真实的开发板，或选择使用以下芯片的开发板：${emulated.join('、')}`,
    ],
  });
}

export function noDefects(chip: string, others: string[]): Problem {
  return new Problem('virtual.no-defects', 'input', {
    en: [
      `The virtual ${chip} does not support simulated defects`,
      `choose a ${others.join(' or ')} board`,
    ],
    zh: [`虚拟 ${chip} 不支持模拟缺陷`, `请选择 ${others.join(' 或 ')} 开发板`],
  });
}

export function noRevisions(chip: string, others: string[]): Problem {
  return new Problem('virtual.no-revisions', 'input', {
    en: [
      `The virtual ${chip} has only one revision`,
      `do not specify a revision, or choose a board with the ${others.join(' or ')}`,
    ],
    zh: [
      `虚拟 ${chip} 只有一个芯片版本`,
      `请不要指定芯片版本，或改用 ${others.join(' 或 ')} 开发板`,
    ],
  });
}

export function noSuchSample(boardName: string, sample: string): Problem {
  return new Problem('virtual.no-sample', 'input', {
    en: [`The ${boardName} has no sample "${sample}"`, 'specify a firmware file, or "blank"'],
    zh: [`${boardName} 没有“${sample}”示例`, '请指定固件文件，或使用“blank”'],
  });
}

export function linkStopped(): Problem {
  return new Problem('link.virtual-stopped', 'failed', {
    en: ['The virtual board stopped', 'connect again to start a new one'],
    zh: ['虚拟开发板已停止', '重新连接即可再次启动'],
  });
}
