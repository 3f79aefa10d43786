import { Group, SegmentedControl, Select, Table, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { Input, Output } from '../../../electron/api/contract';
import { setPreferences } from '../../engine/preferences';
import { duration, frequency, spokenDuration } from '../../components/figures';
import { NO_VALUE } from '../../base/format';
import { Hint } from '../../components/Hint';
import { SmallButton } from '../../components/SmallButton';
import { engine } from '../../engine';
import { useBoard } from '../../engine/bench';
import { useAnswer } from '../../engine/use-answer';
import { setCounterExpectation } from '../signals/counter-expectation';
import { rememberedForm, typed } from './form';
import { DIGITS, Headlines, ToolLayout } from './ToolLayout';
import { WavePlot } from './WavePlot';

type Plan = Output<'toolbox.timer'>;
type Timer = Output<'toolbox.timers'>[number];

const useForm = rememberedForm('timer', {
  chip: '',
  clock: '16MHz',
  period: '20ms',
  prescaler: '',
  bits: '32',
  instance: '0',
  compares: '',
});

async function expectInCounter({ tickHertz, bits, ticks }: Plan): Promise<void> {
  await setCounterExpectation({ counterHertz: tickHertz, counterBits: bits, expectedTicks: ticks });
  setPreferences({ view: 'counter' });
}

function Timeline({ events }: Plan): ReactNode {
  const { t } = useTranslation();
  const period = events.at(-1)!;
  const name = (channel: number): string => `CC${channel}`;
  return (
    <>
      <WavePlot
        title={t('toolbox.timer.timeline')}
        end={period.seconds * 1.25}
        wave={[
          [0, 0],
          [1, 1],
          [1, 0],
          [1.25, 0.25],
        ].map(([at, level]) => ({ seconds: at! * period.seconds, level: level! }))}
        formatLevel={(level) => String(level * period.ticks)}
        marks={events.map(({ channel, seconds, ticks }) => ({
          seconds,
          level: ticks / period.ticks,
          label: name(channel),
        }))}
      />
      <Table fz="xs" verticalSpacing={2} horizontalSpacing={0}>
        <Table.Thead>
          <Table.Tr>
            {(['channel', 'ticks', 'time', 'error'] as const).map((column) => (
              <Table.Th
                key={column}
                ta={column === 'channel' ? 'left' : 'right'}
                c="dimmed"
                fw={400}
              >
                {t(`toolbox.timer.${column}`)}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {events.map(({ channel, ticks, seconds, errorSeconds }) => (
            <Table.Tr key={channel} ta="right">
              <Table.Td ta="left">{name(channel)}</Table.Td>
              <Table.Td>{ticks}</Table.Td>
              <Table.Td>{duration(seconds, DIGITS)}</Table.Td>
              <Table.Td>{duration(errorSeconds, DIGITS)}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </>
  );
}

function TimerForm({ timers }: { timers: Timer[] }): ReactNode {
  const { t } = useTranslation();
  const { values, text, choice } = useForm();
  const board = useBoard();
  const wanted = (values.chip || board.chip).toLowerCase();
  const timer = timers.find(({ chip }) => wanted.startsWith(chip)) ?? timers[0]!;
  const widths = timer.widths.map(String);
  const instances = timer.channels.map((_, at) => ({ value: String(at), label: `TIMER${at}` }));
  const hasChoices = widths.length > 1 || timer.channels.some((count) => count > 1);
  const input: Input<'toolbox.timer'> = {
    chip: timer.chip,
    clock: typed(values.clock),
    period: typed(values.period),
    prescaler: typed(values.prescaler),
    ...(hasChoices && {
      bits: values.bits,
      instance: values.instance,
      compares: values.compares.split(/[;；、，]|,(?!\d)|(?<=[^\d\s]),/).filter(typed),
    }),
  };
  const answer = useAnswer(JSON.stringify(input), () => engine.call('toolbox.timer', input));
  const current = answer.value;
  const expect = current?.ticks && (
    <SmallButton onClick={() => void expectInCounter(current)}>
      {t('toolbox.timer.expect')}
    </SmallButton>
  );
  const settings = (
    <>
      <SegmentedControl
        aria-label={t('toolbox.timer.chip')}
        flex="none"
        data={timers.map(({ chip, title }) => ({ value: chip, label: title }))}
        {...choice('chip')}
        value={timer.chip}
      />
      <TextInput label={t('toolbox.clock')} {...text('clock')} />
      <TextInput label={t('toolbox.period')} {...text('period')} />
      <TextInput
        label={t('toolbox.prescaler')}
        placeholder={t('toolbox.best')}
        {...text('prescaler')}
      />
      {hasChoices && (
        <>
          <Group grow gap="xs">
            <Select label={t('toolbox.timer.instance')} data={instances} {...choice('instance')} />
            <Select label={t('toolbox.timer.bits')} data={widths} {...choice('bits')} />
          </Group>
          <TextInput
            label={t('toolbox.timer.compares')}
            placeholder="5ms, 10ms"
            {...text('compares')}
          />
        </>
      )}
    </>
  );
  return (
    <ToolLayout answer={answer} settings={settings} tools={expect}>
      {(plan) => (
        <>
          <Headlines
            rows={[
              [t('toolbox.timer.ticks'), plan.ticks ?? NO_VALUE],
              [t('toolbox.prescaler'), plan.prescaler],
              [t('toolbox.timer.rate'), frequency(plan.tickHertz, DIGITS)],
              [t('toolbox.timer.resolution'), duration(plan.resolutionSeconds, DIGITS)],
              [t('toolbox.timer.longest'), spokenDuration(plan.maxSeconds, DIGITS)],
              [t('toolbox.timer.channels'), plan.channels],
            ]}
          />
          {plan.slowClock && <Hint>{t('toolbox.timer.slowClock')}</Hint>}
          {plan.events.length > 0 && <Timeline {...plan} />}
        </>
      )}
    </ToolLayout>
  );
}

export function TimerTool(): ReactNode {
  const timers = useAnswer('timers', () => engine.call('toolbox.timers', {}));
  if (timers.value) return <TimerForm timers={timers.value} />;
  return (
    <ToolLayout answer={{ problem: timers.problem }} settings={null}>
      {() => null}
    </ToolLayout>
  );
}
