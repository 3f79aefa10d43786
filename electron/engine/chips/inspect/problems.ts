import { basename } from 'node:path';
import { Problem } from '../../base/problem';
import { byteSize, hex } from '../../base/text/format';

export function noElf(): Problem {
  return new Problem('inspect.no-elf', 'input', {
    en: [
      'EVB Bench has no ELF file for the firmware on this chip',
      'give its ELF or map with --elf, or flash it with EVB Bench',
    ],
    zh: [
      'EVB Bench 没有芯片中固件的 ELF',
      '请用 --elf 指定其 ELF 或 map 文件，或用 EVB Bench 烧录该固件',
    ],
  });
}

export function otherFirmware(file: string, address: number): Problem {
  const [name, at] = [basename(file), hex(address)];
  return new Problem('inspect.other-firmware', 'failed', {
    en: [
      `${name} does not match the firmware on the chip (the code differs at ${at})`,
      'flash it, or choose the ELF that matches the chip',
    ],
    zh: [`${name} 与芯片中的固件不一致，${at} 处的代码不同`, '请烧录它，或选择与芯片一致的 ELF'],
  });
}

export function unreadable(what: string, address: number): Problem {
  return new Problem('inspect.unreadable', 'failed', {
    en: [
      `The chip refuses access to ${what}, at ${hex(address)}`,
      'check the address or the pointer, and that its peripheral is powered',
    ],
    zh: [`芯片拒绝访问 ${what}（${hex(address)}）`, '请检查地址或指针，并确认该外设已上电'],
  });
}

export function nullPointer(expression: string): Problem {
  return new Problem('inspect.null-pointer', 'failed', {
    en: [`${expression} uses a null pointer`, 'wait until the firmware has set it'],
    zh: [`${expression} 用到了空指针`, '请等固件给指针赋值后再试'],
  });
}

export function tooLarge(expression: string, limit: number): Problem {
  return new Problem('inspect.too-large', 'input', {
    en: [
      `${expression} is larger than ${byteSize(limit)}`,
      'specify one of its members or elements',
    ],
    zh: [`${expression} 超过了 ${byteSize(limit)}`, '请指定它的某个成员或元素'],
  });
}

export function notAScalar(expression: string, type: string): Problem {
  return new Problem('inspect.not-a-scalar', 'input', {
    en: [
      `${expression} is ${type}, which is not a single number`,
      'specify one of its members or elements',
    ],
    zh: [`${expression} 的类型是 ${type}，不是单个数值`, '请指定它的某个成员或元素'],
  });
}

export function badValue(text: string, type: string, allowed: string): Problem {
  return new Problem('inspect.bad-value', 'input', {
    en: [`"${text}" is out of range for ${type}`, `write a value in ${allowed}`],
    zh: [`“${text}”超出了 ${type} 的范围`, `可用的值：${allowed}`],
  });
}

export function readOnly(expression: string): Problem {
  return new Problem('inspect.read-only', 'input', {
    en: [`${expression} is read-only`, 'write another register or field'],
    zh: [`${expression} 是只读的`, '请写入其他寄存器或位域'],
  });
}

export function inFlash(expression: string): Problem {
  return new Problem('inspect.read-only', 'input', {
    en: [`${expression} is in flash`, 'write a variable in RAM, or flash new firmware'],
    zh: [`${expression} 位于 Flash 中`, '请写入 RAM 中的变量，或烧录新的固件'],
  });
}

export function debugRegister(expression: string): Problem {
  return new Problem('inspect.read-only', 'input', {
    en: [
      `${expression} is a debug register, which EVB Bench itself uses to control the core`,
      'use GDB to halt or step the core',
    ],
    zh: [`${expression} 是调试寄存器，EVB Bench 要用它控制内核`, '如需暂停或单步执行，请使用 GDB'],
  });
}

export function writeOnly(name: string): Problem {
  return new Problem('inspect.write-only', 'input', {
    en: [
      `Cannot write one field of ${name}, because the register is write-only or reading changes it`,
      'write the whole register',
    ],
    zh: [`${name} 是只写寄存器，或读取会改变其值，因此无法单独写入位域`, '请写入整个寄存器'],
  });
}

export const WRITES_REGISTER = 'inspect.writes-register';

export function writesRegister(expression: string, address: number): Problem {
  const at = hex(address);
  return new Problem(WRITES_REGISTER, 'confirm', {
    en: [
      `${expression} is a peripheral register, at ${at}. A write takes effect immediately, can erase flash or drive pins, and cannot be undone`,
      'write it only if you know what it does',
    ],
    zh: [
      `${expression} 是位于 ${at} 的外设寄存器。写入会立即生效，可能擦除 Flash 或驱动引脚，且无法撤销`,
      '请确认了解其作用后再写入',
    ],
  });
}

