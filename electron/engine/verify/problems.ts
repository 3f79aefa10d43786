import type { CodeIn } from '../../problem-codes';
import { Problem, type ProblemKind, type Text } from '../base/problem';
import { textOf, type Language } from './words';

type Said = readonly [cause: string, fix: string];

const problem = (code: CodeIn<'verify'>, kind: ProblemKind, en: Said, zh: Said): Problem =>
  new Problem(`verify.${code}`, kind, { en, zh });

export function badPlan(
  name: string,
  [{ line, reason, fix }, ...others]: [PlacedMistake, ...PlacedMistake[]],
): Problem {
  const lines = [...new Set(others.map((other) => other.line))].slice(0, 10).join(', ');
  return problem(
    'bad-plan',
    'input',
    [`${name}, line ${line}: ${reason.en}`, fix.en + (lines && ` (more on line ${lines})`)],
    [`${name} 第 ${line} 行：${reason.zh}`, fix.zh + (lines && `（第 ${lines} 行也有错误）`)],
  );
}

interface PlacedMistake {
  line: number;
  reason: Text;
  fix: Text;
}

export const unknownPlan = (id: string, known: string[]): Problem =>
  problem(
    'unknown-plan',
    'input',
    [`There is no plan ${id}`, `specify a plan file, or one of ${known.join(', ')}`],
    [`找不到验证计划 ${id}`, `请指定计划文件，或以下之一：${known.join('、')}`],
  );

export const builtInPlan = (id: string): Problem =>
  problem(
    'built-in',
    'input',
    [`The plan ${id} is built in`, 'save a copy, and change that'],
    [`${id} 是内置计划`, '请另存一份再修改'],
  );

export const tooNew = (name: string): Problem =>
  problem(
    'too-new',
    'input',
    [`${name} is from a newer EVB Bench`, 'update EVB Bench'],
    [`${name} 来自更新版本的 EVB Bench`, '请升级 EVB Bench'],
  );

export const otherBoard = (board: string, boards: string[]): Problem =>
  problem(
    'other-board',
    'input',
    [`This plan is not for ${board}`, `choose ${boards.join(' or ')}`],
    [`此计划不适用于 ${board}`, `请选择 ${boards.join(' 或 ')}`],
  );

export const notAChoice = (answer: string, choices: (string | Text)[]): Problem => {
  const list = (language: Language): string[] => choices.map((each) => textOf(each)[language]);
  return problem(
    'not-a-choice',
    'input',
    [`"${answer}" is not a valid choice`, `choose one of: ${list('en').join(', ') || '(none)'}`],
    [`“${answer}”不在可选项中`, `请选择：${list('zh').join('、') || '（无）'}`],
  );
};

export const notANumber = (text: string, unit: string): Problem =>
  problem(
    'not-a-number',
    'input',
    [
      `"${text}" is not a number${unit && ` in ${unit}`}`,
      `write one such as ${`2.52 ${unit}`.trim()}, with no thousands separator`,
    ],
    [
      `“${text}”不是${unit && `以 ${unit} 为单位的`}数值`,
      `请写成 ${`2.52 ${unit}`.trim()} 的形式，不要加千位分隔符`,
    ],
  );

export const unitUnknown = (text: string): Problem =>
  problem(
    'not-a-number',
    'input',
    [`"${text}" has a unit, but the step has none`, 'add "unit" to the step'],
    [`“${text}”带有单位，而该步骤没有单位`, '请为该步骤填写 unit'],
  );

export const emptyAnswer = (): Problem =>
  problem(
    'empty-answer',
    'input',
    ['The answer is empty', 'enter an answer'],
    ['回答为空', '请先作答'],
  );

export const noAnswer = (name: string): Problem =>
  problem(
    'no-answer',
    'input',
    [`${name} has no value here`, 'ask for it in an earlier step, and do not skip that step'],
    [`此处 ${name} 没有值`, '请在之前的步骤中询问该值，且不要跳过那一步'],
  );

export const answerNeeded = (name: string, question: Text): Problem =>
  problem(
    'answer-needed',
    'input',
    [`No operator is present to answer "${question.en}"`, `add --set ${name}=VALUE`],
    [`无人回答“${question.zh}”`, `请加上 --set ${name}=值`],
  );

export const confirmationNeeded = (statement: Text): Problem =>
  problem(
    'confirmation-needed',
    'input',
    [`No operator is present to confirm "${statement.en}"`, 'add --yes, or run in a terminal'],
    [`无人确认“${statement.zh}”`, '请加上 --yes，或在终端中运行'],
  );

