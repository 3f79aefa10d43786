import { Button, Group, Loader, Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { RunResponse, RunState } from '../../../../electron/api/contract';
import { notifyProblem } from '../../../components/notify';
import { engine } from '../../../engine';
import { useText } from '../../../i18n';
import { StatusMark } from '../Status';
import shared from '../Verify.module.css';
import styles from './Run.module.css';
import { Consent } from './Consent';
import { EnterForm } from './EnterForm';
import { GoButton } from './GoButton';
import { Measurement } from './Measurement';
import { Question } from './Question';
import type { ReasonRequest } from './ReasonDialog';
import { StepResult } from './StepResult';

interface Props {
  run: RunState;
  askReason: (request: ReasonRequest) => void;
}

export function CurrentStep({ run, askReason }: Props): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const { record, step: index, prompt, progress, live } = run;
  const step = index === null ? undefined : record.steps[index];
  if (index === null || !step)
    return <Loader size="sm" m="auto" aria-label={t('verify.working')} />;

  const respond = (response: RunResponse): void => {
    if (prompt) engine.call('verify.respond', { prompt: prompt.id, response }).catch(notifyProblem);
  };
  const skip = (reason: string): void => {
    if (prompt) respond({ action: 'skip', reason });
    else engine.call('verify.skip', { step: index, reason }).catch(notifyProblem);
  };
  const skipButton = (
    <Button
      size="md"
      variant="subtle"
      color="gray"
      mr="auto"
      disabled={!prompt && ['flash', 'erase', 'reset'].includes(step.kind)}
      onClick={() => askReason({ about: 'skip', run: skip })}
    >
      {t('verify.skip.button')}
    </Button>
  );

  if (prompt?.kind === 'decide') {
    const retry = (reason: string): void => respond({ action: 'retry', reason });
    return (
      <EnterForm key={prompt.id} onSubmit={() => askReason({ about: 'retry', run: retry })}>
        <div className={shared.content}>
          <h3 className={styles.headline}>
            <StatusMark status={step.status} size={22} /> {text(step.title)}
          </h3>
          <StepResult step={step} />
        </div>
        <Group className={shared.actions}>
          {skipButton}
          <Button size="md" variant="default" onClick={() => respond({ action: 'stop' })}>
            {t('verify.stop')}
          </Button>
          <GoButton first>{t('verify.retry.button')}</GoButton>
        </Group>
      </EnterForm>
    );
  }
  if (prompt?.kind === 'consent') {
    return (
      <Consent key={prompt.id} title={step.title} loss={prompt.text} respond={respond}>
        {skipButton}
      </Consent>
    );
  }
  if (prompt) {
    return (
      <Question key={prompt.id} prompt={prompt} wired={record.wiring}>
        {skipButton}
      </Question>
    );
  }
  // Too few samples are no failure while more are coming.
  const checks = live?.checks.filter(({ name }) => name !== 'samples') ?? [];
  return (
    <div className={shared.stage}>
      <div className={shared.content}>
        <h3 className={styles.headline}>{text(step.title)}</h3>
        {live && <Measurement trace={live.trace} checks={checks} />}
      </div>
      <Group className={shared.actions} wrap="nowrap">
        {skipButton}
        <Text size="md" c="dimmed">
          {live
            ? t('verify.samples', { got: live.count, wanted: live.wanted })
            : t('verify.working')}
        </Text>
        {progress === null ? (
          <Loader size="sm" />
        ) : (
          <Progress
            w="40%"
            color="var(--trace)"
            aria-label={text(step.title)}
            value={100 * progress}
          />
        )}
      </Group>
    </div>
  );
}
