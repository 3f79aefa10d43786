import { messageOf, Problem, type Text } from '../../base/problem';

const ROLE_NAMES = {
  supply: { en: 'supply', zh: '电源' },
  meter: { en: 'multimeter', zh: '万用表' },
};
type Role = keyof typeof ROLE_NAMES;

const quoted = (answer: string): string => JSON.stringify(answer.slice(0, 80));
const volts = (value: number): string => `${Number(value.toPrecision(5))} V`;
/** To the millivolt, below which a reading is noise. */
const reading = (value: number): string => volts(Number(value.toFixed(3)));

export function badModel(path: string, fault: Text): Problem {
  return new Problem('equipment.bad-model', 'input', {
    en: [`${path} is not a usable equipment file: ${fault.en}`, 'correct it, or move it away'],
    zh: [`${path} 不是可用的仪器描述文件：${fault.zh}`, '请更正或移走该文件'],
  });
}

export function badAddress(text: string): Problem {
  return new Problem('equipment.bad-address', 'input', {
    en: [
      `${quoted(text)} is not a valid instrument address`,
      'write tcp://192.168.1.50:5025, a serial port such as COM7@9600, or usb:1ab1:0e11. Add #2 for channel 2',
    ],
    zh: [
      `${quoted(text)} 不是有效的仪器地址`,
      '请写成 tcp://192.168.1.50:5025、串口（如 COM7@9600）或 usb:1ab1:0e11；指定通道 2 请在末尾加 #2',
    ],
  });
}

export function silent(name: string, command: string): Problem {
  return new Problem('equipment.silent', 'failed', {
    en: [
      `${name} did not answer ${command}`,
      'check its cable and its remote settings. On a serial port, check the baud rate',
    ],
    zh: [`${name} 没有应答 ${command}`, '请检查线缆和仪器的远程接口设置；使用串口时请核对波特率'],
  });
}

export function garbled(name: string, command: string, answer: string): Problem {
  return new Problem('equipment.garbled', 'failed', {
    en: [
      `${name} answered ${command} with ${quoted(answer)}`,
      'check that this is the right instrument. On a serial port, check the baud rate',
    ],
    zh: [
      `${name} 对 ${command} 的应答为 ${quoted(answer)}`,
      '请确认连接的仪器正确；使用串口时请核对波特率',
    ],
  });
}

export function refused(name: string, command: string, entry: string): Problem {
  return new Problem('equipment.refused', 'failed', {
    en: [
      `${name} reported an error after ${command} (${entry.slice(0, 120)})`,
      "check that the value is within the instrument's range",
    ],
    zh: [
      `${name} 在执行 ${command} 后报错（${entry.slice(0, 120)}）`,
      '请确认该值在仪器的量程之内',
    ],
  });
}

export function overload(name: string): Problem {
  return new Problem('equipment.overload', 'failed', {
    en: [`${name} reports an overload`, 'check its leads and its range'],
    zh: [`${name} 显示过载`, '请检查表笔和量程'],
  });
}

export function wrongKind(name: string, role: Role): Problem {
  return new Problem('equipment.wrong-kind', 'input', {
    en: [`${name} is not a ${ROLE_NAMES[role].en}`, 'check the address'],
    zh: [`${name} 不是${ROLE_NAMES[role].zh}`, '请核对地址'],
  });
}

export function cannotMeasure(name: string, quantity: string): Problem {
  return new Problem('equipment.wrong-kind', 'input', {
    en: [`The equipment file of ${name} has no command for ${quantity}`, 'add one to the file'],
    zh: [`${name} 的描述文件中没有测量 ${quantity} 的命令`, '请在文件中添加'],
  });
}

export function replaced(address: string, identity: string): Problem {
  return new Problem('equipment.wrong-kind', 'failed', {
    en: [
      `${address} is now connected to a different instrument (${identity})`,
      'check the cables, and start again',
    ],
    zh: [`${address} 现在连接的是另一台仪器（${identity}）`, '请检查线缆后重新开始'],
  });
}

