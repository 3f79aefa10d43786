import { UnstyledButton } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { useTranslation } from 'react-i18next';
import { IconButton } from '../components/IconButton';
import { ChipPicker } from '../features/chips/ChipPicker';
import { ConsoleDock } from '../features/console/ConsoleDock';
import { EquipmentDialog } from '../features/equipment/EquipmentDialog';
import { PathPicker } from '../features/files/PathPicker';
import { Help } from '../features/help/Help';
import { desktop } from '../engine';
import { useBench } from '../engine/bench';
import { ChipDialogs } from '../features/flash/controls/ChipDialogs';
import { Banner } from './Banner';
import { CommandPalette } from './CommandPalette';
import { openHelp, openPalette } from './commands';
import { DropZone } from './DropZone';
import { setPreferences, usePreferences } from '../engine/preferences';
import styles from './Shell.module.css';
import { StatusBar } from './StatusBar';
import { TopBar } from './TopBar';
import { ViewFailure } from './ViewFailure';
import { viewGroups, viewOf } from './views';
import { WiringDialog } from '../features/wiring/WiringDialog';

export function Shell(): ReactNode {
  const { t } = useTranslation();
  const viewId = usePreferences((preferences) => preferences.view);
  const current = viewOf(viewId);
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
        {viewGroups.map((group) => (
          <div key={group[0]!.id} className={styles.railGroup}>
            {group.map(({ id, title, icon: Icon }) => (
              <UnstyledButton
                key={id}
                className={styles.railButton}
                aria-current={id === current.id ? 'page' : undefined}
                onClick={() => setPreferences({ view: id })}
              >
                <Icon size={18} />
                {t(title)}
              </UnstyledButton>
            ))}
          </div>
        ))}
        <div className={styles.railTools}>
          {[openPalette, openHelp].map(({ icon, title, run }) => (
            <IconButton key={title} icon={icon} label={t(title)} onClick={run} />
          ))}
        </div>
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
      <PathPicker />
      <Help />
      <DropZone />
      <CommandPalette />
    </div>
  );
}
