import { Stack } from '@mantine/core';
import { Fragment, useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { BenchPort, BenchStatus } from '../../electron/api/contract';
import { sentence } from '../base/format';
import { Note } from '../components/Note';
import { notifyProblem } from '../engine/notify';
import { ProblemNote } from '../components/ProblemNote';
import { SmallButton } from '../components/SmallButton';
import { encoding, isOpen, view } from '../features/console/state';
import { desktop, engine, useEngineLink } from '../engine';
import { configureBench, findBaud, reopenPort, useBaudSearch, useBench } from '../engine/bench';
import { useAllReadings } from '../engine/readings';
import { useShown } from '../engine/shown';
import { EquipmentNotes } from '../features/equipment/EquipmentNotes';
import { MissedFailure } from '../features/flash/controls/MissedFailure';
import { GdbNote } from '../features/inspect/Notes';
import { useText } from '../i18n';
import styles from './Banner.module.css';
import { usePreferences } from '../engine/preferences';
import { QuietNote } from './QuietNote';

function action(label: string, onClick: () => void): ReactNode {
  return <SmallButton onClick={onClick}>{label}</SmallButton>;
}

function SavedNote({ capture }: { capture: string }): ReactNode {
  const { t } = useTranslation();
  const name = useAllReadings((all) => all[capture]?.name ?? '');
  const toLive = (): void => useShown.setState({ capture: null, spot: null });
  return (
    <Note tone="info" actions={action(t('shell.backToLive'), toLive)}>
      {t('shell.saved', { name })}
    </Note>
  );
}

/** Not every stream is meant to be text, so this can be dismissed, and hex hides it. */
function UnreadableNote({ port }: { port: BenchPort }): ReactNode {
  const { t } = useTranslation();
  const [dismissed, setDismissed] = useState(false);
  const searching = useBaudSearch(({ search }) => search !== null);
  const wrongEncoding = encoding.use() !== 'gbk' && port.gbk;
  if (view.use() !== 'text' || !(port.garbled || wrongEncoding) || dismissed || searching)
    return null;
  const actions = (
    <>
      {port.garbled
        ? action(t('shell.port.findBaud'), () => findBaud(port.id))
        : action(t('shell.port.readGbk'), () => encoding.set('gbk'))}
      {action(t('shell.dismiss'), () => setDismissed(true))}
    </>
  );
  return (
    <Note tone="warn" actions={actions}>
      {t(port.garbled ? 'shell.port.garbled' : 'shell.port.gbk', {
        port: port.name,
        baud: port.settings.baud,
      })}
    </Note>
  );
}

function PortNote({ port }: { port: BenchPort }): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const { id, name, state, problem } = port;
  const toVirtual =
    id === 'main' && action(t('shell.port.useVirtual'), () => configureBench({ port: 'virtual' }));
  if (state === 'lent' && !problem) {
    return (
      <Note tone="info" actions={action(t('shell.port.takeBack'), () => reopenPort(id))}>
        {t('shell.port.lent', { port: name })}
      </Note>
    );
  }
  if (!problem) return <UnreadableNote port={port} />;
  if (state === 'reconnecting') {
    return (
      <Note tone="warn" actions={toVirtual}>
        {t('shell.port.reconnecting', { reason: text(problem.reason) })}
      </Note>
    );
  }
  const actions = (
    <>
      {action(t('shell.port.retry'), () => reopenPort(id))}
      {toVirtual}
    </>
  );
  return <ProblemNote problem={problem} actions={actions} />;
}

function RecordingNote({ of }: { of: BenchPort | BenchStatus['sources'][number] }): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const problem = useAllReadings((all) => all[of.capture ?? '']?.recording.problem);
  if (!problem) return null;
  const [reason, fix] = [sentence(text(problem.reason)), sentence(text(problem.fix))];
  return (
    <Note
      tone="bad"
      actions={
        'id' in of && isOpen(of) && action(t('shell.port.recordAgain'), () => reopenPort(of.id))
      }
    >
      {t('shell.port.notRecording', { port: of.name, reason, fix })}
    </Note>
  );
}

function SearchNote(): ReactNode {
  const { t } = useTranslation();
  const search = useBaudSearch((state) => state.search);
  return (
    search && (
      <Note tone="info" actions={action(t('shell.cancel'), search.cancel)}>
        {t('shell.port.searching', { baud: search.baud, step: search.index + 1, of: search.of })}
      </Note>
    )
  );
}

/** The Verify view, where defects are given, shows them itself. */
function DefectNote(): ReactNode {
  const { t } = useTranslation();
  const defective = useBench(({ virtual }) => virtual?.defective);
  const verifying = usePreferences((preferences) => preferences.view === 'verify');
  if (!defective || verifying) return null;
  const mend = (): void =>
    void engine.call('virtual.setDefects', { defects: [] }).catch(notifyProblem);
  return (
    <Note tone="info" actions={action(t('shell.mendDefect'), mend)}>
      {t('shell.defective')}
    </Note>
  );
}

/** Says why nothing is arriving, and what to do about it. */
export function Banner(): ReactNode {
  const { t } = useTranslation();
  const online = useEngineLink((link) => link.channel !== 0);
  const saved = useShown((shown) => shown.capture);
  const ports = useBench((status) => status.ports);
  const sources = useBench((status) => status.sources);
  return (
    <Stack gap={4} px={8} className={styles.banner}>
      <MissedFailure />
      {online ? (
        <>
          {saved === null ? <QuietNote /> : <SavedNote capture={saved} />}
          <EquipmentNotes />
          <DefectNote />
          <GdbNote />
          <SearchNote />
          {ports.map((port) => (
            <Fragment key={`${port.id} ${port.capture}`}>
              <PortNote port={port} />
              <RecordingNote of={port} />
            </Fragment>
          ))}
          {sources.map((source) => (
            <RecordingNote key={source.capture} of={source} />
          ))}
        </>
      ) : (
        <Note tone="bad">{t(desktop ? 'shell.engineLost' : 'shell.serverLost')}</Note>
      )}
    </Stack>
  );
}
