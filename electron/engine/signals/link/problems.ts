import type { Holder } from '../../base/files/owner-note';
import { Problem, type Text } from '../../base/problem';
import { describeLine, type LineSettings } from './line-settings';

type ByPlatform = Partial<Record<NodeJS.Platform, Text>> & { linux: Text };

function portBusy(port: string, platform: NodeJS.Platform): Problem {
  const fix: Text =
    platform === 'win32'
      ? {
          en: 'close the serial assistant, terminal or IDE that has it open',
          zh: '请关闭正在使用它的串口助手、终端或 IDE',
        }
      : {
          en: `close the program that has it open ("lsof ${port}" shows which)`,
          zh: `请关闭占用它的程序（可用“lsof ${port}”查看）`,
        };
  return new Problem('port.busy', 'failed', {
    en: [`${port} is busy`, fix.en],
    zh: [`${port} 已被占用`, fix.zh],
  });
}

function portDenied(port: string, platform: NodeJS.Platform): Problem {
  const fix: Text =
    platform === 'darwin'
      ? {
          en: 'allow the adapter and its driver in System Settings, under Privacy & Security',
          zh: '请在“系统设置”的“隐私与安全性”中允许该设备及其驱动',
        }
      : {
          en: 'add your user to the dialout group (sudo usermod -aG dialout $USER; uucp on Arch), then log in again; if you are already in the group, install the udev rules as Doctor shows',
          zh: '请将当前用户加入 dialout 组（sudo usermod -aG dialout $USER；Arch 上为 uucp），然后重新登录；若已在该组中，请按“诊断”的提示安装 udev 规则',
        };
  return new Problem('port.denied', 'failed', {
    en: [`Permission denied on ${port}`, fix.en],
    zh: [`没有访问 ${port} 的权限`, fix.zh],
  });
}

const IF_NOT_LISTED: ByPlatform = {
  win32: {
    en: 'if Device Manager shows no COM port for it, install the USB bridge’s driver',
    zh: '如果设备管理器中没有对应的 COM 口，请安装 USB 转串口芯片的驱动',
  },
  darwin: {
    en: 'if it is not listed, try a data cable or install the USB bridge’s driver',
    zh: '如未列出，请换一根数据线，或安装 USB 转串口芯片的驱动',
  },
  linux: {
    en: 'if it is not listed, try a data cable and see dmesg (brltty takes over CH340 bridges)',
    zh: '如未列出，请换一根数据线并查看 dmesg（brltty 会抢占 CH340）',
  },
};

function portMissing(port: string, platform: NodeJS.Platform): Problem {
  const hint = IF_NOT_LISTED[platform] ?? IF_NOT_LISTED.linux;
  return new Problem('port.missing', 'failed', {
    en: [
      `There is no port ${port}`,
      `plug the board in and pick its port from the list (or "evb ports"); ${hint.en}`,
    ],
    zh: [`找不到串口 ${port}`, `请插好开发板，并从串口列表（或“evb ports”）中选择；${hint.zh}`],
  });
}

function notSerial(port: string): Problem {
  return new Problem('port.not-serial', 'input', {
    en: [
      `${port} is not a serial port`,
      'pick one from "evb ports"; "evb decode" reads a saved log',
    ],
    zh: [`${port} 不是串口`, '请从“evb ports”的列表中选择；已保存的日志请用“evb decode”读取'],
  });
}

export function baudRefused(port: string, baud: number): Problem {
  return new Problem('port.baud-refused', 'failed', {
    en: [`${port} cannot be set to ${baud} baud`, 'choose another rate, or replug the adapter'],
    zh: [`${port} 无法设置为 ${baud} 波特率`, '请换一个波特率，或重新插拔设备'],
  });
}

/** Explains a failed open. The binding gives no error codes, only text. */
export function openProblem(
  port: string,
  baud: number,
  message: string,
  platform: NodeJS.Platform,
): Problem {
  const said = message.replace(port, '');
  // Windows has no permissions on COM ports: "Access denied" is how it says busy.
  if (/cannot lock|resource busy|access denied/i.test(said)) return portBusy(port, platform);
  if (/permission denied|not permitted/i.test(said)) return portDenied(port, platform);
  if (/no such|not found|not a directory|error code (3|433|1167)\b/i.test(said)) {
    return portMissing(port, platform);
  }
  if (/ioctl for device|not a tty|is a directory|GetCommState/i.test(said)) return notSerial(port);
  if (/SetCommState|IOSSIOSPEED|setting custom baud|not supported/i.test(said)) {
    return baudRefused(port, baud);
  }
  return new Problem('port.failed', 'failed', {
    en: [`Cannot open ${port} (${message})`, 'replug the board, then try again'],
    zh: [`无法打开 ${port}（${message}）`, '请重新插拔开发板后再试'],
  });
}

