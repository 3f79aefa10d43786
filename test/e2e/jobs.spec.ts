import { expect, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { sampleFirmware } from '../support/evb';
import { choose, dropFile, panel, test } from './app';
import { serveProbe } from './network-probe';
import { expectTidy } from './tidy';

const controls = (page: Page) => panel(page, 'Flash and erase');
const button = (page: Page, name: string) =>
  controls(page).getByRole('button', { name, exact: true });
const answer = (page: Page, name: string) =>
  page.getByRole('dialog').getByRole('button', { name, exact: true });
const turnTo = (page: Page, view: string) =>
  page.getByRole('navigation').getByText(view, { exact: true }).click();

/** Live charts take most of a slow machine, and the Flash view has none. */
async function openFlashView(page: Page) {
  await page.getByRole('navigation').waitFor();
  await page.keyboard.press('ControlOrMeta+2');
  await panel(page, 'Layout').waitFor();
}

async function openHistory(page: Page) {
  await openFlashView(page);
  await page.getByRole('radiogroup').getByText('History', { exact: true }).click();
  return panel(page, 'History').locator('tbody tr');
}

async function flashData(page: Page, name: string, address: string) {
  await dropFile(page, name, name);
  await controls(page).getByLabel('Address').fill(address);
  await button(page, 'Flash').click();
  await expect(controls(page)).toContainText('Flashed and verified');
}

/** The copy is written a moment after the drop. */
async function hasKeptUpload() {
  const done = (request) =>
    new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  if ((await indexedDB.databases()).length === 0) return false;
  const database = await done(indexedDB.open('keyval-store'));
  const store = database.transaction('keyval').objectStore('keyval');
  return (await done(store.count(sessionStorage.getItem('flash.upload')))) === 1;
}

/** A vector table and a loop, as linked for `base`. */
function program(base: number, stack = 0x20001000) {
  const bytes = Buffer.alloc(0x200, Buffer.of(0xfe, 0xe7));
  for (let vector = 0; vector < 48; vector++)
    bytes.writeUInt32LE(vector === 0 ? stack : base + 0x101, 4 * vector);
  return bytes;
}

test('a key, the menu and the palette obey what disables the button @desktop', async ({
  app,
  page,
}) => {
  const menuEntry = () =>
    app.electron!.evaluateHandle(({ Menu }) =>
      Menu.getApplicationMenu()!
        .items.flatMap(({ submenu }) => submenu!.items)
        .find(({ label }) => label === 'Flash the chosen firmware'),
    );
  const jobs = await openHistory(page);
  await dropFile(page, 'data.bin', 'data');
  await controls(page).getByLabel('Address').fill('0x4000g');
  await page.keyboard.press('F8');
  await expect.poll(async () => (await menuEntry()).evaluate((it) => it!.enabled)).toBe(false);
  await page.keyboard.press('ControlOrMeta+K');
  await page.getByPlaceholder('Type a command').fill('Flash the chosen');
  await expect(page.getByRole('button', { name: /Flash the chosen/ })).toBeDisabled();
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
  await expect(controls(page)).toContainText('Every flash is verified');

  await controls(page).getByLabel('Address').fill('0x40000');
  await button(page, 'Erase').click();
  await expect(answer(page, 'Erase')).toBeEnabled();
  for (const key of ['F8', 'F9', 'ControlOrMeta+3']) await page.keyboard.press(key);
  await (await menuEntry()).evaluate((it) => it!.click());
  await answer(page, 'Cancel').click();
  await expect(controls(page)).toContainText('Every flash is verified');

  const press = (repeat: boolean, times: number) =>
    page.evaluate(
      ([event, count]) => {
        for (let at = 0; at < count; at++)
          document.body.dispatchEvent(new KeyboardEvent('keydown', event));
      },
      [{ key: 'F8', code: 'F8', bubbles: true, repeat }, times] as const,
    );
  await press(false, 4);
  await expect(controls(page)).toContainText('Written: 0x00040000–0x00040003');
  await press(true, 1);
  await expect(jobs).toHaveCount(1);
  // A second flash would have replaced this with "already contained".
  await expect(controls(page)).toContainText('Flashed and verified');
});

test('each question is asked in turn, and no is the default @both', async ({ page }) => {
  const question = page.getByRole('dialog');
  await dropFile(page, 'other.bin', program(0x30000, 0x20040000));
  await controls(page).getByLabel('Address').fill('0');
  await page.keyboard.press('F8');
  await expect(question).toContainText(/another chip\?.*other\.bin is not for a PAN1080/);
  await expect(answer(page, 'Cancel')).toBeFocused();
  await expectTidy(page, 'a question');
  await page.keyboard.press('Enter');
  await expect(controls(page)).toContainText('Every flash is verified');

  await button(page, 'Flash').click();
  await answer(page, 'Flash anyway').click();
  await expect(question).toContainText(/Flash at this address\?.*0x0*30000/);
  await answer(page, 'Flash anyway').click();
  await expect(controls(page)).toContainText('Written: 0x00000000–0x000001FF');

  const cause = page
    .getByRole('alert')
    .filter({ hasText: /The core is locked up|The firmware has crashed/ });
  await cause.getByRole('button', { name: 'Undo' }).click();
  await answer(page, 'Undo').click();
  await expect(cause).toBeHidden();
  await expect(panel(page, 'Flash and RAM use')).toContainText('pan1080-demo.elf');
});

test('a probe that is lost while another view is open leaves a notice', async ({ page }) => {
  await openFlashView(page);
  const probe = await serveProbe(page);
  await expect(page.getByRole('combobox', { name: 'SWD speed' })).toHaveValue('4 MHz');
  await choose(page, 'SWD speed', 'Other…');
  await page.getByRole('dialog').getByRole('textbox').fill('1.5mhz');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('combobox', { name: 'SWD speed' })).toHaveValue('1.5 MHz');
  await button(page, 'Reset').click();
  await expect(controls(page)).toContainText('The chip was reset');
  expect(probe.clocks.at(-1)).toBe(1_500_000);

  await dropFile(page, 'mine.hex', readFileSync(sampleFirmware('adc.hex')));
  await expect(panel(page, 'Layout')).toContainText('will change');
  probe.stall();
  await button(page, 'Flash').click();
  await turnTo(page, 'Doctor');
  await probe.unplug();
  const notice = page.getByRole('alert').filter({ hasText: 'Flash failed' });
  await notice.getByRole('button', { name: 'Show' }).click();
  await expect(controls(page).getByRole('alert')).toContainText('tcp://');
  await turnTo(page, 'Toolbox');
  await expect(notice).toBeHidden();
});

