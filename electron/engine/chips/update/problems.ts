import { both, Problem, type Text } from '../../base/problem';

export function notAnMcubootImage(name: string): Problem {
  return new Problem('update.not-an-image', 'input', {
    en: [`${name} has no MCUboot header`, 'use the signed file, such as zephyr.signed.bin'],
    zh: [`${name} 没有 MCUboot 镜像头`, '请使用签名后的文件，例如 zephyr.signed.bin'],
  });
}

export const IMAGE_FAULTS = {
  'wrong-hash': both('its hash does not match its contents', '其哈希值与内容不符'),
  'no-hash': both('it has no hash', '其中没有哈希值'),
  'cut-short': both('the file is incomplete', '文件不完整'),
};

export function damagedImage(name: string, { en, zh }: Text): Problem {
  return new Problem('update.damaged-image', 'input', {
    en: [`MCUboot would reject ${name}: ${en}`, 'copy it again, or build and sign it again'],
    zh: [`MCUboot 会拒绝 ${name}：${zh}`, '请重新复制，或重新编译并签名'],
  });
}

export const NOT_SIGNED = both(
  'This image has a hash but no signature. An MCUboot that checks signatures will reject it',
  '此镜像只有哈希值，没有签名。校验签名的 MCUboot 会拒绝它',
);

export const ENCRYPTED = both(
  'This image is encrypted, so only the board can check its hash',
  '此镜像已加密，其哈希值只能由开发板校验',
);

export function noServer(port: string, baud: number): Problem {
  return new Problem('update.no-answer', 'failed', {
    en: [
      `No SMP response on ${port} at ${baud} baud`,
      "check the baud rate and the board's RX wire; the firmware needs MCUmgr over its UART or shell, or MCUboot must be in serial recovery",
    ],
    zh: [
      `${port} 在 ${baud} 波特率下没有 SMP 应答`,
      '请检查波特率和开发板的 RX 接线；固件须在串口或 shell 上启用 MCUmgr，或让 MCUboot 进入串口恢复模式',
    ],
  });
}

export function uploadStalled(done: number, total: number): Problem {
  return new Problem('update.stalled', 'failed', {
    en: [
      `The upload stopped at ${done} of ${total} bytes`,
      'check the cable, and update again: it continues from there if the board was not reset',
    ],
    zh: [
      `上传在 ${done}/${total} 字节处中断`,
      '请检查线缆后重新升级；只要开发板未复位，就会从该处继续',
    ],
  });
}

export function badAnswer(): Problem {
  return new Problem('update.bad-answer', 'failed', {
    en: ["The board's response is not valid SMP", "check the firmware's MCUmgr version"],
    zh: ['开发板的应答不符合 SMP 协议', '请检查固件中 MCUmgr 的版本'],
  });
}

/** By MCUmgr's error code. */
const REFUSALS: Record<number, [reason: Text, fix: Text]> = {
  2: [
    both('not enough space', '空间不足'),
    both('check that the image fits its slot', '请确认镜像能放入其分区'),
  ],
  3: [
    both('the request is invalid', '请求无效'),
    both(
      'check that the image fits its slot, and is built for this board',
      '请确认镜像能放入其分区，且是为此开发板编译的',
    ),
  ],
  5: [both('it has no such image', '没有该镜像'), both('upload the image again', '请重新上传镜像')],
  6: [
    both('the state of its slots does not allow it', '分区当前的状态不允许'),
    both(
      'confirm the running image, or reset the board to end a test; a board may also reject an older version',
      '请先确认正在运行的镜像，或复位开发板以结束试运行；开发板也可能拒绝更旧的版本',
    ),
  ],
  8: [
    both('its firmware does not support that', '固件不支持该操作'),
    both(
      'build it with CONFIG_MCUMGR_GRP_IMG and CONFIG_MCUMGR_GRP_OS',
      '请在编译时启用 CONFIG_MCUMGR_GRP_IMG 和 CONFIG_MCUMGR_GRP_OS',
    ),
  ],
  10: [both('it is busy', '设备忙'), both('try again', '请重试')],
  11: [
    both('access is denied', '访问被拒绝'),
    both("check the firmware's MCUmgr hooks", '请检查固件中的 MCUmgr 回调'),
  ],
};
const OTHER_REFUSAL = [
  both('an internal firmware error', '固件内部错误'),
  both("see the board's log", '请查看开发板的日志'),
];

/** The board understood a request, and said no. */
export class Refusal extends Problem {
  constructor(action: Text, rc: number, group?: number) {
    const [reason, fix] = (group === undefined && REFUSALS[rc]) || OTHER_REFUSAL;
    const code = group === undefined ? `rc ${rc}` : `group ${group}, rc ${rc}`;
    super('update.refused', 'failed', {
      en: [`The board refused to ${action.en}: ${reason!.en} (${code})`, fix!.en],
      zh: [`开发板拒绝${action.zh}：${reason!.zh}（${code}）`, fix!.zh],
    });
  }
}

export function notOnBoard(): Problem {
  return new Problem('update.not-stored', 'failed', {
    en: ['The board accepted the upload, but does not have that image', 'update again'],
    zh: ['上传已完成，但开发板上没有该镜像', '请重新升级'],
  });
}

export function nothingToTest(): Problem {
  return new Problem('update.not-stored', 'failed', {
    en: ['The board has no second image to test', 'upload one first'],
    zh: ['开发板上没有可供试运行的第二个镜像', '请先上传一个'],
  });
}

export function reverted(version: string, running: string, wasErased: boolean): Problem {
  return new Problem('update.reverted', 'failed', {
    en: [
      `The board has reverted: it runs ${running}, not ${version}`,
      wasErased
        ? 'MCUboot rejected the image; sign it with the key used to build this MCUboot'
        : "the board was reset before the new image was confirmed, or MCUboot rejected the image; see the board's log",
    ],
    zh: [
      `开发板已回滚：正在运行 ${running}，而不是 ${version}`,
      wasErased
        ? 'MCUboot 拒绝了该镜像；请用编译此 MCUboot 时的密钥签名'
        : '新镜像尚未确认时开发板就已复位，或镜像被 MCUboot 拒绝；请查看开发板的日志',
    ],
  });
}

export function notStarted(version: string): Problem {
  return new Problem('update.not-started', 'failed', {
    en: [
      `${version} is marked for a test, but the old image still runs`,
      'reset the board by hand, and check that MCUboot is on it',
    ],
    zh: [`${version} 已标记为试运行，但旧镜像仍在运行`, '请手动复位开发板，并确认其上有 MCUboot'],
  });
}

export function silentAfterReset(version: string): Problem {
  return new Problem('update.unconfirmed', 'failed', {
    en: [
      `The board does not answer after the reset, so ${version} is not confirmed`,
      'check that the new image has MCUmgr; the next reset restores the old image',
    ],
    zh: [
      `开发板复位后没有应答，因此 ${version} 未被确认`,
      '请确认新镜像启用了 MCUmgr；下次复位将恢复旧镜像',
    ],
  });
}

export const revertedFrom = (version: string): Text =>
  both(
    `The board has reverted: ${version} was started for a test, and was not confirmed`,
    `开发板已回滚：${version} 曾试运行，但未被确认`,
  );
