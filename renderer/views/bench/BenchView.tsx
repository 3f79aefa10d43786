import type { ReactNode } from 'react';
import { TimeBar } from '../../components/chart/TimeBar';
import { usePlots } from '../../components/chart/use-plots';
import { Later } from '../../components/Later';
import { FlashControls } from '../../flashing/FlashControls';
import { AdcPanel } from '../../signals/AdcPanel';
import { CounterPanel } from '../../signals/CounterPanel';
import styles from './BenchView.module.css';
import { MemoryPanel } from './MemoryPanel';

function SharedTimeBar(): ReactNode {
  const [[volts], [latency]] = [usePlots('adc.volts'), usePlots('counter.latency')];
  // A series has a clock once it has been heard.
  return <TimeBar plot={volts?.clock ? volts : latency} />;
}

export function BenchView(): ReactNode {
  return (
    <div className={styles.bench}>
      <div className={styles.signals}>
        <AdcPanel />
        <CounterPanel />
        <SharedTimeBar />
      </div>
      <div className={styles.controls}>
        <Later>
          <FlashControls />
          <MemoryPanel />
        </Later>
      </div>
    </div>
  );
}
