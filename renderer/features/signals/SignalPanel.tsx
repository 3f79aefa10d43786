import { Text } from '@mantine/core';
import { useState, type ComponentProps, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { Chart } from '../../components/chart/Chart';
import type { PlotStatistics } from '../../components/chart/plot';
import { TimeBar } from '../../components/chart/TimeBar';
import { usePlots } from '../../components/chart/use-plots';
import { Panel } from '../../components/Panel';
import { Readout } from '../../components/Readout';
import { useBench } from '../../engine/bench';
import { useShownReadings } from '../../engine/readings';
import { useShown } from '../../engine/shown';
import styles from './Signals.module.css';
import { STALE_SECONDS } from './voltage-series';

const STATISTICS = ['min', 'mean', 'max'] as const;

type Axes = Pick<ComponentProps<typeof Chart>, 'unit' | 'includes' | 'resolution' | 'second'>;

interface Props extends Axes {
  series: string;
  title: string;
  emptyMessage: string;
  /** What is known of the signal, beside what placed it in time. */
  remark?: string;
  tools?: ReactNode;
  decimals?: number;
  /** Figures above the statistics. */
  rows: ComponentProps<typeof Readout>['rows'];
  /** For a view with no other chart to share it with. */
  timeBar?: boolean;
}

/** The last value is from before a reboot, an erase or a lost port, or is simply old. */
function useStale(series: string): boolean {
  const saved = useShown((shown) => shown.capture !== null);
  const quiet = useBench(({ port, chip }) => port.state !== 'open' || chip.holds === 'nothing');
  return useShownReadings(({ now, events, series: all }) => {
    const heardAt = all[series]?.lastTime;
    if (saved || heardAt === undefined) return heardAt === undefined;
    const rebooted = events.some(({ kind, time }) => kind === 'boot' && time > heardAt);
    return quiet || rebooted || now - heardAt > STALE_SECONDS;
  });
}

/** One series of the shown capture: its readout, with its chart beside it. */
export function SignalPanel(props: Props): ReactNode {
  const {
    series,
    title,
    emptyMessage,
    remark,
    tools,
    rows,
    timeBar,
    decimals = 2,
    ...axes
  } = props;
  const { t } = useTranslation();
  const [[statistics], onStatistics] = useState<PlotStatistics>([]);
  const last = useShownReadings((shown) => shown.series[series]?.last);
  const stale = useStale(series);
  const closed = useBench(({ setup }) => setup.port === null);
  const live = useShown((shown) => shown.capture === null);
  const whyEmpty = closed && live ? t('bench.noPort') : emptyMessage;
  const plots = usePlots(series, axes.unit);
  const clock = plots[0]?.clock;
  const header = (
    <>
      <Text size="xs" c="dimmed" truncate>
        {[remark, clock && t(`charts.clock.${clock}`)].filter(Boolean).join(' · ')}
      </Text>
      {tools}
    </>
  );
  return (
    <Panel title={title} tools={header}>
      <div className={styles.signal}>
        <Readout
          value={last?.toFixed(decimals)}
          unit={axes.unit}
          stale={stale}
          rows={[
            ...rows,
            ...STATISTICS.map((name): Props['rows'][number] => [
              t(`charts.${name}`),
              statistics ? `${statistics[name].toFixed(decimals)} ${axes.unit}` : undefined,
            ]),
          ]}
        />
        <div className={styles.trace}>
          <Chart
            {...{ id: series, title, plots, onStatistics, ...axes }}
            emptyMessage={stale ? whyEmpty : undefined}
          />
          {timeBar && <TimeBar plot={plots[0]} />}
        </div>
      </div>
    </Panel>
  );
}
