import { expect, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { panel, test } from './app';
import { exporting, savedBy } from './transfer';
import { expectTidy } from './tidy';

function openView(page: Page, name: string) {
  return page.getByRole('navigation').getByRole('button', { name, exact: true }).click();
}

async function useTool(page: Page, name: string) {
  await page.getByRole('button', { name: 'Chart tools' }).first().click();
  await page.getByRole('menuitem', { name }).click();
}

async function apply(page: Page, volts: number) {
  await page.getByLabel('Virtual input in volts').fill(String(volts));
  const reading = panel(page, 'ADC voltage').getByTestId('reading');
  await expect.poll(async () => parseFloat(await reading.innerText())).toBeCloseTo(volts, 1);
}

test('a step is triggered on, measured and exported', async ({ page, app, home }) => {
  const adc = panel(page, 'ADC voltage');
  await apply(page, 1);
  await useTool(page, 'Trigger…');
  await page.getByLabel('Level', { exact: true }).fill('2');
  await page.getByRole('button', { name: 'Arm' }).click();
  await expect(page.getByText('Waiting for the trigger')).toBeVisible();
  await apply(page, 3);
  await expect(page.getByRole('button', { name: 'Live', exact: true })).toBeVisible();

  // The step is in the middle, so the cursors fall on either side of it.
  const chart = adc.getByRole('application');
  await page
    .getByRole('radiogroup', { name: 'Time shown' })
    .getByText('1 s', { exact: true })
    .click();
  await chart.press('ArrowUp');
  await chart.press('c');
  await expect(adc.getByTestId('interval')).toHaveText('Δt 222.22 ms · 4.5 Hz');
  await expect(adc.getByTestId('change')).toHaveText(/^(1\.99|2|2\.01) V$/);

  await useTool(page, 'Limit lines…');
  await page.getByLabel('Upper').fill('2.5');
  await page.keyboard.press('Enter');
  await expect(adc).toContainText('outside limits');

  const table = join(home, 'step.csv');
  await exporting(app, table, () => useTool(page, 'CSV'));
  expect(readFileSync(table, 'latin1')).toMatch(/,(0\.99|1)\b.*,(2\.99|3)\b/s);
  const picture = await savedBy(app, home, () => useTool(page, 'Save as PNG'));
  expect(picture.bytes.toString('latin1', 1, 4)).toBe('PNG');

  await chart.press('End');
  await expect(adc.getByTestId('interval')).toBeHidden();
  await expect(page.getByRole('button', { name: 'Hold', exact: true })).toBeVisible();
});

test('the ADC is calibrated and the counter is timed, with no set-up', async ({ page }) => {
  await openView(page, 'ADC');
  const sweep = panel(page, 'Calibration sweep');
  // A multimeter that reads 2 % high.
  for (const volts of [0.5, 3]) {
    await apply(page, volts);
    // Cursors that were left over earlier codes are offered, but not used unasked.
    await panel(page, 'ADC voltage').getByRole('application').press('End');
    await page.keyboard.press('c');
    await expect(sweep.getByLabel('Use the codes between the cursors')).not.toBeChecked();
    await sweep.getByRole('textbox').fill((volts * 1.02).toFixed(2));
    await page.keyboard.press('Enter');
    await expect(sweep.getByRole('textbox')).toHaveValue('');
  }
  await expect(sweep).toContainText(/Gain1\.0(1[6-9]|2[0-3])/);
  await page.reload();
  await sweep.getByRole('button', { name: 'Correction as C' }).click();
  await expect(page.getByRole('dialog')).toContainText(/NANOVOLTS_PER_CODE \(8[12]\d{4}LL\)/);
  await page.keyboard.press('Escape');

  await page.getByText('0 to 1.2 V').click();
  await expect(page.getByText("It uses 3.30 V, the other range's reference")).toBeVisible();
  await page.getByRole('button', { name: 'DMA check' }).click();
  await page.getByLabel('extra_samplings').fill('5');
  await page.getByLabel('Samplings taken').fill('5');
  await expect(page.getByRole('dialog')).toContainText('Set extra_samplings to 4');
  await expectTidy(page, 'a wrong range and a DMA timeout');
  await page.keyboard.press('Escape');

  await openView(page, 'Counter');
  await expect(panel(page, 'Period and jitter')).toContainText(/Period(19\.9\d*|20(\.0\d*)?) ms/);
  await page.getByLabel('Clock').fill('32');
  await page.keyboard.press('Enter');
  await expect(page.getByText(/clock of 16(\.\d+)? MHz, not 32 MHz/)).toBeVisible();

  await openView(page, 'Charts');
  await expect(page.getByRole('group', { name: 'counter.latency' })).toContainText('device time');
  await page.getByRole('checkbox', { name: 'adc.code' }).check();
  await expect(page.getByRole('group', { name: 'adc.code' })).toContainText(/37\d\d LSB/);
});
