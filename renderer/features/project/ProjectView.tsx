import { Button } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { FolderOpen, Hammer } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Welcome } from '../../components/Welcome';
import { disk } from '../../engine/disk';
import { CommandPanel } from './CommandPanel';
import { DetailPanel } from './DetailPanel';
import styles from './Project.module.css';
import { SetupPanel } from './SetupPanel';
import { browseForProject, refresh, useProject } from './store';

function NoProject(): ReactNode {
  const { t } = useTranslation();
  const { opening, problem } = useProject();
  return (
    <Welcome
      icon={Hammer}
      title={t('project.welcome')}
      hint={t(disk ? 'project.empty' : 'project.needsFiles')}
      busy={opening}
      problem={problem}
    >
      {disk && (
        <Button leftSection={<FolderOpen size={14} />} onClick={() => void browseForProject()}>
          {t('project.open')}
        </Button>
      )}
    </Welcome>
  );
}

function refreshIfAble(): void {
  if (disk) void refresh();
}

export function ProjectView(): ReactNode {
  const project = useProject((state) => state.project);
  useEffect(refreshIfAble, []);
  useWindowEvent('focus', () => project && refreshIfAble());
  if (!project) return <NoProject />;
  return (
    <div className={styles.view} data-letter-keys>
      <SetupPanel project={project} />
      <div className={styles.main}>
        <CommandPanel project={project} />
        <DetailPanel project={project} />
      </div>
    </div>
  );
}
