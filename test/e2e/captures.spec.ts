import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readElf } from '../../electron/engine/builds/firmware/elf';
import { sampleFirmware } from '../support/evb';
import { dropFile, panel, test } from './app';
import { exporting } from './transfer';
import { expectTidy } from './tidy';

test('a dropped log is named, marked, explained by its ELF, exported and deleted', async ({
  app,
  page,
  home,
}) => {
  const elf = sampleFirmware('demo.elf');
  const main = readElf(readFileSync(elf), elf).symbols.find(({ name }) => name === 'main')!;
  const log = [
    '[00:00:01.000,000] <inf> app: temp=20.5 C',
    '[00:00:02.000,000] <inf> app: temp=21.5 C',
    '[00:00:03.000,000] <err> os: ***** HARD FAULT *****',
    `[00:00:03.000,000] <err> os: Faulting instruction address (r15/pc): 0x${(main.value + 1).toString(16)}`,
  ];
  await expect(page.getByText('Virtual', { exact: true }).first()).toBeVisible();
  await dropFile(page, 'oven.log', log.join('\r\n'));
  const list = panel(page, 'Captures');
  const details = panel(page, 'Capture');
  await expect(details.getByRole('row', { name: /^temp/ })).toContainText('21 C');

  await details.getByLabel('Name', { exact: true }).fill('Oven at 80%');
  await expect(list.getByRole('listitem').filter({ hasText: 'Oven at 80%' })).toContainText(
    'Shown',
  );
  await details.getByLabel('Text of a new mark').fill('door opened');
  await details.getByRole('button', { name: 'Add mark' }).click();
  await expect(details.getByRole('row', { name: /door opened/ })).toContainText('2.000 s');
  await details.locator('input[type=file]').setInputFiles(elf);
  await expect(details.getByRole('row', { name: /HARD FAULT/ })).toContainText('main+0x2');

  const out = join(home, 'oven.csv');
  await details.getByRole('button', { name: 'Export' }).click();
  await expectTidy(page, 'exporting a capture');
  await exporting(app, out, () =>
    page.getByRole('dialog').getByRole('button', { name: 'Export' }).click(),
  );
  expect(readFileSync(out, 'utf8')).toContain('0,temp,20.5,C,1,1\r\n1,temp,21.5,C,2,2\r\n');

  await details.getByRole('button', { name: 'Delete' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await expect(list).not.toContainText('Oven');
});
