import { Problem } from '../../base/problem';

export function portNotOpen(): Problem {
  return new Problem('port.not-open', 'failed', {
    en: ['No port is open', 'choose a port first'],
    zh: ['尚未打开串口', '请先选择串口'],
  });
}

export function badHex(word: string): Problem {
  const shown = word.slice(0, 40);
  return new Problem('send.bad-hex', 'input', {
    en: [`"${shown}" is not hexadecimal bytes`, 'write two digits for each byte, as in 01 03 0A'],
    zh: [`“${shown}”不是有效的十六进制字节`, '每个字节请写两位，例如 01 03 0A'],
  });
}

export function notInGbk(character: string): Problem {
  return new Problem('send.not-gbk', 'input', {
    en: [`GBK cannot encode "${character}"`, 'remove it, or send UTF-8'],
    zh: [`GBK 无法表示“${character}”`, '请删去该字符，或改用 UTF-8 发送'],
  });
}

export function badPattern(pattern: string, detail: string): Problem {
  return new Problem('reply.bad-pattern', 'input', {
    en: [
      `The pattern "${pattern}" cannot be used (${detail})`,
      'write it in RE2’s syntax, which has no look-around or back-references',
    ],
    zh: [`无法使用正则表达式“${pattern}”（${detail}）`, '请使用 RE2 语法（不支持环视和反向引用）'],
  });
}

export function repliesLoop(count: number): Problem {
  return new Problem('reply.loop', 'failed', {
    en: [
      `Auto-reply stopped after ${count} replies in a row`,
      'check that no reply, or its echo, matches a rule, then turn it on again',
    ],
    zh: [
      `自动应答已连续发送 ${count} 次，现已停止`,
      '请确认应答内容及其回显不会再次触发规则，然后重新开启',
    ],
  });
}

export function repliesTooSlow(): Problem {
  return new Problem('reply.too-slow', 'failed', {
    en: [
      "Auto-reply stopped because its rules are too slow for the port's data rate",
      'use fewer rules, or plain text in place of patterns',
    ],
    zh: ['规则匹配跟不上串口速率，自动应答已停止', '请减少规则，或用普通文本代替正则表达式'],
  });
}

export function noBaudFits(): Problem {
  return new Problem('baud.not-found', 'failed', {
    en: [
      'No common baud rate gave readable text',
      'keep the board printing during the search; check the ground wire, parity and data bits',
    ],
    zh: [
      '常用波特率下都没有收到可读文本',
      '查找期间请让开发板持续输出，并检查地线、校验位和数据位',
    ],
  });
}

export function noBaudToSet(port: string): Problem {
  return new Problem('baud.fixed', 'input', {
    en: [`The baud rate of ${port} cannot be set from here`, 'set it where the UART is attached'],
    zh: [`无法在此设置 ${port} 的波特率`, '请在连接 UART 的一端设置'],
  });
}

export function searchUnderWay(): Problem {
  return new Problem('baud.searching', 'failed', {
    en: ['A baud rate search is in progress', 'wait for the search to end, or cancel it'],
    zh: ['正在查找波特率', '请等待查找结束，或先取消'],
  });
}

export function portDiverted(): Problem {
  return new Problem('update.busy', 'failed', {
    en: ['An update is using this port', 'wait for it to end, or cancel it'],
    zh: ['此串口正在用于升级', '请等待其结束，或先取消'],
  });
}