export function unplugged(port: string): Problem {
  return new Problem('port.unplugged', 'failed', {
    en: [`${port} was unplugged`, 'check the USB cable and the board’s power, then connect again'],
    zh: [`${port} 已被拔出`, '请检查 USB 线和开发板供电，然后重新连接'],
  });
}

export function badBaud(baud: number, min: number, max: number): Problem {
  return new Problem('port.bad-baud', 'input', {
    en: [
      `${baud} is not a valid baud rate`,
      `enter an integer from ${min} to ${max}, such as 921600`,
    ],
    zh: [`${baud} 不是有效的波特率`, `请填写 ${min} 到 ${max} 之间的整数，例如 921600`],
  });
}

export function unknownKindOfPort(port: string): Problem {
  return new Problem('port.unknown-kind', 'input', {
    en: [
      `"${port}" is not a valid port`,
      'specify a device (COM3, /dev/ttyUSB0), tcp://HOST:PORT, rfc2217://HOST:PORT, rtt or virtual',
    ],
    zh: [
      `“${port}”不是有效的端口`,
      '请填写设备名（COM3、/dev/ttyUSB0）、tcp://主机:端口、rfc2217://主机:端口、rtt 或 virtual',
    ],
  });
}

export function serialDriverMissing(detail: string): Problem {
  return new Problem('port.no-driver', 'failed', {
    en: [`Serial port support did not load (${detail})`, 'install EVB Bench again'],
    zh: [`无法加载串口模块（${detail}）`, '请重新安装 EVB Bench'],
  });
}

export function unreachable(address: string, detail: string): Problem {
  return new Problem('link.unreachable', 'failed', {
    en: [
      `Cannot connect to ${address} (${detail})`,
      'check the address and that its server is running',
    ],
    zh: [`无法连接 ${address}（${detail}）`, '请检查地址，并确认服务端已启动'],
  });
}

export function connectionLost(address: string): Problem {
  return new Problem('link.lost', 'failed', {
    en: [`The connection to ${address} was closed`, 'check its server, then connect again'],
    zh: [`与 ${address} 的连接已断开`, '请检查服务端，然后重新连接'],
  });
}

export function linkClosed(port: string): Problem {
  return new Problem('link.closed', 'failed', {
    en: [`${port} is closed`, 'connect before sending'],
    zh: [`${port} 已关闭`, '请先连接再发送'],
  });
}

export function portHeld(port: string, { pid, command }: Holder): Problem {
  const holder: Text = command
    ? { en: `"evb ${command}"`, zh: `“evb ${command}”` }
    : { en: 'the EVB Bench window', zh: 'EVB Bench 窗口' };
  const fix: Text =
    command && command !== 'serve'
      ? { en: 'stop that command', zh: '请先结束该命令' }
      : { en: 'press "Lend the port" in its console', zh: '请在其控制台中点击“借出串口”' };
  return new Problem('port.busy', 'failed', {
    en: [`${port} is in use by ${holder.en} (process ${pid})`, fix.en],
    zh: [`${port} 正被 ${holder.zh}（进程 ${pid}）占用`, fix.zh],
  });
}

export function framingRefused(port: string, settings: LineSettings): Problem {
  const line = describeLine(settings);
  return new Problem('port.framing-refused', 'input', {
    en: [
      `${port} cannot be set to ${line} on this system`,
      'choose parity none, even or odd, and 1 or 2 stop bits',
    ],
    zh: [
      `此系统无法将 ${port} 设置为 ${line}`,
      '请选择无校验、偶校验或奇校验，以及 1 或 2 个停止位',
    ],
  });
}

export function noSignals(port: string): Problem {
  return new Problem('port.no-signals', 'failed', {
    en: [`${port} has no DTR, RTS or break`, 'use a USB-UART bridge, or rfc2217:// on a network'],
    zh: [`${port} 不支持 DTR、RTS 和 Break`, '请使用 USB 转串口，或通过 rfc2217:// 连接'],
  });
}

export function noBreak(port: string): Problem {
  return new Problem('port.no-signals', 'failed', {
    en: [
      `${port} cannot send a break`,
      'use a USB-UART bridge that can, such as an FT232R or a CP2102',
    ],
    zh: [`${port} 无法发送 Break`, '请改用支持 Break 的 USB 转串口，如 FT232R 或 CP2102'],
  });
}

export function notRfc2217(address: string): Problem {
  return new Problem('link.not-rfc2217', 'failed', {
    en: [
      `${address} did not accept RFC 2217`,
      'check that its port is free and has RFC 2217 turned on, or use tcp:// for raw bytes',
    ],
    zh: [`${address} 未接受 RFC 2217`, '请确认其串口空闲且已启用 RFC 2217；透传模式请使用 tcp://'],
  });
}
