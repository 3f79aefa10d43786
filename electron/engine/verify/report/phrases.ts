import type { Text } from '../../base/problem';
import { hex } from '../../base/text/format';
import {
  problemText,
  retriedSteps,
  type Backtrace,
  type Check,
  type Result,
  type RunRecord,
  type StepRecord,
} from '../record';
import { amount, both, boundsText, sentences } from '../words';

export const STATUS: Record<StepRecord['status'], Text> = {
  pass: both('Pass', '通过'),
  fail: both('Fail', '不通过'),
  error: both('Error', '出错'),
  skipped: both('Skipped', '已跳过'),
  'not-run': both('Not run', '未执行'),
  pending: both('Not run', '未执行'),
  running: both('Running', '进行中'),
};

export const ANSWERED: Record<NonNullable<StepRecord['answeredBy']>, Text> = {
  operator: both('By the operator', '由操作员确认'),
  preset: both('Set in advance', '预先给定'),
  unattended: both('Assumed: nobody checked this', '自动确认，无人核对'),
  virtual: both('No meter was read', '未使用万用表读数'),
};

export const MEASURED_AGAINST = {
  linker: both("Of the linker script's regions: ", '占链接脚本各区域：'),
  chip: both("Of the chip's whole memory: ", '占芯片全部存储器：'),
};

export const VIRTUAL_MARK = both(
  'VIRTUAL BOARD: no hardware was tested',
  '虚拟开发板：未测试任何真实硬件',
);

export const PHRASES = {
  report: both('Verification report', '验证报告'),
  serial: both('Serial number', '序列号'),
  fromChip: both(' (read from the chip)', '（读自芯片）'),
  operator: both('Operator', '操作员'),
  unattended: both('Unattended', '无人值守'),
  started: both('Started', '开始时间'),
  ended: both('Ended', '结束时间'),
  board: both('Board', '开发板'),
  chip: both('Chip', '芯片'),
  supply: both('Supply', '电源'),
  meter: both('Multimeter', '万用表'),
  probe: both('Probe', '调试器'),
  port: both('Port', '串口'),
  source: both('Source', '数据源'),
  plan: both('Plan', '验证计划'),
  run: both('Record', '记录编号'),
  firmware: both('Firmware', '固件'),
  steps: both('Steps', '步骤'),
  step: both('Step', '步骤'),
  value: both('Value', '数值'),
  limit: both('Limit', '限值'),
  result: both('Result', '结果'),
  skipReason: both('Skipped: ', '跳过原因：'),
  attempt: both('Earlier attempt: ', '此前的尝试：'),
  backtrace: both('Backtrace', '调用栈'),
  notes: both('Notes', '备注'),
  signed: both('Checked by', '审核人'),
  date: both('Date', '日期'),
  log: both('Raw log', '原始日志'),
  wholeLog: both('The whole log', '完整日志'),
  planText: both('The plan as it was run', '本次运行的计划原文'),
};

/** Such as `Mean 2.6 V (≤ 2.55 V)`. */
export function checkText(check: Check): Text {
  const limit = boundsText(check, check.unit);
  const found = `${amount(check.value, check.unit)}${limit && ` (${limit})`}`;
  return both(`${check.label.en} ${found}`, `${check.label.zh} ${found}`);
}

/** What a step saw, then each value that is out of its limits. */
export function findings({ detail, checks }: Result): Text[] {
  return [...(detail ? [detail] : []), ...checks.filter(({ passed }) => !passed).map(checkText)];
}

/** An earlier attempt with all its values, and why the step was done again. */
export function attemptText(attempt: StepRecord['attempts'][number]): [seen: Text, why: Text] {
  const { status, detail, checks, reason, backTo } = attempt;
  const values = checks.filter(({ name, passed }) => name !== 'samples' || !passed).map(checkText);
  const seen = [STATUS[status], ...(detail ? [detail] : []), ...values];
  const joined = (language: keyof Text): string => seen.map((text) => text[language]).join(' · ');
  return [
    both(joined('en'), joined('zh')),
    backTo === undefined
      ? both(`Retried: ${reason}`, `重试原因：${reason}`)
      : both(`Went back to step ${backTo + 1}: ${reason}`, `退回第 ${backTo + 1} 步：${reason}`),
  ];
}

/** The cause, then a line for each frame, and one where an exception came between two. */
export function backtraceText({ from, cause, frames }: Backtrace, language: keyof Text): string {
  const lines = frames.flatMap((frame, index) => {
    const { file, line } = frame;
    const name = frame.function ?? ('address' in frame ? hex(frame.address) : '?');
    const text = `#${index}  ${name}${file ? `  ${file}:${line ?? '?'}` : ''}`;
    return 'interruptedBy' in frame ? [`    <${frame.interruptedBy}>`, text] : [text];
  });
  const origin =
    from === 'log' &&
    both(
      'From the PC and LR in the log. LR may be out of date.',
      '根据日志中的 PC 和 LR 得出。LR 可能是旧值。',
    );
  return [...[cause, origin].flatMap((text) => (text ? text[language] : [])), ...lines].join('\n');
}

export interface Failure {
  /** Null, like `title`, if the run broke outside any step. */
  step: number | null;
  title: Text | null;
  cause: Text;
}

/** What first kept a run from passing. */
export function failureOf({ verdict, steps, problem }: RunRecord): Failure | null {
  if (verdict === null || verdict === 'pass') return null;
  const index = steps.findIndex(({ status }) => status === verdict);
  const step = steps[index];
  const seen = step ? findings(step) : [];
  const cause =
    seen.length > 0 ? sentences(...seen) : problem ? problemText(problem) : STATUS[verdict];
  return { step: step ? index : null, title: step?.title ?? null, cause };
}

/** The verdict, with whatever keeps it from being a plain one. */
export function verdictText({ verdict, state, skipped, steps }: RunRecord): Text {
  const retried = retriedSteps({ steps });
  const count = (n: number): string => (n === 1 ? '1 step' : `${n} steps`);
  const parts = [
    STATUS[verdict ?? 'running'],
    ...(state === 'interrupted' ? [both('interrupted', '已中断')] : []),
    ...(skipped > 0 ? [both(`${count(skipped)} skipped`, `跳过 ${skipped} 步`)] : []),
    ...(retried > 0 ? [both(`${count(retried)} retried`, `重试 ${retried} 步`)] : []),
  ];
  return both(parts.map(({ en }) => en).join(', '), parts.map(({ zh }) => zh).join('，'));
}
