import { chromium } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { SIZE } from '../e2e/launch';
import { spawnEvb } from '../support/evb';
import { findProgram } from '../support/outside';
import { report } from './report';

const SECONDS = 10;
/** By then the chart is full, and the hot code has been compiled. */
const WARM_UP_SECONDS = 15;
const TICKS_A_SECOND = 100;

function processorSeconds(pid: number) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) / TICKS_A_SECOND;
}

test('the Bench view on the demo, in Chromium with no GPU', async () => {
  const server = spawnEvb(['serve', '--port', '0', '--json']);
  onTestFinished(async () => void (await server.stop()));
  const browser = await chromium.launch({ executablePath: findProgram('chromium') });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: SIZE, locale: 'en-US' });
  await page.goto(JSON.parse(await server.firstLine()).page);
  await sleep(WARM_UP_SECONDS * 1000);
  const session = await browser.newBrowserCDPSession();
  const used = async () => {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const of = (wanted: (type: string) => boolean) =>
      processInfo.filter(({ type }) => wanted(type)).reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    return {
      page: of((type) => type === 'renderer'),
      compositor: of((type) => type === 'GPU'),
      browser: of((type) => type !== 'renderer' && type !== 'GPU'),
      engine: processorSeconds(server.child.pid!),
    };
  };
  const measure = async (work: string, target: number) => {
    const before = await used();
    await sleep(SECONDS * 1000);
    const parts = Object.entries(await used()).map(
      ([name, after]) => [name, (after - before[name]) / SECONDS] as const,
    );
    const total = parts.reduce((sum, [, share]) => sum + share, 0);
    const each = parts.map(([name, share]) => `${name} ${share.toFixed(2)}`).join(', ');
    report(work, `${total.toFixed(2)} of a core (${each})`, `at most ${target}`, total <= target);
  };
  await measure('the Bench view on the demo', 0.3);
  expect(await page.getByRole('contentinfo').textContent()).toMatch(/\d,\d{3} lines/);
});
