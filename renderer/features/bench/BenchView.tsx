import type { ReactNode } from 'react';
import { TimeBar } from '../../components/chart/TimeBar';
import { usePlots } from '../../components/chart/use-plots';
import { Later } from '../../components/Later';
import { useFlashedAt, useShownReadings } from '../../engine/readings';
import { FlashControls } from '../flash/controls/FlashControls';
import { AdcPanel } from '../signals/AdcPanel';
import { CounterPanel } from '../signals/CounterPanel';
import { STALE_SECONDS, voltageSeries } from '../signals/voltage-series';
import { LedsAndButtons } from '../virtual/LedsAndButtons';
import styles from './BenchView.module.css';
import { MemoryPanel } from './MemoryPanel';

/** Outlines the voltage, unless only the counter still speaks. */
function SharedTimeBar({ voltage }: { voltage: string }): ReactNode {
  const outlined = useShownReadings(({ series }) => {
    const heardAt = (name: string): number => series[name]?.lastTime ?? -Infinity;
    const counterAlone = heardAt('counter.latency') > heardAt(voltage) + STALE_SECONDS;
    return counterAlone ? 'counter.latency' : voltage;
  });
  return <TimeBar plot={usePlots(outlined)[0]} />;
}

export function BenchView(): ReactNode {
  const flashedAt = useFlashedAt();
  const voltage = useShownReadings((shown) => voltageSeries(shown, flashedAt));
  return (
    <div className={styles.bench}>
      <div className={styles.signals}>
        <AdcPanel series={voltage} />
        <CounterPanel showsPeriod />
        <SharedTimeBar voltage={voltage} />
      </div>
      <div className={styles.controls}>
        <Later>
          <FlashControls />
          <MemoryPanel />
          <LedsAndButtons />
        </Later>
      </div>
    </div>
  );
}
