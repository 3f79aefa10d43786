import type { ProblemCode } from '../../../problem-codes';
import type { Range } from '../probe';
import { byteSize, hex } from '../../base/text/format';
import { asProblem, messageOf, Problem, type Text } from '../../base/problem';

export const at = (address: number): string => hex(address, 1);

/** Part numbers that are spelt out and begin with a vowel's sound take "an". */
export const aChip = (name: string): string =>
  `${/^(nRF|STM|LPC|MK|[AEI])/i.test(name) ? 'an' : 'a'} ${name}`;

export function spans(ranges: Range[], write = at): string {
  return ranges
    .map(({ address, length }) => `${write(address)}–${write(address + length - 1)}`)
    .join(', ');
}

/** For ranges that are compared: among addresses of one length, a missing zero shows. */
export const fullSpans = (ranges: Range[]): string => spans(ranges, hex);

export function emptyImage(name: string): Problem {
  return new Problem('flash.empty-image', 'input', {
    en: [`${name} contains no data`, 'build it again, or choose another file'],
    zh: [`${name} 中没有数据`, '请重新编译，或选择其他文件'],
  });
}

export function imageDoesNotFit(name: string, data: Range, chip: string, flash: Range[]): Problem {
  return new Problem('flash.does-not-fit', 'input', {
    en: [
      `${name} has data at ${fullSpans([data])}, but the flash of ${aChip(chip)} is ${fullSpans(flash)}`,
      'choose the board that matches the firmware, or correct its address',
    ],
    zh: [
      `${name} 的数据位于 ${fullSpans([data])}，而 ${chip} 的 Flash 范围是 ${fullSpans(flash)}`,
      '请选择与固件匹配的开发板，或更正其地址',
    ],
  });
}

export function beyondChip(range: Range, chip: string, flash: Range[]): Problem {
  return new Problem('flash.beyond-chip', 'input', {
    en: [
      `The attached chip is ${aChip(chip)} with flash at ${fullSpans(flash)}, too small for ${fullSpans([range])}`,
      'choose that board, with an image or range that fits it; nothing was changed',
    ],
    zh: [
      `所连芯片是 ${chip}，Flash 范围为 ${fullSpans(flash)}，容纳不下 ${fullSpans([range])}`,
      '请选择对应的开发板，并使用放得下的固件或范围；芯片未被改动',
    ],
  });
}

export function badRange({ address, length }: Range): Problem {
  return new Problem('flash.bad-range', 'input', {
    en: [
      `${length} bytes at address ${address} is not a valid range`,
      'use an integer address of 0 or more, and a length of at least 1',
    ],
    zh: [`地址 ${address}、长度 ${length} 不是有效范围`, '地址须为非负整数，长度至少为 1'],
  });
}

export function outsideMemory(range: Range, chip: string, allowed: Range[]): Problem {
  return new Problem('flash.out-of-range', 'input', {
    en: [
      `${fullSpans([range])} is out of range for ${aChip(chip)}`,
      `use a range within ${fullSpans(allowed)}`,
    ],
    zh: [`${fullSpans([range])} 超出了 ${chip} 的范围`, `请限定在 ${fullSpans(allowed)} 之内`],
  });
}

export function unalignedErase(range: Range, sector: number, nearest: Range): Problem {
  const [address, length] = [hex(nearest.address), at(nearest.length)];
  return new Problem('flash.unaligned', 'input', {
    en: [
      `Flash is erased in sectors of ${byteSize(sector)}, and ${fullSpans([range])} is not aligned to them`,
      `use address ${address} and length ${length}, the nearest range that covers it`,
    ],
    zh: [
      `Flash 按 ${byteSize(sector)} 的扇区擦除，而 ${fullSpans([range])} 未对齐扇区边界`,
      `请改用地址 ${address}、长度 ${length}，这是覆盖它的最小范围`,
    ],
  });
}

export function wrongChip(expected: string, evidence: Text): Problem {
  return new Problem('flash.wrong-chip', 'failed', {
    en: [
      `The attached chip is not ${aChip(expected)} (${evidence.en})`,
      'choose the board that is connected to the probe; its flash was not changed',
    ],
    zh: [
      `所连芯片不是 ${expected}（${evidence.zh}）`,
      '请选择调试器实际连接的开发板；其 Flash 未被改动',
    ],
  });
}

const CHECK_SUPPLY: Text = {
  en: "check the board's power and the SWD wires, and try again",
  zh: '请检查开发板供电和 SWD 连线后重试',
};

function hardwareFault(code: ProblemCode, cause: Text): Problem {
  return new Problem(code, 'failed', {
    en: [cause.en, CHECK_SUPPLY.en],
    zh: [cause.zh, CHECK_SUPPLY.zh],
  });
}

