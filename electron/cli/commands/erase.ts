import { Option, type Command } from 'commander';
import { byteSize, hex } from '../../api';
import {
  addressArgument,
  lengthArgument,
  changingCommand,
  targetOf,
  type ChangingOptions,
} from '../arguments';
import { requireConsent, sayWarnings } from '../consent';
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
    .option('--yes', 'do not ask first');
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
    if (!yes) {
      const loss = await withProgress(session, (watch) =>
        api.call('flash.describeLoss', { target, range }, watch),
      );
      const en = loss.contents.map(({ en }) => en).join('; ') || 'nothing, as it is blank';
      const zh = loss.contents.map(({ zh }) => zh).join('；') || '无，该区域是空白的';
      const [size, start] = [byteSize(loss.length), hex(loss.address)];
      await requireConsent(
        {
          en: `Erasing ${size} at ${start} loses ${en}`,
          zh: `擦除 ${start} 起的 ${size} 将丢失：${zh}`,
        },
        signal,
      );
    }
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
