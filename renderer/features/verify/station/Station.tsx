import { Button, Group, Progress, Select } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { ProblemReport, StationTile, Update } from '../../../../electron/api/contract';
import { Hint } from '../../../components/Hint';
import { Panel } from '../../../components/Panel';
import { ProblemNote } from '../../../components/ProblemNote';
import { SmallButton } from '../../../components/SmallButton';
import { engine, problemOf, useSubscription } from '../../../engine';
import { useBoard } from '../../../engine/bench';
import { notifyProblem } from '../../../engine/notify';
import { preference, usePreferences } from '../../../engine/preferences';
import { useText } from '../../../i18n';
import { useWiring } from '../../wiring/WiringDialog';
import { usePlans } from '../plans';
import { openReport, operatorName } from '../state';
import { filledIn, stationSlots } from './slots';
import { SlotsDialog } from './SlotsDialog';
import styles from './Station.module.css';

const stationPlan = preference<string>('station.plan', '');

function Tile({ name, tile }: { name: string; tile?: StationTile }): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const { verdict, progress = 0, step, detail, problem, run, serial, virtual } = tile ?? {};
  const cause = detail ? text(detail) : problem && `${text(problem.reason)}: ${text(problem.fix)}`;
  const percent = Math.floor(100 * progress);
  return (
    <li className={styles.tile} data-verdict={verdict} aria-label={name}>
      <header>
        <h3>{name}</h3>
        <span>{[serial, virtual && t('shell.virtual')].filter(Boolean).join(' · ')}</span>
      </header>
      <strong>
        {verdict ? t(`station.${verdict}`) : tile ? `${percent}%` : t('station.ready')}
      </strong>
      {tile && !verdict && <Progress value={percent} aria-label={name} />}
      <p title={cause ?? undefined}>{[step && text(step), cause].filter(Boolean).join(' · ')}</p>
      {verdict && run && (
        <SmallButton onClick={() => openReport(run)}>{t('station.report')}</SmallButton>
      )}
    </li>
  );
}

export function Station(): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const board = useBoard().id;
  const wiring = useWiring()?.id;
  const slots = stationSlots.use();
  const [{ busy, tiles }, setState] = useState<Update<'station.watch'>>({ busy: false, tiles: [] });
  useSubscription('station.watch', {}, setState);
  const [editing, setEditing] = useState(false);
  const [problem, setProblem] = useState<ProblemReport>();
  const plans = (usePlans().earlier ?? []).filter(
    ({ boards, problem: broken }) => !broken && (boards.length === 0 || boards.includes(board)),
  );
  const wanted = stationPlan.use();
  const plan =
    plans.find(({ id }) => id === wanted) ??
    plans.find(({ boards }) => boards.length > 0) ??
    plans[0];
  const benches = slots.map(filledIn);
  const start = (): void => {
    const { language } = usePreferences.getState();
    const serialFromChip = benches.every(({ probe }) => probe !== undefined);
    const options = { operator: operatorName.get(), yes: true, wiring, language, serialFromChip };
    setProblem(undefined);
    engine
      .call('station.start', { plan: plan!.id, benches, ...options })
      .catch((error: unknown) => setProblem(problemOf(error)));
  };
  // Results are put away by a change, since they would seem to be of the new plan or benches.
  const putAway = (): void => void engine.call('station.dismiss', {}).catch(notifyProblem);
  const tools = (
    <Group gap={8} wrap="nowrap">
      <Select
        w={280}
        aria-label={t('station.plan')}
        disabled={busy}
        data={plans.map(({ id, title }) => ({ value: id, label: text(title) }))}
        value={plan?.id ?? null}
        onChange={(id) => {
          if (id) stationPlan.set(id);
          putAway();
        }}
      />
      <Button variant="default" disabled={busy} onClick={() => setEditing(true)}>
        {t('station.edit')}
      </Button>
      <Button
        w={110}
        variant={busy ? 'default' : 'filled'}
        disabled={!busy && (!plan || slots.length === 0)}
        onClick={({ detail }) => {
          if (detail > 1) return;
          if (busy) engine.call('station.abort', {}).catch(notifyProblem);
          else start();
        }}
      >
        {t(busy ? 'station.abort' : 'station.start')}
      </Button>
    </Group>
  );
  const names = tiles.length > 0 ? tiles : benches;
  return (
    <Panel title={t('station.title')} tools={tools} className={styles.station}>
      <ProblemNote problem={problem} />
      {names.length === 0 ? (
        <Hint alone>{t('station.empty')}</Hint>
      ) : (
        <ul className={styles.tiles}>
          {names.map(({ name }, index) => (
            <Tile key={index} name={name ?? String(index + 1)} tile={tiles[index]} />
          ))}
        </ul>
      )}
      <Hint>{t('station.confirms')}</Hint>
      {editing && <SlotsDialog onClose={() => setEditing(false)} onSaved={putAway} />}
    </Panel>
  );
}
