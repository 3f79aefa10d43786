import type { RunRecord, Text } from '../api/contract';
import { wordedAtTerminal } from './language';

const VERDICTS = {
  pass: { en: 'PASS', zh: '通过' },
  fail: { en: 'FAIL', zh: '不通过' },
  error: { en: 'ERROR', zh: '出错' },
};

type Outcome = Partial<Pick<RunRecord, 'verdict' | 'skipped' | 'virtual' | 'unattended'>> & {
  retried?: number;
};

/** Such as "PASS (virtual board, unattended)". */
export function verdictOf({
  verdict,
  skipped = 0,
  retried = 0,
  virtual,
  unattended,
}: Outcome): Text {
  const { en, zh } = VERDICTS[verdict ?? 'error'];
  const remarks = [
    skipped > 0 && { en: `${skipped} skipped`, zh: `跳过 ${skipped} 步` },
    retried > 0 && { en: `${retried} retried`, zh: `重试 ${retried} 步` },
    virtual && { en: 'virtual board', zh: '虚拟开发板' },
    unattended && { en: 'unattended', zh: '无人值守' },
  ].filter((remark) => !!remark);
  if (remarks.length === 0) return { en, zh };
  return {
    en: `${en} (${remarks.map((remark) => remark.en).join(', ')})`,
    zh: `${zh}（${remarks.map((remark) => remark.zh).join('，')}）`,
  };
}

/** Scripts read this from standard output, so a pipe or a file gets it in English. */
export function summaryOf(record: RunRecord, report: string): string {
  const retried = record.steps.filter(({ attempts }) => attempts.length > 0).length;
  const { en, zh } = verdictOf({ ...record, retried });
  return wordedAtTerminal(
    { en: `${en}\nReport: ${report}`, zh: `${zh}\n报告：${report}` },
    process.stdout,
  );
}
