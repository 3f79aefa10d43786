import { Problem } from '../../base/problem';

export function noInputBuffer(): Problem {
  return new Problem('rtt.no-input', 'failed', {
    en: ['The firmware has no RTT input buffer', 'build it with at least one down buffer'],
    zh: ['固件没有 RTT 输入缓冲区', '请在编译时至少配置一个下行缓冲区'],
  });
}

export function inputNotTaken(): Problem {
  return new Problem('rtt.not-reading', 'failed', {
    en: [
      'The firmware is not reading its RTT input',
      'check that it runs and reads RTT, as with CONFIG_SHELL_BACKEND_RTT=y',
    ],
    zh: [
      '固件没有读取 RTT 输入',
      '请确认固件正在运行并会读取 RTT，例如已设置 CONFIG_SHELL_BACKEND_RTT=y',
    ],
  });
}

export function rttClosed(): Problem {
  return new Problem('rtt.closed', 'failed', {
    en: ['RTT is closed', 'choose it as the port again'],
    zh: ['RTT 已关闭', '请在串口列表中重新选择 RTT'],
  });
}
