import { createInterface } from 'node:readline/promises';
import { Problem, reportOf } from '../api';
import type { Text } from '../api/contract';
import { worded } from './language';
import { say } from './output';

export function sayWarnings(warnings: Text[]): void {
  for (const { en, zh } of warnings) say(worded({ en: `warning: ${en}`, zh: `警告：${zh}` }));
}

/** Makes a call that the engine may want confirmed, and asks only if it does. */
export async function confirming<Result>(
  { yes = false, signal }: { yes?: boolean; signal: AbortSignal },
  call: (confirmed: boolean) => Promise<Result>,
): Promise<Result> {
  try {
    return await call(yes);
  } catch (error) {
    const { kind, reason } = reportOf(error);
    if (kind !== 'confirm') throw error;
    await requireConsent(reason, signal);
    return call(true);
  }
}

/** Only a yes agrees, which a Chinese input method may write in full-width letters. */
export async function acceptsLoss(
  loss: Text,
  ask: (question: string) => Promise<string>,
): Promise<boolean> {
  say(worded({ en: `${loss.en}.`, zh: `${loss.zh}。` }));
  const answer = await ask(worded({ en: 'Go ahead? [y/N] ', zh: '是否继续？[y/N] ' }));
  return /^y(es)?$/i.test(answer.normalize('NFKC').trim());
}

/** Returns once the user has typed yes. With nobody to ask, it refuses and names `--yes`. */
export async function requireConsent(loss: Text, signal: AbortSignal): Promise<void> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) {
    throw new Problem('consent.missing', 'confirm', {
      en: [loss.en, 'add --yes to go ahead'],
      zh: [loss.zh, '加上 --yes 以继续'],
    });
  }
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => terminal.once('close', () => resolve('')));
  const ask = (question: string): Promise<string> =>
    Promise.race([terminal.question(question, { signal }), closed]).catch(() => '');
  if (!(await acceptsLoss(loss, ask).finally(() => terminal.close()))) {
    throw new Problem('consent.refused', 'cancelled', {
      en: ['Not confirmed', 'nothing was changed'],
      zh: ['未确认', '未作任何改动'],
    });
  }
}
