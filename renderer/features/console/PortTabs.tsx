import { CloseButton, Group, UnstyledButton } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { fileName } from '../../base/format';
import { IconButton } from '../../components/IconButton';
import { notifyProblem } from '../../engine/notify';
import { engine } from '../../engine';
import { PORT_TONES, useBench } from '../../engine/bench';
import { addPort } from './actions';
import styles from './ConsoleDock.module.css';
import { ALL_PORTS, showTab, useShownPorts } from './state';

/** With one port, only the way to add another. */
export function PortTabs(): ReactNode {
  const { t } = useTranslation();
  const ports = useBench((status) => status.ports);
  const shown = useShownPorts();
  const tabs = ports.some(({ id }) => id !== 'main') ? ports : [];
  return (
    <>
      <Group gap={2} wrap="nowrap" className={styles.tabs}>
        {tabs.map(({ id, name, label, state }) => (
          <span
            key={id}
            className={styles.tab}
            data-current={shown.length === 1 && shown[0]?.id === id}
          >
            <UnstyledButton
              aria-pressed={shown.length === 1 && shown[0]?.id === id}
              title={`${name} · ${t(`shell.port.state.${state}`)}`}
              onClick={() => showTab(id)}
            >
              <i data-tone={PORT_TONES[state]} />
              {name === 'virtual'
                ? t('shell.port.virtual')
                : name.includes('://')
                  ? label
                  : fileName(name)}
            </UnstyledButton>
            {id !== 'main' && (
              <CloseButton
                size="xs"
                aria-label={t('terminal.port.remove', { port: label })}
                onClick={() => void engine.call('port.remove', { port: id }).catch(notifyProblem)}
              />
            )}
          </span>
        ))}
        {tabs.length > 1 && (
          <span className={styles.tab} data-current={shown.length > 1}>
            <UnstyledButton aria-pressed={shown.length > 1} onClick={() => showTab(ALL_PORTS)}>
              {t('terminal.port.all')}
            </UnstyledButton>
          </span>
        )}
      </Group>
      <IconButton icon={Plus} size="sm" label={t('terminal.port.add')} onClick={addPort} />
    </>
  );
}
