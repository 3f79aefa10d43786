import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { useMeasurement } from '../../components/chart/use-measurement';
import { duration } from '../../components/figures';
import { engine } from '../../engine';
import { useShownReadings } from '../../engine/readings';
import { useCounterExpectation } from './counter-expectation';
import { SignalPanel } from './SignalPanel';

const SIGNAL = { series: 'counter.latency', unit: 'µs', includes: [0] };

interface Props {
  timeBar?: boolean;
  /** For a view that has no panel for it. */
  showsPeriod?: boolean;
  /** An axis in ticks, at the right. */
  second?: { unit: string; factor: number };
}

export function CounterPanel({ showsPeriod, ...props }: Props): ReactNode {
  const { t } = useTranslation();
  const pattern = useShownReadings((shown) => shown.counterPattern);
  const read = useShownReadings(({ series }) => series['counter.measured']?.last);
  const printed = useShownReadings(({ series }) => series['counter.expected']?.last);
  // The latency is worked out from the user's own count, where one is set.
  const own = useCounterExpectation(read !== undefined)?.expectedTicks;
  const capture = useShownReadings(({ id }) => (showsPeriod && read !== undefined ? id : ''));
  const analysis = useMeasurement(capture ? `${capture} ${own}` : null, (range) =>
    engine.call('counter.analyse', { capture, ...range }),
  );
  const period = capture && analysis?.period ? duration(analysis.period.mean) : undefined;
  const ticks = (value: number | undefined): string | undefined =>
    value === undefined ? undefined : t('bench.counter.ticks', { value });
  return (
    <SignalPanel
      {...SIGNAL}
      {...props}
      title={t('bench.counter.title')}
      emptyMessage={t('bench.counter.empty')}
      remark={pattern && t(`bench.counter.pattern.${pattern}`)}
      tools={
        period && <Text size="sm" fw={600} flex="none">{`${t('counter.period')} ${period}`}</Text>
      }
      rows={[
        [t('bench.counter.reading'), ticks(read)],
        [t(own ? 'bench.counter.set' : 'bench.counter.expected'), ticks(own ?? printed)],
      ]}
    />
  );
}
