import { Button, Group, Loader, Text, TextInput, UnstyledButton } from '@mantine/core';
import { PackagePlus, ScanSearch, Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { ChipInfo, Output } from '../../../electron/api/contract';
import { formatBytes } from '../../base/format';
import { Dialog } from '../../components/Dialog';
import { Hint } from '../../components/Hint';
import { Note } from '../../components/Note';
import { PickFiles } from '../../components/PickFiles';
import { ProblemNote } from '../../components/ProblemNote';
import { engine } from '../../engine';
import { currentTarget } from '../../engine/bench';
import { useAnswer } from '../../engine/use-answer';
import { useText } from '../../i18n';
import styles from './ChipPicker.module.css';
import { addPack, choose, closeChipPicker, usePicker } from './state';

const MOST_SHOWN = 100;
const PACK_EXTENSIONS = ['.pack', '.pdsc', '.zip'];

const total = (spans: ChipInfo['flash']): string =>
  formatBytes(spans.reduce((sum, { size }) => sum + size, 0));

function ChipRow({ chip }: { chip: ChipInfo }): ReactNode {
  const { t } = useTranslation();
  const { name, core, flash, ram, pack } = chip;
  return (
    <UnstyledButton className={styles.row} onClick={() => choose({ chip: name })}>
      <strong>{name}</strong>
      <span>{core.replace('cortex-m', 'Cortex-M')}</span>
      <span>{t('chips.memory', { flash: total(flash), ram: total(ram) })}</span>
      <span title={pack ?? undefined}>{pack ?? t('chips.builtIn')}</span>
    </UnstyledButton>
  );
}

function Recognised({ found }: { found: Output<'target.recognise'> }): ReactNode {
  const { t } = useTranslation();
  const { chip, core, flashSize, locked, inferred, boards, chips } = found;
  const facts = [chip, core, flashSize && formatBytes(flashSize), locked && t('chips.locked')];
  const fits = boards.length + chips.length > 0;
  return (
    <Note tone={fits ? 'good' : 'info'}>
      <strong>{facts.filter(Boolean).join(' · ') || t('chips.unknown')}</strong>
      <div>
        {inferred && `${t('chips.inferred')} `}
        {t(fits ? 'chips.fits' : chip ? 'chips.needsPack' : 'chips.notTold')}
      </div>
    </Note>
  );
}

function Picker(): ReactNode {
  const { t } = useTranslation();
  const wording = useText();
  const { busy, added, problem } = usePicker();
  const [text, setText] = useState('');
  const [asked, setAsked] = useState<number>();
  const pack = text === '' ? added?.id : undefined;
  const search = useAnswer(JSON.stringify([text, added]), ({ signal }) =>
    engine.call('chips.search', { text, pack, limit: MOST_SHOWN }, { signal }),
  );
  const recognition = useAnswer(asked?.toString(), ({ signal }) =>
    engine.call('target.recognise', { target: currentTarget() }, { signal }),
  );
  const found = recognition.value;
  const searched = search.value ?? search.earlier;
  const chips = found?.chips.slice(0, MOST_SHOWN) ?? searched?.chips ?? [];
  const more = (found?.chips.length ?? searched?.total ?? 0) - chips.length;
  const notes = new Set(chips.flatMap((chip) => chip.notes.map(wording)));
  return (
    <Dialog title={t('chips.title')} size={760} onClose={closeChipPicker}>
      <Group gap={6} wrap="nowrap">
        <TextInput
          data-autofocus
          type="search"
          flex={1}
          maxLength={100}
          leftSection={busy ? <Loader size={14} /> : <Search size={14} />}
          aria-label={t('chips.search')}
          placeholder={t('chips.searchExample')}
          value={text}
          onChange={({ currentTarget: field }) => {
            setText(field.value);
            setAsked(undefined);
          }}
          onKeyDown={({ key }) =>
            key === 'Enter' &&
            search.value?.total === 1 &&
            choose({ chip: search.value.chips[0]!.name })
          }
        />
        <Button
          variant="default"
          leftSection={<ScanSearch size={15} />}
          loading={asked !== undefined && !found && !recognition.problem}
          onClick={({ timeStamp }) => setAsked(timeStamp)}
        >
          {t('chips.identify')}
        </Button>
        <PickFiles
          extensions={PACK_EXTENSIONS}
          label={t('chips.add')}
          onPick={([file]) => addPack(file)}
        >
          {(picker) => (
            <Button
              variant="default"
              leftSection={<PackagePlus size={15} />}
              disabled={busy}
              {...picker}
            >
              {t('chips.add')}
            </Button>
          )}
        </PickFiles>
      </Group>
      <ProblemNote problem={problem ?? recognition.problem ?? search.problem} />
      {found && <Recognised found={found} />}
      {added && !found && (
        <Note tone={added.warnings.length > 0 ? 'warn' : 'good'}>
          <strong>
            {t('chips.added', { pack: `${added.id} ${added.version}`, chips: added.chips })}
          </strong>
          {added.warnings.map((warning) => (
            <div key={warning.en}>{wording(warning)}</div>
          ))}
        </Note>
      )}
      <div className={styles.list} role="group" aria-label={t('chips.list')}>
        {found?.boards.map(({ id, name }) => (
          <UnstyledButton key={id} className={styles.row} onClick={() => choose({ board: id })}>
            <strong>{name}</strong>
            <span>{t('shell.board')}</span>
          </UnstyledButton>
        ))}
        {chips.map((chip) => (
          <ChipRow key={chip.name} chip={chip} />
        ))}
        {searched && !found && chips.length === 0 && (
          <Text c="dimmed" p="md" ta="center">
            {t('chips.none')}
          </Text>
        )}
        {more > 0 && (
          <Text c="dimmed" size="xs" p={8}>
            {t('chips.more', { more })}
          </Text>
        )}
      </div>
      {[...notes].slice(0, 2).map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
      <Hint>{t('chips.where')}</Hint>
    </Dialog>
  );
}

/** Chooses a chip that is on no known board. */
export function ChipPicker(): ReactNode {
  return usePicker((picker) => picker.open) && <Picker />;
}
