import { expect, type Page } from '@playwright/test';
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { sampleFirmware } from '../support/evb';
import { choose, dropFile, openBrowser, panel, test } from './app';
import { expectTidy } from './tidy';
import { dropPaths } from './transfer';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const turnTo = (page: Page, name: string) =>
  page.getByRole('navigation').getByRole('button', { name, exact: true }).click();

test('the picker walks folders, and its file is flashed again when rebuilt @browser @paths', async ({
  page,
  home,
}) => {
  const file = join(home, '固件 1', 'app.elf');
  mkdirSync(join(home, '固件 1'));
  copyFileSync(sampleFirmware('counter.elf'), file);
  await button(page, 'Choose firmware files').click();
  const picker = page.getByRole('dialog');
  await picker.getByLabel('Path').fill(join(home, 'nowhere'));
  await page.keyboard.press('Enter');
  await expect(picker.getByRole('alert')).toContainText('nowhere');
  await picker.getByLabel('Path').fill(`"${home}"`);
  await page.keyboard.press('Enter');
  await button(page, '固件 1').click();
  await button(page, 'app.elf').waitFor();
  await expectTidy(page, 'the picker');
  await button(page, 'app.elf').dblclick();
  await page.reload();
  await expect(page.getByRole('combobox', { name: 'Firmware' })).toHaveValue('app.elf · 固件 1');
  await turnTo(page, 'Flash');
  await page.getByLabel('Flash again when rebuilt').click();
  copyFileSync(sampleFirmware('adc.elf'), file);
  await expect(page.locator('.xterm-rows')).toContainText('voltage value');
  await expect(page.getByRole('main')).toContainText('Flashed and verified');
});

test('a map and its ELF are dropped as one build, and a reload keeps it and the capture @browser @both', async ({
  page,
}) => {
  await turnTo(page, 'Size');
  await dropPaths(page, sampleFirmware('demo.elf'), sampleFirmware('demo.map'));
  await expect(panel(page, 'Build')).toContainText('pan1080-demo.map');
  await page.reload();
  await page.getByText('Symbol', { exact: true }).click();
  await choose(page, 'Region', 'SRAM');
  await page
    .getByRole('main')
    .getByPlaceholder(/search/i)
    .fill('adc_code');
  await expect(page.getByRole('main').getByRole('row', { name: /^adc_code/ })).toBeVisible();
  await dropFile(page, 'oven.log', 'temp: 20\ntemp: 21\n');
  await expect(button(page, 'Back to live')).toBeVisible();
  await page.reload();
  await expect(page.getByRole('status').filter({ hasText: 'oven.log' })).toBeVisible();
});

test('an unsaved plan is there on another port @browser @both', async ({ page, home }) => {
  await turnTo(page, 'Verify');
  await button(page, 'New plan').click();
  await page.getByLabel('Title', { exact: true }).fill('Half done');
  await page.reload();
  await expect(page.getByRole('tab', { name: /unsaved/ })).toBeVisible();
  const other = await openBrowser(home, []);
  await other.page.getByRole('tab', { name: /unsaved/ }).click();
  await expect(other.page.getByLabel('Title', { exact: true })).toHaveValue('Half done');
  await other.close();
});

test("Help opens the view's page of the manual, in the window's language @both", async ({
  page,
}) => {
  await expect(panel(page, 'Counter interrupt latency')).toContainText(/Period (20|19\.9)/);
  await turnTo(page, 'Counter');
  await page.keyboard.press('F1');
  const help = page.getByRole('dialog');
  const title = help.getByRole('heading', { level: 1 });
  await expect(title).toContainText(/counter/i);
  await expectTidy(page, 'a guide');
  await button(page, 'Contents').click();
  await help.getByRole('button', { name: 'Supplies and multimeters' }).first().click();
  await expect(help).toContainText('pan1080-adc-sweep');
  await page.keyboard.press('Escape');
  await button(page, '中文').click();
  await button(page, '帮助').click();
  await expect(title).toContainText('计数器');
});
