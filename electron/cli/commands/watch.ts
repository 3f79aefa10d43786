import { Option, type Command } from 'commander';
import type { SeriesValue, WatchRate } from '../../api/contract';
import { MAX_WATCH_RATE } from '../../api/contract/inspect';
import { durationOption, numberArgument } from '../arguments';
import { inspectCommand, subjectOf, withSvd, type InspectOptions } from '../inspecting';
import { worded } from '../language';
import { ListeningOutput } from '../listening-output';
import { jsonLines, plainLines, say, wantsJson, write } from '../output';
import type { Session } from '../session';

interface Options extends InspectOptions {
  rate?: WatchRate;
  duration?: number;
  record?: string;
  format: 'text' | 'jsonl' | 'none';
}

const hertz = numberArgument(0.001, MAX_WATCH_RATE, { unit: 'Hz', prefixes: true });

const textOf = (values: SeriesValue[]): string =>
  `${plainLines(values.map(({ time = 0, series, value }) => `${time.toFixed(4)}  ${series} = ${value}`))}\n`;

export function addWatch(program: Command, { api, signal }: Session): void {
  const command = withSvd(inspectCommand(program, 'watch'))
    .description('read variables repeatedly; with --json, print their statistics at the end')
    .argument('<expressions...>', 'scalars, such as motor.speed[2]')
    .option('--rate <hz>', 'samples per second, or max (default: 100)', (text) =>
      text === 'max' ? text : hertz(text),
    )
    .addOption(durationOption())
    .option('--record <folder>', 'record in this folder instead of the data folder')
    .addOption(
      new Option('--format <format>', 'what to print')
        .choices(['text', 'jsonl', 'none'])
        .default('text'),
    );
  command.action(
    async (expressions: string[], { rate, duration, record, format, ...options }: Options) => {
      const json = wantsJson(command);
      const output = new ListeningOutput();
      const input = { ...subjectOf(options), expressions, rate, seconds: duration, record };
      const watching = api.call(
        'inspect.watch',
        { ...input, values: !json && format !== 'none' },
        {
          signal,
          onUpdate: (update) => {
            if ('listening' in update) return output.announce();
            if ('notice' in update) return say(worded(update.notice));
            return output.add((format === 'jsonl' ? jsonLines : textOf)(update.values));
          },
        },
      );
      const summary = await watching.finally(() => output.close());
      const achieved = Number(summary.rate.toPrecision(3));
      say(
        worded({
          en: `Read ${achieved} samples per second. They are not synchronous with the firmware.`,
          zh: `每秒读取 ${achieved} 组。采样与固件的运行不同步。`,
        }),
      );
      if (json) await write(jsonLines([summary]));
    },
  );
}
