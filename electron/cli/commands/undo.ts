import type { Command } from 'commander';
import { byteSize } from '../../api';
import type { FlashRecord } from '../../api/contract';
import { changingCommand, targetOf, type ChangingOptions } from '../arguments';
import { requireConsent, sayWarnings } from '../consent';
import { printResult } from '../output';
import { withProgress } from '../progress';
import type { Session } from '../session';
import { localTime } from './history';

function nameOf({ action, file, time }: FlashRecord): string {
  return `the ${action}${file === null ? '' : ` of ${file}`} at ${localTime(time)}`;
}

export function addUndo(program: Command, session: Session): void {
  const { api, signal } = session;
  const command = changingCommand(program, 'undo')
    .description("put back what the chip's last flash or erase overwrote")
    .option('--yes', 'do not ask first');
  command.action(async ({ yes, algorithm, ...options }: ChangingOptions) => {
    const target = targetOf(options);
    const undoable = yes
      ? null
      : await withProgress(session, (watch) => api.call('flash.describeUndo', { target }, watch));
    if (undoable) {
      sayWarnings(undoable.warnings);
      const size = byteSize(undoable.ranges.reduce((sum, { length }) => sum + length, 0));
      const name = nameOf(undoable.record);
      await requireConsent(
        { en: `Undoing ${name} rewrites ${size}`, zh: `撤销 ${name} 将重写 ${size}` },
        signal,
      );
    }
    const result = await withProgress(session, (watch) =>
      api.call('flash.undo', { target, algorithm }, watch),
    );
    sayWarnings(
      result.warnings.filter(({ en }) => !undoable?.warnings.some((said) => said.en === en)),
    );
    await printResult(
      command,
      result,
      () =>
        `Undid the ${result.record.action} at ${localTime(result.record.time)}: restored ${byteSize(result.restored)}, verified and reset.`,
    );
  });
}
