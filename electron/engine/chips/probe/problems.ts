import { hex } from '../../base/text/format';
import { messageOf, Problem, systemCodeOf, type Text } from '../../base/problem';

export function noProbe(wanted: Text): Problem {
  return new Problem('probe.none', 'failed', {
    en: [
      'No debug probe is attached',
      `plug in ${wanted.en}, or use the virtual probe (--probe virtual)`,
    ],
    zh: ['未连接调试器', `请插入 ${wanted.zh}，或改用虚拟调试器（--probe virtual）`],
  });
}

export function severalProbes(ids: string[]): Problem {
  return new Problem('probe.several', 'input', {
    en: [`${ids.length} debug probes are attached`, `choose one of ${ids.join(', ')}`],
    zh: [`连接了 ${ids.length} 个调试器`, `请从 ${ids.join(', ')} 中选择一个`],
  });
}

export function probeNotFound(id: string, attached: string[]): Problem {
  const others = [...attached, 'virtual'].join(', ');
  if (/^(COM\d+$|\/dev\/)/i.test(id)) {
    return new Problem('probe.not-found', 'failed', {
      en: [`${id} is a serial port, but this needs an SWD probe`, `plug one in, or use ${others}`],
      zh: [`${id} 是串口，而此操作需要 SWD 调试器`, `请插入调试器，或改用 ${others}`],
    });
  }
  return new Problem('probe.not-found', 'failed', {
    en: [`No attached probe has the serial number "${id}"`, `plug it in, or use ${others}`],
    zh: [`没有序列号为“${id}”的调试器`, `请插入该调试器，或改用 ${others}`],
  });
}

export function probeBusy(name: string): Problem {
  return new Problem('probe.busy', 'failed', {
    en: [`${name} is in use`, 'close the debugger or flash tool that is using it'],
    zh: [`${name} 正被占用`, '请关闭正在使用它的调试或烧录程序'],
  });
}

export function probeHeld(name: string, pid: number, command: string | undefined): Problem {
  const en = command === undefined ? 'the EVB Bench app' : `\`${command}\``;
  const zh = command === undefined ? 'EVB Bench 应用' : `\`${command}\``;
  return new Problem('probe.busy', 'failed', {
    en: [`${name} is in use by ${en} (process ${pid})`, 'wait for it to finish, or stop it'],
    zh: [`${name} 正被 ${zh}（进程 ${pid}）占用`, '请等待其完成，或将其停止'],
  });
}

export function probeDenied(name: string): Problem {
  return new Problem('probe.denied', 'failed', {
    en: [
      `Permission denied on ${name}`,
      'install the udev rules (60-evb-bench.rules) as Doctor (`evb doctor`) shows, then plug it in again; over SSH, also join the dialout and plugdev groups',
    ],
    zh: [
      `没有访问 ${name} 的权限`,
      '请按“诊断”（`evb doctor`）的提示安装 udev 规则（60-evb-bench.rules），然后重新插拔；通过 SSH 登录时还需加入 dialout 和 plugdev 组',
    ],
  });
}

export function probeHasNoDriver(name: string): Problem {
  return new Problem('probe.no-driver', 'failed', {
    en: [
      `${name} does not have the WinUSB driver`,
      'update its firmware, or use Zadig to install WinUSB for its CMSIS-DAP interface',
    ],
    zh: [
      `${name} 未安装 WinUSB 驱动`,
      '请升级调试器固件，或用 Zadig 为其 CMSIS-DAP 接口安装该驱动',
    ],
  });
}

export function hidMissing(name: string): Problem {
  return new Problem('probe.no-hid', 'failed', {
    en: [
      `${name} uses CMSIS-DAP v1, but the system shows no HID device for it`,
      'plug it in again, or update its firmware to one with CMSIS-DAP v2',
    ],
    zh: [
      `${name} 使用 CMSIS-DAP v1，但系统中没有对应的 HID 设备`,
      '请重新插拔，或将其固件升级到支持 CMSIS-DAP v2 的版本',
    ],
  });
}

export function probeWillNotOpen(name: string, error: unknown): Problem {
  return new Problem('probe.open-failed', 'failed', {
    en: [`Cannot open ${name} (${messageOf(error)})`, 'unplug it and plug it in again'],
    zh: [`无法打开 ${name}（${messageOf(error)}）`, '请重新插拔调试器'],
  });
}

