import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { Whereabouts } from '../../../electron/api/contract';
import { callChain, culpritOf } from '../../components/Backtrace';
import { Note } from '../../components/Note';
import { SmallButton } from '../../components/SmallButton';
import { engine } from '../../engine';
import { useBench, useDevices } from '../../engine/bench';
import { notifyProblem } from '../../engine/notify';
import { usePreferences } from '../../engine/preferences';
import { useText } from '../../i18n';
import styles from './Inspect.module.css';
import { askWhere, showTab, useInspect } from './state';

const FRAMES_IN_A_NOTE = 4;

/** A crash, with its cause and the calls that led to it. */
export function CrashNote({
  crash,
  actions,
}: {
  crash: Whereabouts;
  actions: ReactNode;
}): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const inView = usePreferences(({ view }) => view === 'inspect');
  const shown = useInspect(
    ({ tab, where }) => inView && tab === 'where' && Boolean(where.value?.fault),
  );
  const frames = crash.frames.slice(culpritOf(crash.frames)).slice(0, FRAMES_IN_A_NOTE);
  const open = (): void => {
    useInspect.setState({ where: { value: crash } });
    showTab('where');
  };
  const buttons = (
    <>
      {!shown && <SmallButton onClick={open}>{t('inspect.backtrace')}</SmallButton>}
      {actions}
    </>
  );
  return (
    <Note tone="bad" actions={buttons}>
      <strong>{t('inspect.crashed')}</strong> {!shown && crash.fault && text(crash.fault.cause)}
      {!shown && <div className={styles.code}>{callChain(frames)}</div>}
    </Note>
  );
}

/** For a silent port. There is nothing to offer with no probe. */
export function useWhereButton(): ReactNode {
  const { t } = useTranslation();
  const named = useBench(({ setup }) => setup.probe !== null);
  const attached = useDevices(({ probes }) => probes.length > 0);
  return (
    (named || attached) && <SmallButton onClick={askWhere}>{t('inspect.where.ask')}</SmallButton>
  );
}

export function GdbNote(): ReactNode {
  const { t } = useTranslation();
  const port = useInspect(({ status }) => status.gdbPort);
  if (port === null) return null;
  const command = `target extended-remote 127.0.0.1:${port}`;
  const stop = (): void => void engine.call('gdb.stop', {}).catch(notifyProblem);
  return (
    <Note tone="info" actions={<SmallButton onClick={stop}>{t('inspect.gdb.stop')}</SmallButton>}>
      {t('inspect.gdb.serving')} <span className={styles.code}>{command}</span>
    </Note>
  );
}
