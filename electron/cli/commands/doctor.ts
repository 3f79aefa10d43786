import type { Command } from 'commander';
import type { DoctorCheck, Text } from '../../api/contract';
import { isOtherFile } from '../bug-report-file';
import { CHECK_STATES } from '../chinese/terms';
import { requireConsent } from '../consent';
import { translated, worded } from '../language';
import { printResult, say, table } from '../output';
import { EXIT, type Session } from '../session';

function rowsOf({ status, title, detail, fix, command }: DoctorCheck): string[][] {
  const advice = [fix && worded({ en: `Fix: ${fix.en}`, zh: `解决：${fix.zh}` }), command].filter(
    (line) => line !== undefined,
  );
  return [
    [translated(CHECK_STATES, status), worded(title), worded(detail)],
    ...advice.map((line) => ['', '', line]),
  ];
}

function lossOf(path: string): Text {
  return {
    en: `${path} exists and is not a bug report. Saving the report will overwrite it`,
    zh: `${path} 已存在，且不是问题报告。保存报告将覆盖该文件`,
  };
}

function saved(path: string): Text {
  return {
    en: `Saved ${path}. It contains no firmware, captures or token.`,
    zh: `已保存 ${path}。其中不含固件、采集记录或令牌。`,
  };
}

export function addDoctor(program: Command, { api, signal }: Session): void {
  const command = program
    .command('doctor')
    .description('check probes, ports, permissions, drivers and tools, and say how to fix them')
    .option('--report <zip>', 'also save the findings and the log, to attach to a bug report')
    .option('--yes', 'do not ask before --report overwrites a file that is not a bug report');
  command.action(async ({ report: path, yes }: { report?: string; yes?: boolean }) => {
    if (path !== undefined && !yes && (await isOtherFile(path)))
      await requireConsent(lossOf(path), signal);
    const found = await (path === undefined
      ? api.call('doctor.examine', {})
      : api.call('doctor.reportToFile', { path }));
    await printResult(command, found, () =>
      table(['State', 'Check', 'Result'], found.checks.flatMap(rowsOf)),
    );
    if (path !== undefined) say(worded(saved(path)));
    if (!found.healthy) process.exitCode = EXIT.failed;
  });
}
