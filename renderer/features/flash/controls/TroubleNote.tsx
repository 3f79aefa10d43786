import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { ProblemReport, Whereabouts } from '../../../../electron/api/contract';
import { useCondition } from '../../../base/condition';
import { ProblemNote } from '../../../components/ProblemNote';
import { SmallButton } from '../../../components/SmallButton';
import { usePreferences } from '../../../engine/preferences';
import { CrashNote, useWhereButton } from '../../inspect/Notes';
import { showTab } from '../../inspect/state';
import { recover, reset } from './actions';
import { openDialog } from './dialogs';
import { canStartJob, showJob, useJobIsShown } from './job';

const JOBS = { undo: () => openDialog('undo'), reset, recover };

const REMEDIES: Record<string, keyof typeof JOBS> = {
  'chip.half-written': 'undo',
  'chip.locked-up': 'undo',
  'chip.halted': 'reset',
  'chip.fault': 'reset',
  'flash.locked': 'recover',
};

/** The known reason why the chip prints nothing, with the job that may end it. */
export function TroubleNote({
  problem,
  crash,
}: {
  problem: ProblemReport;
  crash?: Whereabouts;
}): ReactNode {
  const { t } = useTranslation();
  const enabled = useCondition(canStartJob);
  const inspecting = usePreferences(({ view }) => view === 'inspect');
  const askWhere = useWhereButton();
  const remedy = REMEDIES[problem.code];
  // The job's panel tells of a lock itself.
  if (useJobIsShown() && remedy === 'recover') return null;
  const button = remedy && (
    <SmallButton
      disabled={!enabled}
      onClick={() => {
        // Whoever studies a crash wants to see it happen again.
        if (!inspecting || remedy !== 'reset') showJob();
        JOBS[remedy]();
      }}
    >
      {t(`flash.action.${remedy}`)}
    </SmallButton>
  );
  if (crash && problem.code === 'chip.fault') return <CrashNote crash={crash} actions={button} />;
  const where = crash ? (
    <SmallButton onClick={() => showTab('where')}>{t('inspect.backtrace')}</SmallButton>
  ) : (
    problem.code === 'chip.halted' && askWhere
  );
  return (
    <ProblemNote
      problem={problem}
      actions={
        (where || button) && (
          <>
            {where}
            {button}
          </>
        )
      }
    />
  );
}
