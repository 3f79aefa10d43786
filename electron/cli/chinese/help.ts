import { strlen } from 'cli-table3/src/utils';
import { Help, type Command, type HelpConfiguration } from 'commander';
import { translate } from './translate';

/** What commander hands to each listener of one printing of help. */
export interface HelpEvent {
  command: Command;
  error: boolean;
  write: (text: string) => void;
}

/** A character or a Latin word, with the punctuation that must stay on its line. */
const UNBREAKABLE = /\s*（*(?:[^\s\p{Script=Han}（），。；：、]+|\S)[），。；：、]*/gu;

const english = new Help();

let helpTexts: Readonly<Record<string, string>> = {};

const chinese = (text: string): string => translate(helpTexts, text);

/** Commander prints help without waiting, so this comes before the arguments are parsed. */
export async function loadHelpTexts(): Promise<void> {
  helpTexts = (await import('./help-texts')).HELP_TEXTS;
}

/** Commander breaks only at spaces, and Chinese has few. */
function wrap(text: string, width: number): string {
  return text.replace(/.+/g, (paragraph) => {
    const lines: string[] = [];
    let line = '';
    for (const piece of paragraph.match(UNBREAKABLE) ?? []) {
      if (line && strlen(line + piece) > width) {
        lines.push(line);
        line = piece.trimStart();
      } else line += piece;
    }
    return [...lines, line].join('\n');
  });
}

/** `whole` is the description, then commander's notes: `(choices: "a", "b", default: "a")`. */
function withNotes(description: string, whole: string): string {
  const notes = whole
    .slice(description.length)
    .trim()
    .slice(1, -1)
    .replace(
      /(^|, )(choices:|default:|preset:|env:) /g,
      (_, comma: string, label: string) => (comma && '；') + chinese(label),
    )
    .replaceAll('", "', '"、"');
  return chinese(description) + (notes && `（${notes}）`);
}

const HOOKS: HelpConfiguration = {
  styleTitle: chinese,
  commandDescription: (command) => chinese(english.commandDescription(command)),
  subcommandDescription: (command) => chinese(english.subcommandDescription(command)),
  optionDescription: (option) => withNotes(option.description, english.optionDescription(option)),
  argumentDescription: (argument) =>
    withNotes(argument.description, english.argumentDescription(argument)),
  displayWidth: strlen,
  boxWrap: wrap,
  // Chinese stays readable in a narrower column than English does.
  minWidthToWrap: 20,
};

/** Puts the help that is about to be printed in Chinese. */
export function translateHelp(event: HelpEvent): void {
  const { command, error, write } = event;
  command.configureHelp({ ...command.configureHelp(), ...HOOKS });
  // Text from addHelpText passes through no hook, only through the event's `write`.
  const output = command.configureOutput();
  const width = (error ? output.getErrHelpWidth?.() : output.getOutHelpWidth?.()) ?? 80;
  event.write = (text): void => write(wrap(text.replace(/.+/g, chinese), width));
}
