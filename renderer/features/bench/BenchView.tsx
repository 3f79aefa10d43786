import type { ReactNode } from 'react';
import { TimeBar } from '../../components/chart/TimeBar';
import { usePlots } from '../../components/chart/use-plots';
import { Later } from '../../components/Later';
import { useShownReadings } from '../../engine/readings';
import { FlashControls } from '../flash/controls/FlashControls';
import { AdcPanel } from '../signals/AdcPanel';
import { CounterPanel } from '../signals/CounterPanel';
import { STALE_SECONDS } from '../signals/SignalPanel';
import { LedsAndButtons } from '../virtual/LedsAndButtons';
import styles from './BenchView.module.css';
import { MemoryPanel } from './MemoryPanel';

/** Outlines the voltage, unless only the counter still speaks. */
function SharedTimeBar(): ReactNode {
  const outlined = useShownReadings(({ series }) => {
    const heardAt = (name: string): number => series[name]?.lastTime ?? -Infinity;
    const counterAlone = heardAt('counter.latency') > heardAt('adc.volts') + STALE_SECONDS;
    return counterAlone ? 'counter.latency' : 'adc.volts';
  });
  return <TimeBar plot={usePlots(outlined)[0]} />;
}

export function BenchView(): ReactNode {
  return (
    <div className={styles.bench}>
      <div className={styles.signals}>
        <AdcPanel anyChannel />
        <CounterPanel showsPeriod />
        <SharedTimeBar />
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
