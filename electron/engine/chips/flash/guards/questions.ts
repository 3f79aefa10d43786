import type { SpecialKind } from '../../../catalog/chips';
import type { Range } from '../../probe';
import { Problem, type Text } from '../../../base/problem';
import { hex } from '../../../base/text/format';
import { aChip, fullSpans, spans } from '../problems';

export const OVERWRITES_BOOTLOADER = 'flash.overwrites-bootloader';
export const OTHER_CHIP = 'flash.other-chip';
/** No general yes answers this one. */
export const PERMANENT = 'flash.permanent';
const LOCKS_CHIP = 'flash.locks-chip';
const MISPLACED_IMAGE = 'flash.misplaced-image';

export interface Consent {
  /**
   * The codes of the `confirm` problems that the user has agreed to. A caller that leaves it out
   * has nobody to ask, and gets each caution as a warning.
   */
  accepted?: readonly string[];
}

/** A person is asked this first. A script is only warned, since it may well mean it. */
export const isCaution = (code: string): boolean => [LOCKS_CHIP, MISPLACED_IMAGE].includes(code);

export function isAccepted(code: string, { accepted }: Consent): boolean {
  return accepted ? accepted.includes(code) : isCaution(code);
}

/** Throws the first question that has no answer yet. */
export function requireConsent(questions: Problem[], consent: Consent): void {
  const open = questions.find(({ code }) => !isAccepted(code, consent));
  if (open) throw open;
}

export function wouldOverwriteBootloader(name: string, address: number, stranded: Text[]): Problem {
  const list = (language: keyof Text, separator: string): string =>
    stranded.map((text) => text[language]).join(separator);
  const en = stranded.length > 0 ? `, and these will no longer start: ${list('en', ', ')}` : '';
  const zh = stranded.length > 0 ? `，以下内容也将无法启动：${list('zh', '、')}` : '';
  return new Problem(OVERWRITES_BOOTLOADER, 'confirm', {
    en: [
      `${name} would overwrite the MCUboot bootloader at ${hex(address)}. Its firmware update function will be lost${en}`,
      'confirm to overwrite it, or flash an image linked for the application slot',
    ],
    zh: [
      `${name} 将覆盖位于 ${hex(address)} 的 MCUboot 引导程序。其固件升级功能会丢失${zh}`,
      '请确认覆盖，或改为烧录链接到应用分区的固件',
    ],
  });
}

export function builtForOtherChip(name: string, chip: string, evidence: Text): Problem {
  return new Problem(OTHER_CHIP, 'confirm', {
    en: [
      `${name} is not for ${aChip(chip)}; ${evidence.en}`,
      'choose the right firmware or board, or confirm to write it anyway',
    ],
    zh: [
      `${name} 不是用于 ${chip} 的固件；${evidence.zh}`,
      '请选择正确的固件或开发板，或确认仍要写入',
    ],
  });
}

export function misplacedBinary(
  name: string,
  placed: Range,
  { reset, linkedFor }: { reset: number; linkedFor?: number },
): Problem {
  const { en, zh } =
    linkedFor === undefined
      ? { en: '', zh: '' }
      : {
          en: `. It seems linked for ${hex(linkedFor)}`,
          zh: `。它的链接地址似乎是 ${hex(linkedFor)}`,
        };
  return new Problem(MISPLACED_IMAGE, 'confirm', {
    en: [
      `${name} will not run at ${fullSpans([placed])}: its vector table points to code at ${hex(reset)}${en}`,
      'correct its address, or confirm to write it there',
    ],
    zh: [
      `${name} 放在 ${fullSpans([placed])} 将无法运行：其向量表指向 ${hex(reset)} 处的代码${zh}`,
      '请更正地址，或确认写入该处',
    ],
  });
}

