import { Popover, ScrollArea, Table, Text, UnstyledButton } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { CaptureEvent, Text as Bilingual } from '../../electron/api/contract';
import { eventText } from '../components/event-text';
import { formatBytes, formatCount } from '../base/format';
import { useShownPorts } from '../features/console/state';
import { useBench } from '../engine/bench';
import { useAllReadings } from '../engine/readings';
import { useText } from '../i18n';
import { Announcer } from './Announcer';
import styles from './Shell.module.css';

function Details({
  label,
  tone,
  children,
}: {
  label: string;
  tone?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <Popover position="top-end" shadow="md" width={560}>
      <Popover.Target>
        <UnstyledButton fz="xs" data-tone={tone}>
          {label}
        </UnstyledButton>
      </Popover.Target>
      <Popover.Dropdown p="xs">
        <ScrollArea.Autosize mah={280}>{children}</ScrollArea.Autosize>
      </Popover.Dropdown>
    </Popover>
  );
}

function EventList({ events }: { events: CaptureEvent[] }): ReactNode {
  const { t } = useTranslation();
  if (events.length === 0) return <Text c="dimmed">{t('shell.status.noEvents')}</Text>;
  return (
    <Table fz="xs" verticalSpacing={3}>
      <Table.Tbody>
        {[...events].reverse().map(({ time, kind, text }, index) => (
          <Table.Tr key={index}>
            <Table.Td w={80} ta="right" c="dimmed">
              {t('shell.chart.seconds', { value: time.toFixed(1) })}
            </Table.Td>
            <Table.Td w={70}>{t(`shell.event.${kind}`)}</Table.Td>
            <Table.Td ff="monospace">{eventText({ kind, text })}</Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

function Warnings({ label, texts }: { label: string; texts: Bilingual[] }): ReactNode {
  const text = useText();
  if (texts.length === 0) return null;
  return (
    <Details tone="warn" label={label}>
      {texts.map((warning, index) => (
        <Text key={index} size="xs" py={2}>
          {text(warning)}
        </Text>
      ))}
    </Details>
  );
}

const RECORDING_TONES = { on: 'good', failed: 'bad', off: undefined, saved: undefined };

function Traffic({ capture }: { capture: string }): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const status = useAllReadings((all) => all[capture]);
  if (!status) return null;
  const { eventCounts, droppedMessages, recording, notices } = status;
  const losses = eventCounts.dropped + eventCounts.gap;
  const faults = eventCounts.error + eventCounts.fault;
  return (
    <>
      <span style={{ minWidth: 60 }} data-testid="data-rate">
        {t('flash.pace', { speed: formatBytes(status.bytesPerSecond) })}
      </span>
      <span>{t('shell.status.received', { bytes: formatBytes(status.bytes) })}</span>
      <span style={{ marginRight: 'auto' }}>
        {t(status.lines === 1 ? 'shell.status.oneLine' : 'shell.status.lines', {
          lines: formatCount(status.lines),
        })}
      </span>
      <Warnings
        label={t('shell.status.limits', { count: notices.length })}
        texts={notices.map((notice) => notice.text)}
      />
      <span
        data-tone={RECORDING_TONES[recording.state]}
        title={recording.problem && text(recording.problem.reason)}
      >
        {t(`shell.status.recording.${recording.state}`)}
      </span>
      <span data-tone={losses > 0 ? 'warn' : undefined}>
        {losses > 0 ? t('shell.status.loss', { count: losses }) : t('shell.status.noLoss')}
        {droppedMessages > 0 && ` · ${t('shell.status.dropped', { count: droppedMessages })}`}
      </span>
      <Details
        tone={faults > 0 ? 'bad' : undefined}
        label={faults > 0 ? t('shell.status.faults', { count: faults }) : t('shell.status.events')}
      >
        <EventList events={status.events} />
      </Details>
    </>
  );
}

/** About the port that the console shows, or the first of them. */
export function StatusBar(): ReactNode {
  const { t } = useTranslation();
  const [port] = useShownPorts();
  const ports = useBench((status) => status.ports);
  const warnings = useBench((status) => status.virtual?.warnings) ?? [];
  const state = t(`shell.port.state.${port?.state ?? 'closed'}`);
  return (
    <footer className={styles.status}>
      <span>{port && ports.length > 1 ? `${port.label} · ${state}` : state}</span>
      {port?.capture && <Traffic capture={port.capture} />}
      <Warnings label={t('shell.status.warnings', { count: warnings.length })} texts={warnings} />
      {ports.map(({ capture }) => capture && <Announcer key={capture} capture={capture} />)}
    </footer>
  );
}
