import type { Language } from '../../electron/api/contract/desktop';

/** `{}` stands for a value, which keeps its place in the window's words. */
type Rewording = readonly [engine: string, window: string];

/**
 * Where the engine's advice names a flag or a command, the window names its own field or button.
 * This goes by the words and not by a problem's code, because they also arrive inside longer texts,
 * and in the history and the runs that the command line has stored.
 */
export const REWORDINGS: Record<Language, Rewording>[] = [
  {
    en: ['and add it (evb packs add)', 'and drop it on this window'],
    zh: ['然后添加（evb packs add）', '然后拖入此窗口'],
  },
  {
    en: ['give its address (--address)', 'type it under Address'],
    zh: ['请指定起始地址（--address）', '请在“地址”中填写起始地址'],
  },
  {
    en: ['the Size view or `evb size` says', 'the Size view says'],
    zh: ['可在“占用”页或用 `evb size` 查看', '可在“占用”页查看'],
  },
  {
    en: [
      'file (--algorithm), or name one as `algorithm`',
      'file in the Flash view, or name one as “algorithm”',
    ],
    zh: [
      '请选择 CMSIS .FLM 文件（--algorithm），或在开发板文件的 `algorithm` 中',
      '请在“烧录”页选择 CMSIS .FLM 文件，或在开发板文件的“algorithm”中',
    ],
  },
  {
    en: [
      'give its ELF or map with --elf',
      'choose its ELF or map under Variables in the Inspect view',
    ],
    zh: ['请用 --elf 指定其 ELF 或 map 文件', '请在“探查”页的“变量”中选择其 ELF 或 map 文件'],
  },
  { en: [' (evb recover)', ''], zh: ['（evb recover）', ''] },
  { en: [' (`evb doctor`)', ''], zh: ['（`evb doctor`）', ''] },
  { en: [' (or "evb ports")', ''], zh: ['（或“evb ports”）', ''] },
  { en: [' (with evb, add --{})', ''], zh: ['（命令行请加 --{}）', ''] },
  {
    en: ['use the virtual probe (--probe virtual)', 'choose the virtual probe in the top bar'],
    zh: ['改用虚拟调试器（--probe virtual）', '在顶栏选择虚拟调试器'],
  },
  {
    en: ['start the probe or `evb virtual`,', 'start the network probe,'],
    zh: ['请启动调试器或 `evb virtual`，', '请启动网络调试器，'],
  },
  { en: ['is in use by `{}`', 'is in use by “{}”'], zh: ['正被 `{}`', '正被“{}”'] },
  {
    en: [
      'pick one from "evb ports"; "evb decode" reads a saved log',
      'pick one from the list; a saved log opens in the Captures view',
    ],
    zh: [
      '请从“evb ports”的列表中选择；已保存的日志请用“evb decode”读取',
      '请从列表中选择；已保存的日志请在“记录”页打开',
    ],
  },
  {
    en: ['try another --baud', 'try another baud rate'],
    zh: ['请换一个 --baud', '请换一个波特率'],
  },
  { en: ['`sudo dmesg`', '“sudo dmesg”'], zh: [' `sudo dmesg` ', '“sudo dmesg”'] },
  {
    en: [
      'name a folder that evb monitor --record wrote',
      'choose a folder that contains a recording',
    ],
    zh: ['请指定 evb monitor --record 生成的文件夹', '请选择存有记录的文件夹'],
  },
  {
    en: ['read its values with "evb export --format csv"', 'open it in the Captures view'],
    zh: ['请用“evb export --format csv”读取其中的数值', '请在“记录”页打开它'],
  },
  {
    en: ['use the desktop app or the evb command', 'use the desktop app'],
    zh: ['请使用桌面应用或 evb 命令', '请使用桌面应用'],
  },
  {
    en: ['in the top bar, or with --port', 'in the top bar'],
    zh: ['请在顶栏选择串口，或使用 --port', '请在顶栏选择串口'],
  },
  {
    en: ['in the top bar, or with --wiring,', 'in the top bar,'],
    zh: ['“接线”中或用 --wiring 选择', '“接线”中选择'],
  },
  {
    en: ['add --set {}=VALUE', 'run the plan in this window and answer the prompt'],
    zh: ['请加上 --set {}=值', '请在此窗口中运行计划并作答'],
  },
  {
    en: ['add --yes, or run in a terminal', 'run the plan in this window and answer the prompt'],
    zh: ['请加上 --yes，或在终端中运行', '请在此窗口中运行计划并确认'],
  },
  {
    en: ['choose its port; on the command line, add --source {}=PORT', 'choose its port'],
    zh: ['请为它选择串口；命令行中请加上 --source {}=PORT', '请为它选择串口'],
  },
  {
    en: ['add --{} to go ahead', 'run the plan in this window and answer the prompt'],
    zh: ['加上 --{} 以继续', '请在此窗口中运行计划并确认'],
  },
  {
    en: [
      'run the plan with --yes, if that is safe',
      'run the plan in this window and answer the prompt',
    ],
    zh: ['如确认安全，请加 --yes 运行计划', '请在此窗口中运行计划并确认'],
  },
  {
    en: ['with --channel 1 or with #1 after', 'with #1 after'],
    zh: ['请用 --channel 1 或在地址后加', '请在地址后加'],
  },
  {
    en: [
      'run "evb supply {} --off", or switch it off by hand and run "evb equipment --forget"',
      'switch {} off under Equipment, or by hand',
    ],
    zh: [
      '请运行“evb supply {} --off”；或手动关闭后运行“evb equipment --forget”',
      '请在“仪器”中关闭 {}，或手动关闭',
    ],
  },
  {
    en: ["in the station's benches, or with --equipment {}=ADDRESS", "or in the station's benches"],
    zh: ['填写其地址，或使用 --equipment {}=地址', '填写其地址'],
  },
  {
    en: ['leave out --equipment {}=…', 'clear the address of “{}” under Equipment'],
    zh: ['请去掉 --equipment {}=…', '请在“仪器”中清除“{}”的地址'],
  },
  {
    en: [
      'give --equipment meter=ADDRESS, or --set {}=VALUE',
      "enter a multimeter's address under Equipment, or run the plan in this window and answer the prompt",
    ],
    zh: [
      '请使用 --equipment meter=地址，或 --set {}=数值',
      '请在“仪器”中填写万用表的地址，或在此窗口中运行计划并作答',
    ],
  },
  {
    en: ['is given with --set, but', 'is given beforehand, but'],
    zh: ['已由 --set 给出', '已事先给出'],
  },
];

function compile(language: Language): [RegExp, string][] {
  return REWORDINGS.map(({ [language]: [engine, window] }) => [
    new RegExp(engine.replace(/[.*+?^$()|[\]\\]/g, '\\$&').replace('{}', '(.{1,80}?)'), 'g'),
    window.replace('{}', () => '$1'),
  ]);
}

const PATTERNS = { en: compile('en'), zh: compile('zh') };

/** An engine's text as the window says it. */
export function forWindow(text: string, language: Language): string {
  return PATTERNS[language].reduce((said, [engine, window]) => said.replace(engine, window), text);
}