export function channelNeeded(name: string, outputs: number | undefined): Problem {
  return new Problem('equipment.channel-needed', 'input', {
    en: [
      `${name} has ${outputs ?? 'several'} outputs`,
      'specify one with --channel 1 or with #1 after the address',
    ],
    zh: [
      `${name} 有${outputs ? ` ${outputs} ` : '多'}路输出`,
      '请用 --channel 1 或在地址后加 #1 指定通道',
    ],
  });
}

export function noSuchChannel(name: string, channel: number, most: number): Problem {
  return new Problem('equipment.no-channel', 'input', {
    en: [
      `${name} has no channel ${channel}`,
      most > 1 ? `choose one from 1 to ${most}` : 'do not specify a channel',
    ],
    zh: [`${name} 没有通道 ${channel}`, most > 1 ? `请选择 1 至 ${most}` : '请不要指定通道'],
  });
}

export function coupled(name: string): Problem {
  return new Problem('equipment.coupled', 'failed', {
    en: [
      `The outputs of ${name} are in series or in parallel, so changing one would change the other`,
      'set it to independent mode',
    ],
    zh: [`${name} 的输出处于串联或并联模式，改动一路会影响另一路`, '请切换为独立模式'],
  });
}

export function unknownSwitch(name: string): Problem {
  return new Problem('equipment.unknown-switch', 'input', {
    en: [
      `There is no equipment file for ${name}, and its OUTP ON may switch all of its outputs`,
      'check its manual, then add an equipment file for it',
    ],
    zh: [
      `没有 ${name} 的仪器描述文件，其 OUTP ON 命令可能同时打开所有输出`,
      '请查阅其手册，然后为它添加描述文件',
    ],
  });
}

export function notTaken(name: string, wanted: string, found: string): Problem {
  return new Problem('equipment.not-taken', 'failed', {
    en: [
      `${name} was set to ${wanted}, but reads back ${found}`,
      'check its range, its key lock and its protection settings',
    ],
    zh: [`${name} 已设为 ${wanted}，但回读为 ${found}`, '请检查量程、面板锁定和保护设置'],
  });
}

export function tooHigh(wanted: number, most: { volts: number; source: Text }): Problem {
  return new Problem('equipment.too-high', 'input', {
    en: [
      `${volts(wanted)} is above ${most.source.en}, which is ${volts(most.volts)}`,
      'use a lower voltage',
    ],
    zh: [`${volts(wanted)} 高于${most.source.zh}（${volts(most.volts)}）`, '请降低电压'],
  });
}

export function leftOn({ name, address }: { name: string; address: string }): Problem {
  return new Problem('equipment.left-on', 'failed', {
    en: [
      `The output of ${name} at ${address} may still be on`,
      `run "evb supply ${address} --off", or switch it off by hand and run "evb equipment --forget"`,
    ],
    zh: [
      `${name}（${address}）的输出可能仍处于开启状态`,
      `请运行“evb supply ${address} --off”；或手动关闭后运行“evb equipment --forget”`,
    ],
  });
}

export function outputInUse(address: string, pid: number): Problem {
  return new Problem('equipment.in-use', 'failed', {
    en: [
      `A plan or a sweep is using the output at ${address} (process ${pid})`,
      'wait until it ends, or stop it',
    ],
    zh: [`有计划或扫描正在使用 ${address} 的输出（进程 ${pid}）`, '请等待其结束，或先停止它'],
  });
}

export function switchedOff(name: string): Problem {
  return new Problem('equipment.switched-off', 'failed', {
    en: [
      `The output of ${name} was switched off while in use, and stays off`,
      "if nobody switched it off, check the supply's protection and look for a short circuit before you try again",
    ],
    zh: [
      `${name} 的输出在使用中被关闭，现保持关闭`,
      '若非人为关闭，请先检查电源的保护是否触发、是否短路，再重试',
    ],
  });
}

export function unsettled(name: string, wanted: number, found: number): Problem {
  return new Problem('equipment.unsettled', 'failed', {
    en: [
      `${name} was set to ${volts(wanted)}, but its output stays at ${reading(found)}`,
      'check its protection settings, and that nothing else drives the same pin',
    ],
    zh: [
      `${name} 已设为 ${volts(wanted)}，但输出停留在 ${reading(found)}`,
      '请检查保护设置，并确认没有其他电源驱动同一引脚',
    ],
  });
}

