import { ActionIcon, Group, Menu, Pill, PillsInput, Select } from '@mantine/core';
import { FilePlus, FolderOpen, History } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { ProjectInfo } from '../../../electron/api/contract';
import { fileName } from '../../base/format';
import { IconButton } from '../../components/IconButton';
import { Note } from '../../components/Note';
import { Panel } from '../../components/Panel';
import { ProblemNote } from '../../components/ProblemNote';
import { disk } from '../../engine/disk';
import { FolderField, SavedField } from './fields';
import { useRun } from './run';
import {
  browseForProject,
  change,
  openFolder,
  pickApplication,
  recentFolders,
  useProject,
} from './store';

const APPLICATIONS_SHOWN = 200;

/** The sample's own name comes first, as the field is too narrow for its whole path. */
const labelOf = (name: string): string => name.replace(/^(.*)\/([^/]+)$/, '$2 · $1');

function RecentFolders({ disabled }: { disabled: boolean }): ReactNode {
  const { t } = useTranslation();
  const folders = recentFolders.use().filter((folder) => typeof folder === 'string');
  return (
    <Menu position="bottom-start">
      <Menu.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          aria-label={t('project.recent')}
          title={t('project.recent')}
          disabled={disabled}
        >
          <History size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {folders.map((folder) => (
          <Menu.Item key={folder} fz="xs" onClick={() => void openFolder(folder)}>
            {folder}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

function Overlays({ project, disabled }: { project: ProjectInfo; disabled: boolean }): ReactNode {
  const { t } = useTranslation();
  const { overlays } = project.choices;
  const add = async (): Promise<void> => {
    const name = t('project.overlays');
    const filters = [{ name, extensions: ['overlay', 'conf', 'dts', 'dtsi'] }];
    const added = await disk!.choosePath({
      kind: 'files',
      title: name,
      defaultPath: project.folder,
      filters,
    });
    if (added.length > 0) change({ overlays: [...new Set([...overlays, ...added])] });
  };
  return (
    <Group gap={6} wrap="nowrap" align="end">
      <PillsInput size="xs" flex={1} miw={0} label={t('project.overlays')} disabled={disabled}>
        <Pill.Group>
          {overlays.map((path) => (
            <Pill
              key={path}
              title={path}
              withRemoveButton
              removeButtonProps={{
                tabIndex: 0,
                'aria-hidden': false,
                'aria-label': t('project.forget', { name: fileName(path) }),
              }}
              onRemove={() => change({ overlays: overlays.filter((other) => other !== path) })}
            >
              {fileName(path)}
            </Pill>
          ))}
          {overlays.length === 0 && (
            <PillsInput.Field readOnly placeholder={t('project.noOverlays')} />
          )}
        </Pill.Group>
      </PillsInput>
      <IconButton
        icon={FilePlus}
        label={t('project.addOverlay')}
        variant="default"
        size={30}
        disabled={disabled}
        onClick={() => void add()}
      />
    </Group>
  );
}

export function SetupPanel({ project }: { project: ProjectInfo }): ReactNode {
  const { t } = useTranslation();
  const { survey, boards, problem, opening, alp } = useProject();
  const disabled = useRun((run) => run.cancel !== undefined);
  const { folder, kind, choices, sdk, toolchain, programs } = project;
  const isAlp = kind === 'alp';
  const tools = (
    <>
      <RecentFolders disabled={disabled} />
      <IconButton
        icon={FolderOpen}
        label={t('project.open')}
        loading={opening}
        disabled={disabled}
        onClick={() => void browseForProject()}
      />
    </>
  );
  return (
    <Panel key={folder} title={t('project.title')} tools={tools}>
      <ProblemNote problem={problem} />
      <Select
        label={t('project.application')}
        title={folder}
        searchable
        limit={APPLICATIONS_SHOWN}
        comboboxProps={{ width: 520, position: 'bottom-start' }}
        nothingFoundMessage={t('project.noMatch')}
        disabled={disabled}
        value={folder}
        onChange={(picked) => picked && pickApplication(picked)}
        onFocus={(event) => event.currentTarget.select()}
        data={survey?.applications.map(({ folder: value, name }) => ({
          value,
          label: labelOf(name),
        }))}
      />
      {survey?.truncated && <Note tone="info">{t('project.truncated')}</Note>}
      {!isAlp && (
        <>
          <SavedField
            label={t('project.board')}
            placeholder={t('project.noBoard')}
            suggestions={boards}
            disabled={disabled}
            value={project.board}
            onSave={(board) => change({ board })}
          />
          <Overlays project={project} disabled={disabled} />
        </>
      )}
      {(programs.length > 1 || choices.program) && (
        <Select
          label={t('project.program')}
          placeholder={t('project.noProgram')}
          disabled={disabled}
          data={[...new Set([...programs, choices.program].filter(Boolean))]}
          value={choices.program || null}
          onChange={(program) => change({ program: program ?? '' })}
        />
      )}
      <SavedField
        label={t('project.extra')}
        placeholder={t(isAlp ? 'alp.extraExample' : 'project.extraExample')}
        disabled={disabled}
        value={choices.extraArguments}
        onSave={(extraArguments) => change({ extraArguments })}
      />
      <FolderField
        label={t(isAlp ? 'alp.sdk' : 'project.sdk')}
        placeholder={(isAlp ? alp.validation?.sdk.folder : sdk?.root) ?? t('project.noSdk')}
        disabled={disabled}
        value={choices.sdk}
        onSave={(chosen) => change({ sdk: chosen })}
      />
      <FolderField
        label={t('project.toolchain')}
        placeholder={toolchain ?? t('project.onPath')}
        disabled={disabled}
        value={choices.toolchain}
        onSave={(chosen) => change({ toolchain: chosen })}
      />
      {!isAlp && (
        <FolderField
          label={t('project.buildFolder')}
          placeholder={t('project.defaultBuildFolder')}
          disabled={disabled}
          value={choices.buildFolder}
          onSave={(buildFolder) => change({ buildFolder })}
        />
      )}
    </Panel>
  );
}
