import { Button, Group, Text } from '@mantine/core';
import { ArrowDownToDot, ArrowUpFromDot, Pause, RedoDot, StepForward } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { DebugTarget, SimulatorSession } from '../../../electron/api/contract';
import { Hint } from '../../components/Hint';
import { IconButton } from '../../components/IconButton';
import { Note } from '../../components/Note';
import { ProblemNote } from '../../components/ProblemNote';
import { engine, useSubscription } from '../../engine';
import { useWork } from './actions';
import { Breakpoints } from './Breakpoints';
import { framePlace } from '../../components/Backtrace';
import { Inspector } from './Inspector';
import styles from './Simulator.module.css';

const CONTROLS = [
  ['continue', StepForward],
  ['interrupt', Pause],
  ['next', RedoDot],
  ['step', ArrowDownToDot],
  ['finish', ArrowUpFromDot],
] as const;

function statusOf(
  { client, state, signal }: DebugTarget,
  place: string | null,
): DebugTarget['state'] | 'external' | 'crashed' | 'haltedSomewhere' {
  if (client === 'external') return 'external';
  if (state !== 'halted') return state;
  return !place ? 'haltedSomewhere' : signal ? 'crashed' : 'halted';
}

export function DebuggerTab({ session }: { session: SimulatorSession }): ReactNode {
  const { t } = useTranslation();
  const { id, debug_config, state } = session;
  const { busy, problem, done, run } = useWork();
  const [{ target, reports }, setNews] = useState<{ target?: DebugTarget; reports: number }>({
    reports: 0,
  });
  useSubscription('simulator.debug.watch', { id }, (target) =>
    setNews(({ reports }) => ({ target, reports: reports + 1 })),
  );
  if (!target) return null;

  const enable = async (): Promise<void> => {
    await engine.call('simulator.update', { id, debug_config: { ...debug_config, enabled: true } });
    if (state !== 'stopped') await engine.call('simulator.stop', { id });
    await engine.call('simulator.start', { id });
  };
  const ours = target.enabled && target.client !== 'external' && session.held_by === null;
  const halted = ours && target.state === 'halted';
  // A loop may halt at one place twice, so the place alone does not tell halts apart.
  const moment = `${reports} ${done}`;
  const { frame, host, port, signal } = target;
  const place =
    frame && [frame.function, framePlace(frame) || frame.address].filter(Boolean).join(' · ');
  return (
    <>
      {target.enabled ? (
        <Group gap={2}>
          {CONTROLS.map(([action, icon]) => (
            <IconButton
              key={action}
              icon={icon}
              label={t(`simulator.debugger.${action}`)}
              disabled={action === 'interrupt' ? !ours || target.state !== 'running' : !halted}
              onClick={() => run(() => engine.call('simulator.debug.control', { id, action }))}
            />
          ))}
          <Text
            size="sm"
            ml="xs"
            mr="auto"
            role="status"
            className={styles.status}
            data-tone={signal ? 'bad' : undefined}
          >
            {t(`simulator.debugger.${statusOf(target, place)}`, { place, signal })}
          </Text>
          {port !== null && target.state !== 'stopped' && (
            <Hint>{t('simulator.debugger.port', { host, port })}</Hint>
          )}
        </Group>
      ) : (
        <Note
          tone="info"
          actions={
            <Button variant="default" loading={busy} onClick={() => run(enable)}>
              {t(state === 'stopped' ? 'simulator.debugger.start' : 'simulator.debugger.restart')}
            </Button>
          }
        >
          {t('simulator.debugger.off')}
        </Note>
      )}
      <ProblemNote problem={problem} />
      <div className={styles.debugger}>
        <Breakpoints id={id} moment={moment} />
        {halted ? (
          <Inspector id={id} moment={moment} />
        ) : (
          <Hint>{t('simulator.debugger.notHalted')}</Hint>
        )}
      </div>
    </>
  );
}
