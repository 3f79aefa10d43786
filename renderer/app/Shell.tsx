import { UnstyledButton } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { useTranslation } from 'react-i18next';
import { IconButton } from '../components/IconButton';
import { ChipPicker } from '../features/chips/ChipPicker';
import { ConsoleDock } from '../features/console/ConsoleDock';
import { EquipmentDialog } from '../features/equipment/EquipmentDialog';
import { desktop } from '../engine';
import { useBench } from '../engine/bench';
import { ChipDialogs } from '../features/flash/controls/ChipDialogs';
import { Banner } from './Banner';
import { CommandPalette } from './CommandPalette';
import { openPalette } from './commands';
import { DropZone } from './DropZone';
import { setPreferences, usePreferences } from '../engine/preferences';
import styles from './Shell.module.css';
import { StatusBar } from './StatusBar';
import { TopBar } from './TopBar';
import { ViewFailure } from './ViewFailure';
import { views } from './views';
import { WiringDialog } from '../features/wiring/WiringDialog';

export function Shell(): ReactNode {
  const { t } = useTranslation();
  const viewId = usePreferences((preferences) => preferences.view);
  const current = views.find(({ id }) => id === viewId) ?? views[0];
  // Sleep would cut a flash short, or leave a hole in an overnight capture.
  const usesHardware = useBench(
    ({ virtual, port, probe }) =>
      !virtual && (probe.state === 'busy' || port.state === 'open' || port.state === 'silent'),
  );
  useEffect(() => desktop?.keepAwake(usesHardware), [usesHardware]);
  return (
    <div className={styles.shell}>
      <TopBar />
      <nav className={styles.rail} aria-label={t('shell.views')}>
        {views.map(({ id, title, icon: Icon }) => (
          <UnstyledButton
            key={id}
            className={styles.railButton}
            aria-current={id === current.id ? 'page' : undefined}
            onClick={() => setPreferences({ view: id })}
          >
            <Icon size={19} />
            {t(title)}
          </UnstyledButton>
        ))}
        <IconButton
          icon={openPalette.icon}
          label={t(openPalette.title)}
          onClick={openPalette.run}
          mt="auto"
          mx="auto"
        />
      </nav>
      <main className={styles.main}>
        <Banner />
        <div className={styles.view}>
          <ErrorBoundary key={current.id} FallbackComponent={ViewFailure}>
            <current.Component />
          </ErrorBoundary>
        </div>
        <ConsoleDock />
      </main>
      <StatusBar />
      <WiringDialog />
      <ChipDialogs />
      <ChipPicker />
      <EquipmentDialog />
      <DropZone />
      <CommandPalette />
    </div>
  );
}
