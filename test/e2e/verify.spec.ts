import { expect, type Page } from '@playwright/test';
import { serveTcpBoard } from '../support/tcp-board';
import { choose, dropFile, panel, test } from './app';
import { savedBy } from './transfer';
import { expectTidy } from './tidy';

const button = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true });

async function scan(page: Page, serial: string) {
  await expect(page.getByRole('textbox', { name: 'Serial number' })).toBeFocused();
  await page.keyboard.type(`${serial}\n`);
}

async function confirm(page: Page) {
  await expect(button(page, 'Confirm')).toBeFocused();
  await page.keyboard.press('Enter');
}

test('a good board passes, a faulty one fails, and History has both', async ({
  page,
  app,
  home,
}) => {
  await button(page, 'Verify').click();
  await panel(page, 'Plans')
    .getByRole('button', { name: /counter/i })
    .click();
  await page.getByLabel('Operator').fill('李工');
  await page.keyboard.press('Tab');
  await scan(page, 'GOOD-1');
  await expect(page.getByRole('img', { name: /wiring/i })).toBeVisible();
  await confirm(page);
  await expect(page.getByTestId('verdict')).toHaveText('Pass');

  await page.getByText('Late interrupt').click();
  await expect(page.getByRole('checkbox', { name: 'Late interrupt' })).toBeChecked();
  await page.getByRole('textbox', { name: 'Serial number' }).click();
  await scan(page, 'BAD-2');
  await confirm(page);
  await expect(button(page, 'Retry…')).toBeFocused();
  await expect(page.getByTestId('live-value')).toHaveAttribute('data-tone', 'bad');
  await expectTidy(page, 'a failed step');
  await page.keyboard.press('Enter');
  await page.getByLabel('Reason').fill('reseated <b>J3</b>');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Retried: reseated <b>J3</b>')).toBeVisible();
  await button(page, 'End the run').click();
  await expect(page.getByTestId('verdict')).toHaveText('Fail');

  await page.getByRole('tab', { name: 'History' }).click();
  const rows = panel(page, 'Runs').locator('tbody');
  await expect(rows).toHaveText([
    /Fail.*BAD-2.*李工.*1 retried.*Virtual.*Step 4 · Interrupt latency · .*Highest/,
    /Pass.*GOOD-1.*李工/,
  ]);
  await expect(panel(page, 'Spread across boards')).toContainText('1 / 2');
  await expectTidy(page, 'the history');
  await choose(page, 'Verdict', 'Pass');
  await expect(rows).toHaveText([/GOOD-1/]);
  await button(page, 'Clear the search').click();
  await page.getByRole('textbox', { name: 'Serial number' }).fill('bad');
  await expect(rows).toHaveText([/BAD-2/]);

  const saved = async (label: string) =>
    (await savedBy(app, home, () => button(page, label).click())).bytes.toString('latin1');
  expect(await saved('Export CSV')).toContain('BAD-2');
  await rows.click();
  await expect(page.frameLocator('iframe').locator('body')).toContainText('reseated <b>J3</b>');
  // A browser prints the report itself.
  if (app.electron) expect(await saved('Save as PDF')).toMatch(/^%PDF.*\/Font.*%%EOF/s);

  await page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  await button(page, 'Bench').click();
  await button(page, 'Remove it').click();
  await expect(page.getByText('still has a defect')).toBeHidden();
});

