import { createStore } from 'zustand';
import { usePreferences } from '../../../engine/preferences';
import { useAllReadings } from '../../../engine/readings';
import { useShown } from '../../../engine/shown';
import { tracePainted } from '../../Later';
import { drawFrame, marksOf, type Frame } from './draw-frame';
import { readAt, type Hover, type Point } from './hover';
import { capturesOf, fetchWindows, statisticsIn, type PlotStatistics, type Windows } from '../plot';
import { isFollowing, offsetOf, useTimeAxis, visibleRange } from '../time-axis';

/** Between two fetches the trace scrolls on with what it has. */
const FETCH_MS = 50;
const SLOWEST_FETCH_MS = 500;
/** Data is taken to be flowing for this long after a report, of which there are five a second. */
const FLOWING_MS = 400;
/** The engine reports on this beat of the wall clock. */
const FIGURES_MS = 200;
const FRAME_MS = 17;
/** Fewer samples a second than this are a few dots, which are not worth every frame. */
const SPARSE_RATE = 2;
const SPARSE_FRAME_MS = FIGURES_MS / 2;
/** A slower signal looks the same at 15 frames a second, which spares a laptop's battery. */
const CALM_RATE = 500;
const CALM_FRAME_MS = FIGURES_MS / 3;
/** The engine's report comes before this, and brings the beat's frame forward to share its own. */
const AFTER_BEAT_MS = 10;

type Scene = Pick<Frame, 'plots' | 'extent' | 'limits'>;

/** Charts, figures and the console change on one beat, so that they share their frames. */
function untilBeat(periodMs: number): number {
  const leastMs = Math.min(2 * AFTER_BEAT_MS, periodMs / 3);
  return leastMs + periodMs - ((Date.now() + leastMs - AFTER_BEAT_MS) % periodMs);
}

/** Fetches a chart's buckets and draws them, outside React, and only while something changes. */
export class Plotter {
  /** The few numbers that React shows. */
  readonly figures = createStore<{ statistics: PlotStatistics; hover: Hover | null }>(() => ({
    statistics: [],
    hover: null,
  }));
  /** What is on the canvas. */
  frame: Frame | undefined;

  private scene: Scene = { plots: [], extent: [0, 1], limits: [] };
  private windows: Windows = new Map();
  private canvas: HTMLCanvasElement | undefined;
  private size = { width: 0, height: 0 };
  private onScreen = false;
  private pointer: Point | null = null;
  private readonly colours = new Map<string, string>();
  private request = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private fetching = false;
  /** The range or the plots are no longer those that were fetched. */
  private outdated = true;
  private unpainted = true;
  /** A frame is due shortly, and new data can wait for it. */
  private drawsSoon = false;
  private fetchedAt = -Infinity;
  private summarisedAt = -Infinity;
  private flowingUntil = 0;
  private figuresTimer: ReturnType<typeof setTimeout> | undefined;

  /** Returns what undoes it. */
  attach(canvas: HTMLCanvasElement): () => void {
    this.canvas = canvas;
    const sizes = new ResizeObserver(() => {
      this.size = { width: canvas.clientWidth, height: canvas.clientHeight };
      this.refetch();
    });
    const visibility = new IntersectionObserver((entries) => {
      this.onScreen = entries.at(-1)!.isIntersecting;
      this.refetch();
    });
    const themes = new MutationObserver(() => {
      this.colours.clear();
      this.repaint();
    });
    sizes.observe(canvas);
    visibility.observe(canvas);
    themes.observe(document.documentElement, { attributes: true });
    const stops = [
      useTimeAxis.subscribe(() => this.refetch()),
      usePreferences.subscribe(() => this.refetch()),
      useShown.subscribe(() => this.refetch()),
      useAllReadings.subscribe((all, before) => {
        for (const [id] of capturesOf(this.scene.plots)) {
          const [now, then] = [all[id], before[id]];
          if (now === then) continue;
          const same = now?.revision === then?.revision && now?.marks.length === then?.marks.length;
          if (!same) this.refetch();
          // New data lies to the right of a range that had already ended.
          else if (!then || then.now + offsetOf(id) < visibleRange().to + 1) this.flow();
        }
      }),
    ];
    return () => {
      for (const observer of [sizes, visibility, themes]) observer.disconnect();
      for (const stop of stops) stop();
      this.canvas = undefined;
    };
  }

  show(scene: Scene): void {
    this.outdated ||= scene.plots !== this.scene.plots;
    this.scene = scene;
    this.repaint();
  }

  pointAt(pointer: Point | null): void {
    this.pointer = pointer;
    this.figures.setState({ hover: pointer && this.frame ? readAt(this.frame, pointer) : null });
  }

  private flow(): void {
    this.flowingUntil = performance.now() + FLOWING_MS;
    if (this.drawsSoon) this.publish();
    this.wake();
  }

  private refetch(): void {
    this.outdated = true;
    this.repaint();
  }

