import { Button, Group, Switch, Text } from '@mantine/core';
import { Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Hint } from '../../../components/Hint';
import { Note } from '../../../components/Note';
import { Panel } from '../../../components/Panel';
import { PickFiles } from '../../../components/PickFiles';
import { ProblemNote } from '../../../components/ProblemNote';
import { SmallButton } from '../../../components/SmallButton';
import { engine } from '../../../engine';
import { useAnswer } from '../../../engine/use-answer';
import { useText } from '../../../i18n';
import {
  chooseFiles,
  fileSourceOf,
  nameOf,
  useChoice,
  useFirmware,
} from '../controls/firmware-choice';
import { ProgressBar } from '../controls/ProgressBar';
import { signedFileOf, updateWith, useUpdate } from './state';

const SIGNED_EXTENSIONS = ['.bin', '.hex'];
const PHASES = { program: 'update.uploading', reset: 'update.waiting' } as const;

export function UpdatePanel({ route }: { route: ReactNode }): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const file = signedFileOf(useChoice());
  const version = useFirmware((firmware) => firmware.version);
  const { keep, running, result, problem } = useUpdate();
  const image = useAnswer(file && `${version} ${nameOf(file)}`, async ({ signal }) =>
    engine.call('update.describe', { file: await fileSourceOf(file!) }, { signal }),
  );
  const phase = running?.progress?.phase;
  return (
    <Panel title={t('update.title')}>
      {route}
      <Group gap={6} wrap="nowrap">
        <Text flex={1} truncate fw={file ? 600 : undefined} c={file ? undefined : 'dimmed'}>
          {file ? nameOf(file) : t('update.noFile')}
        </Text>
        <PickFiles extensions={SIGNED_EXTENSIONS} label={t('update.file')} onPick={chooseFiles}>
          {(picker) => (
            <Button variant="default" disabled={!!running} {...picker}>
              {t('update.choose')}
            </Button>
          )}
        </PickFiles>
      </Group>
      {image.value && (
        <Hint>
          {t('update.header', {
            version: image.value.version,
            signature: image.value.signature ?? t('update.unsigned'),
          })}
        </Hint>
      )}
      {image.value?.warnings.map((warning) => (
        <Note key={warning.en} tone="info">
          {text(warning)}
        </Note>
      ))}
      <ProblemNote problem={image.problem} />
      <Switch
        label={t('update.keep')}
        checked={keep}
        disabled={!!running}
        onChange={(event) => useUpdate.setState({ keep: event.currentTarget.checked })}
      />
      <Button
        flex="none"
        leftSection={<Upload size={15} />}
        disabled={!image.value || !!running}
        onClick={() => updateWith(file!)}
      >
        {t('update.run')}
      </Button>
      {running && (
        <Group gap={8} wrap="nowrap">
          <ProgressBar
            progress={running.progress}
            label={phase === 'program' || phase === 'reset' ? t(PHASES[phase]) : undefined}
          />
          <SmallButton flex="none" onClick={running.cancel}>
            {t('shell.cancel')}
          </SmallButton>
        </Group>
      )}
      {result && (
        <Note tone={result.state === 'unanswered' ? 'warn' : 'good'}>
          {t(`update.done.${result.state}`, result)}
        </Note>
      )}
      <ProblemNote problem={problem} />
    </Panel>
  );
}
