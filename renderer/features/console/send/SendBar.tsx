import { Badge, Button, Group, TextInput } from '@mantine/core';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { BenchPort } from '../../../../electron/api/contract';
import styles from '../ConsoleDock.module.css';
import { FormatSelect, LineEndSelect } from './MessageFields';
import { SavedCommands } from './SavedCommands';
import {
  format,
  history,
  lineEnds,
  messageOf,
  putInBar,
  remember,
  send,
  useDraft,
  useTrailer,
} from './sending';
import { SendOptions } from './SendOptions';
import { isOpen } from '../state';

const setText = (text: string): void => useDraft.setState({ text });

export function SendBar({ port }: { port: BenchPort }): ReactNode {
  const { t } = useTranslation();
  const { text } = useDraft();
  /** How far back in the history the text is from, and the way back to what was being typed. */
  const [recalled, setRecalled] = useState<{ index: number; undo: () => void } | null>(null);
  const sentAs = format.use();
  const { lineEnd, checksum: appended } = useTrailer();
  const name = port.name === 'virtual' ? t('shell.port.virtual') : port.label;

  const recall = (step: number): void => {
    const index = (recalled?.index ?? -1) + step;
    const earlier = history.get()[index];
    if (!earlier && index >= 0) return;
    recalled?.undo();
    setRecalled(earlier ? { index, undo: putInBar(earlier) } : null);
  };

  const submit = async (): Promise<void> => {
    const message = messageOf(text);
    if (!(await send(port.id, message))) return;
    remember(message);
    setRecalled(null);
    if (useDraft.getState().text === message.text) setText('');
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    // While Chinese is being composed, these keys belong to the input method.
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Enter') void submit();
    else if (event.key === 'ArrowUp') recall(1);
    else if (event.key === 'ArrowDown') recall(-1);
    else return;
    event.preventDefault();
  };

  return (
    <Group className={styles.bar} gap={6} wrap="nowrap">
      <TextInput
        flex={1}
        classNames={{ input: styles.mono }}
        aria-label={t('terminal.send.field')}
        placeholder={
          isOpen(port)
            ? t(`terminal.send.hint.${sentAs}`, { port: name })
            : t('terminal.send.closed')
        }
        spellCheck={false}
        value={text}
        onChange={(event) => {
          // Once edited, a recalled message is the draft.
          setRecalled(null);
          setText(event.currentTarget.value);
        }}
        onKeyDown={onKeyDown}
      />
      {appended !== 'none' && (
        <Badge variant="light" radius="sm" tt="none" flex="none">
          {`+ ${t(`terminal.send.checksums.${appended}`)}`}
        </Badge>
      )}
      <FormatSelect value={sentAs} onChange={format.set} />
      <LineEndSelect value={lineEnd} onChange={lineEnds[sentAs].set} />
      <Button variant="default" disabled={!isOpen(port)} onClick={() => void submit()}>
        {t('terminal.send.send')}
      </Button>
      <SavedCommands port={port} />
      <SendOptions port={port} />
    </Group>
  );
}
