import { Button, Checkbox, Group, Text, TextInput, UnstyledButton } from '@mantine/core';
import { FileText, FolderOpen, Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { CaptureEntry } from '../../../electron/api/contract';
import { spokenDuration } from '../../components/figures';
import { formatBytes, formatDate } from '../../base/format';
import { Hint } from '../../components/Hint';
import { IconButton } from '../../components/IconButton';
import { Note } from '../../components/Note';
import { Panel } from '../../components/Panel';
import { PickFiles } from '../../components/PickFiles';
import { ProblemNote } from '../../components/ProblemNote';
import { disk } from '../../engine/disk';
import { useBench } from '../../engine/bench';
import { useAllReadings } from '../../engine/readings';
import { useShown } from '../../engine/shown';
import { openCapture, setOverlay, useBrowsing } from './actions';
import styles from './CapturesView.module.css';

const FILTER_FROM = 6;
const TONES: Partial<Record<CaptureEntry['state'] | 'paused', string>> = {
  live: 'good',
  elsewhere: 'good',
  interrupted: 'warn',
  missing: 'bad',
};

function Row({ entry, selected }: { entry: CaptureEntry; selected: boolean }): ReactNode {
  const { t } = useTranslation();
  const { id, name, kind, state, startedAt, seconds, bytes } = entry;
  const shown = useShown(({ capture }) => capture === id);
  const overlaid = useShown(({ overlays }) => overlays.includes(id));
  const paused = useBench(({ capture, port }) => capture === id && port.state === 'closed');
  const recorded = paused ? 'paused' : state;
  const label = kind === 'recording' || state === 'missing' ? recorded : kind;
  const stopped = useAllReadings((all) => all[id]?.recording.state === 'failed');
  const length = kind !== 'log' && seconds !== undefined && spokenDuration(seconds, 3);
  return (
    <li className={styles.row} data-selected={selected}>
      <UnstyledButton
        aria-current={selected}
        onClick={() => useBrowsing.setState({ selected: id })}
      >
        <Group gap="xs" wrap="nowrap">
          <Text span size="sm" fw={500} truncate>
            {name}
          </Text>
          <span className={styles.state} data-tone={stopped ? 'bad' : TONES[recorded]}>
            {t(stopped ? 'shell.status.recording.failed' : `captures.state.${label}`)}
          </span>
        </Group>
        <Text span display="block" size="xs" c="dimmed" truncate>
          {[formatDate(startedAt), length, formatBytes(bytes)].filter(Boolean).join(' · ')}
        </Text>
      </UnstyledButton>
      {shown && (
        <Text span size="xs" fw={600} flex="none">
          {t('captures.shown')}
        </Text>
      )}
      {!shown && state !== 'live' && state !== 'missing' && (
        <Checkbox
          size="xs"
          label={t('captures.overlay')}
          aria-label={t('captures.overlayOf', { name })}
          checked={overlaid}
          onChange={(event) => setOverlay(id, event.currentTarget.checked)}
        />
      )}
    </li>
  );
}

async function chooseFolder(): Promise<void> {
  const [path] = (await disk?.choosePath({ kind: 'folder' })) ?? [];
  if (path !== undefined) await openCapture(path);
}

interface Props {
  entries: CaptureEntry[] | undefined;
  selected: string | undefined;
}

export function CaptureList({ entries, selected }: Props): ReactNode {
  const { t } = useTranslation();
  const { opening, problem } = useBrowsing();
  const [filter, setFilter] = useState('');
  const wanted = filter.trim().toLowerCase();
  const listed = entries?.filter(({ name, notes }) =>
    `${name}\n${notes}`.toLowerCase().includes(wanted),
  );
  const tools = (
    <>
      {disk && (
        <IconButton
          icon={FolderOpen}
          label={t('captures.openFolder')}
          onClick={() => void chooseFolder()}
        />
      )}
      <PickFiles label={t('captures.openLog')} onPick={([file]) => void openCapture(file)}>
        {(props) => (
          <Button {...props} variant="default" leftSection={<FileText size={14} />}>
            {t('captures.openLog')}
          </Button>
        )}
      </PickFiles>
    </>
  );
  return (
    <Panel title={t('captures.title')} tools={tools}>
      {opening && <Note tone="info">{t('captures.opening', { name: opening })}</Note>}
      <ProblemNote problem={problem} />
      {(filter !== '' || (entries?.length ?? 0) >= FILTER_FROM) && (
        <TextInput
          aria-label={t('captures.filter')}
          placeholder={t('captures.filter')}
          leftSection={<Search size={14} />}
          value={filter}
          onChange={(event) => setFilter(event.currentTarget.value)}
        />
      )}
      <ul className={styles.list}>
        {listed?.map((entry) => (
          <Row key={entry.id} entry={entry} selected={entry.id === selected} />
        ))}
      </ul>
      {listed?.every(({ kind }) => kind === 'unrecorded') && (
        <Hint>{t(wanted ? 'captures.noMatch' : 'captures.empty')}</Hint>
      )}
    </Panel>
  );
}
