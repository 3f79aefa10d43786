import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { manyFunctions, sampleMap, writeProject, writtenMap } from '../support/size-builds';
import { dropFile, panel, test } from './app';
import { expectTidy } from './tidy';
import { choosing, savedBy } from './transfer';

test('a dropped map of 50,000 symbols is searched, sorted and explained @both', async ({
  page,
}) => {
  test.slow();
  const map = writtenMap(manyFunctions(50_000), { flash: 0x800000 });
  await expect(panel(page, 'Flash and erase')).toBeVisible();
  await dropFile(page, 'big.map', map);
  const report = panel(page, 'Report');
  await report.getByText('Rows: 101').waitFor({ timeout: 60_000 });
  await report.getByText('Symbol', { exact: true }).click();
  await expect(report).toContainText('Rows: 50,001');
  expect(await report.locator('[role=row], [role=img] > *').count()).toBeLessThan(700);

  await report.getByRole('button', { name: 'Symbol', exact: true }).click();
  await report.getByRole('grid').press('ArrowDown');
  await expect(report.getByRole('row', { selected: true })).toContainText('function_0');
  await expect(report).toContainText('file0.c · Why linked: main.c needs function_0');
  await report.getByRole('searchbox').fill('FUNCTION_49999');
  await expect(report).toContainText('Rows: 1 ·');

  await dropFile(page, 'cut.map', map.slice(0, 5000));
  await expect(report.getByRole('alert')).toContainText('cut.map is truncated');
  await expect(panel(page, 'Build')).toContainText('big.map');
});

test('a report is exported in each format @both', async ({ app, page, home }) => {
  await page.getByRole('navigation').getByRole('button', { name: 'Size' }).click();
  await dropFile(page, 'small.map', writtenMap({ read_adc: 1000 }));
  const formats = {
    html: 'HTML page',
    md: 'Markdown for a pull request',
    csv: 'CSV',
    json: 'JSON',
  };
  for (const [ending, format] of Object.entries(formats)) {
    await panel(page, 'Build').getByRole('button', { name: 'Export' }).click();
    const item = page.getByRole('menuitem', { name: format });
    const { name, bytes } = await savedBy(app, home, () => item.click());
    expect([name, String(bytes)]).toEqual([
      `size-report.${ending}`,
      expect.stringMatching(/read\\?_adc/),
    ]);
    await expect(item).toBeHidden();
  }

  await dropFile(page, 'top.map', sampleMap('stack-at-top'));
  await expect(panel(page, 'Build')).toContainText(/2,308 B.*3\.52%The linker counts 65,536 B/);
  await expectTidy(page, 'a region with a hole');
});

test('a build folder gets a budget, and is compared with its last build @paths', async ({
  app,
  page,
  home,
}) => {
  const folder = join(home, '应用 1');
  const build = writeProject(folder, writtenMap({ main: 1000 }), 'CONFIG_LOG=n\n');
  await page.getByRole('navigation').getByRole('button', { name: 'Size' }).click();
  await choosing(app, build, () =>
    page.getByRole('button', { name: 'Open a build folder' }).click(),
  );

  await page.getByRole('button', { name: 'Set budgets' }).click();
  const limit = page.getByRole('dialog').getByRole('textbox', { name: 'FLASH' });
  await limit.fill('half');
  const other = page.getByRole('dialog').getByRole('textbox', { name: 'RAM' });
  await other.fill('150%');
  await limit.press('Enter');
  for (const field of [limit, other]) await expect(field).toHaveAttribute('aria-invalid', 'true');
  await expectTidy(page, 'a mistyped budget');
  await other.clear();
  await limit.fill('50%');
  await limit.press('Enter');
  await expect(panel(page, 'Build')).toContainText('Budget 50%: 1,040 B left');
  expect(readFileSync(join(folder, 'evb-budgets.yaml'), 'utf8')).toContain('FLASH: 50%');

  writeProject(folder, writtenMap({ main: 1000, log_output: 1100 }), 'CONFIG_LOG=y\n');
  await page.evaluate(() => window.dispatchEvent(new Event('focus')));
  await expect(panel(page, 'Build')).toContainText('Budget 50%: 60 B over');
  await expect(panel(page, 'History').locator('circle')).toHaveCount(2);
  const report = panel(page, 'Report');
  await report.getByText('Changes', { exact: true }).click();
  await expect(report.getByRole('row').nth(1)).toContainText(/log_output.*\+1,100 B/);
  await report.getByText('Kconfig (1)').click();
  await expect(report.getByRole('row').nth(1)).toHaveText('CONFIG_LOGny');
});