export function atCurrentLimit(found: { volts: number; amps: number }): Problem {
  return new Problem('equipment.unsettled', 'failed', {
    en: [
      `The supply reached its current limit (${Number(found.amps.toPrecision(3))} A at ${reading(found.volts)}), and was switched off`,
      'look for a short circuit or a wrong wire',
    ],
    zh: [
      `电源达到限流值（${reading(found.volts)} 时 ${Number(found.amps.toPrecision(3))} A），已关闭输出`,
      '请检查是否短路或接错线',
    ],
  });
}

export function disagree(wanted: number, found: number): Problem {
  return new Problem('equipment.disagree', 'failed', {
    en: [
      `The supply outputs ${volts(wanted)}, but the multimeter reads ${reading(found)}`,
      'connect both to the same pin and the same ground',
    ],
    zh: [
      `电源输出 ${volts(wanted)}，但万用表读数为 ${reading(found)}`,
      '请将两者接到同一引脚和同一地线',
    ],
  });
}

export function drifting(before: number, after: number): Problem {
  return new Problem('equipment.unsettled', 'failed', {
    en: [
      `The multimeter reading changed from ${reading(before)} to ${reading(after)} within one point`,
      'look for a loose lead',
    ],
    zh: [
      `同一测量点内，万用表读数从 ${reading(before)} 变为 ${reading(after)}`,
      '请检查表笔是否松动',
    ],
  });
}

export function equipmentNeeded(role: Role): Problem {
  return new Problem('equipment.needed', 'input', {
    en: [
      `This needs a ${ROLE_NAMES[role].en}`,
      `enter its address under Equipment, in the station's benches, or with --equipment ${role}=ADDRESS`,
    ],
    zh: [
      `需要${ROLE_NAMES[role].zh}`,
      `请在“仪器”或工位设置中填写其地址，或使用 --equipment ${role}=地址`,
    ],
  });
}

export function notOnUsb(address: string, attached: { address: string }[]): Problem {
  const list = attached.map((each) => each.address).join(', ');
  return new Problem('equipment.not-found', 'input', {
    en: [
      `${address} does not match exactly one USB instrument`,
      list
        ? `choose one of ${list}`
        : 'check its cable. On Windows, install the WinUSB driver for it',
    ],
    zh: [
      `${address} 无法唯一确定一台 USB 仪器`,
      list ? `请从以下地址中选择：${list}` : '请检查线缆；在 Windows 上需为其安装 WinUSB 驱动',
    ],
  });
}

export function usbFailed(address: string, error: unknown): Problem {
  return new Problem('equipment.usb-failed', 'failed', {
    en: [
      `USB communication failed for ${address} (${messageOf(error)})`,
      'close other programs that use it. On Linux, install the udev rules; on Windows, install the WinUSB driver for it',
    ],
    zh: [
      `${address} 的 USB 通信失败（${messageOf(error)}）`,
      '请关闭占用它的程序；Linux 需安装 udev 规则，Windows 需安装 WinUSB 驱动',
    ],
  });
}

export function instrumentBusy(name: string): Problem {
  return new Problem('equipment.in-use', 'failed', {
    en: [`Another EVB Bench has been using ${name} for too long`, 'stop it, and try again'],
    zh: [`另一个 EVB Bench 长时间占用 ${name}`, '请先停止它再重试'],
  });
}

export function overVoltage(name: string, found: number, most: number): Problem {
  return new Problem('equipment.too-high', 'failed', {
    en: [
      `${name} output ${reading(found)}, above the limit of ${volts(most)}, and was switched off`,
      'check its sense leads, and that nothing else drives the same pin',
    ],
    zh: [
      `${name} 实际输出 ${reading(found)}，高于上限 ${volts(most)}，已关闭输出`,
      '请检查其远端感应线，并确认没有其他电源驱动同一引脚',
    ],
  });
}
