import { messageOf, Problem } from '../../../base/problem';

export function seggerMissing(name: string): Problem {
  return new Problem('jlink.no-library', 'failed', {
    en: [
      `${name} needs SEGGER's J-Link software, which was not found`,
      'install the J-Link Software and Documentation Pack, or set EVB_JLINK_LIBRARY to its library',
    ],
    zh: [
      `${name} 需要 SEGGER 的 J-Link 软件，但未找到`,
      '请安装 J-Link Software and Documentation Pack，或将 EVB_JLINK_LIBRARY 设为其库文件的路径',
    ],
  });
}

export function seggerWillNotLoad(path: string, error: unknown): Problem {
  const detail = messageOf(error).split('\n')[0];
  return new Problem('jlink.bad-library', 'failed', {
    en: [
      `SEGGER's library ${path} did not load (${detail})`,
      `install a current J-Link Software and Documentation Pack for ${process.arch}`,
    ],
    zh: [
      `无法加载 SEGGER 的库 ${path}（${detail}）`,
      `请安装适用于 ${process.arch} 的新版 J-Link Software and Documentation Pack`,
    ],
  });
}

export function seggerEnded(detail: string): Problem {
  return new Problem('probe.lost', 'failed', {
    en: [`SEGGER's library has stopped (${detail})`, 'plug the J-Link in again, and try again'],
    zh: [`SEGGER 的库已停止运行（${detail}）`, '请重新插拔 J-Link 后重试'],
  });
}

/** The library shows some windows whatever it is told, such as an EDU probe's daily terms of use. */
export function seggerSilent(): Problem {
  return new Problem('probe.silent', 'failed', {
    en: [
      "SEGGER's library does not answer, and may be showing a window such as its terms of use",
      'look for that window and answer it; if there is none, plug the J-Link in again',
    ],
    zh: [
      'SEGGER 的库没有应答，可能正在显示使用条款之类的窗口',
      '请找到该窗口并确认；若没有窗口，请重新插拔 J-Link',
    ],
  });
}

export function serialShared(serial: number): Problem {
  return new Problem('jlink.shared-serial', 'failed', {
    en: [`Several J-Links have the serial number ${serial}`, 'unplug all but one of them'],
    zh: [`多个 J-Link 的序列号都是 ${serial}`, '请只保留其中一个'],
  });
}

export function jLinkConfused(name: string): Problem {
  return new Problem('jlink.confused', 'failed', {
    en: [
      `${name} does not follow the J-Link protocol`,
      "plug it in again; if that does not help, install SEGGER's software and set EVB_JLINK=segger",
    ],
    zh: [
      `${name} 的应答不符合 J-Link 协议`,
      '请重新插拔；若仍无效，请安装 SEGGER 的软件并设置 EVB_JLINK=segger',
    ],
  });
}
