import { PassThrough } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { KeyPrompt } from '../../electron/cli/key-prompt';

function atTerminal() {
  const terminal = Object.assign(new PassThrough(), {
    isTTY: true,
    isRaw: false,
    setRawMode: (raw: boolean) => (terminal.isRaw = raw),
  });
  const interruption = new AbortController();
  const prompt = new KeyPrompt(interruption.signal, terminal as never, new PassThrough());
  return { terminal, prompt, interruption };
}

test('a key needs no Enter, an Enter from habit is no answer, and a line waits for one', async () => {
  const { terminal, prompt } = atTerminal();
  const key = prompt.key('> ');
  for (const pressed of ['\r', 'Ｅ']) terminal.write(pressed);
  expect(await key).toBe('e');
  expect(terminal.isRaw).toBe(false);
  terminal.write('\n');
  await setImmediate();
  const line = prompt.line('Go ahead? ');
  terminal.write('yes\n');
  expect(await line).toBe('yes');
});

test('an interruption answers with nothing, and gives the terminal back', async () => {
  const { terminal, prompt, interruption } = atTerminal();
  const key = prompt.key('> ');
  interruption.abort();
  expect(await key).toBe('');
  expect(terminal.isRaw).toBe(false);
});
