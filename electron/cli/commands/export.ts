import { Option, type Command } from 'commander';
import type { Input } from '../../api/contract';
import { numberArgument } from '../arguments';
import { worded } from '../language';
import { printResult, say, wantsJson, write } from '../output';
import type { Session } from '../session';

type Options = Omit<Input<'recording.export'>, 'folder' | 'content'> & { lines?: boolean };

const time = numberArgument(0, 1e9, { unit: 's' });

export function addExport(program: Command, { api, signal }: Session): void {
  const command = program
    .command('export')
    .description('export a capture, even while it is being recorded')
    .argument('<dir>', 'a folder that evb monitor --record wrote')
    .addOption(
      new Option('--format <format>', 'the bytes as received, or a row for each value')
        .choices(['raw', 'csv', 'jsonl'])
        .default('raw'),
    )
    .option('--lines', 'a row for each line of text instead')
    .option('--series <names>', 'only these series, separated by commas', (names) =>
      names.split(','),
    )
    .option('--from <seconds>', 'skip the data before this time', time)
    .option('--to <seconds>', 'skip the data after this time', time)
    .option('--out <file>', 'write here instead of to standard output');
  command.action(async (folder: string, { lines, ...options }: Options) => {
    if (wantsJson(command) && options.out === undefined) {
      command.error(
        worded({
          en: '--json needs --out, because the exported data also goes to standard output',
          zh: '--json 须与 --out 同时使用，因为导出的数据也会写到标准输出',
        }),
      );
    }
    if (options.format === 'raw' && (lines ?? options.series)) {
      say(
        worded({
          en: '--lines and --series have no effect on raw bytes: add --format csv or jsonl',
          zh: '--lines 和 --series 对原始字节无效：请加上 --format csv 或 jsonl',
        }),
      );
    }
    const input = { ...options, folder, content: lines ? 'lines' : 'values' } as const;
    const result = await api.call('recording.export', input, { signal, onUpdate: write });
    if (options.out === undefined) return;
    await printResult(command, result, () =>
      worded({ en: `Wrote ${result.bytes} bytes.`, zh: `已写入 ${result.bytes} 字节。` }),
    );
  });
}
