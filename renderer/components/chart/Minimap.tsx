import { useDocumentVisibility } from '@mantine/hooks';
import { useEffect, useRef, type PointerEvent, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { CaptureTrace } from '../../../electron/api/contract';
import { engine } from '../../engine';
import { useAllReadings, useShownReadings } from '../../engine/readings';
import styles from './Chart.module.css';
import { rangeIn, type Plot } from './plot';
import { centreOn, useLabelledRange, useTimeAxis, type Range } from './time-axis';

const BUCKETS = 300;
const HEIGHT = 20;
/** It is drawn anew each time the capture has grown by this factor. */
const GROWTH = 1.01;
const LEAST_SECONDS = 0.5;
/** Of the signal's level, so that noise in its last digit does not fill the outline. */
const LEAST_REACH = 0.1;

function outlineOf({ time, min, max, stats }: CaptureTrace, from: number, to: number): string {
  if (!stats) return '';
  const middle = (stats.min + stats.max) / 2;
  const reach = Math.max(stats.max - stats.min, LEAST_REACH * Math.abs(middle)) || 1;
  const yOf = (value: number): number => HEIGHT / 2 + ((HEIGHT - 4) * (middle - value)) / reach;
  return Array.from(time, (at, index) => {
    const x = Math.floor((BUCKETS * (at - from)) / (to - from));
    return `M${x} ${yOf(max[index]!) - 0.5}h1V${yOf(min[index]!) + 0.5}h-1z`;
  }).join('');
}

/** The whole capture and its overlays. While it is live, the ends move in steps. */
function useWhole(): Range {
  const overlaid = useTimeAxis((axis) => axis.overlaid);
  const heldAt = useTimeAxis((axis) => (axis.end === null ? null : axis.heldAt));
  const to = useShownReadings(({ now, live }) => {
    if (!live) return Math.max(now, overlaid) || LEAST_SECONDS;
    const seconds = Math.floor(now / LEAST_SECONDS) * LEAST_SECONDS;
    return GROWTH ** Math.ceil(Math.log(seconds) / Math.log(GROWTH)) || LEAST_SECONDS;
  });
  const live = useShownReadings((shown) => shown.live);
  return { from: live ? Math.min(0, (heldAt ?? to) - overlaid) : 0, to };
}

/** The whole capture, with the part that the charts show. A click or a drag goes there. */
export function Minimap({ plot }: { plot: Plot | undefined }): ReactNode {
  const { t } = useTranslation();
  const outline = useRef<SVGPathElement>(null);
  const { from: start, to: end } = useWhole();
  const { capture = '', series = '' } = plot ?? {};
  const revision = useAllReadings((all) => all[capture]?.revision);
  const { from, to, following } = useLabelledRange();
  const hidden = useDocumentVisibility() === 'hidden';

  useEffect(() => {
    if (!capture || hidden) return;
    let current = true;
    const range = rangeIn(capture, { from: start, to: end });
    engine
      .call('capture.window', { capture, series: [series], buckets: BUCKETS, ...range })
      .then((window) => outlineOf(window.series[series]!, range.from, range.to))
      .catch(() => '')
      .then((path) => current && outline.current?.setAttribute('d', path), reportError);
    return () => void (current = false);
  }, [capture, series, start, end, revision, hidden]);

  const go = ({ currentTarget, clientX, pointerId, buttons }: PointerEvent): void => {
    if (buttons !== 1) return;
    currentTarget.setPointerCapture(pointerId);
    const { left, width } = currentTarget.getBoundingClientRect();
    centreOn(start + ((end - start) * (clientX - left)) / width);
  };
  const [left, right] = [from, to].map((time) =>
    Math.min(Math.max((time + (following ? end : 0) - start) / (end - start), 0), 1),
  );
  return (
    <div
      className={styles.minimap}
      role="img"
      aria-label={t('charts.minimap')}
      onPointerDown={go}
      onPointerMove={go}
    >
      <svg viewBox={`0 0 ${BUCKETS} ${HEIGHT}`} preserveAspectRatio="none">
        <path ref={outline} />
      </svg>
      <div style={{ right: `${100 * (1 - right!)}%`, width: `${100 * (right! - left!)}%` }} />
    </div>
  );
}
