import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { RunCheck, RunTrace } from '../../../../electron/api/contract';
import { Axes } from '../../../components/chart/Axes';
import { labelledAxis, roundedOut, timeAxis } from '../../../components/chart/axis';
import chart from '../../../components/chart/Chart.module.css';
import { figure } from '../../../components/figures';
import { boundsOf, formatLimits } from '../format';
import shared from '../Verify.module.css';
import styles from './Run.module.css';
import { Checks } from './Checks';

const INSETS = { top: 8, right: 22, bottom: 22, left: 72 };
const HEADROOM = 0.15;

/** Only the samples that the step judges, on an axis of their own, over the band of its limits. */
function Trace({ trace }: { trace: RunTrace }): ReactNode {
  const shown = [...trace.value, ...boundsOf(trace)];
  const [least, most] = shown.length > 0 ? [Math.min(...shown), Math.max(...shown)] : [0, 1];
  const room = (most - least) * HEADROOM || Math.abs(most) * HEADROOM || 1;
  const floor = least < 0 ? least - room : Math.max(least - room, 0);
  const value = labelledAxis(roundedOut(floor, most + room, 4), trace.unit);
  const [, end] = roundedOut(0, Math.max(trace.time.at(-1) ?? 0, 1), 5);
  const [low, high] = value.extent;
  const x = (time: number): number => (100 * time) / end;
  const y = (level: number): number => (100 * (high - level)) / (high - low);
  const points = trace.value.map((level, index) => `${x(trace.time[index]!)} ${y(level)}`);
  const [top, bottom] = [y(trace.max ?? high), y(trace.min ?? low)];
  return (
    <div className={chart.frame} role="img" aria-label={trace.series}>
      <Axes time={timeAxis(0, end, 5)} value={value} insets={INSETS} />
      <div className={chart.area} style={INSETS}>
        <svg className={shared.trace} viewBox="0 0 100 100" preserveAspectRatio="none">
          {boundsOf(trace).length > 0 && (
            <rect y={top} width={100} height={Math.max(bottom - top, 0)} />
          )}
          {boundsOf(trace).map((bound, index) => (
            <line key={index} x2={100} y1={y(bound)} y2={y(bound)} />
          ))}
          <polyline points={points.join(' ')} />
          <path d={points.map((point) => `M${point}h0`).join('')} />
        </svg>
      </div>
    </div>
  );
}

interface Props {
  trace: RunTrace;
  checks: RunCheck[];
  /** At which a sweep measured the latest value. */
  volts?: number;
}

export function Measurement({ trace, checks, volts }: Props): ReactNode {
  const { t } = useTranslation();
  // A step that limits only the interval or the deviation shows that, and not its last sample.
  const judged =
    boundsOf(trace).length > 0
      ? undefined
      : checks.find((check) => check.name !== 'samples' && boundsOf(check).length > 0);
  const { value: last, unit, ...bounds } = judged ?? { ...trace, value: trace.value.at(-1) };
  const limits = formatLimits(bounds, unit);
  // Red is what a skip would leave failed. One sample outside the limits of the mean is not that.
  const wrong = checks.some(({ name, passed }) => name !== 'samples' && !passed);
  const tone = last === undefined ? 'off' : wrong ? 'bad' : undefined;
  return (
    <div className={styles.measurement}>
      <div>
        <div className={styles.reading} data-tone={tone} data-testid="live-value">
          {last === undefined ? '—' : figure(last)} <span>{unit}</span>
        </div>
        <Text size="md" c="dimmed" mb={8}>
          {volts !== undefined && t('verify.atVolts', { volts: volts.toFixed(3) })}
          {limits && `${t('verify.limits')} ${limits}`}
        </Text>
        <Checks checks={checks} />
      </div>
      <Trace trace={trace} />
    </div>
  );
}