test('a chart becomes a check in the form, and a dropped plan measures a second port', async ({
  page,
}) => {
  await page.getByLabel('Virtual input in volts').fill('2.52');
  await page.getByText('1 s', { exact: true }).click();
  await expect(panel(page, 'ADC voltage')).toContainText(/Min2\.5\d VMean2\.5\d VMax2\.5\d V/);
  await button(page, 'Chart tools').first().click();
  await page.getByRole('menuitem', { name: 'Make this a check' }).click();
  await expect(page.getByRole('combobox', { name: 'Series' })).toHaveValue('adc.volts');
  const tolerance = page.getByRole('group', { name: 'Mean' }).getByLabel('Tolerance');
  await tolerance.fill('roughly');
  await expect(button(page, 'Save plan')).toBeDisabled();
  await expectTidy(page, 'a plan with a mistake');
  await tolerance.fill('5%');
  await page.reload();
  await page.getByRole('tab', { name: 'Plan editor · unsaved' }).click();
  await expect(tolerance).toHaveValue('5%');
  await page.getByLabel('Samples').fill('2');
  await button(page, 'Save plan').click();
  await expect(page.getByRole('heading', { name: 'My plan' })).toBeVisible();
  await page.getByLabel('Read from the chip').check();
  await button(page, 'Start').click();
  await expect(page.getByRole('dialog', { name: 'No operator' })).toBeVisible();
  await button(page, 'Start anyway').click();
  await expect(page.getByTestId('verdict')).toHaveText('Pass');
  await expect(panel(page, 'Result')).toContainText(/[\da-f]{8}/i);

  await button(page, 'Bench').click();
  await dropFile(
    page,
    '电源.yaml',
    'plan: 1\r\ntitle: Supply\r\nsteps:\r\n  - confirm: LED is on\r\n',
  );
  await expect(page.getByRole('heading', { name: 'Supply' })).toBeVisible();

  // The virtual board has a series of this name too, which is near 2.5.
  const step = '{ measure: adc.volts, from: rail, samples: 1, mean: { min: 3.3, max: 3.3 } }';
  await dropFile(page, 'rail.yaml', `plan: 1\ntitle: Rail\nsteps:\n  - ${step}\n`);
  await expect(page.getByText('Open a port with + in the console.')).toBeVisible();
  const second = await serveTcpBoard();
  await button(page, 'Open a port beside this one').click();
  await page.getByRole('dialog').getByLabel('Port', { exact: true }).first().fill(second.path);
  await button(page, 'Connect').click();
  await choose(page, 'Port for “rail”', second.path);
  await expectTidy(page, 'a plan with a second port');
  await button(page, 'Start').click();
  await button(page, 'Start anyway').click();
  await expect(page.getByText('0 of 1 samples')).toBeVisible();
  await second.send('The voltage value after amplified by 100 times is 330\n');
  await expect(page.getByTestId('verdict')).toHaveText('Pass');
  await second.close();
});

test('a double press answers one step, and a mistyped reading can be corrected', async ({
  page,
}) => {
  const steps = [
    ...['First', 'Second', 'Third'].map((words) => ({ confirm: words })),
    { ask: 'Meter', as: 'v', unit: 'V' },
    { measure: 'adc.volts', samples: 2, mean: { near: 'v', tolerance: 0.05 } },
  ];
  await dropFile(page, 'plan.yaml', `plan: 1\ntitle: Slips\nsteps: ${JSON.stringify(steps)}`);
  const heading = (name: string) => page.getByRole('heading', { name, exact: true });
  await expect(heading('Slips')).toBeVisible();
  await page.getByLabel('Operator').fill('Li');
  await page.getByRole('textbox', { name: 'Serial number' }).fill('A1');
  await button(page, 'Start').dblclick({ delay: 60 });
  await expect(button(page, 'Confirm')).toBeFocused();
  await expect(heading('First')).toBeVisible();
  await button(page, 'Confirm').dblclick({ delay: 60 });
  await expect(heading('Second')).toBeVisible();
  await confirm(page);
  await expect(heading('Third')).toBeVisible();

  // The Flash view would pause the firmware to read it, so it waits for the run to end.
  const open = (view: string) =>
    page.getByRole('navigation').getByText(view, { exact: true }).click();
  await open('Flash');
  await expect(panel(page, 'Layout')).toContainText('A verification plan is using the chip');
  await expect(
    panel(page, 'Flash and erase').getByRole('button', { name: 'Erase' }),
  ).toBeDisabled();
  await expectTidy(page, 'the Flash view during a run');
  await open('Verify');
  await confirm(page);

  await page.getByLabel('Answer').fill('25.2');
  await page.keyboard.press('Enter');
  await expect(button(page, 'Retry…')).toBeFocused();
  await button(page, 'Go back…').click();
  await button(page, 'Mistyped answer').click();
  await page.getByLabel('Answer').fill('2.52');
  await page.keyboard.press('Enter');
  await expect(page.getByTestId('verdict')).toHaveText('Pass');
  await button(page, 'Report').click();
  await expect(page.frameLocator('iframe').locator('body')).toContainText(
    /Answer 25.2 V\s*Went back to step 4: Mistyped answer/,
  );
  await page.keyboard.press('Escape');
  await open('Flash');
  await expect(panel(page, 'Layout')).toContainText('The chip already contains this image');
});
