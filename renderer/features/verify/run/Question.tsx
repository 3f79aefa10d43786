import { Button, Group, Radio, SegmentedControl, Text, TextInput } from '@mantine/core';
import { FileInput, FolderOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { ProblemReport, RunPrompt, RunResponse } from '../../../../electron/api/contract';
import { setPreferences } from '../../../engine/preferences';
import { WiringDiagram } from '../../wiring/WiringDiagram';
import { IconButton } from '../../../components/IconButton';
import { Note } from '../../../components/Note';
import { ProblemNote } from '../../../components/ProblemNote';
import { engine, problemOf } from '../../../engine';
import { disk } from '../../../engine/disk';
import { useBoard } from '../../../engine/bench';
import { useText } from '../../../i18n';
import shared from '../Verify.module.css';
import styles from './Run.module.css';
import { EnterForm } from './EnterForm';
import { GoButton } from './GoButton';
import { acted, useSettled } from './settle';

interface AnswerProps {
  prompt: RunPrompt;
  value: string;
  onChange: (value: string) => void;
}

function Choices({ prompt, value, onChange }: AnswerProps): ReactNode {
  const text = useText();
  return (
    <Radio.Group aria-label={text(prompt.text)} value={value} onChange={onChange}>
      <Group gap="lg" p={4}>
        {prompt.choices?.map((choice, index) => (
          <Radio
            key={index}
            size="md"
            value={choice.en}
            label={text(choice)}
            data-first={index === 0 || undefined}
          />
        ))}
      </Group>
    </Radio.Group>
  );
}

function TypedAnswer({ prompt, value, onChange }: AnswerProps): ReactNode {
  const { t } = useTranslation();
  const { kind, unit = '', suggestion } = prompt;
  const browse = (what: 'file' | 'folder'): void =>
    void disk?.choosePath({ kind: what }).then(([path]) => path && onChange(path));
  return (
    <>
      <Group gap="xs" wrap="nowrap">
        <TextInput
          data-first
          size={kind === 'number' ? 'xl' : 'md'}
          w={kind === 'number' ? 260 : 520}
          aria-label={t('verify.answer')}
          styles={kind === 'number' ? { input: { fontSize: 30 }, section: { fontSize: 20 } } : {}}
          rightSection={unit}
          rightSectionWidth={24 + 12 * unit.length}
          maxLength={2000}
          value={value}
          onChange={(event) => onChange(event.currentTarget.value)}
        />
        {kind === 'path' && disk && (
          <>
            <IconButton icon={FileInput} label={t('verify.file')} onClick={() => browse('file')} />
            <IconButton
              icon={FolderOpen}
              label={t('verify.folder')}
              onClick={() => browse('folder')}
            />
          </>
        )}
      </Group>
      {suggestion !== undefined && <Text c="dimmed">{t('verify.suggested')}</Text>}
    </>
  );
}

function Wiring({ id, onChange }: { id: string; onChange?: (id: string) => void }): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const board = useBoard();
  const wiring = board.wiring.find((known) => known.id === id);
  if (!wiring) return null;
  return (
    <>
      {onChange && board.wiring.length > 1 && (
        <SegmentedControl
          aria-label={t('shell.wiring.choose')}
          style={{ alignSelf: 'start' }}
          value={id}
          data={board.wiring.map((known) => ({ value: known.id, label: text(known.title) }))}
          onChange={onChange}
        />
      )}
      <div className={styles.picture}>
        <WiringDiagram chip={board.chip} wiring={wiring} />
      </div>
      {onChange && wiring.note && <Note tone="warn">{text(wiring.note)}</Note>}
    </>
  );
}

interface Props {
  prompt: RunPrompt;
  /** The run's wiring. */
  wired: string | null;
  /** Buttons beside the one that goes on. */
  children: ReactNode;
}

export function Question({ prompt, wired, children }: Props): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const [value, setValue] = useState(prompt.suggestion ?? '');
  const adcPin = useBoard().wiring.find(({ id }) => id === wired)?.adcPin;
  // A question that names the ADC's pin shows where that is.
  const namesPin = adcPin !== undefined && prompt.text.en.includes(adcPin);
  const [wiring, setWiring] = useState(prompt.wiring ?? (namesPin ? wired! : undefined));
  const [problem, setProblem] = useState<ProblemReport>();
  // A typed answer shows that the question has been read.
  const settled = useSettled() || value !== (prompt.suggestion ?? '');
  const confirming = prompt.kind === 'confirm';
  const Answer = prompt.kind === 'choice' ? Choices : TypedAnswer;
  const respond = (response: RunResponse): void => {
    acted();
    engine
      .call('verify.respond', { prompt: prompt.id, response })
      .catch((error: unknown) => setProblem(problemOf(error)));
  };
  const rewire = (id: string): void => {
    setWiring(id);
    setPreferences({ wiring: id });
  };
  return (
    <EnterForm
      settled={settled}
      onSubmit={() =>
        respond(confirming ? { action: 'confirm', wiring } : { action: 'answer', value })
      }
    >
      <div className={shared.content}>
        <h3 className={styles.headline}>{text(prompt.text)}</h3>
        {!confirming && <Answer prompt={prompt} value={value} onChange={setValue} />}
        <ProblemNote problem={problem} />
        {wiring && <Wiring id={wiring} onChange={prompt.wiring ? rewire : undefined} />}
        {prompt.picture && (
          <div className={styles.picture}>
            <img src={prompt.picture} alt={t('verify.picture')} />
          </div>
        )}
      </div>
      <Group className={shared.actions}>
        {children}
        {confirming && (
          <Button
            size="md"
            variant="default"
            disabled={!settled}
            onClick={() => respond({ action: 'deny' })}
          >
            {t('verify.deny')}
          </Button>
        )}
        <GoButton first={confirming} disabled={!settled}>
          {t(confirming ? 'verify.confirm' : 'verify.next')}
        </GoButton>
      </Group>
    </EnterForm>
  );
}
