import { Option, type Command } from 'commander';
import { explain } from '../api';
import type { Text } from '../api/contract';
import { translateHelp, type HelpEvent } from './chinese/help';

let chosen: keyof Text = 'en';

/** Never taken from the system: a script must read the same words on every computer. */
export function addLanguageOption(program: Command): void {
  if (process.env.EVB_LANGUAGE === '') delete process.env.EVB_LANGUAGE;
  const option = new Option(
    '--language <language>',
    'of help, tables, errors, advice, prompts and reports',
  )
    .choices(['en', 'zh'])
    .env('EVB_LANGUAGE');
  const choose = (): void => {
    chosen = program.opts<{ language?: keyof Text }>().language ?? 'en';
  };
  program.addOption(option).hook('preAction', choose);
  // Help runs no action. The program hears of every command's help, once its own options are read.
  program.on('beforeAllHelp', (event: HelpEvent) => {
    choose();
    if (chosen === 'zh') translateHelp(event);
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
