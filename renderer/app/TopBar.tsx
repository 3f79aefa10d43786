import { Badge, Button, Group, Tooltip } from '@mantine/core';
import { Cable, Gauge, Moon, Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import icon from '../../resources/icons/icon.svg';
import { IconButton } from '../components/IconButton';
import { useBench } from '../engine/bench';
import { BaudField, BoardField, PortField, ProbeField, SpeedField } from './DeviceFields';
import { setPreferences, usePreferences } from '../engine/preferences';
import styles from './Shell.module.css';
import { showEquipment } from '../features/equipment/state';
import { showWiring } from '../features/wiring/WiringDialog';

export function TopBar(): ReactNode {
  const { t } = useTranslation();
  const isVirtual = useBench((status) => status.virtual !== null);
  const hasBaud = useBench(({ setup }) => !/^(virtual$|rtt$|tcp:)/i.test(setup.port ?? ''));
  const dark = usePreferences((preferences) => preferences.theme === 'dark');
  const chinese = usePreferences((preferences) => preferences.language === 'zh');
  return (
    <header className={styles.top}>
      <img src={icon} width={26} height={26} alt={t('shell.name')} style={{ marginRight: 15 }} />
      <BoardField />
      <PortField />
      {hasBaud && <BaudField />}
      <ProbeField />
      <SpeedField />
      {isVirtual && (
        <Tooltip label={t('shell.virtualHint')}>
          <Badge variant="light" radius="sm" flex="none">
            {t('shell.virtual')}
          </Badge>
        </Tooltip>
      )}
      <Group gap={4} ml="auto" wrap="nowrap" flex="none">
        <Button variant="default" leftSection={<Cable size={15} />} onClick={showWiring}>
          {t('shell.wiring.title')}
        </Button>
        <IconButton icon={Gauge} label={t('equipment.title')} onClick={showEquipment} />
        <Tooltip label={t('shell.switchLanguage')}>
          <Button
            variant="subtle"
            color="gray"
            px={8}
            onClick={() => setPreferences({ language: chinese ? 'en' : 'zh' })}
          >
            {t('shell.otherLanguage')}
          </Button>
        </Tooltip>
        <IconButton
          icon={dark ? Sun : Moon}
          label={t(dark ? 'shell.toLight' : 'shell.toDark')}
          onClick={() => setPreferences({ theme: dark ? 'light' : 'dark' })}
        />
      </Group>
    </header>
  );
}