/** How many pairs of letters two names share, for their length. */
function likeness(one: string, other: string): number {
  const [typed, name] = [one.toUpperCase(), other.toUpperCase()];
  const shared = [...typed.slice(1)].filter((_, at) => name.includes(typed.slice(at, at + 2)));
  return shared.length / (typed.length + name.length);
}

/** It suggests the known names that are most like `part`. */
export function unknownRegister(name: string, known: string[], part = name): Problem {
  const nearest = [...known].sort((a, b) => likeness(part, b) - likeness(part, a));
  const some = nearest.slice(0, 12).join(', ') + (known.length > 12 ? ', …' : '');
  return new Problem('inspect.unknown-register', 'input', {
    en: [`There is no register or field ${name}`, `choose one of ${some}`],
    zh: [`没有名为 ${name} 的寄存器或位域`, `可选：${some}`],
  });
}

export function needsSvd(peripheral: string, chip: string): Problem {
  return new Problem('inspect.unknown-register', 'input', {
    en: [
      `EVB Bench knows no peripheral or variable ${peripheral}, and has no SVD file for ${chip}`,
      "add the chip's CMSIS pack, or choose its SVD file (with evb, add --svd)",
    ],
    zh: [
      `EVB Bench 找不到名为 ${peripheral} 的外设或变量，也没有 ${chip} 的 SVD 文件`,
      '请添加该芯片的 CMSIS 器件包，或选择其 SVD 文件（命令行请加 --svd）',
    ],
  });
}

export function missingOption(...options: string[]): Problem {
  const lines = options.map((option) => `${option}=y`).join(', ');
  return new Problem('inspect.no-kernel-option', 'failed', {
    en: [
      'This Zephyr firmware was built without the required options',
      `add ${lines} to prj.conf, and flash again`,
    ],
    zh: ['此 Zephyr 固件缺少所需的配置', `请在 prj.conf 中加入 ${lines}，然后重新烧录`],
  });
}

export function needsTypes(file: string): Problem {
  return new Problem('inspect.no-elf', 'input', {
    en: [
      `${basename(file)} has no type information, so threads cannot be read`,
      'choose the original ELF from the build',
    ],
    zh: [`${basename(file)} 不含类型信息，无法读取线程`, '请选择编译生成的原始 ELF'],
  });
}

export function notRunning(): Problem {
  return new Problem('inspect.not-running', 'failed', {
    en: [
      'The core is halted or locked up, so there is nothing to sample',
      'reset it, or let it run',
    ],
    zh: ['内核已暂停或锁死，无法采样', '请复位，或让它继续运行'],
  });
}

export function kernelNotStarted(): Problem {
  return new Problem('inspect.not-running', 'failed', {
    en: [
      'Zephyr has no threads yet, so its kernel has not started',
      'check where the core is in the code',
    ],
    zh: ['Zephyr 还没有任何线程，系统尚未启动', '请查看内核当前执行到的位置'],
  });
}

export function erasedChip(): Problem {
  return new Problem('inspect.not-running', 'failed', {
    en: ['The chip is erased, so there is nothing to inspect', 'flash firmware, or undo the erase'],
    zh: ['芯片已被擦除，没有可查看的内容', '请烧录固件，或撤销擦除'],
  });
}

export function notAValue(text: string, type: string, allowed: string): Problem {
  return new Problem('inspect.bad-value', 'input', {
    en: [`"${text}" is not a valid value for ${type}`, `write a value in ${allowed}`],
    zh: [`“${text}”不是 ${type} 类型的值`, `可用的值：${allowed}`],
  });
}

export function cannotRead(name: string): Problem {
  return new Problem('inspect.write-only', 'input', {
    en: [`${name} is write-only`, 'read another register'],
    zh: [`${name} 是只写寄存器`, '请读取其他寄存器'],
  });
}

export function readChanges(name: string, address: number): Problem {
  return new Problem('inspect.side-effect', 'input', {
    en: [
      `Reading ${name} changes it, so a watch would disturb the firmware`,
      `read it once, or use u32@${hex(address)} to watch it anyway`,
    ],
    zh: [
      `读取 ${name} 会改变它，持续监视会干扰固件`,
      `请只读取一次；确需监视时可使用 u32@${hex(address)}`,
    ],
  });
}
