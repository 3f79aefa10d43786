import { createInterface } from 'node:readline/promises';
import { setImmediate as afterInput, setTimeout as sleep } from 'node:timers/promises';
import { reportOf } from '../api';
import type { Api, RunPrompt, RunResponse, RunState, Text } from '../api/contract';
import { causeAndFix, worded } from './language';
import { say } from './output';

type Ask = (question: Text) => Promise<string>;
type Choice = RunResponse | { action: 'back'; reason: string };

const TYPED_AHEAD_MS = 50;
/** An Enter this soon after another is the same key pressed twice. */
const DOUBLE_PRESS_MS = 400;

const REASON = { en: 'Reason: ', zh: '原因：' };
const DECIDE = {
  en: '[r]etry, [s]kip or [e]nd the run? ',
  zh: '[r] 重试，[s] 跳过，[e] 结束运行：',
};
const CONFIRM = {
  en: 'Is this correct? [Y]es, [n]o or [s]kip: ',
  zh: '是否属实？[Y] 是，[n] 否，[s] 跳过：',
};
const CONSENT = {
  en: 'Continue? [y]es, [N]o or [s]kip: ',
  zh: '是否继续？[y] 是，[N] 否，[s] 跳过：',
};
const ANSWER = { en: '> ', zh: '> ' };
const SKIP_HINT = { en: '/skip to skip', zh: '输入 /skip 可跳过' };
const BACK = '/back';
const DETOURS = new Map<string | undefined, 'skip' | 'back'>([
  ['s', 'skip'],
  ['b', 'back'],
]);
const HAS_PICTURE = {
  en: '(This step has a picture. You can see it in the app.)',
  zh: '（此步骤有示意图，可在应用中查看。）',
};

interface Prompt extends RunPrompt {
  board: string;
  /** The question that the operator may go back to. */
  back: number | null;
}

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

function backHint({ back, kind }: Prompt): string {
  if (back === null) return '';
  const key = ['decide', 'confirm', 'consent'].includes(kind) ? 'b' : BACK;
  return worded({
    en: `(${key} goes back to step ${back + 1})`,
    zh: `（输入 ${key} 可退回第 ${back + 1} 步）`,
  });
}

/** Puts a run's prompts to the person at the terminal. */
export class Operator {
  private asking: { prompt: number; stop: AbortController } | undefined;
  private answeredAt = -Infinity;

  constructor(private readonly api: Api) {}

  follow({ prompt, record, back }: RunState): void {
    if (prompt?.id === this.asking?.prompt) return;
    this.leave();
    if (!prompt) return;
    this.asking = { prompt: prompt.id, stop: new AbortController() };
    void this.converse({ ...prompt, board: record.board.id, back }, this.asking.stop.signal);
  }

  leave(): void {
    this.asking?.stop.abort();
    this.asking = undefined;
  }

  private async converse(prompt: Prompt, signal: AbortSignal): Promise<void> {
    const terminal = createInterface({ input: process.stdin, output: process.stderr });
    signal.addEventListener('abort', () => terminal.close());
    // Ctrl-C and Ctrl-D both close it.
    terminal.once('close', () => signal.aborted || void this.api.call('verify.abort', {}));
    const ask: Ask = async (question) => {
      const asked = terminal.question(worded(question), { signal });
      // What was typed early stays before the cursor, or else 2 and then .5 would read .52.
      terminal.write(null, { name: 'end' });
      const answer = await asked;
      this.answeredAt = performance.now();
      return answer.trim();
    };
    // An Enter pressed during an earlier step is dropped here, so that it confirms nothing unseen.
    await sleep(TYPED_AHEAD_MS);
    await afterInput();
    if (signal.aborted) return;
    if (prompt.kind !== 'decide') say(worded(prompt.text));
    if (prompt.picture) say(worded(HAS_PICTURE));
    if (prompt.back !== null) say(backHint(prompt));
    while (!signal.aborted) {
      let choice: Choice | undefined;
      try {
        choice = await this.read(prompt, ask);
      } catch {
        return;
      }
      if (!choice) continue;
      try {
        return await (choice.action === 'back'
          ? this.api.call('verify.back', { step: prompt.back!, reason: choice.reason })
          : this.api.call('verify.respond', { prompt: prompt.id, response: choice }));
      } catch (error) {
        say(causeAndFix(reportOf(error)));
      }
    }
  }

  /** For a question that a bare Enter answers. An Enter before it shows is dropped. */
  private async afterDoublePress(): Promise<void> {
    await sleep(Math.max(0, this.answeredAt + DOUBLE_PRESS_MS - performance.now()));
    await afterInput();
  }

  /** Undefined: ask again. */
  private async read(prompt: Prompt, ask: Ask): Promise<Choice | undefined> {
    const because = async (action?: 'retry' | 'skip' | 'back'): Promise<Choice | undefined> => {
      if (!action || (action === 'back' && prompt.back === null)) return undefined;
      const reason = await ask(REASON);
      return reason ? { action, reason } : undefined;
    };
    const askWithDefault: Ask = (question) => this.afterDoublePress().then(() => ask(question));
    if (prompt.kind === 'decide') {
      const key = keyOf(await ask(DECIDE));
      if (key === 'e') return { action: 'stop' };
      return because(key === 'r' ? 'retry' : DETOURS.get(key));
    }
    if (prompt.kind === 'confirm' || prompt.kind === 'consent') {
      const wiring =
        prompt.wiring && (await this.chooseWiring(prompt.wiring, prompt.board, askWithDefault));
      const [question, usual] = prompt.kind === 'confirm' ? [CONFIRM, 'y'] : [CONSENT, 'n'];
      const key = keyOf(await askWithDefault(question)) ?? usual;
      if (key === 'y') return { action: 'confirm', wiring };
      return key === 'n' ? { action: 'deny' } : because(DETOURS.get(key));
    }
    say(hintOf(prompt));
    const { suggestion } = prompt;
    const value = (await (suggestion ? askWithDefault : ask)(ANSWER)) || (suggestion ?? '');
    const command = value.normalize('NFKC');
    if (command === '/skip' || command === BACK) return because(DETOURS.get(command[1]));
    return { action: 'answer', value };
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
