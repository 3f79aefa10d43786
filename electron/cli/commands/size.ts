import { Option, type Command } from 'commander';
import type { SizeFormat } from '../../api/contract';
import { CallError } from '../../api/contract/call-error';
import { language, worded } from '../language';
import { printResult, wantsJson, write } from '../output';
import type { Session } from '../session';
import { describeSize, judgeSize } from '../size-text';

interface Options {
  board?: string;
  against?: string;
  budget?: string[];
  format?: SizeFormat;
}

export function addSize(program: Command, { api }: Session): void {
  const command = program
    .command('size')
    .description('report flash and RAM use and changes, and check the budgets')
    .argument('<path>', 'a build folder, ELF, linker map or build log')
    .option(
      '--board <board>',
      'a board ID or file; gives the memory sizes for an lld map, or for an ELF without a map (default for an ELF: the one that it names, or else pan1080xb)',
    )
    .option('--against <path>', 'an earlier build to compare with')
    .option(
      '--budget <region=limit>',
      "a limit such as FLASH=90% or RAM=48K; overrides the project's budget; may be repeated",
      (budget, earlier: string[] = []) => [...earlier, budget],
    )
    .addOption(
      new Option('--format <format>', 'print a full report').choices([
        'html',
        'markdown',
        'csv',
        'json',
      ]),
    );
  command.action(async (path: string, { board, against, budget, format }: Options) => {
    const request = {
      file: { path },
      board,
      budgets: budget,
      against: against === undefined ? undefined : { path: against },
    };
    if (format === undefined) {
      const summary = await api.call('size.measure', request);
      await printResult(command, summary, () => describeSize(summary));
      return judgeSize(summary);
    }
    if (format !== 'json' && wantsJson(command))
      command.error(
        worded({
          en: `--json cannot be used with --format ${format}`,
          zh: `--json 不能与 --format ${format} 同时使用`,
        }),
      );
    const { summary, text, budgetProblem } = await api.call('size.export', {
      ...request,
      format,
      language: language(),
    });
    if (budgetProblem) throw new CallError(budgetProblem);
    await write(text);
    judgeSize(summary);
  });
}
