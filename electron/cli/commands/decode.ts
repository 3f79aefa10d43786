import { Option, type Command } from 'commander';
import type { Decoded, SeriesValue } from '../../api/contract';
import { COUNTER_PATTERNS, EVENT_KINDS } from '../chinese/terms';
import { backtraceLines } from '../inspecting';
import { translated, worded } from '../language';
import { jsonLines, plainLines, printResult, say, table, wantsJson, write } from '../output';
import type { Session } from '../session';

const CSV_HEADER = 'series,value,line,deviceTime\n';

// A series' name starts with a letter or digit and holds no comma or quote, so no cell needs escaping.
function csvRows(values: SeriesValue[]): string {
  return values
    .map(
      ({ series, value, line, deviceTime }) => `${series},${value},${line},${deviceTime ?? ''}\n`,
    )
    .join('');
}

function eventText({ text, cause, thread, pc, lr }: Decoded['events'][number]): string {
  const details = [
    cause,
    thread && worded({ en: `thread ${thread}`, zh: `线程 ${thread}` }),
    pc && `PC 0x${pc.address.toString(16)}`,
    lr && `LR 0x${lr.address.toString(16)}`,
  ].filter(Boolean);
  return details.length > 0 ? `${text} (${details.join(', ')})` : text;
}

/** Why the ELF does not show where a fault struck. */
function unplacedLines({ pc, frames = [] }: Decoded['events'][number]): string[] {
  if (!pc)
    return [
      worded({
        en: 'The dump has no PC, so the ELF cannot show where the fault is. Run "evb where" while the board is still crashed.',
        zh: '异常信息中没有 PC，无法用 ELF 定位。请在开发板仍处于崩溃状态时运行“evb where”。',
      }),
    ];
  if (frames.some((frame) => frame.register === 'pc' && frame.function !== null)) return [];
  return [
    worded({
      en: 'The PC is in no function of this ELF. Check that the ELF is from the build that wrote the log. If it is, the firmware jumped outside its own code.',
      zh: 'PC 不在此 ELF 的任何函数中。请确认 ELF 与输出日志的固件来自同一次编译；若是，则固件跳转到了自身代码之外。',
    }),
  ];
}

function counterText({
  periodMs,
  jitterUs,
  missed,
  dropped,
}: NonNullable<Decoded['counter']>): string {
  if (periodMs === null || jitterUs === null)
    return worded({
      en: 'Counter: the lines have no timestamps, so the period is unknown.',
      zh: '计数器：这些行没有设备时间戳，无法计算周期。',
    });
  const [period, jitter] = [`${periodMs.toFixed(3)} ms`, `${jitterUs.toFixed(1)} µs`];
  return worded({
    en: `Counter: period ${period}, jitter ${jitter}, ${missed} missed, ${dropped} dropped.`,
    zh: `计数器：周期 ${period}，抖动 ${jitter}，漏掉 ${missed} 次中断，丢弃 ${dropped} 行日志。`,
  });
}

function describe({
  lines,
  series,
  events,
  eventCount,
  droppedMessages,
  counterPattern,
  counter,
}: Decoded): string {
  const rounded = (value: number): number => Number(value.toFixed(4));
  const rows = Object.entries(series).map(
    ([name, { unit, qualifiedName, count, min, max, mean, stddev }]) => [
      qualifiedName ? `${name} (${qualifiedName})` : name,
      unit,
      count,
      ...[min, max, mean, stddev].map(rounded),
    ],
  );
  const pattern = counterPattern && translated(COUNTER_PATTERNS, counterPattern);
  const parts = [
    worded({
      en: `${lines} lines${pattern ? `, counter pattern: ${pattern}` : ''}`,
      zh: `共 ${lines} 行${pattern ? `，计数方式：${pattern}` : ''}`,
    }),
    rows.length === 0
      ? worded({ en: 'No readings found.', zh: '未找到读数。' })
      : table(['Series', 'Unit', 'Count>', 'Min>', 'Max>', 'Mean>', 'Std dev>'], rows),
  ];
  if (counter) parts.push(counterText(counter));
  if (events.length > 0) {
    const eventRows = events.map((event) => [
      event.line ?? '',
      translated(EVENT_KINDS, event.kind),
      eventText(event),
    ]);
    parts.push(table(['Line>', 'Event', 'Text'], eventRows));
  }
  for (const event of events) {
    const { line, frames } = event;
    if (frames)
      parts.push(
        plainLines([
          worded({ en: `Fault at line ${line}:`, zh: `第 ${line} 行的异常：` }),
          ...backtraceLines(frames),
          ...unplacedLines(event),
        ]),
      );
  }
  const more = eventCount - events.length;
  if (more > 0) parts.push(worded({ en: `${more} more events.`, zh: `另有 ${more} 个事件。` }));
  if (droppedMessages > 0)
    parts.push(
      worded({
        en: `The device dropped ${droppedMessages} messages.`,
        zh: `设备丢弃了 ${droppedMessages} 条日志。`,
      }),
    );
  return parts.join('\n\n');
}

export function addDecode(program: Command, { api, signal }: Session): void {
  const command = program
    .command('decode')
    .description('read the values and events in a saved log')
    .argument('<log>')
    .option('--elf <file>', 'the firmware file, to show the function, file and line of each fault')
    .addOption(
      new Option('--format <format>', 'a summary, or every value')
        .choices(['table', 'csv', 'jsonl'])
        .default('table'),
    );
  command.action(async (path: string, { format, elf }: { format: string; elf?: string }) => {
    const values = format !== 'table' && !wantsJson(command);
    // Held back, so that a file that cannot be read prints nothing.
    let header = values && format === 'csv' ? CSV_HEADER : '';
    const onUpdate = (batch: SeriesValue[]): Promise<void> => {
      const text = header + (format === 'csv' ? csvRows(batch) : jsonLines(batch));
      header = '';
      return write(text);
    };
    const decoded = await api.call('log.decode', { path, values, elf }, { signal, onUpdate });
    for (const { text } of decoded.notices) say(worded(text));
    await (values ? write(header) : printResult(command, decoded, () => describe(decoded)));
  });
}
