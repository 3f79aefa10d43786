import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { RunResponse, Text as Words } from '../../../../electron/api/contract';
import { Note } from '../../../components/Note';
import { useText } from '../../../i18n';
import shared from '../Verify.module.css';
import styles from './Run.module.css';

interface Props {
  title: Words;
  loss: Words;
  respond: (response: RunResponse) => void;
  /** Buttons beside its own. */
  children: ReactNode;
}

/** Takes no focus, so that the Enter which drives a run cannot agree to a loss. */
export function Consent({ title, loss, respond, children }: Props): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  return (
    <div className={shared.stage}>
      <div className={shared.content}>
        <h3 className={styles.headline}>{text(title)}</h3>
        <Note tone="warn">{text(loss)}</Note>
        <Text c="dimmed">{t('verify.consent.undo')}</Text>
      </div>
      <Group className={shared.actions}>
        {children}
        <Button size="md" variant="default" onClick={() => respond({ action: 'deny' })}>
          {t('verify.consent.keep')}
        </Button>
        <Button size="md" color="red.9" onClick={() => respond({ action: 'confirm' })}>
          {t('verify.consent.overwrite')}
        </Button>
      </Group>
    </div>
  );
}
