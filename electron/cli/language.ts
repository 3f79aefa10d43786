import { Option, type Command } from 'commander';
import { explain } from '../api';
import type { Text } from '../api/contract';

let chosen: keyof Text = 'en';

/** Never taken from the system: a script must read the same words on every computer. */
export function addLanguageOption(program: Command): void {
  if (process.env.EVB_LANGUAGE === '') delete process.env.EVB_LANGUAGE;
  const option = new Option('--language <language>', 'of errors, advice, prompts and reports')
    .choices(['en', 'zh'])
    .env('EVB_LANGUAGE');
  program.addOption(option).hook('preAction', () => {
    chosen = program.opts<{ language?: keyof Text }>().language ?? 'en';
  });
}

export function language(): keyof Text {
  return chosen;
}

export function worded(text: Text): string {
  return text[chosen];
}

export function causeAndFix(problem: { reason: Text; fix: Text }): string {
  return worded(explain(problem));
}
