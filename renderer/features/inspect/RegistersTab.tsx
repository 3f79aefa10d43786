import { Button, Switch, UnstyledButton } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { hex } from '../../base/format';
import { Hint } from '../../components/Hint';
import { Panel } from '../../components/Panel';
import { ProblemNote } from '../../components/ProblemNote';
import { SearchField } from '../../components/SearchField';
import { engine } from '../../engine';
import { useAnswer } from '../../engine/use-answer';
import { FileTools } from './FileTools';
import styles from './Inspect.module.css';
import { useRegisterValues } from './register-values';
import { RegisterRows } from './RegisterRows';
import { useInspect } from './state';
import { Warnings } from './Warnings';
import { WriteDialog } from './WriteDialog';

const MOST_SHOWN = 400;

const byName = (one: { name: string }, other: { name: string }): number =>
  one.name.localeCompare(other.name, 'en', { numeric: true });

function PeripheralPanel({ name }: { name: string }): ReactNode {
  const { t } = useTranslation();
  const [live, setLive] = useState(false);
  const [search, setSearch] = useState('');
  const [written, setWritten] = useState<{ expression: string; about: string }>();
  const listed = useAnswer(name, ({ signal }) =>
    engine.call('inspect.registers', { peripheral: name }, { signal }),
  );
  const [{ now, before, problem }, read] = useRegisterValues(name, live);
  const wanted = search.trim().toLowerCase();
  const registers = (listed.value ?? []).filter((register) =>
    [register, ...register.fields].some((part) => part.name.toLowerCase().includes(wanted)),
  );
  const tools = (
    <>
      <SearchField value={search} onChange={setSearch} />
      <Switch
        size="xs"
        label={t('inspect.registers.live')}
        checked={live}
        onChange={({ target }) => setLive(target.checked)}
      />
      <Button variant="default" onClick={() => read()}>
        {t('inspect.registers.again')}
      </Button>
    </>
  );
  return (
    <Panel title={name} tools={tools}>
      <ProblemNote problem={listed.problem ?? problem} />
      <table className={styles.table}>
        <tbody>
          {registers.slice(0, MOST_SHOWN).map((register, index) => (
            <RegisterRows
              key={`${index} ${register.name}`}
              peripheral={name}
              register={register}
              now={now[register.name]}
              before={before[register.name]}
              onRequest={() => read(register.name)}
              onWrite={(expression, about) => setWritten({ expression, about })}
            />
          ))}
        </tbody>
      </table>
      {registers.length > MOST_SHOWN && (
        <Hint>{t('inspect.variables.more', { count: registers.length - MOST_SHOWN })}</Hint>
      )}
      {registers.some(({ sideEffect }) => sideEffect) && (
        <Hint>{t('inspect.registers.onRequest')}</Hint>
      )}
      {written && (
        <WriteDialog
          {...written}
          onClose={() => {
            setWritten(undefined);
            read();
          }}
        />
      )}
    </Panel>
  );
}

export function RegistersTab(): ReactNode {
  const { t } = useTranslation();
  const version = useInspect((state) => state.version);
  const warnings = useInspect(({ status }) => status.svdWarnings);
  const [picked, setPicked] = useState<string>();
  const { earlier: peripherals = [] } = useAnswer(String(version), ({ signal }) =>
    engine.call('inspect.peripherals', {}, { signal }),
  );
  const shown = peripherals.find(({ name }) => name === picked);
  return (
    <div className={styles.columns} data-layout="list">
      <Panel title={t('inspect.registers.peripherals')} tools={<FileTools kind="svd" />}>
        <Warnings of={warnings} />
        <div>
          {[...peripherals].sort(byName).map(({ name, description, address }, index) => (
            <UnstyledButton
              key={index}
              className={styles.peripheral}
              title={description}
              aria-current={name === picked}
              onClick={() => setPicked(name)}
            >
              <span className={styles.code}>{name}</span>
              <span className={`${styles.code} ${styles.aside}`}>{hex(address)}</span>
            </UnstyledButton>
          ))}
        </div>
      </Panel>
      {shown ? (
        <PeripheralPanel key={`${version} ${shown.name}`} name={shown.name} />
      ) : (
        <Panel title={t('inspect.registers.title')}>
          <Hint alone>{t('inspect.registers.hint')}</Hint>
        </Panel>
      )}
    </div>
  );
}
