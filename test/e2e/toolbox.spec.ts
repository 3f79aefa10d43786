import { expect } from '@playwright/test';
import { panel, test } from './app';
import { expectTidy } from './tidy';

test('the timer planner refuses, corrects, and hands its plan to the Counter view', async ({
  page,
}) => {
  await page.getByRole('button', { name: 'Toolbox' }).click();
  const result = panel(page, 'Result');
  await page.getByLabel('Period').fill('10 min');
  await expect(result.getByRole('alert')).toContainText('The nearest valid value is 268.435 s');
  await expectTidy(page, 'a refused period');
  await page.getByLabel('Period').fill('10ms');
  await expect(panel(page, 'Code')).toContainText('#define PERIOD_TICKS 160000u');
  await result.getByRole('button', { name: 'Expect this in Counter' }).click();
  await expect(page.getByLabel(/^Expected/)).toHaveValue(/160,?000/);
  await expect(panel(page, 'Counter interrupt latency')).toContainText('Set by you160000 ticks');
});
