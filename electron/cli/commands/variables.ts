import type { Command } from 'commander';
import type { Output } from '../../api/contract';
import { confirming, sayWarnings } from '../consent';
import { inspectCommand, subjectOf, withSvd, type InspectOptions } from '../inspecting';
import { plainLines, printResult } from '../output';
import type { Session } from '../session';

const EXPRESSION =
  "name.member[3], *pointer, 'file.c'::name, PERIPHERAL.REGISTER or u32@0x20000010";

function print(command: Command, result: Output<'inspect.get'>): Promise<void> {
  const values = result.values.map((each) => ({ ...each, hex: undefined }));
  return printResult(command, { ...result, values }, () =>
    plainLines(
      result.values.map(
        ({ expression, text, hex }) => `${expression} = ${text}${hex ? ` (${hex})` : ''}`,
      ),
    ),
  );
}

export function addGet(program: Command, { api }: Session): void {
  const command = withSvd(inspectCommand(program, 'get'))
    .description('read variables or registers while the firmware runs')
    .argument('<expressions...>', EXPRESSION);
  command.action(async (expressions: string[], options: InspectOptions) => {
    const result = await api.call('inspect.get', { ...subjectOf(options), expressions });
    sayWarnings(result.warnings);
    await print(command, result);
  });
}

export function addSet(program: Command, session: Session): void {
  const command = withSvd(inspectCommand(program, 'set'))
    .description('write a variable or a register while the firmware runs')
    .argument('<expression>', EXPRESSION)
    .argument('<value>', "a number, true, false, or one of an enum's names")
    .option('--yes', 'do not ask before writing a peripheral register');
  command.action(
    async (expression: string, value: string, options: InspectOptions & { yes?: boolean }) => {
      const result = await confirming({ ...session, yes: options.yes }, (accepted) =>
        session.api.call('inspect.set', { ...subjectOf(options), expression, value, accepted }),
      );
      await print(command, result);
    },
  );
}
