import { hex } from '../../base/text/format';
import type { Text } from '../../base/problem';

/** Warnings with the same `subject` count as one, however they are worded. */
export type Warning = Text & { subject?: string };
export type Warn = (warning: Warning) => void;

const MAX_WARNINGS = 100;

/** Passes each warning on once. Firmware that scans the address space cannot flood the listener. */
export function onceEach(warn: Warn): Warn {
  const seen = new Set<string>();
  return ({ en, zh, subject = en }) => {
    if (seen.size === MAX_WARNINGS || seen.has(subject)) return;
    seen.add(subject);
    warn(seen.size === MAX_WARNINGS ? tooMany : { en, zh });
  };
}

const tooMany: Text = {
  en: 'The virtual board has too many warnings. Further warnings are not shown.',
  zh: '虚拟开发板的警告过多，后续警告不再显示。',
};

const word = (value: number): string => hex(value >>> 0);

export const unknownRegister = (address: number, pc: number, name?: string): Warning => ({
  en: `The virtual board has no register at ${word(address)}${name ? ` (${name})` : ''}, used at PC ${word(pc)}: it reads as 0 and ignores writes.`,
  zh: `虚拟开发板未模拟 ${word(address)} 处的寄存器${name ? `（${name}）` : ''}，访问它的 PC 为 ${word(pc)}：读出为 0，写入被忽略。`,
  subject: word(address),
});

export const moreUnknownRegisters = (block: string): Text => ({
  en: `The firmware uses more ${block} registers that the virtual board does not emulate. They are not listed.`,
  zh: `固件还使用了 ${block} 中其他未模拟的寄存器，不再逐一列出。`,
});

export const pollsUnknownRegister = (name: string, pc: number): Text => ({
  en: `The firmware polls ${name} at PC ${word(pc)}. On the virtual board it stays 0, so the wait may never end.`,
  zh: `固件在 PC ${word(pc)} 处轮询 ${name}。该寄存器在虚拟开发板上始终为 0，等待可能永不结束。`,
});

export const clockGated = (peripheral: string, register: string, pc: number): Warning => ({
  en: `${register} was used at PC ${word(pc)} with the clock of ${peripheral} off: enable its clock gate first.`,
  zh: `PC ${word(pc)} 处访问了 ${register}，但 ${peripheral} 的时钟未开启：请先打开对应的时钟门控。`,
  subject: `clock of ${peripheral}`,
});

export const watchdogLocked = (pc: number): Warning => ({
  en: `A write to WDT at PC ${word(pc)} was ignored: unlock SYS.REGLCTL first.`,
  zh: `PC ${word(pc)} 处对 WDT 的写入被忽略：请先解锁 SYS.REGLCTL。`,
  subject: 'WDT locked',
});

export const watchdogReset = (watchdog: string, pc: number): Warning => ({
  en: `${watchdog} reset the chip at PC ${word(pc)}: the firmware did not feed it at the right time.`,
  zh: `${watchdog} 在 PC ${word(pc)} 处复位了芯片：固件未按时喂狗。`,
  subject: `reset by ${watchdog}`,
});

export const adcDmaIncomplete = (moved: number, expected: number): Warning => ({
  en: `ADC DMA was stopped after ${moved} of ${expected} samples, so its interrupt did not occur: the number of conversions must equal the block length (in Zephyr, extra_samplings + 1).`,
  zh: `ADC DMA 只传输了 ${expected} 个采样中的 ${moved} 个就被停止，因此未触发中断：转换次数须等于块长度（Zephyr 中为 extra_samplings + 1）。`,
  subject: 'ADC DMA',
});

export const fusesBurnt: Text = {
  en: 'The firmware programmed eFuse. On a real PAN1080 this cannot be undone.',
  zh: '固件烧写了 eFuse。在真实的 PAN1080 上，这将无法恢复。',
};

export const clockNotReady: Text = {
  en: 'The system clock was switched to a source that is not running: enable it and wait for its ready bit.',
  zh: '系统时钟切换到了尚未就绪的时钟源：请先使能该时钟源，并等待其就绪位。',
};

export const txNotConnected = (uart: string): Text => ({
  en: `${uart} is sending, but no pin is set as its TX: set the pin's function.`,
  zh: `${uart} 正在发送，但没有引脚复用为其 TX：请设置引脚功能。`,
});

export const pinNotAnalogue = (pin: string): Text => ({
  en: `The ADC converts ${pin}, which is not set to its analogue function: a real chip may read invalid values.`,
  zh: `ADC 正在采样 ${pin}，但该引脚未设为模拟功能：真实芯片的读数可能无效。`,
});

export const lockedUp = (address: number): Text => ({
  en: `The core locked up after a fault at ${hex(address)}: check the vector table at address 0, the stack and the HardFault handler.`,
  zh: `内核在 ${hex(address)} 处出错后锁死：请检查地址 0 处的向量表、栈和 HardFault 处理函数。`,
});

export const unimplementedInstruction = (instruction: string, pc: number): Text => ({
  en: `The virtual core does not implement ${instruction}, and has stopped at PC ${word(pc)}. This is a limit of the virtual board: run this firmware on a real one.`,
  zh: `虚拟内核未实现 ${instruction}，已停在 PC ${word(pc)} 处。这是虚拟开发板的限制：请在真实开发板上运行此固件。`,
});

export const flashWrittenDirectly: Text = {
  en: 'A direct write to flash was ignored: flash must be written through its controller. Check for a null pointer.',
  zh: '对 Flash 的直接写入已被忽略：Flash 只能通过控制器写入。请检查是否使用了空指针。',
};

export const flashReadWhileBusy: Text = {
  en: 'The core read flash during an erase or a write: run that code from RAM, with interrupts off.',
  zh: '内核在擦除或写入期间读取了 Flash：请在 RAM 中运行这段代码，并关闭中断。',
};

export const calibrationDestroyed: Text = {
  en: 'A flash command damaged the factory calibration. On a real PAN1080 this cannot be undone.',
  zh: '一条 Flash 命令破坏了出厂校准数据。在真实的 PAN1080 上，这将无法恢复。',
};

export const txOnOtherPin = (uart: string, pin: number): Text => {
  const name = `P0.${String(pin).padStart(2, '0')}`;
  return {
    en: `${uart} is sending, but not on ${name}, which is wired to the kit's serial port: check PSEL.TXD, or the board that the firmware was built for.`,
    zh: `${uart} 正在发送，但未使用连接开发板串口的 ${name}：请检查 PSEL.TXD，或固件编译时选择的开发板。`,
  };
};

export const dmaOutsideRam = (peripheral: string, address: number): Warning => ({
  en: `The EasyDMA of ${peripheral} points to ${word(address)}, but it can access only RAM: put the buffer in RAM.`,
  zh: `${peripheral} 的 EasyDMA 指向了 ${word(address)}，但它只能访问 RAM：请将缓冲区放在 RAM 中。`,
  subject: `EasyDMA of ${peripheral}`,
});

export const networkCoreNotReset: Text = {
  en: 'The network core was released without the workaround for erratum 161, and stays in reset: release, hold and release it with 0x50005618 set.',
  zh: '释放网络核时未使用勘误 161 的规避方法，网络核仍处于复位状态：请将 0x50005618 置 1，再依次释放、保持、释放。',
};

export function noSuchPin(chip: string, { name, pin }: { name: string; pin: string }): Text {
  return {
    en: `The ${chip} has no pin ${pin}, so ${name} is not connected. Correct its pin in the board file.`,
    zh: `${chip} 没有引脚 ${pin}，因此 ${name} 未连接。请在开发板文件中更正其引脚。`,
  };
}
