import type { ProblemCode } from '../../problem-codes';

/** One message in each language the product speaks. */
export interface Text {
  en: string;
  zh: string;
}

export const both = (en: string, zh = en): Text => ({ en, zh });

/**
 * `failed`: the operation went wrong (exit 1). `input`: a bad argument or an unusable file (exit 2).
 * `confirm`: nothing was done, and it will be once the user agrees. `cancelled`: the user stopped it.
 */
export type ProblemKind = 'failed' | 'input' | 'confirm' | 'cancelled';

type CauseAndFix = readonly [cause: string, fix: string];

/** An error that carries its own remedy, so that every front gives the same advice. */
export class Problem extends Error {
  override readonly name = 'Problem';
  readonly reason: Text;
  readonly fix: Text;

  constructor(
    readonly code: ProblemCode,
    readonly kind: ProblemKind,
    { en, zh }: { en: CauseAndFix; zh: CauseAndFix },
  ) {
    super(`${en[0]}: ${en[1]}`);
    this.reason = { en: en[0], zh: zh[0] };
    this.fix = { en: en[1], zh: zh[1] };
  }

  /** Keeps the error behind this problem for the log. The user sees only the reason and the fix. */
  because(cause: unknown): this {
    if (cause !== undefined && cause !== this) this.cause = cause;
    return this;
  }
}

export function explain({ reason, fix }: Pick<Problem, 'reason' | 'fix'>): Text {
  const stop = reason.zh.includes('：') ? '。' : '：';
  return { en: `${reason.en}: ${fix.en}`, zh: reason.zh + stop + fix.zh };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a Node system error, such as `ENOENT`. */
export function systemCodeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

export function cancelled(): Problem {
  return new Problem('cancelled', 'cancelled', {
    en: ['Cancelled', 'start again when you are ready'],
    zh: ['已取消', '需要时可重新开始'],
  });
}

export function asProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  if (error instanceof Error && error.name === 'AbortError') return cancelled();
  const detail = messageOf(error);
  return new Problem('internal', 'failed', {
    en: [
      `Unexpected error (${detail})`,
      'try again; if it happens again, report this message with the bug report from Doctor',
    ],
    zh: [`意外错误（${detail}）`, '请重试；如再次出现，请反馈此消息，并附上“诊断”生成的问题报告'],
  }).because(error);
}
