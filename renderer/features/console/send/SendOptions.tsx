import { Button } from '@mantine/core';
import { Ellipsis } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { BenchPort } from '../../../../electron/api/contract';
import { beside, NumberField, type Typed } from '../../../components/NumberField';
import { PickFiles } from '../../../components/PickFiles';
import { Folded, INSIDE } from '../Folded';
import { ChecksumSelect } from './MessageFields';
import { ReplyDialog } from './ReplyDialog';
import {
  checksums,
  format,
  linePauseMs,
  messageOf,
  repeatMs,
  startFile,
  startRepeat,
  useDraft,
  useTrailer,
} from './sending';
import { isOpen } from '../state';

const MILLISECONDS = { unit: 'ms', whole: true, min: 0 };

interface ChoicesProps {
  port: BenchPort;
  close: () => void;
  pickFile: () => void;
  editReplies: () => void;
}

function Choices({ port, close, pickFile, editReplies }: ChoicesProps): ReactNode {
  const { t } = useTranslation();
  const { text } = useDraft();
  const { checksum } = useTrailer();
  const [every, setEvery] = useState<Typed>(repeatMs.get());
  const [pause, setPause] = useState<Typed>(linePauseMs.get());
  const action = (label: string, disabled: boolean, run: () => void): ReactNode => (
    <Button
      variant="default"
      miw={120}
      disabled={disabled}
      onClick={() => {
        close();
        run();
      }}
    >
      {label}
    </Button>
  );
  return (
    <>
      <ChecksumSelect
        label={t('terminal.send.checksum')}
        comboboxProps={INSIDE}
        value={checksum}
        onChange={(value) => checksums[format.get()].set(value)}
      />
      <NumberField
        {...MILLISECONDS}
        label={t('terminal.send.every')}
        min={10}
        max={86_400_000}
        value={every}
        onChange={(value) => {
          setEvery(value);
          if (typeof value === 'number') repeatMs.set(value);
        }}
        {...beside(
          action(
            t('terminal.send.repeat'),
            !isOpen(port) || text === '' || typeof every !== 'number',
            () => startRepeat(port.id, messageOf(text)),
          ),
        )}
      />
      <NumberField
        {...MILLISECONDS}
        label={t('terminal.send.linePause')}
        max={10_000}
        value={pause}
        onChange={(value) => {
          setPause(value);
          if (typeof value === 'number') linePauseMs.set(value);
        }}
        {...beside(
          action(t('terminal.send.file'), !isOpen(port) || typeof pause !== 'number', pickFile),
        )}
      />
      {action(t('terminal.reply.open'), false, editReplies)}
    </>
  );
}

export function SendOptions({ port }: { port: BenchPort }): ReactNode {
  const { t } = useTranslation();
  const [editingReplies, setEditingReplies] = useState(false);
  return (
    <>
      <PickFiles
        contents
        label={t('terminal.send.file')}
        onPick={([file]) => startFile(port.id, file)}
      >
        {({ onClick }) => (
          <Folded icon={Ellipsis} label={t('terminal.send.more')} width={300}>
            {(close) => (
              <Choices
                port={port}
                close={close}
                pickFile={onClick}
                editReplies={() => setEditingReplies(true)}
              />
            )}
          </Folded>
        )}
      </PickFiles>
      {editingReplies && <ReplyDialog port={port} onClose={() => setEditingReplies(false)} />}
    </>
  );
}
