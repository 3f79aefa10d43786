import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Dialog } from '../components/Dialog';
import { Note } from '../components/Note';
import { SmallButton } from '../components/SmallButton';
import { useText } from '../i18n';
import { useChip } from './chip';
import { closeDialog, openDialog, useChipDialog } from './dialogs';
import { EraseDialog } from './EraseDialog';
import { clearJob, useJob, useProbeNotice } from './job';
import { ChipProblem, LockedNote, Warnings } from './Notes';
import { ProgressBar } from './ProgressBar';
import { ReadDialog } from './ReadDialog';
import { UndoDialog } from './UndoDialog';

const DIALOGS = { erase: EraseDialog, read: ReadDialog, undo: UndoDialog };

function JobState(): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const job = useJob();
  const locked = useChip((chip) => chip.locked);
  const undo = (
    <SmallButton onClick={() => openDialog('undo')}>{t('flash.action.undo')}</SmallButton>
  );
  switch (job.state) {
    case 'running':
      return (
        <Group gap={10} wrap="nowrap" h={32}>
          <ProgressBar progress={job.progress} />
          <Button variant="default" px={10} flex="none" onClick={job.cancel}>
            {t('shell.cancel')}
          </Button>
        </Group>
      );
    case 'asking':
      return (
        <Dialog
          title={t(`flash.${job.question.about}Dialog.title`)}
          onClose={clearJob}
          action={{
            label: t(`flash.${job.question.about}Dialog.confirm`),
            destructive: true,
            run: job.question.agree,
          }}
        >
          <Text>{text(job.problem.reason)}</Text>
        </Dialog>
      );
    case 'failed':
      return <ChipProblem problem={job.problem} />;
    case 'done':
      return (
        <>
          <Note tone={job.tone ?? 'good'} actions={job.undoable && undo}>
            {job.summary(t)}
          </Note>
          <Warnings warnings={job.warnings} />
          {locked && <LockedNote />}
        </>
      );
    case 'idle':
      if (locked) return <LockedNote />;
      return (
        <Text size="xs" c="dimmed" lh="32px">
          {t('flash.idle')}
        </Text>
      );
  }
}

/** The last job, and any dialog that leads to the next. */
export function JobStatus(): ReactNode {
  const notice = useProbeNotice((probe) => probe.notice);
  const { open } = useChipDialog();
  const OpenDialog = open && DIALOGS[open];
  return (
    <>
      <JobState />
      <Warnings warnings={notice && [notice]} />
      {OpenDialog && <OpenDialog onClose={closeDialog} />}
    </>
  );
}
