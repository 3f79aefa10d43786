import { Button, Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { RunResponse, Text as Words } from '../../../../electron/api/contract';
import { Note } from '../../../components/Note';
import { useText } from '../../../i18n';
import shared from '../Verify.module.css';
import styles from './Run.module.css';
import { dropSecondClick } from '../../../components/double-click';
import { useSettled } from './settle';

interface Props {
  title: Words;
  loss: Words;
  /** Of the problem that it asks about. */
  code: string | undefined;
  respond: (response: RunResponse) => void;
  /** Buttons beside its own. */
  children: ReactNode;
}

/** Takes no focus, so that the Enter which drives a run cannot agree to a loss. */
export function Consent({ title, loss, code, respond, children }: Props): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const settled = useSettled();
  const bootloader = code === 'flash.overwrites-bootloader';
  const register = code === 'inspect.writes-register';
  const noUndo = register || code === 'flash.locks-chip' || code === 'flash.writes-options';
  const refuse = register ? 'verify.consent.noWrite' : 'verify.consent.refuse';
  const agree = register ? 'inspect.write.anyway' : 'verify.consent.flash';
  return (
    <div className={shared.stage} onClickCapture={dropSecondClick}>
      <div className={shared.content}>
        <h3 className={styles.headline}>{text(title)}</h3>
        <Note tone="warn">{text(loss)}</Note>
        <Text c="dimmed">{t(noUndo ? 'verify.consent.unchanged' : 'verify.consent.undo')}</Text>
      </div>
      <Group className={shared.actions}>
        {children}
        <Button
          size="md"
          variant="default"
          disabled={!settled}
          onClick={() => respond({ action: 'deny' })}
        >
          {t(bootloader ? 'verify.consent.keep' : refuse)}
        </Button>
        <Button
          size="md"
          color="red.9"
          disabled={!settled}
          onClick={() => respond({ action: 'confirm' })}
        >
          {t(bootloader ? 'verify.consent.overwrite' : agree)}
        </Button>
      </Group>
    </div>
  );
}
