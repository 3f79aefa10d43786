import { Button, Text, Tooltip } from '@mantine/core';
import { Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { formatCount } from '../../../base/format';
import { useBench } from '../../../engine/bench';
import { useJobs } from './sending';
import { useConsole } from '../state';

/** What the console is doing by itself, and the way to stop it. It shows also while the dock is shut. */
export function Activity(): ReactNode {
  const { t } = useTranslation();
  const jobs = useJobs((state) => state.jobs);
  const ports = useBench((status) => status.ports);
  const skipping = useConsole((state) => state.skipping);
  return (
    <>
      {skipping && (
        <Text size="xs" c="var(--warn)" role="status" truncate>
          {t('terminal.skipping')}
        </Text>
      )}
      {jobs.map(({ kind, port, sent, of, stop }) => (
        <Tooltip
          key={`${kind} ${port}`}
          label={t('terminal.jobs.stop', { port: ports.find(({ id }) => id === port)?.label })}
        >
          <Button
            size="compact-xs"
            variant="light"
            flex="none"
            leftSection={<Square size={9} fill="currentColor" />}
            onClick={stop}
          >
            {t(`terminal.jobs.${kind}`, {
              sent: formatCount(sent),
              percent: of ? Math.floor((100 * sent) / of) : 0,
            })}
          </Button>
        </Tooltip>
      ))}
    </>
  );
}
