import { byteSize } from '../../base/text/format';
import { Problem } from '../../base/problem';

const THINGS = { binary: '程序', session: '会话', snapshot: '快照', breakpoint: '断点' };

export function unknown(thing: keyof typeof THINGS, id: string): Problem {
  return new Problem(`simulator.${thing}-missing`, 'input', {
    en: [`There is no ${thing} ${id}`, 'use an id from the list'],
    zh: [`找不到${THINGS[thing]} ${id}`, '请使用列表中的编号'],
  });
}

export function notAProgram(name: string): Problem {
  return new Problem('simulator.not-a-program', 'input', {
    en: [
      `${name} is not a complete Linux executable`,
      'build for the native_sim board, on Linux or in WSL, and use build/zephyr/zephyr.exe',
    ],
    zh: [
      `${name} 不是完整的 Linux 可执行文件`,
      '请在 Linux 或 WSL 中为 native_sim 编译，并使用 build/zephyr/zephyr.exe',
    ],
  });
}

export function relocatable(name: string): Problem {
  return new Problem('simulator.relocatable', 'input', {
    en: [`${name} is a relocatable object, which cannot run`, 'use zephyr.exe in the same folder'],
    zh: [`${name} 是可重定位目标文件，无法运行`, '请改用同一目录下的 zephyr.exe'],
  });
}

export function boardFirmware(name: string, architecture: string): Problem {
  return new Problem('simulator.board-firmware', 'input', {
    en: [
      `${name} is built for a board (${architecture}), not for a computer`,
      'flash it instead, or build with "west build -b native_sim/native/64"',
    ],
    zh: [
      `${name} 是为开发板（${architecture}）编译的，不能在电脑上运行`,
      '请将其烧录到开发板，或用 west build -b native_sim/native/64 重新编译',
    ],
  });
}

export function cannotRunHere(architecture: string, sandbox: string): Problem {
  return new Problem('simulator.architecture-unavailable', 'failed', {
    en: [
      `${sandbox} on this computer cannot run ${architecture} programs`,
      'build for native_sim/native/64 on this kind of computer, or choose another sandbox',
    ],
    zh: [
      `本机的 ${sandbox} 无法运行 ${architecture} 程序`,
      '请在同类电脑上为 native_sim/native/64 编译，或选择其他沙箱',
    ],
  });
}

export function toolMissing(what: string, debianPackage: string): Problem {
  return new Problem('simulator.tool-unavailable', 'failed', {
    en: [`${what} is not installed`, `install it (sudo apt install ${debianPackage})`],
    zh: [`未安装 ${what}`, `请先安装（sudo apt install ${debianPackage}）`],
  });
}

export function binaryInUse(sessions: number): Problem {
  return new Problem('simulator.binary-conflict', 'failed', {
    en: [`Sessions still use this binary (${sessions})`, 'delete them first'],
    zh: [`仍有 ${sessions} 个会话在使用该程序`, '请先删除这些会话'],
  });
}

export function storedCopyDamaged(name: string): Problem {
  return new Problem('simulator.binary-damaged', 'failed', {
    en: [`The stored copy of ${name} is missing or has changed`, 'add the binary again'],
    zh: [`已保存的 ${name} 丢失或被改动`, '请重新添加该程序'],
  });
}

const STATES = {
  stopped: { zh: '已停止', fix: ['start it first', '请先启动会话'] },
  running: { zh: '正在运行', fix: ['stop it first', '请先停止会话'] },
  paused: { zh: '已暂停', fix: ['resume or stop it first', '请先恢复或停止会话'] },
} as const;

export function wrongState(state: keyof typeof STATES): Problem {
  const { zh, fix } = STATES[state];
  return new Problem('simulator.state-conflict', 'failed', {
    en: [`The session is ${state}`, fix[0]],
    zh: [`会话${zh}`, fix[1]],
  });
}

export function haltedInDebugger(): Problem {
  return new Problem('simulator.state-conflict', 'failed', {
    en: ['The session is halted in the debugger', 'let it continue first'],
    zh: ['会话已被调试器中断', '请先让它继续运行'],
  });
}

export function timeLimitReached(seconds: number): Problem {
  return new Problem('simulator.state-conflict', 'failed', {
    en: [
      `The session stopped at its time limit of ${seconds} s`,
      'raise the limit (timeout_seconds), and start it again',
    ],
    zh: [`会话已达到 ${seconds} s 的时间上限而停止`, '请调高上限（timeout_seconds）后重新启动'],
  });
}

export function heldElsewhere(pid: number): Problem {
  return new Problem('simulator.owner-conflict', 'failed', {
    en: [`Another EVB Bench (process ${pid}) is using this session`, 'use it or stop it there'],
    zh: [`另一个 EVB Bench（进程 ${pid}）正在使用该会话`, '请在那里操作或停止它'],
  });
}

export function tooMany(thing: 'session' | 'snapshot' | 'breakpoint', limit: number): Problem {
  const running = thing === 'session';
  return new Problem('simulator.limit-conflict', 'failed', {
    en: [
      `The limit of ${limit} ${running ? 'running ' : ''}${thing}s is reached`,
      running ? 'stop one' : 'delete one',
    ],
    zh: [`${THINGS[thing]}数量已达上限 ${limit}`, running ? '请先停止一个' : '请先删除一个'],
  });
}

export function noSuchUart(uart: number): Problem {
  return new Problem('simulator.uart-missing', 'input', {
    en: [`The program has no UART ${uart}`, 'enable it in the devicetree, or choose another'],
    zh: [`该程序没有 UART ${uart}`, '请在设备树中启用它，或选择其他 UART'],
  });
}

export function inputNotRead(uart: number): Problem {
  return new Problem('simulator.input-conflict', 'failed', {
    en: [`The program has not read what was sent to UART ${uart}`, 'wait, then send again'],
    zh: [`程序尚未读取发往 UART ${uart} 的数据`, '请稍后再发送'],
  });
}

export function badPort(name: string): Problem {
  return new Problem('simulator.bad-port', 'input', {
    en: [`${name} is not a valid session UART`, 'write it like sim://SESSION/0'],
    zh: [`${name} 不是有效的会话 UART`, '请按 sim://会话编号/0 的格式填写'],
  });
}

export function noSnapshots(): Problem {
  return new Problem('simulator.snapshot-missing', 'input', {
    en: ['The session has no snapshot', 'take one first'],
    zh: ['该会话还没有快照', '请先创建快照'],
  });
}

export function snapshotDamaged(file: string): Problem {
  return new Problem('simulator.snapshot-conflict', 'failed', {
    en: [
      `${file} in the snapshot does not match its checksum, so nothing was restored`,
      'restore another snapshot',
    ],
    zh: [`快照中的 ${file} 校验和不符，未做任何还原`, '请改用其他快照'],
  });
}

export function noSuchFile(name: string): Problem {
  return new Problem('simulator.file-missing', 'input', {
    en: [`The session has no regular file ${name}`, 'run a build that has that memory'],
    zh: [`该会话没有普通文件 ${name}`, '请先运行带有该存储器的程序'],
  });
}

export function volumeTooFull(limit: number): Problem {
  return new Problem('simulator.disk-conflict', 'failed', {
    en: [
      `The session's files exceed its limit of ${byteSize(limit)}`,
      'erase them, or raise the disk limit (disk_mb)',
    ],
    zh: [`会话的文件超过了 ${byteSize(limit)} 的上限`, '请擦除这些文件，或调高磁盘上限（disk_mb）'],
  });
}