  private repaint(): void {
    this.unpainted = true;
    this.wake();
  }

  // A hidden window gets no animation frames, so it neither fetches nor draws.
  private wake(): void {
    clearTimeout(this.timer);
    this.request ||= requestAnimationFrame(() => {
      [this.request, this.drawsSoon] = [0, false];
      if (this.canvas && this.onScreen && this.size.width > 0) this.step(this.canvas);
    });
  }

  private step(canvas: HTMLCanvasElement): void {
    const range = visibleRange();
    const now = performance.now();
    const pixelMs = (1000 * (range.to - range.from)) / this.size.width;
    const scrolling = isFollowing() && this.hasContent();
    const flowing = this.fetchedAt < this.flowingUntil;
    const rate = this.sampleCount() / (range.to - range.from);
    const restMs = flowing
      ? Math.min(Math.max(rate < CALM_RATE ? CALM_FRAME_MS : FETCH_MS, pixelMs), SLOWEST_FETCH_MS)
      : SLOWEST_FETCH_MS;
    if (this.outdated || ((flowing || scrolling) && now - this.fetchedAt >= restMs - FRAME_MS / 2))
      this.fetch();
    if (this.unpainted || scrolling) this.paint(canvas);
    if (!scrolling && !flowing) return;
    // A long span moves less than a pixel a frame, and needs fewer frames.
    const slowest = rate < SPARSE_RATE ? SPARSE_FRAME_MS : rate < CALM_RATE ? CALM_FRAME_MS : 0;
    const frameMs = scrolling ? Math.min(Math.max(pixelMs, slowest), restMs) : restMs;
    if (frameMs < FRAME_MS + 4) return this.wake();
    this.timer = setTimeout(() => this.wake(), untilBeat(frameMs));
    this.drawsSoon = scrolling && frameMs <= CALM_FRAME_MS;
  }

  private sampleCount(): number {
    const statistics = statisticsIn(this.windows, this.scene.plots);
    return statistics.reduce((sum, stats) => sum + (stats?.count ?? 0), 0);
  }

  private hasContent(): boolean {
    if (this.sampleCount() > 0) return true;
    return this.frame !== undefined && marksOf(this.frame).length > 0;
  }

  private fetch(): void {
    if (this.fetching) return;
    const summarise = performance.now() - this.summarisedAt >= FIGURES_MS - FRAME_MS;
    if (summarise) this.summarisedAt = performance.now();
    const earlier =
      isFollowing() && !this.outdated ? { windows: this.windows, summarise } : undefined;
    [this.fetching, this.outdated, this.fetchedAt] = [true, false, performance.now()];
    const { from, to } = visibleRange();
    // What has arrived since the right edge is what scrolls in next.
    const ahead = isFollowing() ? Math.min(FETCH_MS / 1000, to - from) : 0;
    const buckets = Math.ceil(this.size.width * (1 + ahead / (to - from)));
    void fetchWindows(this.scene.plots, { from, to: to + ahead }, buckets, earlier)
      // A call fails when its capture or the engine has gone, and the shell says so.
      .catch((): Windows => new Map())
      .then((windows) => {
        [this.windows, this.fetching] = [windows, false];
        if (!this.drawsSoon) this.repaint();
        this.unpainted = true;
        // While data flows, the figures wait for the engine's next report.
        if (!this.drawsSoon || !earlier || this.fetchedAt > this.flowingUntil) this.publishSoon();
      });
  }

  /** Says whether the figures changed. */
  private publish(): boolean {
    const statistics = statisticsIn(this.windows, this.scene.plots);
    const { statistics: shown } = this.figures.getState();
    if (JSON.stringify(statistics) === JSON.stringify(shown)) return false;
    this.figures.setState({ statistics });
    if (this.pointer) this.pointAt(this.pointer);
    return true;
  }

  private publishSoon(): void {
    if (this.figuresTimer !== undefined || !this.publish()) return;
    this.figuresTimer = setTimeout(() => {
      this.figuresTimer = undefined;
      this.publishSoon();
    }, untilBeat(FIGURES_MS));
  }

  private paint(canvas: HTMLCanvasElement): void {
    const { width, height } = this.size;
    const [columns, rows] = [width, height].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== columns || canvas.height !== rows) {
      Object.assign(canvas, { width: columns, height: rows });
    }
    const colourOf = (name: string): string => {
      const colour = this.colours.get(name) ?? getComputedStyle(canvas).getPropertyValue(name);
      this.colours.set(name, colour);
      return colour;
    };
    const pen = canvas.getContext('2d')!;
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, width, height);
    this.frame = {
      ...this.scene,
      ...this.size,
      windows: this.windows,
      range: visibleRange(),
      colourOf,
    };
    drawFrame(pen, this.frame, useTimeAxis.getState().cursors);
    if (this.sampleCount() > 0) tracePainted();
    this.unpainted = false;
  }
}