export function ramUnreliable(address: number): Problem {
  return hardwareFault('flash.ram', {
    en: `RAM at ${at(address)} did not keep the written data`,
    zh: `${at(address)} 处的 RAM 未能保持写入的内容`,
  });
}

export function controllerStuck(): Problem {
  return hardwareFault('flash.stuck', {
    en: 'The flash controller stays busy',
    zh: 'Flash 控制器一直处于忙状态',
  });
}

export function targetWasReset(): Problem {
  return new Problem('flash.target-reset', 'failed', {
    en: [
      'The chip was reset during the operation',
      'check its power, reset button and watchdog, and try again',
    ],
    zh: ['芯片在操作过程中被复位', '请检查供电、复位按键和看门狗后重试'],
  });
}

export function algorithmStopped(call: string, pc: number): Problem {
  return hardwareFault('flash.algorithm-stopped', {
    en: `The flash algorithm did not return from ${call} (PC ${hex(pc)})`,
    zh: `烧录算法未从 ${call} 返回（PC ${hex(pc)}）`,
  });
}

export function algorithmFailed(call: string, address: number): Problem {
  return hardwareFault('flash.algorithm-failed', {
    en: `The flash algorithm's ${call} failed at ${at(address)}`,
    zh: `烧录算法的 ${call} 在 ${at(address)} 处失败`,
  });
}

export function verifyFailed(address: number, found: number, wanted: number): Problem {
  return new Problem('flash.verify', 'failed', {
    en: [
      `Verification failed: ${at(address)} contains ${hex(found, 2)}, not ${hex(wanted, 2)}`,
      'try again; if the same address fails, the flash is worn or write-protected',
    ],
    zh: [
      `校验失败：${at(address)} 处为 ${hex(found, 2)}，应为 ${hex(wanted, 2)}`,
      '请重试；若同一地址再次出错，说明 Flash 已损耗或被写保护',
    ],
  });
}

export function notBlank(address: number): Problem {
  return new Problem('flash.not-blank', 'failed', {
    en: [
      `The sector at ${at(address)} is not blank after erasing`,
      'try again; if the same sector fails, the flash is worn or write-protected',
    ],
    zh: [
      `${at(address)} 处的扇区擦除后仍不为空`,
      '请重试；若同一扇区再次出错，说明 Flash 已损耗或被写保护',
    ],
  });
}

export function cancelledUnchanged(): Problem {
  return new Problem('cancelled', 'cancelled', {
    en: ['Cancelled, with the flash unchanged', 'start again when you are ready'],
    zh: ['已取消，Flash 未被改动', '需要时可重新开始'],
  });
}

export function cancelledWriting(done: number, total: number): Problem {
  return new Problem('flash.cancelled', 'cancelled', {
    en: [
      `Cancelled with ${done} of ${total} sectors written and not verified; the chip is halted`,
      'flash again before running it',
    ],
    zh: [
      `已取消：共 ${total} 个扇区，已写入 ${done} 个且未完成校验；芯片已暂停`,
      '请重新烧录后再运行',
    ],
  });
}

export function cancelledErasing(erased: Range): Problem {
  return new Problem('flash.cancelled', 'cancelled', {
    en: [
      `Cancelled with ${spans([erased])} erased and the rest unchanged; the chip is halted`,
      'erase again, or flash an image',
    ],
    zh: [`已取消：${spans([erased])} 已擦除，其余未改动；芯片已暂停`, '请重新擦除，或烧录一个固件'],
  });
}

/** Adds to a failure that the flash was being changed when it struck. */
export function interruptedAt(error: unknown, sector: number): Problem {
  const { code, kind, reason, fix } = asProblem(error);
  // A lost probe's own advice ends with connecting, which leaves the chip half written.
  const then =
    code === 'probe.lost'
      ? { en: '; then repeat the job, or undo it', zh: '；之后请重新执行该操作，或将其撤销' }
      : { en: '', zh: '' };
  return new Problem(code, kind, {
    en: [
      `${reason.en}. The operation stopped at sector ${at(sector)}, which may be incomplete`,
      fix.en + then.en,
    ],
    zh: [`${reason.zh}。操作中断于扇区 ${at(sector)}，其内容可能不完整`, fix.zh + then.zh],
  });
}

export function cannotSave(error: unknown): Problem {
  return new Problem('flash.cannot-save', 'failed', {
    en: [
      `The chip's contents could not be saved before changing them (${messageOf(error)})`,
      'check that the data folder is writable and has free space, and try again',
    ],
    zh: [
      `无法在改动前保存芯片内容（${messageOf(error)}）`,
      '请确认数据文件夹可写且磁盘空间充足，然后重试',
    ],
  });
}

