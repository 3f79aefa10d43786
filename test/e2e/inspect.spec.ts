import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { root } from '../support/evb';
import { choose, dropFile, panel, test } from './app';
import { expectTidy } from './tidy';

const MAIN = resolve(root, 'native/samples/main-demo.c');

const show = (page: Page, name: string) =>
  page.getByRole('navigation').getByRole('button', { name, exact: true }).click();
const tab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

test("a variable is charted beside the UART's series, written, and found again after a flash @both", async ({
  page,
}) => {
  await show(page, 'Charts');
  await button(page, 'Chart a variable').click();
  await button(page, 'Open latest').click();
  await page.getByRole('checkbox', { name: 'latest.periods' }).click();
  await expectTidy(page, 'the tree in a dialog');
  await page.keyboard.press('Escape');
  await expect(panel(page, 'Charts')).toContainText('variables · latest.periods');
  await expect(panel(page, 'Charts')).toContainText('adc.volts');

  await show(page, 'Inspect');
  const watched = panel(page, 'Watched');
  await page.getByRole('searchbox').fill('lates.periods');
  await page.keyboard.press('Enter');
  await expect(watched).toContainText('has no variable lates · Try latest');
  await button(page, 'Stop watching lates.periods').click();
  await button(page, 'Write latest.periods').click();
  await page.getByLabel('New value').fill('-1');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('out of range for uint32_t');
  await page.getByLabel('New value').fill('7 000 000');
  await page.keyboard.press('Enter');
  await expect(watched).toContainText(/700\d{4}/);
  await expect(watched).toContainText(/\d+ Hz achieved/);
  await expectTidy(page, 'a watch');

  await page.reload();
  await expect(watched).toContainText(/700\d{4}/);
  await show(page, 'Bench');
  await button(page, 'Flash').last().click();
  await expect(panel(page, 'Flash and erase')).toContainText(/verified|already/);
  await show(page, 'Inspect');
  await expect(watched.getByRole('cell', { name: /^\d{1,4}$/ })).toBeVisible();
});

test('a crash shows its cause and its backtrace unasked', async ({ page }) => {
  await show(page, 'Verify');
  await page
    .getByRole('group', { name: /defect/i })
    .getByText(/crash/i)
    .click();
  const note = page.getByRole('alert').filter({ hasText: 'The firmware has crashed' });
  await expect(note).toContainText('a bus error on a read of 0x6BAD');
  // The defect strikes wherever the core is.
  await expect(note).toContainText(/\w+ [\w-]+\.c:\d+/);
  await note.getByRole('button', { name: 'Backtrace' }).click();
  await expect(panel(page, 'Backtrace')).toContainText('HardFault occurred here');
  await expect(panel(page, 'Core')).toContainText('These values are of frame 0');
  const frame = panel(page, 'Backtrace')
    .getByRole('button', { name: /main-demo/ })
    .last();
  await frame.click();
  const [, line] = /\.c:(\d+)/.exec(await frame.innerText())!;
  const source = readFileSync(MAIN, 'utf8').split('\n')[Number(line) - 1];
  await expect(panel(page, 'Source').locator('[aria-current=true]')).toContainText(source.trim());
  await expectTidy(page, 'a crash');
  await button(page, 'Remove it').click();
  await note.getByRole('button', { name: 'Reset' }).click();
  await expect(note).toBeHidden();
  await expect(panel(page, 'Backtrace')).not.toContainText('HardFault');
});

const SVD = `<device><peripherals><peripheral><name>TICKER</name><baseAddress>0x40008000</baseAddress>
<registers><register><name>COUNT</name><description>&lt;b&gt;up&lt;/b&gt;</description>
<addressOffset>12</addressOffset></register></registers></peripheral></peripherals></device>`;

test('stacks, a profile and registers are read while the board runs', async ({ page }) => {
  await button(page, 'Read the stacks').click();
  await expect(panel(page, 'Peak usage')).toContainText(/\d+ \/ 1,024 B/);
  await expectTidy(page, 'stacks');

  await tab(page, 'Profile');
  await choose(page, 'How long to sample', '1 s');
  await button(page, 'Sample').dblclick();
  await expect(panel(page, 'Functions').getByRole('button', { name: /tick_wait/ })).toBeVisible();
  await expectTidy(page, 'a profile');

  await tab(page, 'Registers');
  await page.getByRole('button', { name: /^UART0/ }).click();
  await expect(page.getByRole('row', { name: /RBR_THR_DLL/ })).not.toContainText(/Read0x/);
  await button(page, 'Read LSR').click();
  await expect(page.getByRole('row', { name: /LSR/ })).toContainText(/Read0x0000/);
  await page.getByRole('button', { name: /^TIMER0/ }).click();
  await button(page, 'CTL').click();
  await expect(page.getByRole('row', { name: /OPMODE/ })).toContainText('Continuous (3)');
  await button(page, 'Read again').click();
  await expect(
    page.getByRole('row', { name: /^CNT / }).locator('[data-changed=true]'),
  ).toBeVisible();
  await expectTidy(page, 'registers');
  await button(page, 'Write TIMER0.CTL.PSC').click();
  await page.getByLabel('New value').fill('7');
  await button(page, 'Write').dblclick();
  await expect(page.getByRole('dialog')).toContainText('is a peripheral register');
  await button(page, 'Write the register').click();
  await expect(
    page.getByRole('row', { name: /PSC/ }).getByRole('cell', { name: '7', exact: true }),
  ).toBeVisible();

  await dropFile(page, 'chip.svd', SVD);
  await page.getByRole('button', { name: /^TICKER/ }).click();
  await expect(page.getByRole('row', { name: /COUNT/ })).toContainText('<b>up</b>');
});
