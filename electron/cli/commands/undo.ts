import type { Command } from 'commander';
import { byteSize } from '../../api';
import type { FlashRecord, Text } from '../../api/contract';
import { changingCommand, numberArgument, targetOf, type ChangingOptions } from '../arguments';
import { JOB_ACTIONS } from '../chinese/terms';
import { requireConsent, sayWarnings } from '../consent';
import { worded } from '../language';
import { printResult } from '../output';
import { withProgress } from '../progress';
import type { Session } from '../session';
import { localTime } from './history';

function nameOf({ action, file, time }: FlashRecord): Text {
  return {
    en: `the ${action}${file === null ? '' : ` of ${file}`} at ${localTime(time)}`,
    zh: `${localTime(time)} 的${JOB_ACTIONS[action]}${file === null ? '' : `（${file}）`}`,
  };
}

export function addUndo(program: Command, session: Session): void {
  const { api, signal } = session;
  const command = changingCommand(program, 'undo')
    .description('restore the data that the last flash or erase changed')
    .option(
      '--job <id>',
      'undo only if this job is the last change',
      numberArgument(1, Number.MAX_SAFE_INTEGER, { whole: true }),
    )
    .option('--yes', 'do not ask for confirmation');
  command.action(
    async ({ yes, algorithm, job, ...options }: ChangingOptions & { job?: number }) => {
      const target = targetOf(options);
      const undoable = yes
        ? null
        : await withProgress(session, (watch) =>
            api.call('flash.describeUndo', { target, id: job }, watch),
          );
      if (undoable) {
        sayWarnings(undoable.warnings);
        const size = byteSize(undoable.ranges.reduce((sum, { length }) => sum + length, 0));
        const { en, zh } = nameOf(undoable.record);
        await requireConsent(
          { en: `Undoing ${en} rewrites ${size}`, zh: `撤销 ${zh}将重写 ${size}` },
          signal,
        );
      }
      const result = await withProgress(session, (watch) =>
        api.call('flash.undo', { target, algorithm, id: undoable?.record.id ?? job }, watch),
      );
      sayWarnings(
        result.warnings.filter(({ en }) => !undoable?.warnings.some((said) => said.en === en)),
      );
      const [{ en, zh }, restored] = [
        nameOf({ ...result.record, file: null }),
        byteSize(result.restored),
      ];
      await printResult(command, result, () =>
        worded({
          en: `Undid ${en}: restored ${restored}, verified and reset.`,
          zh: `已撤销 ${zh}：恢复了 ${restored}，并已校验、复位。`,
        }),
      );
    },
  );
}
