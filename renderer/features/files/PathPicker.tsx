import { Button, Group, Menu, Modal, Stack, TextInput, UnstyledButton } from '@mantine/core';
import { ArrowUp, File, Folder, HardDrive } from 'lucide-react';
import { useState, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { Output, ProblemReport } from '../../../electron/api/contract';
import type { PathRequest } from '../../../electron/api/contract/desktop';
import { Hint } from '../../components/Hint';
import { IconButton } from '../../components/IconButton';
import { ProblemNote } from '../../components/ProblemNote';
import { engine, problemOf } from '../../engine';
import { usePathRequest } from '../../engine/disk';
import { preference } from '../../engine/preferences';
import { useAnswer } from '../../engine/use-answer';
import styles from './PathPicker.module.css';

type Listing = Output<'files.list'>;
type Entry = Listing['entries'][number];

const lastFolder = preference<string>('files.folder', '');

const list = (path?: string): Promise<Listing> => engine.call('files.list', { path });

/** The folder used last may have been deleted since. */
const firstListing = ({ defaultPath }: PathRequest): Promise<Listing> =>
  list(defaultPath ?? (lastFolder.get() || undefined)).catch(() => list());

function moveFocus({ key, target }: KeyboardEvent): void {
  const row = target as HTMLElement;
  const next = { ArrowDown: row.nextElementSibling, ArrowUp: row.previousElementSibling }[key];
  (next as HTMLElement | null | undefined)?.focus();
}

function Picker(props: { request: PathRequest; answer: (paths: string[]) => void }): ReactNode {
  const { request, answer } = props;
  const { kind, title, filters } = request;
  const { t } = useTranslation();
  const first = useAnswer('first', () => firstListing(request));
  const [opened, setOpened] = useState<Listing>();
  const [problem, setProblem] = useState<ProblemReport>();
  const [typed, setTyped] = useState<string>();
  const [chosen, setChosen] = useState<string[]>([]);
  const listing = opened ?? first.value;
  const finish = (paths: string[], folder = listing!.folder): void => {
    lastFolder.set(folder);
    answer(paths);
  };
  const open = (path: string, { choose = false } = {}): void =>
    void list(path).then(
      (found) => {
        const file = found.entries.find(({ name }) => name === found.file);
        if (kind === 'folder' ? choose && !file : file)
          return finish([file?.path ?? found.folder], found.folder);
        setOpened(found);
        setTyped(undefined);
        setChosen([]);
        setProblem(undefined);
      },
      (error: unknown) => setProblem(problemOf(error)),
    );
  const extensions = filters?.flatMap((filter) => filter.extensions);
  const suits = ({ name }: Entry): boolean =>
    kind !== 'folder' &&
    (extensions?.some((each) => name.toLowerCase().endsWith(`.${each}`)) ?? true);
  const entries = listing?.entries.filter((entry) => entry.folder || suits(entry)) ?? [];
  const press = ({ path, folder }: Entry, event: MouseEvent): void => {
    // The second half of a double click on a folder would land on a row of the next one.
    if (event.detail > 1) return chosen.includes(path) ? finish([path]) : undefined;
    if (folder) return open(path);
    const others = chosen.filter((other) => other !== path);
    const adds = kind === 'files' && (event.ctrlKey || event.metaKey);
    setTyped(undefined);
    setChosen(adds ? (others.length < chosen.length ? others : [...others, path]) : [path]);
  };
  const accept = (): void => {
    if (typed !== undefined) open(typed, { choose: true });
    else finish(kind === 'folder' ? [listing!.folder] : chosen);
  };
  return (
    <Modal
      opened
      size={640}
      zIndex={250}
      title={title ?? t(kind === 'folder' ? 'files.chooseFolder' : 'files.chooseFile')}
      closeButtonProps={{ 'aria-label': t('shell.close') }}
      onClose={() => answer([])}
    >
      <Stack gap="xs">
        <Group gap={6} wrap="nowrap">
          <IconButton
            icon={ArrowUp}
            label={t('files.up')}
            disabled={!listing?.parent}
            onClick={() => open(listing!.parent!)}
          />
          <TextInput
            flex={1}
            data-autofocus
            spellCheck={false}
            aria-label={t('files.path')}
            value={typed ?? listing?.folder ?? ''}
            onChange={({ currentTarget }) => setTyped(currentTarget.value)}
            onKeyDown={({ key }) => key === 'Enter' && typed !== undefined && open(typed)}
          />
          <Menu position="bottom-end">
            <Menu.Target>
              <Button variant="default" leftSection={<HardDrive size={14} />}>
                {t('files.places')}
              </Button>
            </Menu.Target>
            <Menu.Dropdown>
              {listing?.places.map((place) => (
                <Menu.Item key={place} onClick={() => open(place)}>
                  {place}
                </Menu.Item>
              ))}
            </Menu.Dropdown>
          </Menu>
        </Group>
        <ProblemNote problem={problem ?? first.problem} />
        <div key={listing?.folder} className={styles.entries} onKeyDown={moveFocus}>
          {entries.map((entry) => (
            <UnstyledButton
              key={entry.name}
              aria-pressed={entry.folder ? undefined : chosen.includes(entry.path)}
              onClick={(event) => press(entry, event)}
            >
              {entry.folder ? <Folder size={15} /> : <File size={15} />}
              {entry.name}
            </UnstyledButton>
          ))}
          {listing && entries.length === 0 && (
            <Hint alone>{t(kind === 'folder' ? 'files.noFolders' : 'files.empty')}</Hint>
          )}
        </div>
        <Group gap="xs" wrap="nowrap">
          <div style={{ flex: 1 }}>
            <Hint>
              {listing?.truncated ? t('files.truncated') : kind === 'files' && t('files.several')}
            </Hint>
          </div>
          <Button variant="default" onClick={() => answer([])}>
            {t('shell.cancel')}
          </Button>
          <Button
            disabled={!listing || (kind !== 'folder' && typed === undefined && chosen.length === 0)}
            onClick={accept}
          >
            {t(kind === 'folder' ? 'files.useFolder' : 'files.open')}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}

/** A browser's own dialogs give no paths, so this one asks the engine for each folder. */
export function PathPicker(): ReactNode {
  const { request, answer } = usePathRequest();
  return request && answer && <Picker request={request} answer={answer} />;
}
