import { test as base, chromium, expect, type Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { spawnEvb } from '../support/evb';
import { findProgram } from '../support/outside';
import { launchDesktop, locateElectron, SIZE } from './launch';

function need<Found>(found: Found | undefined, what: string): Found {
  if (!found && process.env.CI) throw new Error(`needs ${what}`);
  base.skip(!found, `needs ${what}`);
  return found!;
}

export function findElectron() {
  need(process.platform !== 'linux' || process.env.DISPLAY, 'a display or Xvfb');
  return need(locateElectron(), 'Electron');
}

export function openDesktop(home: string) {
  return launchDesktop(findElectron(), home);
}

export async function openBrowser(home: string, flags: string[]) {
  const executablePath = need(
    ['chromium', 'chromium-browser', 'google-chrome'].map(findProgram).find(Boolean),
    'Chromium',
  );
  const server = spawnEvb(['serve', '--port', '0', '--json', ...flags], { EVB_HOME: home });
  const browser = await chromium.launch({ executablePath });
  const context = await browser.newContext({ viewport: SIZE, locale: 'en-US' });
  const page = await context.newPage();
  await page.goto(JSON.parse(await server.firstLine()).page);
  return { page, electron: undefined, close: () => browser.close().then(() => server.stop()) };
}

/** `local-files` is a browser on a server that has that flag. */
export type Front = 'desktop' | 'browser' | 'local-files';

type App = Awaited<ReturnType<typeof openDesktop | typeof openBrowser>>;

/** `page` is the real app with an empty data folder. Any error on its console fails the test. */
export const test = base.extend<{ front: Front; home: string; app: App }>({
  front: ['desktop', { option: true }],
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to find dependencies
  home: async ({}, use) => {
    const home = mkdtempSync(join(tmpdir(), 'evb-e2e-'));
    await use(home);
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  },
  app: async ({ front, home }, use) => {
    const app = await (front === 'desktop'
      ? openDesktop(home)
      : openBrowser(home, front === 'browser' ? [] : ['--local-files']));
    const errors: string[] = [];
    app.page.on('pageerror', (error) => errors.push(error.message));
    app.page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    app.page.setDefaultTimeout(30_000);
    await use(app);
    await app.close();
    expect(errors).toEqual([]);
  },
  page: ({ app }, use) => use(app.page),
});

export function panel(page: Page, name: string) {
  return page.getByRole('region', { name, exact: true });
}

export async function choose(page: Page, field: string, option: string | RegExp) {
  await page.getByRole('combobox', { name: field, exact: true }).click();
  await page.getByRole('option', { name: option, exact: true }).click();
}

/** Drops a file on the window, as from a file manager but with no path. */
export async function dropFile(page: Page, name: string, contents: Uint8Array | string) {
  await page.getByRole('navigation').waitFor();
  await page.evaluate(
    ([fileName, base64]) => {
      const dataTransfer = new DataTransfer();
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      dataTransfer.items.add(new File([bytes], fileName));
      window.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
    },
    [name, Buffer.from(contents).toString('base64')],
  );
}
