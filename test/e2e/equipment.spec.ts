import { expect, type Page } from '@playwright/test';
import { choose, panel, test } from './app';
import { expectTidy } from './tidy';

const button = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true });

test('the ADC view sweeps by itself, and the meter is charted @both', async ({ page }) => {
  await button(page, 'ADC').click();
  await button(page, 'Sweep…').click();
  const dialog = page.getByRole('dialog');
  const meter = dialog.getByRole('group', { name: 'Multimeter' });
  await meter.getByRole('combobox').fill('192.168.1.5');
  await meter.getByRole('button', { name: 'Connect' }).click();
  await expect(meter).toContainText('is not a valid instrument address');
  await button(page, 'Use the virtual supply and multimeter').click();
  await meter.getByLabel('Chart its voltage').click();
  await expect(meter.getByRole('checkbox')).toBeChecked();
  await expect(meter).not.toContainText('address');
  await expectTidy(page, 'the equipment');
  await page.keyboard.press('Escape');

  const calibration = panel(page, 'Calibration sweep');
  await button(page, 'Sweep…').click();
  await dialog.getByLabel('Last voltage').fill('5');
  await button(page, 'Start').click();
  await expect(calibration).toContainText('5 V is above the limit for P20');
  await button(page, 'Sweep…').click();
  await dialog.getByLabel('Points').fill('4');
  await expectTidy(page, 'the sweep');
  await button(page, 'Start').click();
  await expect(calibration.getByRole('row')).toHaveCount(5);
  await expect(calibration.getByRole('row').last()).toContainText('3.205');
  await button(page, 'Read the multimeter').click();
  await expect(calibration.getByRole('textbox')).toHaveValue(/^\d\.\d+$/);
  await button(page, 'Charts').click();
  await expect(page.getByRole('main')).toContainText('meter.volts');
});

test('a plan is made in the form, asks where it has no instrument, and runs on a station @both', async ({
  page,
}) => {
  await button(page, 'Verify').click();
  await button(page, 'New plan').click();
  await page.getByLabel('Title', { exact: true }).fill('Supply check');
  await page.getByLabel('Maximum allowed supply voltage').fill('3 V');
  for (const kind of [/^Supply/, /^Multimeter/]) {
    await button(page, 'Add step').click();
    await page.getByRole('menuitem', { name: kind }).click();
    await expectTidy(page, `the form of ${kind}`);
  }
  await page
    .getByRole('group', { name: 'The reading' })
    .getByRole('textbox')
    .first()
    .fill('900 mV');
  await button(page, 'Save plan').click();
  await expect(page.getByRole('main')).toContainText('Multimeter: not connected');
  await page.getByLabel('Operator').fill('Li');
  await page.getByRole('textbox', { name: 'Serial number' }).fill('7');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('main')).toContainText('The supply is set to 1 V');
  await button(page, 'Confirm').click();
  await expect(page.getByRole('main')).toContainText('What does the multimeter read?');

  await page.getByRole('tab', { name: 'Station' }).click();
  await button(page, 'Benches…').click();
  await button(page, 'Add a virtual board').click();
  await button(page, 'Add bench').click();
  await page.getByRole('combobox', { name: 'Probe' }).last().fill('no-such-probe');
  await expectTidy(page, 'the benches');
  await button(page, 'Save').click();
  await choose(page, 'Plan', 'Supply check');
  await button(page, 'Run on all').dblclick();
  await page.reload();
  await page.getByRole('tab', { name: 'Station' }).click();
  const tiles = panel(page, 'Station').getByRole('listitem');
  await expect(tiles).toContainText(['PASS', 'ERROR']);
  await expectTidy(page, 'the tiles');
  await button(page, 'Report').click();
  await expect(page.frameLocator('iframe').locator('body')).toContainText('Virtual Supply');
});

test('a sweep shows its voltage, and a pass shows its figures @both', async ({ page }) => {
  test.slow();
  await button(page, 'ADC').click();
  await button(page, 'Sweep…').click();
  await button(page, 'Use the virtual supply and multimeter').click();
  await expect(page.getByLabel('Chart its voltage', { exact: true })).toBeVisible();
  await page.keyboard.press('Escape');
  await button(page, 'Verify').click();
  await panel(page, 'Plans')
    .getByRole('button', { name: /ADC sweep/ })
    .click();
  await page.getByLabel('Operator').fill('Li');
  await page.getByRole('textbox', { name: 'Serial number' }).fill('7');
  await page.keyboard.press('Enter');
  const main = page.getByRole('main');
  await expect(main).toContainText(/at \d\.\d{3} V.*\d+ of 33 points/, { timeout: 30_000 });
  await expect(page.getByTestId('verdict')).toHaveText('Pass', { timeout: 90_000 });
  await expect(main.getByRole('row')).toContainText([
    'Gain error',
    'Offset',
    'Non-linearity',
    'Noise',
    'Stuck bits',
  ]);
});
