import type { ElectronApplication, Page } from '@playwright/test';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Longer than a chart's span, so that the flood has left the screen. */
const SETTLE_SECONDS = 12;
const FRAME_SECONDS = 8;
/** A chart takes 15 frames a second for a slow signal, and 60 for a fast one. The traffic has both. */
const LEAST_REPAINTS = 12;

export interface Vital {
  value: number;
  /** What a later reading may be, given this one. */
  least?: number;
  most?: number;
}

export async function processIds(electron: ElectronApplication) {
  const all = await electron.evaluate(({ app }) => app.getAppMetrics());
  return {
    main: all.find(({ type }) => type === 'Browser')!.pid,
    window: all.find(({ type }) => type === 'Tab')!.pid,
    engine: all.find(({ name }) => name === 'EVB Bench engine')!.pid,
  };
}

/** How many frames a second the window can give, and in how many the chart is repainted. */
function frameRates(page: Page) {
  return page.evaluate(async (seconds) => {
    const pen = document
      .querySelector<HTMLCanvasElement>('canvas[role=application]')!
      .getContext('2d')!;
    let [frames, repaints] = [0, 0];
    pen.clearRect = (...box) => {
      repaints++;
      CanvasRenderingContext2D.prototype.clearRect.apply(pen, box);
    };
    const start = performance.now();
    for (; performance.now() - start < seconds * 1000; frames++)
      await new Promise(requestAnimationFrame);
    Reflect.deleteProperty(pen, 'clearRect');
    const elapsed = (performance.now() - start) / 1000;
    return { frames: frames / elapsed, repaints: repaints / elapsed };
  }, FRAME_SECONDS);
}

/** The margins are for a collector that hands memory back when it likes, and for a busy machine. */
export async function readVitals(electron: ElectronApplication, page: Page) {
  await sleep(SETTLE_SECONDS * 1000);
  const { frames, repaints } = await frameRates(page);
  const vitals: Record<string, Vital> = {
    'frames a second': { value: frames, least: Math.max(1, frames * 0.75) },
    'repaints a second': { value: repaints, least: LEAST_REPAINTS },
  };
  const limit = (name: string, value: number, factor: number, margin: number) =>
    (vitals[name] = { value, most: value * factor + margin });

  const inspector = await page.context().newCDPSession(page);
  await inspector.send('HeapProfiler.collectGarbage');
  const { usedSize } = await inspector.send('Runtime.getHeapUsage');
  const { nodes, jsEventListeners } = await inspector.send('Memory.getDOMCounters');
  await inspector.detach();
  limit('window: heap, MB', usedSize / 2 ** 20, 1.25, 8);
  limit('window: nodes', nodes, 1.25, 500);
  limit('window: listeners', jsEventListeners, 1.25, 50);

  for (const [name, pid] of Object.entries(await processIds(electron))) {
    const status = readFileSync(`/proc/${pid}/status`, 'latin1');
    const field = (key: string) => Number(new RegExp(`^${key}:\\s*(\\d+)`, 'm').exec(status)![1]);
    limit(`${name}: memory, MB`, field('RssAnon') / 1024, 1.25, 48);
    limit(`${name}: handles`, readdirSync(`/proc/${pid}/fd`).length, 1, 8);
    limit(`${name}: threads`, field('Threads'), 1, 8);
  }
  return vitals;
}