export function nothingToUndo(chip: string): Problem {
  return new Problem('flash.nothing-to-undo', 'failed', {
    en: [
      `There is nothing to undo on this ${chip}`,
      'the history lists the jobs that this computer ran on each chip',
    ],
    zh: [`这颗 ${chip} 没有可撤销的操作`, '可在历史记录中查看本机对各芯片做过的操作'],
  });
}

export function notTheLastJob(id: number): Problem {
  return new Problem('flash.undo-moved', 'failed', {
    en: [
      `Job ${id} is not the last change to this chip, so nothing was undone`,
      'start Undo again to see which job it would undo',
    ],
    zh: [
      `第 ${id} 号操作不是这颗芯片最近的一次改动，因此未作撤销`,
      '请重新发起撤销，查看它将撤销哪一次操作',
    ],
  });
}

export function noCalibration(chip: string, families: string[]): Problem {
  return new Problem('flash.no-calibration', 'input', {
    en: [
      `The ${chip} has no calibration sector to read`,
      `choose a ${families.join(' or ')} board`,
    ],
    zh: [`${chip} 没有可读取的校准扇区`, `请选择 ${families.join(' 或 ')} 开发板`],
  });
}

export function unknownSample(id: string): Problem {
  return new Problem('sample.unknown', 'input', {
    en: [`No "${id}" sample is built for this board and wiring`, 'choose a file'],
    zh: [`没有适用于此开发板和接线方式的“${id}”示例`, '请选择固件文件'],
  });
}

export function partOfOptions(name: string, block: Range): Problem {
  return new Problem('flash.special-refused', 'input', {
    en: [
      `The image contains only part of ${name} (${spans([block])}), which must be written in full`,
      "include all of it, in the format that the pack's algorithm expects; nothing was changed",
    ],
    zh: [
      `固件只包含 ${name}（${spans([block])}）的一部分，而它必须整体写入`,
      '请按器件包算法要求的格式提供完整内容；芯片未被改动',
    ],
  });
}

export function otpInUse(address: number): Problem {
  return new Problem('flash.special-refused', 'failed', {
    en: [
      `The one-time-programmable memory at ${at(address)} already contains other data`,
      'move the new data to an unused address, or remove it; nothing was changed',
    ],
    zh: [
      `${at(address)} 处的一次性可编程存储器已有其他数据`,
      '请将要写入的数据移到空闲地址，或将其去掉；芯片未被改动',
    ],
  });
}

export function specialNotVerified(name: string, address: number): Problem {
  return new Problem('flash.verify', 'failed', {
    en: [
      `The main flash is verified. ${name} was written, but reads back different data at ${at(address)}`,
      "switch the board off and on, and check it with the vendor's tool",
    ],
    zh: [
      `主 Flash 已通过校验。${name} 已写入，但 ${at(address)} 处读回的内容与写入的不同`,
      '请将开发板重新上电，并用厂商工具检查',
    ],
  });
}

export function needsWholeErase(address: number): Problem {
  return new Problem('flash.uicr-not-blank', 'failed', {
    en: [
      `The UICR at ${at(address)} contains other values, and only a full chip erase can clear it`,
      'recover the chip (evb recover), then flash again; nothing was changed',
    ],
    zh: [
      `${at(address)} 处的 UICR 已有其他值，而此芯片只能在整片擦除时清除它`,
      '请先执行解锁（evb recover）再重新烧录；芯片未被改动',
    ],
  });
}

export function noFamilyDriver(family: string): Problem {
  return new Problem('flash.no-driver', 'input', {
    en: [`The chip family ${family} is described, but has no driver`, 'choose another board'],
    zh: [`芯片系列 ${family} 已有描述，但没有对应的驱动`, '请选择其他开发板'],
  });
}

/** `part` is a whole chip, or a core that has a lock of its own. */
export function partLocked(part: Text, protection: string | undefined): Problem {
  const [en, zh] = protection ? [` (${protection})`, `（${protection}）`] : ['', ''];
  return new Problem('flash.locked', 'failed', {
    en: [
      `${part.en} is locked${en}`,
      'if it stays locked after a power cycle, recover it (evb recover), which erases the whole chip',
    ],
    zh: [
      `${part.zh}已锁定${zh}`,
      '若重新上电后仍然锁定，请执行解锁（evb recover），这会擦除整颗芯片',
    ],
  });
}

export const chipLocked = (chip: string, protection: string | undefined): Problem =>
  partLocked({ en: `The ${chip}`, zh: `${chip} ` }, protection);
