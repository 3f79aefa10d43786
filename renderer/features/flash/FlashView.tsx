import { SegmentedControl } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { ChipTools } from './ChipTools';
import { DetailPanel } from './DetailPanel';
import styles from './FlashView.module.css';
import { LayoutPanel } from './LayoutPanel';
import { FlashControls } from './controls/FlashControls';
import { useBusy } from './controls/job';
import { SlotsPanel } from './update/SlotsPanel';
import { useRoute, useUpdate, type Route } from './update/state';
import { UpdatePanel } from './update/UpdatePanel';
import { useSurvey } from './use-survey';

const ROUTES: Route[] = ['probe', 'port'];

function RouteChoice({ route }: { route: Route }): ReactNode {
  const { t } = useTranslation();
  const updating = useUpdate((update) => update.running !== undefined);
  return (
    <SegmentedControl<Route>
      flex="none"
      aria-label={t('update.route.label')}
      disabled={useBusy() || updating}
      value={route}
      onChange={(chosen) => useUpdate.setState({ route: chosen })}
      data={ROUTES.map((value) => ({ value, label: t(`update.route.${value}`) }))}
    />
  );
}

function ThroughProbe({ route }: { route: ReactNode }): ReactNode {
  const survey = useSurvey();
  const [pointed, setPointed] = useState<{ address: number }>();
  const { value, earlier } = survey.identity;
  return (
    <div className={styles.view}>
      <div className={styles.main}>
        <LayoutPanel survey={survey} onPoint={(address) => setPointed({ address })} />
        <DetailPanel image={survey.image.value} chipId={(value ?? earlier)?.id} pointed={pointed} />
      </div>
      <FlashControls route={route}>
        <ChipTools />
      </FlashControls>
    </div>
  );
}

export function FlashView(): ReactNode {
  const route = useRoute();
  const choice = route && <RouteChoice route={route} />;
  if (route !== 'port') return <ThroughProbe route={choice} />;
  return (
    <div className={styles.view}>
      <SlotsPanel />
      <UpdatePanel route={choice} />
    </div>
  );
}
