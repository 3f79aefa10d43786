import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { Whereabouts } from '../../../electron/api/contract';
import { hex } from '../../base/format';
import { Backtrace, culpritOf } from '../../components/Backtrace';
import { Hint } from '../../components/Hint';
import { Note } from '../../components/Note';
import { Panel } from '../../components/Panel';
import { ProblemNote } from '../../components/ProblemNote';
import { useText } from '../../i18n';
import { AskButton } from './AskButton';
import styles from './Inspect.module.css';
import { SourcePanel } from './SourcePanel';
import { askWhere, useInspect } from './state';
import { Warnings } from './Warnings';

function Summary({ found }: { found: Whereabouts }): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const { state, exception, thread, fault, resetCauses } = found;
  const within = [
    t(`inspect.where.state.${state}`),
    exception,
    thread && t('inspect.where.thread', { thread }),
  ];
  const causes = resetCauses?.map((cause) => t(`inspect.where.reset.${cause}`));
  return (
    <Note tone={fault ? 'bad' : 'info'}>
      <strong>{within.filter(Boolean).join(' · ')}</strong>
      {fault && <div>{text(fault.cause)}</div>}
      {causes?.length ? (
        <div>{t('inspect.where.resetBy', { causes: causes.join(t('inspect.comma')) })}</div>
      ) : null}
    </Note>
  );
}

function CoreRegisters({ found, selected }: { found: Whereabouts; selected: number }): ReactNode {
  const { t } = useTranslation();
  // An inlined call shares its registers with the frame around it.
  const ofAnother = found.frames.slice(0, selected).some(({ inlined }) => !inlined);
  return (
    <Panel title={t('inspect.where.registers')}>
      {ofAnother && <Hint>{t('inspect.where.ofFirstFrame')}</Hint>}
      <dl className={styles.core} tabIndex={0}>
        {Object.entries({ ...found.registers, ...found.fault?.status }).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{hex(value)}</dd>
          </div>
        ))}
      </dl>
    </Panel>
  );
}

export function WhereTab(): ReactNode {
  const { t } = useTranslation();
  const asked = useInspect((state) => state.where);
  const { value: found, problem } = asked;
  const [picked, setPicked] = useState<{ of: Whereabouts; index: number }>();
  const index =
    picked && picked.of === found ? picked.index : found?.fault ? culpritOf(found.frames) : 0;
  const tools = (
    <AskButton asked={asked} onClick={askWhere}>
      {t('inspect.where.ask')}
    </AskButton>
  );
  return (
    <div className={styles.columns} data-layout={found ? 'three' : 'one'}>
      <Panel title={t('inspect.backtrace')} tools={tools}>
        <ProblemNote problem={problem} />
        {!found && !problem && <Hint alone>{t('inspect.where.hint')}</Hint>}
        {found && (
          <>
            <Summary found={found} />
            <Warnings of={found.warnings} />
            <Backtrace
              frames={found.frames}
              selected={index}
              onSelect={(at) => setPicked({ of: found, index: at })}
            />
            {found.truncated && <Hint>{t('inspect.where.truncated')}</Hint>}
          </>
        )}
      </Panel>
      {found && <SourcePanel frame={found.frames[index]} />}
      {found && <CoreRegisters found={found} selected={index} />}
    </div>
  );
}
