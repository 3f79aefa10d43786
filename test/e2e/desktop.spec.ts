import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { serveTcpBoard } from '../support/tcp-board';
import { panel, test } from './app';

test('the window is sandboxed, has no Node, and runs no inline script @desktop', async ({
  app,
  page,
}) => {
  const preferences = await app.electron!.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual([
    'undefined',
    'undefined',
  ]);

  page.removeAllListeners('console');
  const violated = await page.evaluate(
    () =>
      new Promise((resolve) => {
        document.addEventListener('securitypolicyviolation', (event) =>
          resolve(event.violatedDirective),
        );
        document.head.append(Object.assign(document.createElement('script'), { text: '1' }));
      }),
  );
  expect(violated).toMatch(/^script-src/);
});

test('the engine is started again when it dies @desktop', async ({ app, page, home }) => {
  const enginePid = () =>
    app.electron!.evaluate(
      ({ app }) =>
        app.getAppMetrics().find(({ serviceName }) => serviceName?.includes('NodeService'))?.pid,
    );
  const adc = panel(page, 'ADC voltage');
  await expect(adc.getByTestId('reading')).toHaveAttribute('data-stale', 'false');
  const first = await enginePid();
  await adc.getByLabel('Virtual input in volts').fill('0.5');
  await expect(adc.getByTestId('reading')).toHaveText(/^0\.(49|50) V$/);
  const beside = await serveTcpBoard();
  await page.getByRole('button', { name: 'Open a port beside this one' }).click();
  await page.getByRole('dialog').getByLabel('Port', { exact: true }).first().fill(beside.path);
  await page.getByRole('button', { name: 'Connect', exact: true }).click();
  const firstClient = await beside.client();
  await expect(page.getByRole('contentinfo')).toContainText(`${beside.path} · Open`);

  process.kill(first!, 'SIGKILL');
  await expect.poll(async () => ![undefined, first].includes(await enginePid())).toBe(true);
  // A new engine starts a new virtual board, at its default input.
  await expect(adc.getByTestId('reading')).toHaveText(/^[12]\.\d\d V$/);
  await expect(page.getByRole('alert')).toBeHidden();
  await expect.poll(async () => (await beside.client()) !== firstClient).toBe(true);
  await beside.close();
  expect(readFileSync(join(home, 'logs', 'evb-1.log'), 'utf8')).toContain('The engine ended');
});

test('a command runs from the palette, from its keys and from the menu @desktop', async ({
  app,
  page,
}) => {
  const shown = page.getByRole('navigation').locator('[aria-current]');
  await expect(shown).toHaveText('Bench');
  await page.keyboard.press('ControlOrMeta+K');
  await page.getByPlaceholder('Type a command').fill('工具箱');
  await page.keyboard.press('Enter');
  await expect(shown).toHaveText('Toolbox');
  const command = async (name: string) => {
    await expect(page.getByRole('dialog')).toBeHidden();
    await page.keyboard.press('ControlOrMeta+K');
    await page.getByPlaceholder('Type a command').fill(name);
    await page.keyboard.press('Enter');
    await expect(page.getByRole('dialog')).toBeHidden();
  };
  await shown.focus();
  await command('Flash');
  await expect(shown).toHaveText('Flash');
  await expect(page.getByRole('button', { name: 'Toolbox' })).toBeFocused();
  await command('Search the whole capture');
  await expect(page.getByRole('search').getByRole('textbox').first()).toBeFocused();
  await page.keyboard.press('ControlOrMeta+3');
  await expect(shown).toHaveText('Inspect');
  await app.electron!.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()!
      .items.flatMap(({ submenu }) => submenu!.items)
      .find(({ label }) => label === 'Doctor')!
      .click(),
  );
  await expect(shown).toHaveText('Doctor');
});
