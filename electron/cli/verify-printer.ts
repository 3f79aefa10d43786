import { SingleBar } from 'cli-progress';
import type { RunCheck, RunState, RunStep, Text } from '../api/contract';
import { sayWarnings } from './consent';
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

/** Says each step's result once. On a terminal, a bar shows the step under way. */
export class StepPrinter {
  private readonly said = new Set<string>();
  private bar: SingleBar | undefined;

  follow({ record: { steps }, slice, step: current, prompt, progress }: RunState): void {
    const { from, total } = slice ?? { from: 0, total: steps.length };
    for (const [offset, step] of steps.entries()) this.sayOnce(step, from + offset + 1, total);
    if (current === null || progress === null || prompt) return this.clearBar();
    if (!this.bar) {
      const format = `        ${current + 1}/${total} [{bar}] {percentage}%`;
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

  private sayOnce(step: RunStep, number: number, total: number): void {
    const { status, attempts, title, detail, checks, skipReason } = step;
    // What a step says while it is under way is a warning.
    const warning = status === 'running' ? detail : null;
    const key = `${number}.${attempts.length}.${status}.${detail?.en}`;
    const result = RESULTS[status];
    if (!(result ?? warning) || this.said.has(key)) return;
    this.said.add(key);
    this.clearBar();
    if (warning) return sayWarnings([warning]);
    say(`${worded(result!)} ${number}/${total} ${worded(title)}`);
    for (const line of [detail && worded(detail), skipReason, ...checks.map(describeCheck)])
      if (line) say(`        ${line}`);
  }
}
