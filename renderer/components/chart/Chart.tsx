import { useElementSize } from '@mantine/hooks';
import {
  memo,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type CSSProperties,
  type ReactNode,
} from 'react';
import { useTranslation } from 'react-i18next';
import { useStore } from 'zustand';
import { Axes } from './Axes';
import { fittedTimeAxis, gutterFor, labelledAxis, unbroken, valueScale } from './axis';
import styles from './Chart.module.css';
import { ChartMenu } from './menu/ChartMenu';
import { figure } from '../figures';
import { listenForGestures } from './canvas/gestures';
import { HoverReadout } from './canvas/HoverReadout';
import { Legend } from './Legend';
import { extremesOf, hasLimits, type Plot, type PlotStatistics } from './plot';
import { Plotter } from './canvas/plotter';
import { useSelection } from './selection';
import { useChartSettings } from './settings';
import { useLabelledRange } from './time-axis';

const PIXELS_PER_VALUE_LABEL = 36;
/** Room for the menu's button, and for half of the last time label. */
const RIGHT_GUTTER = 26;

interface Props {
  /** Under which the lock of its vertical axis is remembered. */
  id: string;
  title: string;
  plots: Plot[];
  unit: string;
  /** Values that the vertical axis includes, whatever the signal does. */
  includes?: number[];
  /** The smallest change that the signal can show. The axis leaves two of them free. */
  resolution?: number;
  /** Another unit for the right-hand axis, and how many of it make one of `unit`. */
  second?: { unit: string; factor: number };
  /** Charts above one another pass the same, so that their time axes line up. */
  axisWidth?: number;
  /** The least `axisWidth` that its own labels need. */
  onAxisWidth?: (pixels: number) => void;
  /** Without this, the table of statistics appears only when cursors, limits or overlays need it. */
  legend?: boolean;
  /** Shown over a plot that holds no sample. */
  emptyMessage?: string;
  /** Of the selection or, without one, the window. */
  onStatistics?: (statistics: PlotStatistics) => void;
}

/** Series over time, on the axis that all charts share. */
export const Chart = memo(function Chart(props: Props): ReactNode {
  const { id, title, plots, unit, includes = [], resolution = 0, second, onStatistics } = props;
  const { axisWidth = 60, onAxisWidth } = props;
  const { t } = useTranslation();
  const [plotter] = useState(() => new Plotter());
  const canvas = useRef<HTMLCanvasElement>(null);
  const { ref: box, width, height } = useElementSize();
  const { limits, lock } = useChartSettings(id, plots);
  const visible = useStore(plotter.figures, (figures) => figures.statistics);
  const selection = useSelection(plots);
  const statistics = selection?.statistics ?? visible;

  const levels = limits.flatMap(({ low, high }) => [low ?? [], high ?? []].flat());
  const framing = { includes: [...includes, ...levels], margin: 2 * resolution, lock };
  const rows = Math.min(Math.max(Math.floor(height / PIXELS_PER_VALUE_LABEL), 4), 6);
  const [low, high, step] = valueScale(extremesOf(visible), framing, rows);
  const value = useMemo(() => labelledAxis([low, high, step], unit), [low, high, step, unit]);
  const secondLabel = useMemo(
    () => second && ((tick: number) => unbroken(figure(tick * second.factor, second.unit))),
    [second],
  );
  const gutter = gutterFor(value.ticks.map(value.label));
  const left = Math.max(axisWidth, gutter);
  const right = RIGHT_GUTTER + (secondLabel ? gutterFor(value.ticks.map(secondLabel)) : 0);
  const insets = useMemo(() => ({ top: 8, right, bottom: 22, left }), [right, left]);
  const { from, to } = useLabelledRange();
  const across = Math.max(width - left - right, 0);
  const time = useMemo(() => fittedTimeAxis(from, to, across, RIGHT_GUTTER), [from, to, across]);

  useEffect(() => {
    const controller = new AbortController();
    listenForGestures(canvas.current!, plotter, controller.signal);
    const detach = plotter.attach(canvas.current!);
    return () => {
      controller.abort();
      detach();
    };
  }, [plotter]);
  useEffect(
    () => plotter.show({ plots, extent: value.extent, limits }),
    [plotter, plots, value, limits],
  );
  useEffect(() => onAxisWidth?.(gutter), [onAxisWidth, gutter]);
  // Before the paint, so that a readout changes in the same frame.
  useLayoutEffect(() => onStatistics?.(statistics), [onStatistics, statistics]);

  return (
    <div className={styles.chart} role="group" aria-label={title}>
      <div className={styles.frame} ref={box}>
        <Axes {...{ time, value, secondLabel, insets }} />
        <div
          className={styles.area}
          style={{ ...insets, '--gutter': `${insets.right}px` } as CSSProperties}
        >
          <canvas
            ref={canvas}
            tabIndex={0}
            role="application"
            aria-label={t('charts.keys', { title })}
          />
          {props.emptyMessage && !visible.some(Boolean) && (
            <p className={styles.message}>{props.emptyMessage}</p>
          )}
          <HoverReadout {...{ plotter, unit, second }} />
          <ChartMenu {...{ id, title, plots, unit, value, statistics, limits, framing }} />
        </div>
      </div>
      {(props.legend || selection || limits.some(hasLimits) || plots.length > 1) && (
        <Legend {...{ plots, unit, statistics, selection, limits }} />
      )}
    </div>
  );
});
