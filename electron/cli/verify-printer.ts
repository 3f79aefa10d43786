import { SingleBar } from 'cli-progress';
import type { RunCheck, RunRecord, RunState, RunStep, Text } from '../api/contract';
import { worded } from './language';
import { say } from './output';

/** Padded to one width in a terminal, where a Chinese character takes two columns. */
const RESULTS: Partial<Record<RunStep['status'], Text>> = {
  pass: { en: 'PASS   ', zh: '通过   ' },
  fail: { en: 'FAIL   ', zh: '不通过 ' },
  error: { en: 'ERROR  ', zh: '出错   ' },
  skipped: { en: 'SKIPPED', zh: '已跳过 ' },
};

function describeCheck({ label, value, unit, min, max, passed }: RunCheck): string {
  const amount = (of: number): string => `${Number(of.toPrecision(7))} ${unit}`.trim();
  const limit = [
    min !== null && `${worded({ en: 'min', zh: '下限' })} ${amount(min)}`,
    max !== null && `${worded({ en: 'max', zh: '上限' })} ${amount(max)}`,
  ]
    .filter(Boolean)
    .join(', ');
  const outcome = passed ? '' : worded({ en: ': out of limits', zh: '：超出限值' });
  return `${worded(label)} ${amount(value)}${limit && ` (${limit})`}${outcome}`;
}

/** Scripts read this from standard output, so it is the same in every language. */
export function summaryOf(record: RunRecord, report: string): string {
  const { verdict, skipped, virtual, unattended } = record;
  const remark = [
    skipped > 0 && `${skipped} skipped`,
    virtual && 'virtual board',
    unattended && 'unattended',
  ]
    .filter(Boolean)
    .join(', ');
  return `${(verdict ?? 'error').toUpperCase()}${remark && ` (${remark})`}\nReport: ${report}`;
}

/** Says each step's result once. On a terminal, a bar shows the step under way. */
export class StepPrinter {
  private readonly said = new Set<string>();
  private bar: SingleBar | undefined;

  follow({ record: { steps }, step: current, prompt, progress }: RunState): void {
    for (const [index, { status, attempts, title, detail, checks }] of steps.entries()) {
      const [result, key] = [RESULTS[status], `${index}.${attempts.length}.${status}`];
      if (!result || this.said.has(key)) continue;
      this.said.add(key);
      this.clearBar();
      say(`${worded(result)} ${index + 1}/${steps.length} ${worded(title)}`);
      for (const line of [...(detail ? [worded(detail)] : []), ...checks.map(describeCheck)])
        say(`        ${line}`);
    }
    if (current === null || progress === null || prompt) return this.clearBar();
    if (!this.bar) {
      const format = `        ${current + 1}/${steps.length} [{bar}] {percentage}%`;
      this.bar = new SingleBar({
        stream: process.stderr,
        format,
        barsize: 30,
        clearOnComplete: true,
      });
      this.bar.start(1, 0);
    }
    this.bar.update(progress);
  }

  clearBar(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}
