import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Note } from '../components/Note';
import { SmallButton } from '../components/SmallButton';
import { configureBench, useBench, useBoard } from '../engine/bench';
import { TroubleNote } from '../features/flash/controls/TroubleNote';
import { useWhereButton } from '../features/inspect/Notes';
import { showWiring } from '../features/wiring/WiringDialog';
import { useText } from '../i18n';

/** For a silence with no known cause. Much firmware prints only now and then. */
function Advice({ onDismiss }: { onDismiss: () => void }): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const { wiring } = useBoard();
  const { setup, chip, virtual } = useBench((status) => status);
  const where = useWhereButton();
  const overRtt = setup.port === 'rtt';
  const warning = virtual?.latestWarning;
  const offersRtt = !overRtt && chip.holds === 'image' && chip.hasRtt;
  const wired = where ? 'inspect.silent' : 'shell.port.silent';
  const general = overRtt ? 'shell.port.silentRtt' : virtual ? 'shell.port.silentVirtual' : wired;
  const actions = (
    <>
      {offersRtt && (
        <SmallButton onClick={() => configureBench({ port: 'rtt' })}>
          {t('shell.port.useRtt')}
        </SmallButton>
      )}
      {where}
      {general === wired && wiring.length > 0 && (
        <SmallButton onClick={showWiring}>{t('shell.wiring.show')}</SmallButton>
      )}
      <SmallButton onClick={onDismiss}>{t('shell.dismiss')}</SmallButton>
    </>
  );
  return (
    <Note tone={virtual && !overRtt ? 'info' : 'warn'} actions={actions}>
      {t(general, { port: setup.port })}{' '}
      {warning ? text(warning) : offersRtt && t('shell.port.hasRtt')}
    </Note>
  );
}

/** Why the main port is silent. General advice is for when no cause is known. */
export function QuietNote(): ReactNode {
  const { t } = useTranslation();
  const { setup, port, ports, chip, chipVersion, trouble, virtual } = useBench((status) => status);
  const [dismissedFor, setDismissedFor] = useState('');
  const silent = port.state === 'silent';
  const blank = trouble.problem?.code === 'chip.blank';
  if (trouble.problem && !blank)
    return <TroubleNote problem={trouble.problem} crash={trouble.crash} />;
  if (port.problem) return null;
  if (blank || (silent && virtual && chip.holds === 'nothing'))
    return <Note tone="info">{t('shell.port.erased')}</Note>;
  const subject = `${setup.board} ${setup.port} ${chipVersion}`;
  const expected = trouble.debugged || ports[0]?.atPrompt || dismissedFor === subject;
  return (
    silent && !trouble.looking && !expected && <Advice onDismiss={() => setDismissedFor(subject)} />
  );
}
