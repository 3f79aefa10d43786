import { Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Dialog } from '../../../components/Dialog';
import { sentence } from '../../../base/format';
import { Note } from '../../../components/Note';
import { useBoard } from '../../../engine/bench';
import { useText } from '../../../i18n';
import type { flash } from '../../../i18n/flash';
import { clearJob, type Question } from './job';

/** By the problem's code. A question that is not listed here gets a plain title. */
const TOPICS: Record<string, keyof (typeof flash.en)['question']> = {
  'flash.overwrites-bootloader': 'bootloader',
  'flash.other-chip': 'otherChip',
  'flash.locks-chip': 'locksChip',
  'flash.writes-options': 'options',
  'flash.permanent': 'permanent',
  'flash.misplaced-image': 'misplaced',
  'flash.recover-erases': 'recover',
  'flash.recover-without-backup': 'noBackup',
};

/** Whatever the engine wants a yes for. Enter and Escape both say no. */
export function QuestionDialog({ problem, agree }: Question): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const topic = TOPICS[problem.code] ?? 'other';
  const { chip } = useBoard();
  const [typed, setTyped] = useState('');
  const disabled = topic === 'permanent' && typed.trim().toLowerCase() !== chip.toLowerCase();
  return (
    <Dialog
      title={t(`flash.question.${topic}.title`)}
      onClose={clearJob}
      action={{
        label: t(`flash.question.${topic}.confirm`),
        destructive: true,
        disabled,
        run: agree,
      }}
    >
      <Note tone="warn">{text(problem.reason)}</Note>
      <Text>{sentence(text(problem.fix))}</Text>
      {topic === 'permanent' && (
        <TextInput
          label={t('flash.typeChip', { chip })}
          value={typed}
          onChange={(event) => setTyped(event.currentTarget.value)}
        />
      )}
    </Dialog>
  );
}
