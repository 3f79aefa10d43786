import { Option, type Command } from 'commander';
import { formatQuantity } from '../../api';
import type { GeneratedFiles, Input, Output, Text } from '../../api/contract';
import { listing, wrote } from '../generated-files';
import { worded } from '../language';
import { printResult, say, table } from '../output';
import type { Session } from '../session';

type Figures = [label: Text, value: string | number][];

const PERIOD = { en: 'Period', zh: '周期' };
const PRESCALER = { en: 'Prescaler', zh: '预分频' };
const SLOW_CLOCK = { en: ', from the 1 MHz clock', zh: '，使用 1 MHz 时钟' };
const NO_CODE = {
  en: 'The code needs a period: add --period.',
  zh: '没有周期就无法生成代码：请加上 --period。',
};

function seconds(value: number): string {
  return `${value < 0 ? '-' : ''}${formatQuantity(Math.abs(value), 's')}`;
}

const ticks = (count: number): string => `${count} ${worded({ en: 'ticks', zh: '个计数' })}`;

function timerFigures(plan: Output<'toolbox.timer'>): Figures {
  return [
    [PRESCALER, plan.prescaler],
    [
      { en: 'Counts at', zh: '计数频率' },
      `${formatQuantity(plan.tickHertz, 'Hz')}${plan.slowClock ? worded(SLOW_CLOCK) : ''}`,
    ],
    [{ en: 'Resolution', zh: '分辨率' }, seconds(plan.resolutionSeconds)],
    [{ en: 'Longest period', zh: '最长周期' }, seconds(plan.maxSeconds)],
    ...plan.events.map((event, index): Figures[number] => [
      index === plan.events.length - 1
        ? PERIOD
        : { en: `Compare ${event.channel}`, zh: `比较通道 ${event.channel}` },
      `${ticks(event.ticks)} = ${seconds(event.seconds)}${worded({ en: ', error', zh: '，误差' })} ${seconds(event.errorSeconds)}`,
    ]),
  ];
}

function sineFigures({
  period,
  prescaler,
  table: widths,
  hertz,
  carrierHertz,
}: Output<'toolbox.sinePwm'>): Figures {
  const rate = (value: number | null): string =>
    value === null
      ? worded({ en: 'needs --clock', zh: '需要 --clock' })
      : formatQuantity(value, 'Hz');
  return [
    [PERIOD, ticks(period)],
    [PRESCALER, prescaler],
    [{ en: 'Sine', zh: '正弦频率' }, rate(hertz)],
    [{ en: 'Carrier', zh: '载波频率' }, rate(carrierHertz)],
    [{ en: 'Table', zh: '正弦表' }, widths.join(' ')],
  ];
}

function debounceFigures({
  cycles,
  bits,
  stableSeconds,
  shortestPressSeconds,
  measured,
}: Output<'toolbox.debounce'>): Figures {
  const source = measured
    ? worded({
        en: `, of ${measured.presses} on ${measured.channel}`,
        zh: `（${measured.channel} 上 ${measured.presses} 次按键中最短的一次）`,
      })
    : '';
  const gap = measured?.shortestGapSeconds;
  const release: Figures =
    gap === undefined ? [] : [[{ en: 'Shortest release', zh: '最短松开时间' }, seconds(gap)]];
  return [
    [{ en: 'Shortest press', zh: '最短按键时间' }, seconds(shortestPressSeconds) + source],
    ...release,
    [{ en: 'Cycles', zh: '周期数' }, `${cycles} = 2^${bits}`],
    [{ en: 'Must hold for', zh: '稳定时间' }, seconds(stableSeconds)],
  ];
}

export function addCalc(program: Command, { api }: Session): void {
  const calc = program.command('calc').description('timer, sine PWM and debounce calculators');

  const calculator = <Options, Design extends { files: GeneratedFiles; plot?: unknown }>(
    name: string,
    design: (options: Options) => Promise<Design>,
    figures: (design: Design) => Figures,
  ): Command =>
    calc
      .command(name)
      .option('--code', 'also print the generated source')
      .option(
        '--out <folder>',
        'write the generated source to this folder; never overwrites a file',
      )
      .action(async (options: Options & { code?: boolean; out?: string }, command: Command) => {
        const result = await design(options);
        const { files } = result;
        if (files.length === 0 && (options.code || options.out !== undefined)) {
          say(worded(NO_CODE));
        } else if (options.out !== undefined) {
          await api.call('toolbox.write', { folder: options.out, files });
          for (const file of files) say(wrote(file));
        }
        await printResult(
          command,
          { ...result, plot: undefined, files: options.code ? files : undefined },
          () =>
            [
              table(
                [],
                figures(result).map(([label, value]) => [worded(label), value]),
              ),
              options.code && listing(files),
            ]
              .filter(Boolean)
              .join('\n\n'),
        );
      });

  calculator(
    'timer',
    ({ compare, ...options }: Input<'toolbox.timer'> & { compare?: string[] }) =>
      api.call('toolbox.timer', { ...options, compares: compare }),
    timerFigures,
  )
    .description('ticks, resolution, error and longest period')
    .option('--chip <family>', 'the chip family, such as pan1080 or nrf52', 'any')
    .option('--clock <rate>', 'such as 16MHz or 31.25k')
    .option('--bits <width>', "the counter's width (default: the widest)")
    .option('--period <time>', 'such as 20ms')
    .option('--prescaler <value>', "the register's value (default: the best for the period)")
    .option('--instance <number>', 'the timer number')
    .option('--compare <time...>', 'more compare events within the period');

  calculator(
    'spwm',
    (options: Input<'toolbox.sinePwm'>) => api.call('toolbox.sinePwm', options),
    sineFigures,
  )
    .description('a sine table for PWM, and its frequency')
    .option('--period <ticks>', 'the period of one pulse')
    .addOption(
      new Option('--frequency <rate>', 'find the settings for this sine frequency').conflicts(
        'period',
      ),
    )
    .requiredOption('--steps <count>', 'pulses in one wave')
    .option('--clock <rate>', "the timer's clock")
    .option('--prescaler <value>', "the register's value; the clock is divided by this value + 1")
    .option('--quarter', 'keep a quarter of the wave in the generated table');

  calculator(
    'debounce',
    ({ csv, ...options }: Input<'toolbox.debounce'> & { csv?: string }) =>
      api.call('toolbox.debounce', {
        ...options,
        recording: csv === undefined ? undefined : { path: csv },
      }),
    debounceFigures,
  )
    .description('how many clock cycles a button input must be stable')
    .requiredOption('--clock <rate>', 'such as 16MHz')
    .option('--shortest-press <time>', 'such as 70ms')
    .addOption(
      new Option(
        '--csv <file>',
        "measure the shortest press in a logic analyser's CSV file",
      ).conflicts('shortestPress'),
    )
    .option('--channel <name>', 'the channel in the CSV file (default: the first that changes)');
}
