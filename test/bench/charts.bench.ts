import type { Page } from '@playwright/test';
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { choose } from '../e2e/app';
import { median, report } from './report';
import { openWindow } from './window';

const SERIES = 8;
const LINES_A_SECOND = 100_000 / SERIES;
const WINDOW_SECONDS = 10;
const ROUND_SECONDS = 4;

/** Noisy sines, in lines such as `s0:1.234,s1:…`, paced by the clock. */
function feed(socket: Socket) {
  const lines = Array.from({ length: 3 * LINES_A_SECOND }, (_, line) => {
    const values = Array.from({ length: SERIES }, (_, series) => {
      const wave = Math.sin((2 * Math.PI * line * (series + 1)) / (3 * LINES_A_SECOND));
      return `s${series}:${(series + wave + Math.random() / 2).toFixed(3)}`;
    });
    return `${values.join(',')}\r\n`;
  });
  const start = performance.now();
  let sent = 0;
  const timer = setInterval(() => {
    const due = Math.floor(((performance.now() - start) * LINES_A_SECOND) / 1000);
    socket.write(Array.from({ length: due - sent }, () => lines[sent++ % lines.length]).join(''));
  }, 4);
  socket.on('error', () => undefined).on('close', () => clearInterval(timer));
  return () => {
    clearInterval(timer);
    return sent;
  };
}

/** Counts the chart's repaints, the engine's answers to it and long tasks. */
function observe(page: Page, seconds: number) {
  return page.evaluate(async (seconds) => {
    const seen = { frames: 0, answers: 0, longest: 0 };
    const pen = document
      .querySelector<HTMLCanvasElement>('canvas[role=application]')!
      .getContext('2d')!;
    pen.clearRect = (...box) => {
      seen.frames++;
      CanvasRenderingContext2D.prototype.clearRect.apply(pen, box);
    };
    const done = new AbortController();
    const onAnswer = ({ data }: MessageEvent) => {
      const traces = data.value?.gaps ? Object.values(data.value.series) : [];
      if (traces.length > 1 && data.value.to - data.value.from < 5) seen.answers++;
    };
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message) {
      this.addEventListener('message', onAnswer, { signal: done.signal });
      postMessage.call(this, message);
    };
    const tasks = new PerformanceObserver((list) => {
      seen.longest = Math.max(seen.longest, ...list.getEntries().map(({ duration }) => duration));
    });
    tasks.observe({ type: 'longtask' });
    const start = performance.now();
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
    const elapsed = (performance.now() - start) / 1000;
    tasks.disconnect();
    done.abort();
    MessagePort.prototype.postMessage = postMessage;
    return {
      frames: seen.frames / elapsed,
      answers: seen.answers / elapsed,
      longest: seen.longest,
    };
  }, seconds);
}

test('8 series at 100,000 samples a second, with the console open', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  const { page, electron } = await openWindow();

  await choose(page, 'Port', 'Network or other port…');
  await page
    .getByRole('dialog')
    .getByRole('textbox')
    .fill(`tcp://127.0.0.1:${(server.address() as AddressInfo).port}`);
  const connection = once(server, 'connection');
  await page.keyboard.press('Enter');
  const stopFeed = feed((await connection)[0]);
  await page.getByRole('navigation').getByRole('button', { name: 'Charts' }).click();
  await sleep(WINDOW_SECONDS * 1000);

  const rounds: Awaited<ReturnType<typeof observe>>[] = [];
  for (let round = 0; round < 3; round++) rounds.push(await observe(page, ROUND_SECONDS));
  const frames = median(rounds.map((round) => round.frames));
  const lines = `${stopFeed().toLocaleString('en-US')} lines`;
  await page.getByRole('contentinfo').getByText(lines).waitFor();

  const longest = Math.max(...rounds.map((round) => round.longest));
  const answers = Math.min(...rounds.map((round) => round.answers));
  const work = 'Charts, 8 series at 100,000 samples a second';
  report(
    work,
    `${frames.toFixed(1)} frames a second, new points ${answers.toFixed(0)} times a second`,
    '55 frames',
    frames >= 55,
  );
  report(work, longest ? `a task of ${longest} ms` : 'no long task', 'none over 50 ms', !longest);

  await sleep((WINDOW_SECONDS + 2) * 1000);
  const processorUse = () =>
    electron.evaluate(({ app }) =>
      app.getAppMetrics().reduce((sum, { cpu }) => sum + cpu.percentCPUUsage, 0),
    );
  await processorUse();
  expect((await observe(page, 3)).frames, 'an idle chart draws nothing').toBe(0);
  const idle = await processorUse();
  report(
    'Charts, with a silent port',
    `${idle.toFixed(1)} % of the processor`,
    'under 2 %',
    idle < 2,
  );
});