export const consentNeeded = (loss: Text, flag = 'overwrite-bootloader'): Problem =>
  problem(
    'consent-needed',
    'failed',
    [loss.en, `add --${flag} to go ahead`],
    [loss.zh, `加上 --${flag} 以继续`],
  );

export const consentRefused = (loss: Text): Problem =>
  problem(
    'consent-refused',
    'cancelled',
    [
      `Nothing was flashed. ${loss.en}`,
      'change the plan to flash another image, or confirm this one',
    ],
    [`未进行烧录。${loss.zh}`, '请让计划烧录其他固件，或确认烧录此固件'],
  );

export const writeRefused = (risk: Text): Problem =>
  problem(
    'consent-refused',
    'cancelled',
    [`Nothing was written. ${risk.en}`, 'retry the step and confirm, or skip it'],
    [`未进行写入。${risk.zh}`, '请重试此步骤并确认，或跳过它'],
  );

export const bootloaderKept = (): Problem =>
  problem(
    'bootloader-kept',
    'cancelled',
    [
      'Nothing was flashed, to keep the bootloader',
      'change the plan to flash an image linked for the application slot',
    ],
    ['为保留引导程序，未进行烧录', '请让计划烧录链接到应用分区的固件'],
  );

export const noSample = (name: string, wirings: string[]): Problem =>
  problem(
    'no-sample',
    'input',
    [
      `The ${name} sample is not built for this wiring`,
      `choose ${wirings.join(' or ')} under Wiring in the top bar, or with --wiring, and start again`,
    ],
    [
      `${name} 示例不适用于当前接线方式`,
      `请在顶栏的“接线”中或用 --wiring 选择 ${wirings.join(' 或 ')}，然后重新开始`,
    ],
  );

export const unaskedAnswer = (name: string, names: string[]): Problem =>
  problem(
    'unasked',
    'input',
    [`The plan does not ask for ${name}`, `it asks for ${names.join(', ') || 'nothing'}`],
    [`计划没有询问 ${name}`, `它询问的是：${names.join('、') || '（无）'}`],
  );

export const pathFromBrowser = (path: string): Problem =>
  problem(
    'local-only',
    'input',
    [`A run from a browser may not read ${path}`, 'use the desktop app or the evb command'],
    [`从浏览器发起的验证不能读取 ${path}`, '请使用桌面应用或 evb 命令'],
  );

export const notAPicture = (path: string): Problem =>
  problem(
    'not-a-picture',
    'input',
    [`${path} is not a picture`, 'use a PNG, JPEG, GIF, WebP or SVG file'],
    [`${path} 不是图片`, '请使用 PNG、JPEG、GIF、WebP 或 SVG 文件'],
  );

export const nothingFlashed = (): Problem =>
  problem(
    'nothing-flashed',
    'input',
    [
      'No image has been flashed before this budget step',
      'flash one first, or specify a build with "of"',
    ],
    ['检查预算之前还没有烧录镜像', '请先烧录，或用 of 指定编译目录'],
  );

export const noPort = (): Problem =>
  problem(
    'no-port',
    'failed',
    ["The board's serial port is not open", 'choose it in the top bar, or with --port'],
    ['开发板的串口未打开', '请在顶栏选择串口，或使用 --port'],
  );

export const benchChanged = (): Problem =>
  problem(
    'bench-changed',
    'failed',
    ['The board, port or probe was changed or closed during the run', 'start the run again'],
    ['验证过程中开发板、串口或调试器被更换或关闭', '请重新开始验证'],
  );

export const noChipId = (): Problem =>
  problem(
    'no-chip-id',
    'failed',
    ["Cannot read the chip's id", 'type the serial number instead'],
    ['无法读取芯片 ID', '请手动输入序列号'],
  );

export const aborted = (): Problem =>
  problem(
    'aborted',
    'cancelled',
    ['The run was aborted', 'start it again when you are ready'],
    ['验证已中止', '需要时可重新开始'],
  );

export const interrupted = (): Problem =>
  problem(
    'interrupted',
    'failed',
    ['The program exited during the run', 'run the plan again'],
    ['程序在验证过程中退出', '请重新运行此计划'],
  );

export const allSkipped = (): Problem =>
  problem(
    'all-skipped',
    'failed',
    ['Every check of the board was skipped', 'run the plan again, with its checks'],
    ['对开发板的检查均被跳过', '请重新运行并完成检查'],
  );

export const teardownFailed = (step: number): Problem =>
  problem(
    'teardown',
    'failed',
    [`Teardown step ${step + 1} was not completed`, 'check that the board is left in a safe state'],
    [`收尾步骤（第 ${step + 1} 步）未完成`, '请确认开发板已处于安全状态'],
  );