export function imageLocksChip(protection: string): Problem {
  return new Problem(LOCKS_CHIP, 'confirm', {
    en: [
      `This image turns ${protection} on. A locked chip cannot be read, so Undo is impossible. Only recover, which erases the chip, unlocks it again`,
      `confirm to lock it, or flash a build that leaves ${protection} off`,
    ],
    zh: [
      `此固件会开启 ${protection}。之后芯片将被锁定，无法读取或撤销，只有解锁（会擦除芯片）后才能再次访问`,
      `请确认锁定，或改为烧录不开启 ${protection} 的固件`,
    ],
  });
}

export interface SpecialPlace extends Range {
  name: string;
  kind: SpecialKind | 'level-2' | 'lock';
}

const SPECIAL_KINDS: Record<SpecialPlace['kind'], Text> = {
  options: { en: 'option bytes', zh: '选项字节' },
  otp: { en: 'one-time-programmable memory', zh: '一次性可编程存储器' },
  other: { en: 'memory outside the main flash', zh: '主 Flash 之外的存储器' },
  'level-2': { en: 'read protection level 2', zh: '2 级读保护' },
  lock: { en: 'security settings', zh: '安全设置' },
};

function listPlaces(places: SpecialPlace[]): Text {
  const list = (language: keyof Text): string[] =>
    places.map((each) => `${SPECIAL_KINDS[each.kind][language]} (${each.name}, ${spans([each])})`);
  return { en: list('en').join(' and '), zh: list('zh').join('、') };
}

export function writesSpecial(chip: string, places: SpecialPlace[]): Problem {
  const { en, zh } = listPlaces(places);
  return new Problem('flash.writes-options', 'confirm', {
    en: [
      `This image changes the ${chip}'s ${en}. A wrong value there can lock the chip, and Undo may not be able to restore it`,
      'confirm to write it, or flash a build without that part',
    ],
    zh: [
      `此固件会改动 ${chip} 的${zh}。写入错误的值可能锁定芯片，且未必能撤销`,
      '请确认写入，或改为烧录不含该部分的固件',
    ],
  });
}

export function writesPermanently(chip: string, places: SpecialPlace[]): Problem {
  const { en, zh } = listPlaces(places);
  return new Problem(PERMANENT, 'confirm', {
    en: [
      `This image sets the ${chip}'s ${en}. That is permanent: erase, recover and Undo cannot reverse it`,
      'confirm to change this chip permanently, or flash a build without that part',
    ],
    zh: [
      `此固件会写入 ${chip} 的${zh}。这是永久性的：擦除、解锁和撤销都无法恢复`,
      '请确认永久改动这颗芯片，或改为烧录不含该部分的固件',
    ],
  });
}

export function recoverNeedsConsent(
  chip: string,
  protection: { erasesKeys?: boolean } | undefined,
): Problem {
  const { en, zh } = protection
    ? {
        en: `Recovering erases the whole ${chip}. The contents of a locked chip cannot be saved first, and are lost permanently`,
        zh: `解锁会擦除整颗 ${chip}。已锁定芯片中的内容无法事先保存，将永久丢失`,
      }
    : {
        en: `Recovering erases all of the ${chip}'s firmware. It is saved first, and Undo can restore it`,
        zh: `解锁会擦除 ${chip} 中的全部固件。擦除前会先保存，可通过撤销恢复`,
      };
  const keys = protection?.erasesKeys
    ? {
        en: '. Undo cannot restore keys from its key slots',
        zh: '。其密钥槽中的密钥无法通过撤销恢复',
      }
    : { en: '', zh: '' };
  return new Problem('flash.recover-erases', 'confirm', {
    en: [en + keys.en, 'confirm to erase it'],
    zh: [zh + keys.zh, '请确认擦除'],
  });
}

export function backupUnreadable(cause: Text): Problem {
  return new Problem('flash.recover-without-backup', 'confirm', {
    en: [
      `${cause.en}. The chip's contents could not be saved first, so Undo will be impossible`,
      'confirm to erase it with no backup',
    ],
    zh: [`${cause.zh}。芯片中的内容未能事先保存，因此将无法撤销`, '请确认在没有备份的情况下擦除'],
  });
}
