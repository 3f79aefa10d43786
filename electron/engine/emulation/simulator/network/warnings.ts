import type { Text } from '../../../base/problem';

export const NOTHING_TO_CAPTURE: Text = {
  en: 'The capture will be empty: this session has no TAP, SLIP, CAN or Bluetooth link',
  zh: '抓包文件将为空：该会话没有 TAP、SLIP、CAN 或蓝牙连接',
};

export const BITRATE_IGNORED: Text = {
  en: 'bitrate has no effect: a CAN bus keeps the rate that was set on the host',
  zh: 'bitrate 不起作用：CAN 总线沿用主机上设置的速率',
};

export function keepsOwn(flag: string, wanted: string): Text {
  return {
    en: `This build has no ${flag} flag, so ${wanted} applies only if it is built in`,
    zh: `该程序没有 ${flag} 选项，只有编译时已配置为 ${wanted} 才会生效`,
  };
}

export function noTerminal(uart: number): Text {
  return {
    en: `Cannot transfer packets on UART ${uart}: this build has no pseudo-terminal UART`,
    zh: `UART ${uart} 无法传输数据包：该程序没有伪终端 UART`,
  };
}
