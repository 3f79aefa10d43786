import { Option, type Command } from 'commander';
import { byteSize } from '../../api';
import {
  addressArgument,
  lengthArgument,
  changingCommand,
  targetOf,
  type ChangingOptions,
} from '../arguments';
import { requireConsent, sayWarnings } from '../consent';
import { lossOfErasing } from '../erase-loss';
import { worded } from '../language';
import { printResult } from '../output';
import { withProgress } from '../progress';
import type { Session } from '../session';

interface Options extends ChangingOptions {
  all?: boolean;
  address?: number;
  length?: number;
}

export function addErase(program: Command, session: Session): void {
  const { api, signal } = session;
  const command = changingCommand(program, 'erase')
    .description('erase all of flash, or a range of whole sectors')
    .addOption(new Option('--all', 'erase everything').conflicts(['address', 'length']))
    .option('--address <address>', 'the start of the range', addressArgument)
    .option('--length <bytes>', 'the length of the range', lengthArgument)
    .option('--yes', 'do not ask for confirmation');
  command.action(async ({ all, address, length, yes, algorithm, ...options }: Options) => {
    const range = address === undefined || length === undefined ? undefined : { address, length };
    if (!all && !range)
      command.error(
        worded({
          en: 'say what to erase: --all, or --address and --length',
          zh: '请指定擦除范围：--all，或 --address 和 --length',
        }),
      );
    const target = targetOf(options);
    if (!yes) await requireConsent(await lossOfErasing(session, { target, range }), signal);
    const result = await withProgress(session, (watch) =>
      api.call('flash.erase', { target, range: range ?? 'all', algorithm }, watch),
    );
    sayWarnings(result.warnings);
    const [erased, seconds] = [byteSize(result.erased), result.seconds.toFixed(2)];
    await printResult(command, result, () =>
      worded({
        en: `Erased ${erased} in ${seconds} s.`,
        zh: `已擦除 ${erased}，用时 ${seconds} 秒。`,
      }),
    );
  });
}