export const measurementsSkipped = (): Problem =>
  problem(
    'all-skipped',
    'failed',
    ['Every measurement was skipped', 'run the plan again, with its measurements'],
    ['所有测量均被跳过', '请重新运行并完成测量'],
  );

export const twoSources = (series: string, sources: string[]): Problem =>
  problem(
    'two-sources',
    'failed',
    [`More than one source prints ${series}`, `change the plan to measure ${sources.join(' or ')}`],
    [`有多个来源输出 ${series}`, `请让计划改为测量 ${sources.join(' 或 ')}`],
  );

export const virtualBoardStalled = (): Problem =>
  problem(
    'virtual-stalled',
    'failed',
    ["The virtual board's time has almost stopped", 'run the plan when this computer is less busy'],
    ['虚拟开发板的时间几乎停止', '请在电脑不太繁忙时重新运行'],
  );

export const identityMissing = (): Problem =>
  problem(
    'no-identity',
    'confirm',
    ['The report would not say who tested which board', 'enter the operator and the serial number'],
    ['报告将无法说明由谁测试了哪块板', '请填写操作员和序列号'],
  );

export const runUnderWay = (): Problem =>
  problem(
    'under-way',
    'failed',
    ['A run is in progress', 'finish or abort it first'],
    ['已有验证正在进行', '请先完成或中止它'],
  );

export const notAsked = (): Problem =>
  problem(
    'not-asked',
    'input',
    ['The run is not waiting for this action', 'look at its current step'],
    ['验证当前并未等待此操作', '请查看当前步骤'],
  );

export const cannotSkip = (): Problem =>
  problem(
    'cannot-skip',
    'input',
    ['This step is changing the chip', 'wait for it to end'],
    ['此步骤正在改写芯片', '请等待它结束'],
  );

export const unknownRun = (id: string): Problem =>
  problem(
    'unknown-run',
    'input',
    [`The record of run ${id} is missing or damaged`, 'look in the data folder, under runs'],
    [`验证记录 ${id} 不存在或已损坏`, '请查看数据文件夹中的 runs 目录'],
  );

export const unknownRegion = (name: string, regions: string[]): Problem =>
  problem(
    'unknown-region',
    'input',
    [`The build has no region ${name}`, `use one of ${regions.join(', ')}`],
    [`编译结果中没有区域 ${name}`, `请使用以下之一：${regions.join('、')}`],
  );

export function noSuchThread(name: string, names: string[]): Problem {
  return new Problem('verify.unknown-thread', 'failed', {
    en: [`The firmware has no thread named ${name}`, `it has ${names.join(', ')}`],
    zh: [`固件中没有名为 ${name} 的线程`, `现有的是 ${names.join('、')}`],
  });
}

export function unpaintedStack(): Problem {
  return new Problem('verify.unpainted-stack', 'failed', {
    en: [
      'The stack has no fill pattern, or is completely used',
      'fill it with 0xAAAAAAAA at start-up',
    ],
    zh: ['栈未填充标记，或已全部用完', '请在启动时用 0xAAAAAAAA 填满它'],
  });
}

export function permanentInPlan({ en, zh }: Text): Problem {
  return new Problem('flash.permanent', 'failed', {
    en: [en, 'a plan never does that; flash this image by itself first'],
    zh: [zh, '验证计划不会执行此操作；请先单独烧录此固件'],
  });
}

export function optionsInPlan({ en, zh }: Text): Problem {
  return new Problem('flash.writes-options', 'failed', {
    en: [en, 'run the plan with an operator present, or flash this image by itself first'],
    zh: [zh, '请在有操作员在场时运行此计划，或先单独烧录此固件'],
  });
}

export function noProbeFor(step: Text): Problem {
  return new Problem('verify.no-probe', 'input', {
    en: [
      `The step "${step.en}" needs a probe, and this run has none`,
      'specify a probe for the bench. For a simulator, use a plan without such steps',
    ],
    zh: [
      `步骤“${step.zh}”需要调试器，但本次运行没有`,
      '请为该工位指定调试器；使用模拟器时请改用不含此类步骤的计划',
    ],
  });
}

export function notNumeric(expression: string, text: string): Problem {
  return new Problem('verify.not-numeric', 'input', {
    en: [
      `${expression} is ${text.slice(0, 80)}, which is not a number`,
      'use "equals" in place of "limit"',
    ],
    zh: [`${expression} 的值为 ${text.slice(0, 80)}，不是数值`, '请用 equals 代替 limit'],
  });
}

export function registerInPlan(reason: Text): Problem {
  return new Problem('verify.consent-needed', 'input', {
    en: [reason.en, 'run the plan with --yes, if that is safe'],
    zh: [reason.zh, '如确认安全，请加 --yes 运行计划'],
  });
}
