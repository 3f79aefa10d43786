import { Problem } from '../../base/problem';

export function sourceNeeded(name: string): Problem {
  return new Problem('verify.source-needed', 'input', {
    en: [
      `The plan measures from "${name}", which has no port`,
      `choose its port; on the command line, add --source ${name}=PORT`,
    ],
    zh: [
      `计划要测量“${name}”的数据，但尚未为它指定串口`,
      `请为它选择串口；命令行中请加上 --source ${name}=PORT`,
    ],
  });
}

export function unusedSource(name: string, names: string[]): Problem {
  return new Problem('verify.unasked', 'input', {
    en: [
      `The plan does not measure from "${name}"`,
      names.length > 0
        ? `it measures from ${names.join(', ')}`
        : `add "from: ${name}" to a measure step`,
    ],
    zh: [
      `计划没有测量“${name}”的数据`,
      names.length > 0
        ? `它测量的是：${names.join('、')}`
        : `请在 measure 步骤中加上 from: ${name}`,
    ],
  });
}

/** Without `other`, the device is the board's console. */
export function sharedSource(device: string, name: string, other?: string): Problem {
  const [en, zh] =
    other === undefined ? ["the board's console", '开发板的控制台'] : [`"${other}"`, `“${other}”`];
  return new Problem('verify.shared-source', 'input', {
    en: [`${device} cannot be both "${name}" and ${en}`, 'use a separate port for each'],
    zh: [`${device} 不能既是“${name}”又是${zh}`, '请分别指定不同的串口'],
  });
}

export function sourceClosed(name: string): Problem {
  return new Problem('verify.bench-changed', 'failed', {
    en: [`"${name}" was closed or its port was lent during the run`, 'start the run again'],
    zh: [`验证过程中“${name}”被关闭或其串口被借出`, '请重新开始验证'],
  });
}

/** A gap's reason is in English alone. */
export function valuesMissed(name: string, reason: string): Problem {
  return new Problem('verify.values-missed', 'failed', {
    en: [
      `"${name}" was interrupted during the measurement${reason && ` (${reason})`}`,
      'check its connection, and measure again',
    ],
    zh: [`测量期间“${name}”中断`, '请检查其连接后重新测量'],
  });
}

export function otherUnit(series: string, given: string, wanted: string): Problem {
  return new Problem('verify.other-unit', 'failed', {
    en: [
      `${series} is in ${given}, but the plan's limits are in ${wanted}`,
      'change the source\'s setting, or the step\'s "unit"',
    ],
    zh: [
      `${series} 的单位是 ${given}，而计划的限值单位是 ${wanted}`,
      '请更改数据源的设置，或该步骤的 unit',
    ],
  });
}
