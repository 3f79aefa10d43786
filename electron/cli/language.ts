import { Option, type Command } from 'commander';
import { explain } from '../api';
import type { Text } from '../api/contract';
import { loadHelpTexts, translateHelp, type HelpEvent } from './chinese/help';
import { translate } from './chinese/translate';

let given = (): string | undefined => undefined;

/** Never taken from the system: a script must read the same words on every computer. */
export function addLanguageOption(program: Command): void {
  if (process.env.EVB_LANGUAGE === '') delete process.env.EVB_LANGUAGE;
  const option = new Option(
    '--language <language>',
    'the language of help, results, errors, prompts and reports',
  )
    .choices(['en', 'zh'])
    .env('EVB_LANGUAGE');
  given = (): string | undefined => program.opts<{ language?: string }>().language;
  program.addOption(option);
  // Help runs no action. The program hears of every command's help, once its own options are read.
  program.on('beforeAllHelp', (event: HelpEvent) => {
    if (language() === 'zh') translateHelp(event);
  });
}

/** A run that names Chinese nowhere starts without its help texts. */
export async function prepareHelp(args: string[]): Promise<void> {
  if (language() === 'zh' || args.some((word) => /^(--language=)?zh$/.test(word)))
    await loadHelpTexts();
}

/** Known before any action: a usage error needs it, and so does `evb` with no command. */
export function language(): keyof Text {
  return (given() ?? process.env.EVB_LANGUAGE) === 'zh' ? 'zh' : 'en';
}

export function worded(text: Text): string {
  return text[language()];
}

/** For a word that is its own English text, such as a heading or a state. */
export function translated(dictionary: Readonly<Record<string, string>>, en: string): string {
  return worded({ en, zh: translate(dictionary, en) });
}

/** For words that scripts look for. Only a terminal, where a person reads them, gets Chinese. */
export function wordedAtTerminal(text: Text, stream: NodeJS.WriteStream): string {
  return stream.isTTY ? worded(text) : text.en;
}

export function causeAndFix(problem: { reason: Text; fix: Text }): string {
  return worded(explain(problem));
}
