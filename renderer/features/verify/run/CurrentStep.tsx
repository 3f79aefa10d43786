import { Button, Group, Loader, Progress, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { RunResponse, RunState } from '../../../../electron/api/contract';
import { notifyProblem } from '../../../engine/notify';
import { engine } from '../../../engine';
import { useText } from '../../../i18n';
import { useStepKind } from '../step-kinds';
import shared from '../Verify.module.css';
import styles from './Run.module.css';
import { Consent } from './Consent';
import { Decision } from './Decision';
import { Measurement } from './Measurement';
import { Question } from './Question';
import { goingBack, type ReasonRequest } from './ReasonDialog';
import { acted } from './settle';

interface Props {
  run: RunState;
  askReason: (request: ReasonRequest) => void;
}

export function CurrentStep({ run, askReason }: Props): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const { record, step: index, back, prompt, progress, live } = run;
  const step = index === null ? undefined : record.steps[index];
  const kind = useStepKind(step?.kind);
  if (index === null || !step)
    return <Loader size="sm" m="auto" aria-label={t('verify.working')} />;

  const respond = (response: RunResponse): void => {
    acted();
    if (prompt) engine.call('verify.respond', { prompt: prompt.id, response }).catch(notifyProblem);
  };
  const skip = (reason: string): void => {
    if (prompt) respond({ action: 'skip', reason });
    else engine.call('verify.skip', { step: index, reason }).catch(notifyProblem);
  };
  const changingChip = !prompt && kind?.needs === 'probe';
  const detour = { size: 'md', variant: 'subtle', color: 'gray', disabled: changingChip };
  const detours = (
    <Group gap={0} mr="auto" wrap="nowrap">
      <Button {...detour} onClick={() => askReason({ about: 'skip', run: skip })}>
        {t('verify.skip.button')}
      </Button>
      {back !== null && (
        <Button {...detour} onClick={() => askReason(goingBack(record, back))}>
          {t('verify.back.button')}
        </Button>
      )}
    </Group>
  );

  if (prompt?.kind === 'decide') {
    const retry = (reason: string): void => respond({ action: 'retry', reason });
    return (
      <Decision
        key={prompt.id}
        step={step}
        onRetry={() => askReason({ about: 'retry', run: retry })}
        onStop={() => respond({ action: 'stop' })}
      >
        {detours}
      </Decision>
    );
  }
  if (prompt?.kind === 'consent') {
    return (
      <Consent
        key={prompt.id}
        title={step.title}
        loss={prompt.text}
        code={prompt.code}
        respond={respond}
      >
        {detours}
      </Consent>
    );
  }
  if (prompt) {
    return (
      <Question key={prompt.id} prompt={prompt} wired={record.wiring}>
        {detours}
      </Question>
    );
  }
  // Too few samples are no failure while more are coming.
  const checks = live?.checks.filter(({ name }) => name !== 'samples') ?? [];
  return (
    <div className={shared.stage}>
      <div className={shared.content}>
        <h3 className={styles.headline}>{text(step.title)}</h3>
        {live && <Measurement trace={live.trace} checks={checks} volts={live.volts} />}
      </div>
      <Group className={shared.actions} wrap="nowrap">
        {detours}
        <Text size="md" c="dimmed">
          {live
            ? t(live.volts === undefined ? 'verify.samples' : 'verify.points', {
                got: live.count,
                wanted: live.wanted,
              })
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
