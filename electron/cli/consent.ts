import { createInterface } from 'node:readline/promises';
import { isCaution, PERMANENT, Problem, reportOf } from '../api';
import type { ProblemReport, Text } from '../api/contract';
import { worded } from './language';
import { say } from './output';

interface Asking {
  yes?: boolean;
  /** Agrees to what can never be taken back, which `yes` does not. */
  permanent?: boolean;
  signal: AbortSignal;
  /** In place of the terminal's prompt. It throws unless the user agrees. */
  ask?: (loss: Text) => Promise<void>;
}

export function sayWarnings(warnings: Text[]): void {
  for (const { en, zh } of warnings) say(worded({ en: `warning: ${en}`, zh: `警告：${zh}` }));
}

const canAsk = (): boolean => process.stdin.isTTY && process.stderr.isTTY;

/**
 * Makes a call that the engine may want confirmed, once more for each of its questions. What goes
 * ahead unasked is said before anything is written, and no warning is said twice.
 */
export async function confirming<Result extends { warnings: Text[] }>(
  { yes = false, permanent = false, signal, ask }: Asking,
  call: (accepted: string[]) => Promise<Result>,
): Promise<Result> {
  const questions: ProblemReport[] = [];
  for (;;) {
    try {
      const result = await call(questions.map(({ code }) => code));
      const isNew = ({ en }: Text): boolean => !questions.some(({ reason }) => reason.en === en);
      sayWarnings(result.warnings.filter(isNew));
      return result;
    } catch (error) {
      const question = reportOf(error);
      const { kind, code, reason } = question;
      if (kind !== 'confirm' || questions.some((asked) => asked.code === code)) throw error;
      if (code === PERMANENT) await agreeForGood(reason, permanent, signal);
      else if (ask) await ask(reason);
      else if (yes || (isCaution(code) && !canAsk())) sayWarnings([reason]);
      else await requireConsent(reason, signal);
      questions.push(question);
    }
  }
}

/** Only a yes agrees, which a Chinese input method may write in full-width letters. */
export async function acceptsLoss(
  loss: Text,
  ask: (question: string) => Promise<string>,
): Promise<boolean> {
  say(worded({ en: `${loss.en}.`, zh: `${loss.zh}。` }));
  const answer = await ask(worded({ en: 'Continue? [y/N] ', zh: '是否继续？[y/N] ' }));
  return /^y(es)?$/i.test(answer.normalize('NFKC').trim());
}

/** Returns once the user has typed yes. With nobody to ask, it refuses and names `--yes`. */
export async function requireConsent(loss: Text, signal: AbortSignal): Promise<void> {
  if (!canAsk()) {
    throw new Problem('consent.missing', 'confirm', {
      en: [loss.en, 'add --yes to continue'],
      zh: [loss.zh, '加上 --yes 以继续'],
    });
  }
  if (!(await atTerminal(signal, (ask) => acceptsLoss(loss, ask)))) throw refused();
}

async function atTerminal<Result>(
  signal: AbortSignal,
  talk: (ask: (question: string) => Promise<string>) => Promise<Result>,
): Promise<Result> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => terminal.once('close', () => resolve('')));
  const ask = (question: string): Promise<string> =>
    Promise.race([terminal.question(question, { signal }), closed]).catch(() => '');
  return talk(ask).finally(() => terminal.close());
}

/** A whole word must be typed, so that no habit of answering y can do it. */
async function agreeForGood(loss: Text, given: boolean, signal: AbortSignal): Promise<void> {
  if (given) return sayWarnings([loss]);
  if (!canAsk()) {
    throw new Problem('consent.missing', 'confirm', {
      en: [loss.en, '--yes is not enough; add --allow-permanent to continue'],
      zh: [loss.zh, '仅有 --yes 不够；加上 --allow-permanent 以继续'],
    });
  }
  say(worded({ en: `${loss.en}.`, zh: `${loss.zh}。` }));
  const question = worded({ en: 'Type "permanent" to continue: ', zh: '输入“permanent”以继续：' });
  const answer = await atTerminal(signal, (ask) => ask(question));
  if (answer.normalize('NFKC').trim().toLowerCase() !== 'permanent') throw refused();
}

export function refused(): Problem {
  return new Problem('consent.refused', 'cancelled', {
    en: ['Not confirmed', 'nothing was changed'],
    zh: ['未确认', '未作任何改动'],
  });
}
