import type { Command } from 'commander';
import { numberArgument } from '../arguments';
import { JOB_ACTIONS, JOB_RESULTS } from '../chinese/terms';
import { translated, worded } from '../language';
import { printResult, table } from '../output';
import type { Session } from '../session';

/** Sweden's format is the one that reads 2025-01-31 14:05:09. */
export const localTime = (time: number): string => new Date(time).toLocaleString('sv');

export function addHistory(program: Command, { api }: Session): void {
  const command = program
    .command('history')
    .description('list flashes, erases and undos, newest first')
    .option('--chip <id>', 'list only the chip with this ID')
    .option(
      '--limit <count>',
      'the maximum number of entries (default: 100)',
      numberArgument(1, 10_000, { whole: true }),
    );
  command.action(async ({ chip, limit }: { chip?: string; limit?: number }) => {
    const records = await api.call('flash.history', { chipId: chip, limit });
    const rows = records.map((record) => [
      localTime(record.time),
      translated(JOB_ACTIONS, record.action),
      record.chip,
      record.chipId ?? '',
      record.file ?? '',
      record.sha256?.slice(0, 12) ?? '',
      translated(JOB_RESULTS, record.result) +
        (record.undone ? worded({ en: ', undone', zh: '，已撤销' }) : ''),
    ]);
    await printResult(command, records, () =>
      rows.length === 0
        ? worded({ en: 'Nothing has been flashed or erased yet.', zh: '还没有烧录或擦除记录。' })
        : table(['Time', 'Action', 'Chip', 'Chip ID', 'File', 'SHA-256', 'Result'], rows),
    );
  });
}
