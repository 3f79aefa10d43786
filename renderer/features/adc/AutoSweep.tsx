import { Button, Group, Progress, SimpleGrid, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { create } from 'zustand';
import type { Input, ProblemReport, SweepPoint } from '../../../electron/api/contract';
import { Dialog } from '../../components/Dialog';
import { Hint } from '../../components/Hint';
import { Note } from '../../components/Note';
import { numberIn, NumberField, type Typed } from '../../components/NumberField';
import { ProblemNote } from '../../components/ProblemNote';
import { SmallButton } from '../../components/SmallButton';
import { engine, problemOf } from '../../engine';
import { useBench, useBoard } from '../../engine/bench';
import { showEquipment } from '../equipment/state';
import { useAdcSetup } from '../signals/adc-setup';
import { useWiring } from '../wiring/WiringDialog';
import { useSweep } from './sweep';

/** The sweep stays this far from each rail, where codes say nothing. */
const MARGIN_VOLTS = 0.1;

interface Sweeping {
  running?: { done: number; of: number; stop: () => void };
  problem?: ProblemReport;
}

/** Outside the view, so that a sweep goes on while another is shown. */
export const useSweeping = create<Sweeping>(() => ({}));

function sweep(range: Input<'adc.sweep'>, keep: (points: SweepPoint[]) => void): void {
  if (useSweeping.getState().running) return;
  const controller = new AbortController();
  const points: SweepPoint[] = [];
  const show = (): void => {
    const running = { done: points.length, of: range.points, stop: () => controller.abort() };
    useSweeping.setState({ running }, true);
  };
  const onUpdate = ({ code, volts }: SweepPoint): void => {
    points.push({ code, volts: Number(volts.toFixed(5)) });
    keep([...points]);
    show();
  };
  show();
  engine.call('adc.sweep', range, { signal: controller.signal, onUpdate }).then(
    () => useSweeping.setState({}, true),
    (error: unknown) => {
      const problem = problemOf(error);
      useSweeping.setState(problem.kind === 'cancelled' ? {} : { problem }, true);
    },
  );
}

function SweepDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { t } = useTranslation();
  const { adc } = useBoard();
  const { range, vdd } = useAdcSetup();
  const pin = useWiring()?.adcPin;
  const [points, changeSweep] = useSweep();
  const fullScale = adc[range];
  const top = Math.min(fullScale === 'vdd' ? vdd : fullScale, vdd, adc.vdd) - MARGIN_VOLTS;
  const [typed, setTyped] = useState<Record<'from' | 'to' | 'points' | 'amps', Typed>>({
    ...{ from: MARGIN_VOLTS, to: Number(top.toFixed(2)), points: 17, amps: 10 },
  });
  const field = (key: keyof typeof typed): Parameters<typeof NumberField>[0] => ({
    label: t(`equipment.sweep.${key}`),
    value: typed[key],
    onChange: (value) => setTyped({ ...typed, [key]: value }),
  });
  const [from, to, count, milliamps] = [typed.from, typed.to, typed.points, typed.amps].map(
    numberIn,
  );
  const ready = from !== undefined && to !== undefined && from !== to && count && milliamps;
  const run = (): void => {
    if (!ready) return;
    const wanted = { from, to, points: count, amps: milliamps / 1000, pin };
    sweep(wanted, (taken) => changeSweep(() => taken));
  };
  return (
    <Dialog
      title={t('equipment.sweep.title')}
      onClose={onClose}
      action={{ label: t('equipment.sweep.start'), disabled: !ready, run }}
    >
      <Text>{t('equipment.sweep.about', { pin: pin ?? t('equipment.sweep.input') })}</Text>
      <SimpleGrid cols={2} spacing="xs">
        <NumberField {...field('from')} unit="V" min={0} step={0.1} data-autofocus />
        <NumberField {...field('to')} unit="V" min={0} step={0.1} />
        <NumberField {...field('points')} whole min={2} max={400} />
        <NumberField {...field('amps')} unit="mA" min={1} max={1000} />
      </SimpleGrid>
      {points.length > 0 && (
        <Note tone="warn">{t('equipment.sweep.replaces', { points: points.length })}</Note>
      )}
    </Dialog>
  );
}

/** Without a supply and a meter, it leads to where they are connected. */
export function SweepButton(): ReactNode {
  const { t } = useTranslation();
  const equipped = useBench(({ equipment }) => equipment.length === 2);
  const running = useSweeping((state) => state.running !== undefined);
  const [open, setOpen] = useState(false);
  return (
    <>
      <SmallButton disabled={running} onClick={equipped ? () => setOpen(true) : showEquipment}>
        {t('equipment.sweep.open')}
      </SmallButton>
      {open && <SweepDialog onClose={() => setOpen(false)} />}
    </>
  );
}

export function SweepProgress(): ReactNode {
  const { t } = useTranslation();
  const { running, problem } = useSweeping();
  if (!running) return <ProblemNote problem={problem} />;
  const { done, of, stop } = running;
  const label = t('equipment.sweep.progress', { done: Math.min(done + 1, of), of });
  return (
    <Group gap={8} wrap="nowrap">
      <Progress flex={1} value={(100 * done) / of} aria-label={label} />
      <Hint>{label}</Hint>
      <Button variant="default" onClick={stop}>
        {t('equipment.sweep.stop')}
      </Button>
    </Group>
  );
}
