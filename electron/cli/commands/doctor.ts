import type { Command } from 'commander';
import type { DoctorCheck } from '../../api/contract';
import { worded } from '../language';
import { printResult, table } from '../output';
import { EXIT, type Session } from '../session';

function rowsOf({ status, title, detail, fix, command }: DoctorCheck): string[][] {
  const advice = [fix && worded({ en: `Fix: ${fix.en}`, zh: `解决：${fix.zh}` }), command].filter(
    (line) => line !== undefined,
  );
  return [[status, worded(title), worded(detail)], ...advice.map((line) => ['', '', line])];
}

export function addDoctor(program: Command, { api }: Session): void {
  const command = program
    .command('doctor')
    .description('check probes, ports, permissions, drivers and tools, and say how to fix them');
  command.action(async () => {
    const report = await api.call('doctor.examine', {});
    await printResult(command, report, () =>
      table(['State', 'Check', 'Result'], report.checks.flatMap(rowsOf)),
    );
    if (!report.healthy) process.exitCode = EXIT.failed;
  });
}
