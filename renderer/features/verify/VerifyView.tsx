import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { ViewTabs } from '../../components/ViewTabs';
import { engine } from '../../engine';
import { useAnswer } from '../../engine/use-answer';
import { isUnsaved, useDraft } from './editor/draft';
import { PlanEditor } from './editor/PlanEditor';
import { History } from './history/History';
import { ReportDialog } from './ReportDialog';
import { RunScreen } from './run/RunScreen';
import { Setup } from './run/Setup';
import { TABS, useVerify } from './state';
import { Station } from './station/Station';
import { StepKinds } from './step-kinds';
import { useRun } from './use-run';
import shared from './Verify.module.css';

export function VerifyView(): ReactNode {
  const { t } = useTranslation();
  const { tab, report } = useVerify();
  const unsaved = useDraft(isUnsaved);
  const run = useRun();
  const { value: kinds } = useAnswer('kinds', () => engine.call('plans.kinds', {}));
  if (run === undefined || !kinds) return null;
  return (
    <StepKinds value={kinds}>
      <ViewTabs
        names={TABS}
        titleOf={(name) =>
          t(`verify.tabs.${name}`) +
          (name === 'edit' && unsaved ? ` · ${t('planEditor.unsaved')}` : '')
        }
        value={tab}
        onChange={(chosen) => useVerify.setState({ tab: chosen })}
        className={shared.view}
      >
        {tab === 'run' && (run ? <RunScreen run={run} /> : <Setup />)}
        {tab === 'station' && <Station />}
        {tab === 'edit' && <PlanEditor />}
        {tab === 'history' && <History revision={`${run?.record.id} ${run?.record.state}`} />}
      </ViewTabs>
      {report && <ReportDialog id={report} />}
    </StepKinds>
  );
}
