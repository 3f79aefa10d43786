import { createInterface } from 'node:readline/promises';
import { setImmediate as afterInput, setTimeout as sleep } from 'node:timers/promises';
import { reportOf } from '../api';
import type { Api, RunPrompt, RunResponse, RunState, Text } from '../api/contract';
import { causeAndFix, worded } from './language';
import { say } from './output';

type Ask = (question: Text) => Promise<string>;

const TYPED_AHEAD_MS = 50;

const REASON = { en: 'Reason: ', zh: '原因：' };
const DECIDE = {
  en: '[r]etry, [s]kip or [e]nd the run? ',
  zh: '[r] 重试，[s] 跳过，[e] 结束运行：',
};
const CONFIRM = {
  en: 'Is that so? [Y]es, [n]o or [s]kip: ',
  zh: '是否属实？[Y] 是，[n] 否，[s] 跳过：',
};
const CONSENT = {
  en: 'Go ahead? [y]es, [N]o or [s]kip: ',
  zh: '是否继续？[y] 是，[N] 否，[s] 跳过：',
};
const ANSWER = { en: '> ', zh: '> ' };
const SKIP_HINT = { en: '/skip to skip', zh: '输入 /skip 可跳过' };
const HAS_PICTURE = {
  en: '(This step has a picture, which the app shows.)',
  zh: '（此步骤有示意图，可在应用中查看。）',
};

/** A Chinese input method types full-width letters, or the word itself. */
function keyOf(typed: string): string | undefined {
  return typed.normalize('NFKC').toLowerCase().replace('是', 'y').replace('否', 'n')[0];
}

function hintOf({ choices, unit, suggestion }: RunPrompt): string {
  const offer = { en: `Enter for ${suggestion}`, zh: `按回车即为 ${suggestion}` };
  const hints = [
    choices?.map(worded).join(' / ') ?? unit,
    suggestion && worded(offer),
    worded(SKIP_HINT),
  ];
  return `(${hints.filter(Boolean).join('; ')})`;
}

/** Puts a run's prompts to the person at the terminal. */
export class Operator {
  private asking: { prompt: number; stop: AbortController } | undefined;

  constructor(private readonly api: Api) {}

  follow({ prompt, record }: RunState): void {
    if (prompt?.id === this.asking?.prompt) return;
    this.leave();
    if (!prompt) return;
    this.asking = { prompt: prompt.id, stop: new AbortController() };
    void this.converse(prompt, record.board.id, this.asking.stop.signal);
  }

  leave(): void {
    this.asking?.stop.abort();
    this.asking = undefined;
  }

  private async converse(prompt: RunPrompt, board: string, signal: AbortSignal): Promise<void> {
    const terminal = createInterface({ input: process.stdin, output: process.stderr });
    signal.addEventListener('abort', () => terminal.close());
    // Ctrl-C and Ctrl-D both close it.
    terminal.once('close', () => signal.aborted || void this.api.call('verify.abort', {}));
    const ask: Ask = async (question) =>
      (await terminal.question(worded(question), { signal })).trim();
    // An Enter pressed during an earlier step is dropped here, so that it confirms nothing unseen.
    await sleep(TYPED_AHEAD_MS);
    await afterInput();
    if (signal.aborted) return;
    if (prompt.kind !== 'decide') say(worded(prompt.text));
    if (prompt.picture) say(worded(HAS_PICTURE));
    while (!signal.aborted) {
      let response: RunResponse | undefined;
      try {
        response = await this.read(prompt, board, ask);
      } catch {
        return;
      }
      if (!response) continue;
      try {
        return await this.api.call('verify.respond', { prompt: prompt.id, response });
      } catch (error) {
        say(causeAndFix(reportOf(error)));
      }
    }
  }

  /** Undefined: ask again. */
  private async read(prompt: RunPrompt, board: string, ask: Ask): Promise<RunResponse | undefined> {
    const because = async (action: 'retry' | 'skip'): Promise<RunResponse | undefined> => {
      const reason = await ask(REASON);
      return reason ? { action, reason } : undefined;
    };
    if (prompt.kind === 'decide') {
      const key = keyOf(await ask(DECIDE));
      if (key === 'e') return { action: 'stop' };
      return key === 'r' || key === 's' ? because(key === 'r' ? 'retry' : 'skip') : undefined;
    }
    if (prompt.kind === 'confirm' || prompt.kind === 'consent') {
      const wiring = prompt.wiring && (await this.chooseWiring(prompt.wiring, board, ask));
      const [question, usual] = prompt.kind === 'confirm' ? [CONFIRM, 'y'] : [CONSENT, 'n'];
      const key = keyOf(await ask(question)) ?? usual;
      if (key === 'y') return { action: 'confirm', wiring };
      if (key === 'n') return { action: 'deny' };
      return key === 's' ? because('skip') : undefined;
    }
    say(hintOf(prompt));
    const value = (await ask(ANSWER)) || (prompt.suggestion ?? '');
    return value === '/skip' ? because('skip') : { action: 'answer', value };
  }

  private async chooseWiring(current: string, board: string, ask: Ask): Promise<string> {
    const boards = await this.api.call('boards.list', {});
    const wirings = boards.find(({ id }) => id === board)?.wiring ?? [];
    for (const { id, title, jumpers, note } of wirings) {
      const wires = jumpers.map(({ from, to }) => `${from} → ${to}`).join(', ');
      say(`  ${id.padEnd(13)} ${worded(title)}: ${wires}. ${note ? worded(note) : ''}`);
    }
    if (wirings.length < 2) return current;
    return (await ask({ en: `Wiring [${current}]: `, zh: `接线方式 [${current}]：` })) || current;
  }
}
