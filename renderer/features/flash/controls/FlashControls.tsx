import { Button, Group, Switch } from '@mantine/core';
import { Eraser, HardDriveDownload, RotateCcw, Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useCondition } from '../../../base/condition';
import { IconButton } from '../../../components/IconButton';
import { Panel } from '../../../components/Panel';
import { canFlash, program, reset } from './actions';
import { openDialog } from './dialogs';
import { canRebuild, useChoice } from './firmware-choice';
import { FirmwarePicker } from './FirmwarePicker';
import { canStartJob } from './job';
import { JobStatus } from './JobStatus';
import { useFlashOnRebuild } from './rebuild';

/** The panel that the Bench and Flash views share. Children follow the job's status. */
export function FlashControls({
  route,
  children,
}: {
  route?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const { t } = useTranslation();
  const busy = !useCondition(canStartJob);
  const flashable = useCondition(canFlash);
  const choice = useChoice();
  const onRebuild = useFlashOnRebuild((rebuild) => rebuild.on);
  const tools = (
    <>
      <IconButton
        icon={HardDriveDownload}
        label={t('flash.read')}
        disabled={busy}
        onClick={() => openDialog('read')}
      />
      <IconButton icon={RotateCcw} label={t('flash.reset')} disabled={busy} onClick={reset} />
    </>
  );
  return (
    <Panel title={t('flash.title')} tools={tools}>
      {route}
      <FirmwarePicker disabled={busy} />
      {canRebuild(choice) && (
        <Switch
          label={t('flash.onRebuild')}
          checked={onRebuild}
          onChange={(event) => useFlashOnRebuild.setState({ on: event.currentTarget.checked })}
        />
      )}
      <Group gap={6} mt={2}>
        <Button
          flex={2}
          leftSection={<Zap size={15} />}
          disabled={!flashable}
          onClick={() => program()}
        >
          {t('flash.program')}
        </Button>
        <Button
          flex={1}
          variant="default"
          leftSection={<Eraser size={15} />}
          disabled={busy}
          onClick={() => openDialog('erase')}
        >
          {t('flash.erase')}
        </Button>
      </Group>
      <JobStatus />
      {children}
    </Panel>
  );
}