test('a reload keeps a copy of the file, and a second tab cannot change what Undo means @both', async ({
  front,
  page,
}) => {
  const firmware = page.getByRole('combobox', { name: 'Firmware' });
  await openFlashView(page);
  await dropFile(page, 'first.bin', 'old');
  await button(page, 'Flash').click();
  await expect(controls(page).getByRole('alert')).toContainText(/no addressType it under Address$/);
  await controls(page).getByLabel('Address').fill('0x40000');
  await dropFile(page, 'first.bin', 'rebuilt');
  await expect(controls(page).getByLabel('Address')).toHaveValue('0x40000');

  await expect.poll(() => page.evaluate(hasKeptUpload)).toBe(true);
  await page.reload();
  await expect(controls(page)).toContainText('This is the file as it was at');
  await expect(firmware).toHaveValue('first.bin');
  await button(page, 'Flash').click();
  await expect(controls(page)).toContainText('Written: 0x00040000–0x00040006');
  if (front === 'desktop') return;

  const jobs = await openHistory(page);
  await expect(panel(page, 'Layout')).toContainText('already contains this image');
  await panel(page, 'History').getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByRole('dialog')).toContainText('Flash first.bin');

  const other = await page.context().newPage();
  await other.goto(page.url());
  await flashData(other, 'second.bin', '0x40000');
  await choose(other, 'Firmware', 'Sample: ADC');
  await expect(page.getByRole('dialog').getByRole('alert')).toBeVisible();
  await expect(answer(page, 'Undo')).toBeDisabled();
  await answer(page, 'Cancel').click();
  await expect(jobs.first()).toContainText('second.bin');
  await expect(panel(page, 'Layout')).toContainText('will change: 1 of');
  await page.reload();
  await expect(firmware).toHaveValue('first.bin');
  await page.evaluate(() => sessionStorage.removeItem('flash.upload'));
  await page.reload();
  await expect(controls(page)).toContainText('Choose first.bin again');
  await expect(button(page, 'Flash')).toBeDisabled();
});
