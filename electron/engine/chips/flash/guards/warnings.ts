import type { Text } from '../../../base/problem';
import { at } from '../problems';

export const putBack = (sector: number): Text => ({
  en: `An interrupted job left the sector at ${at(sector)} incomplete. This job restores its saved data`,
  zh: `上次操作中断，${at(sector)} 处的扇区不完整。本次烧录会写回事先保存的内容`,
});

export const notPutBack = (sector: number): Text => ({
  en: `The sector at ${at(sector)} was written again after an interrupted job, so its saved data is not restored. Undo can still restore it`,
  zh: `${at(sector)} 处的扇区在上次中断后又被改写，因此不会写回事先保存的内容。仍可通过撤销来恢复`,
});

export const noBootloader = (name: string, address: number): Text => ({
  en: `${name} is linked for the slot at ${at(address)}, but the chip has no MCUboot to start it. Flash MCUboot too, or the merged HEX`,
  zh: `${name} 链接到 ${at(address)} 处的分区，但芯片上没有用于启动它的 MCUboot。请同时烧录 MCUboot，或改用合并后的 HEX`,
});

export function bootloaderNotRecognised(name: string, address: number, isSigned: boolean): Text {
  const [en, zh] = isSigned
    ? ['Flash MCUboot too', '请同时烧录 MCUboot']
    : ['Flash MCUboot and the signed file', '请烧录 MCUboot 和签名后的文件'];
  return {
    en: `${name} is built for MCUboot's slot at ${at(address)}, but the program at the start of flash is not recognised as MCUboot. That program runs first, and may never start this one. ${en}, or the merged HEX`,
    zh: `${name} 是为 ${at(address)} 处的 MCUboot 分区编译的，但 Flash 起始处的程序未被识别为 MCUboot。该程序会先运行，且可能不会启动此固件。${zh}，或改用合并后的 HEX`,
  };
}

export const noImageHeader = (name: string, address: number): Text => ({
  en: `${name} has no MCUboot image header at ${at(address)}, so MCUboot will not start it. Flash the signed file, such as zephyr.signed.hex`,
  zh: `${name} 在 ${at(address)} 处没有 MCUboot 镜像头，MCUboot 不会启动它。请烧录签名后的文件，例如 zephyr.signed.hex`,
});

export const changedSince = (sector: number): Text => ({
  en: `The firmware or another tool changed the sector at ${at(sector)} after that job. Undo overwrites that change too`,
  zh: `此后固件或其他工具改动过 ${at(sector)} 处的扇区，撤销会一并覆盖这些改动`,
});

export const chipHasNoId = (): Text => ({
  en: 'This board provides no chip ID, so make sure that the same chip is attached',
  zh: '此开发板未提供芯片 ID，请确认连接的仍是同一颗芯片',
});

export const cannotTakeBack = (sector: number): Text => ({
  en: `The UICR at ${at(sector)} is not changed: only recover, which erases the whole chip, can clear it`,
  zh: `${at(sector)} 处的 UICR 保持不变：只有解锁（会擦除整颗芯片）才能清除它`,
});

export const recoveredSince = (): Text => ({
  en: 'This is an earlier job. The chip was later recovered with no backup, and Undo cannot restore what recover erased',
  zh: '这是更早的一次操作。此后芯片在没有备份的情况下被解锁，当时擦除的内容无法通过撤销恢复',
});

export const laterJobsChangedNothing = (): Text => ({
  en: 'This is an earlier job: later flash and erase jobs changed nothing in the main flash',
  zh: '这是更早的一次操作：此后的烧录或擦除没有改动主 Flash 的任何内容',
});

export const blankChipLocks = (): Text => ({
  en: 'With no firmware, this revision locks itself at the next power cycle or pin reset. Flash or undo before then, or you will need to recover the chip',
  zh: '此版本的芯片在没有固件时，会在下次上电或引脚复位后自行锁定。请在此之前烧录或撤销，否则需要解锁',
});

export const keepOpenWritten = (): Text => ({
  en: 'This revision locks itself when blank, so a small program that keeps it unlocked was written at the start of flash. Your next flash replaces it',
  zh: '此版本的芯片为空时会自行锁定，因此已在 Flash 起始处写入一段保持解锁的小程序。下次烧录会将其替换',
});

export const vendorAlgorithmUnusable = (reason: Text): Text => ({
  en: `${reason.en}, so the built-in algorithm was used`,
  zh: `${reason.zh}，因此改用了内置算法`,
});

export const keysErased = (): Text => ({
  en: "The chip's key slots contained keys, which are now erased. Keys cannot be read, so Undo cannot restore them",
  zh: '芯片密钥槽中的密钥已被擦除。密钥无法读出，因此撤销无法恢复它们',
});

export const keysNotRestored = (): Text => ({
  en: 'Undo cannot restore keys. If the firmware kept any in the key slots, it must store them again',
  zh: '撤销无法恢复密钥。若固件曾在密钥槽中存放密钥，需要重新写入',
});

export const lockedUnsaved = (chip: string): Text => ({
  en: `The ${chip} was locked, so nothing could be saved first, and Undo cannot restore its contents`,
  zh: `${chip} 此前处于锁定状态，其内容未能事先保存，无法通过撤销恢复`,
});

export const specialStays = (names: string[]): Text => ({
  en: `${names.join(', ')} was also written, and Undo does not restore it. Switch the board off and on to apply the change`,
  zh: `同时写入了 ${names.join('、')}，撤销不会恢复这部分。请将开发板重新上电使其生效`,
});
