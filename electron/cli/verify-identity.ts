import { createInterface } from 'node:readline';
import type { Text } from '../api/contract';
import { refused } from './consent';
import { worded } from './language';
import { say } from './output';

/** A script that was started from a terminal has nobody to answer, and must not wait for ever. */
const PATIENCE_SECONDS = 20;
const HINT = {
  en: `Press Enter to leave a field empty. The run starts if you press no key for ${PATIENCE_SECONDS} s. --yes skips these questions.`,
  zh: `直接按回车则留空。${PATIENCE_SECONDS} 秒内无按键或使用 --yes 时，验证将直接开始。`,
};
const QUESTIONS = {
  operator: { en: 'Operator: ', zh: '操作员：' },
  serial: { en: 'Serial number: ', zh: '序列号：' },
};

interface Identity {
  operator?: string;
  serial?: string;
}

export const someoneIsWatching = (): boolean =>
  process.stdin.isTTY && process.stdout.isTTY && process.stderr.isTTY && !process.env.CI;

/** Asks for whichever of the operator and the serial number is missing. */
export async function askIdentity(
  why: Text,
  given: Identity & { serialFromChip?: boolean },
  signal: AbortSignal,
): Promise<Identity> {
  say(worded({ en: `${why.en}. ${HINT.en}`, zh: `${why.zh}。${HINT.zh}` }));
  const terminal = createInterface({ input: process.stdin, output: process.stderr, signal });
  const lines = terminal[Symbol.asyncIterator]();
  let unanswered = false;
  const patience = setTimeout(() => {
    unanswered = true;
    terminal.close();
  }, PATIENCE_SECONDS * 1000);
  process.stdin.once('keypress', () => clearTimeout(patience));
  const identity: Identity = {};
  try {
    for (const key of ['operator', 'serial'] as const) {
      if (given[key]?.trim() || (key === 'serial' && given.serialFromChip)) continue;
      terminal.setPrompt(worded(QUESTIONS[key]));
      terminal.prompt();
      const line = await lines.next();
      if (!line.done) identity[key] = line.value;
      else {
        say('');
        // Ctrl-C and Ctrl-D close it too.
        if (unanswered) break;
        throw refused();
      }
    }
  } finally {
    clearTimeout(patience);
    terminal.close();
  }
  return identity;
}
