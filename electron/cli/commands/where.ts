import type { Command } from 'commander';
import { hex } from '../../api';
import type { Text, Whereabouts } from '../../api/contract';
import { RESET_CAUSES } from '../chinese/terms';
import { sayWarnings } from '../consent';
import { backtraceLines, inspectCommand, subjectOf, type InspectOptions } from '../inspecting';
import { translated, worded } from '../language';
import { plainLines, printResult } from '../output';
import type { Session } from '../session';

const REGISTERS_IN_A_LINE = 4;
const STATES: Record<Whereabouts['state'], Text> = {
  running: { en: 'Running', zh: '运行中' },
  sleeping: { en: 'Sleeping', zh: '休眠中' },
  halted: { en: 'Halted', zh: '已暂停' },
  fault: { en: 'Crashed', zh: '已崩溃' },
  'locked-up': { en: 'Locked up', zh: '已锁死' },
};

function describe(found: Whereabouts): string {
  const { state, exception, thread, fault, frames, truncated, resetCauses } = found;
  const registers = Object.entries({ ...found.registers, ...fault?.status }).map(
    ([name, value]) => `${name.padEnd(9)} ${hex(value)}`,
  );
  const rows = Array.from({ length: Math.ceil(registers.length / REGISTERS_IN_A_LINE) }, () =>
    registers.splice(0, REGISTERS_IN_A_LINE).join('   '),
  );
  const within = [exception, thread && worded({ en: `thread ${thread}`, zh: `线程 ${thread}` })];
  const causes = resetCauses?.map((cause) => translated(RESET_CAUSES, cause)).join(', ');
  return plainLines([
    [worded(STATES[state]), ...within.filter(Boolean)].join(' · '),
    ...(fault ? [worded(fault.cause)] : []),
    '',
    ...backtraceLines(frames),
    ...(truncated ? ['…'] : []),
    '',
    ...rows,
    ...(causes ? ['', worded({ en: `Reset by: ${causes}`, zh: `复位原因：${causes}` })] : []),
  ]);
}

export function addWhere(program: Command, { api }: Session): void {
  const command = inspectCommand(program, 'where').description(
    "show the core's state and backtrace, and the cause of a crash",
  );
  command.action(async (options: InspectOptions) => {
    const found = await api.call('inspect.where', subjectOf(options));
    const fault = found.fault && { ...found.fault, cause: found.fault.cause.en };
    sayWarnings(found.warnings);
    await printResult(command, { ...found, fault }, () => describe(found));
  });
}