export function cannotConnect(address: string, error?: unknown): Problem {
  const code = systemCodeOf(error) ?? 'ETIMEDOUT';
  if (code === 'ECONNREFUSED') {
    return new Problem('probe.refused', 'failed', {
      en: [
        `Connection refused by ${address}`,
        'start the probe or `evb virtual`, and check the port',
      ],
      zh: [`${address} 拒绝连接`, '请启动调试器或 `evb virtual`，并检查端口号'],
    });
  }
  return new Problem('probe.unreachable', 'failed', {
    en: [`Cannot reach ${address} (${code})`, 'check the host name and the network'],
    zh: [`无法连接 ${address}（${code}）`, '请检查主机名和网络'],
  });
}

export function notAProbe(name: string): Problem {
  return new Problem('probe.not-a-probe', 'failed', {
    en: [
      `${name} does not answer as a CMSIS-DAP probe`,
      "check that it is the probe, and not the board's UART or another service",
    ],
    zh: [`${name} 的应答不符合 CMSIS-DAP 协议`, '请确认它是调试器，而不是开发板的串口或其他服务'],
  });
}

export function probeSilent(name: string): Problem {
  return new Problem('probe.silent', 'failed', {
    en: [
      `${name} does not answer`,
      'check that it is a probe and that no other program is using it, or restart it',
    ],
    zh: [`${name} 没有应答`, '请确认它是调试器且未被其他程序占用，或将其重启'],
  });
}

export function probeLost(name: string): Problem {
  return new Problem('probe.lost', 'failed', {
    en: [`The connection to ${name} was lost`, 'check its cable or network, and connect again'],
    zh: [`与 ${name} 的连接已断开`, '请检查线缆或网络，然后重新连接'],
  });
}

export function probeLacksSwd(name: string): Problem {
  return new Problem('probe.no-swd', 'failed', {
    en: [`${name} cannot use SWD`, 'switch it to SWD, or use another probe'],
    zh: [`${name} 不支持 SWD`, '请将其切换到 SWD 模式，或换一个调试器'],
  });
}

export function badClock(clockHz: number): Problem {
  return new Problem('probe.clock', 'input', {
    en: [
      `${clockHz} Hz is not a usable SWD clock`,
      'choose 10 kHz to 50 MHz, or try a slower clock',
    ],
    zh: [`SWD 时钟不能设为 ${clockHz} Hz`, '请在 10 kHz 到 50 MHz 之间选择，或调低时钟'],
  });
}

const SWD_FAILURES = {
  'no-answer': {
    en: [
      'The chip does not answer on SWD',
      "check the board's power and the SWDIO, SWCLK and GND wires; if its firmware turns SWD off, also wire nRESET, then flash, erase or undo",
    ],
    zh: [
      '芯片在 SWD 上没有应答',
      '请检查开发板供电以及 SWDIO、SWCLK、GND 连线；若固件关闭了 SWD，请再接上 nRESET，然后烧录、擦除或撤销',
    ],
  },
  wait: {
    en: ["The chip's bus stays busy", 'switch the board off and on, and try again'],
    zh: ['芯片总线一直处于忙状态', '请将开发板重新上电后重试'],
  },
  fault: {
    en: [
      'The chip refused a memory access',
      'check the address, and that the right board is chosen',
    ],
    zh: ['芯片拒绝了一次存储器访问', '请检查地址以及所选开发板是否正确'],
  },
  noise: {
    en: [
      'Data was corrupted on the SWD wires',
      'use shorter wires and a good ground, and try again',
    ],
    zh: ['SWD 线上的数据出错', '请缩短连线并确保接地良好后重试'],
  },
} as const;

export type SwdFailure = keyof typeof SWD_FAILURES;

/** The probe works, but the chip behind it did not complete an access. */
export class SwdProblem extends Problem {
  constructor(readonly failure: SwdFailure) {
    super(`swd.${failure}`, 'failed', SWD_FAILURES[failure]);
  }
}

/** Resolves to `undefined` where the chip fails to answer, as it may around a reset. */
export async function unlessSwdFails<T>(attempt: Promise<T>): Promise<T | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (error instanceof SwdProblem) return undefined;
    throw error;
  }
}

export function noMemoryAccess(port: number, status: number): Problem {
  return new Problem('swd.locked', 'failed', {
    en: [
      `The chip's access port ${port} is disabled (CSW ${hex(status)})`,
      'check that the right board is attached, and that its chip is not locked',
    ],
    zh: [
      `芯片的访问端口 ${port} 未开放（CSW ${hex(status)}）`,
      '请确认连接的开发板正确，且芯片未被锁定',
    ],
  });
}

export function unalignedAccess(address: number, bits: number): Problem {
  return new Problem('swd.unaligned', 'input', {
    en: [`A ${bits}-bit access cannot start at ${hex(address)}`, `use a multiple of ${bits / 8}`],
    zh: [`${bits} 位访问不能从 ${hex(address)} 开始`, `请使用 ${bits / 8} 的整数倍地址`],
  });
}
