import { expect, type Page } from '@playwright/test';
import { g071Pack, zipped } from '../support/packs';
import { serveSmp, signedImage, SmpBoard } from '../support/smp-board';
import { choose, dropFile, panel, test } from './app';
import { expectTidy } from './tidy';

const show = (page: Page, name: string) =>
  page.getByRole('navigation').getByRole('button', { name, exact: true }).click();
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

/** A vector table at the start of an STM32's flash, then sleep. */
const FIRMWARE = new Uint8Array(Uint32Array.of(0x20001000, 0x08000009, 0xe7fdbf30).buffer);

test("a pack's chip is picked by a part of its name, flashed and undone, and shows its registers @both", async ({
  page,
}) => {
  const names = ['STM32G071RBTx', 'STM32G071KBTx', 'ACME1'];
  await dropFile(
    page,
    'Acme.pack',
    zipped(g071Pack(names, '<sequences><sequence name="A"/></sequences>')),
  );
  const picker = page.getByRole('dialog');
  await expect(picker).toContainText('Added Acme.Acme_DFP 1.0.0. Chips: 3');
  await expect(picker).toContainText('debug sequences are not run');
  await expectTidy(page, 'the chip picker');
  await picker.getByRole('searchbox').fill('071rbt');
  await picker.getByRole('button', { name: /^STM32G071RBTx/ }).dblclick();
  await expect(page.getByRole('combobox', { name: 'Board' })).toHaveValue('STM32G071RBTx');

  await dropFile(page, 'app.bin', FIRMWARE);
  const controls = panel(page, 'Flash and erase');
  await controls.getByLabel('Address').fill('0x08000000');
  await controls.getByRole('button', { name: 'Flash', exact: true }).click();
  await expect(controls).toContainText('Flashed and verified');
  await controls.getByRole('button', { name: 'Undo' }).click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Undo|Restore/ })
    .click();
  await expect(controls).toContainText(/restored/i);

  await page.reload();
  await show(page, 'Inspect');
  await page.getByRole('tab', { name: 'Registers' }).click();
  await page.getByRole('button', { name: /^DBG/ }).click();
  await expect(page.getByRole('main')).toContainText('0x20006460');

  await choose(page, 'Board', 'Other chip…');
  await button(page, 'Ask the probe').click();
  await expect(picker).toContainText('STM32G07x/G08x · Cortex-M0+ · 128 KB');
  await expect(picker.getByRole('button', { name: /^NUCLEO-G071RB/ })).toBeVisible();
  await picker.getByRole('searchbox').fill('acme');
  await picker.getByRole('button', { name: /^ACME1/ }).click();
  await expect(page.getByRole('combobox', { name: 'Probe' })).toHaveValue(/^No probe/);
});

test('with a port and no probe, the Flash view updates the board while its log goes on @both', async ({
  page,
}) => {
  const board = new SmpBoard();
  const { port, close } = await serveSmp(board);
  await choose(page, 'Port', /^Network|^Other/);
  await page.getByRole('dialog').getByRole('textbox').fill(port);
  await page.keyboard.press('Enter');
  await show(page, 'Flash');
  const [update, slots] = [
    panel(page, 'Update over the serial port'),
    panel(page, 'Images on the board'),
  ];
  await dropFile(page, 'bad.bin', signedImage(2).fill(0, 99, 100));
  await expect(update).toContainText('its hash does not match');
  expect(board.requests).toBe(0);
  await dropFile(page, 'zephyr.signed.bin', signedImage(2));
  await expect(update).toContainText('Version 2.0.0 · ECDSA P-256');
  await button(page, 'Update').dblclick();
  await expect(update).toContainText('2.0.0 is running in test mode');
  await expect(slots).toContainText('The next reset reverts this image');
  await expectTidy(page, 'a test boot');
  await button(page, 'Confirm').click();
  await expect(slots.getByRole('row').first()).toContainText('RunningConfirmed');
  await expect(page.locator('.xterm-rows')).toContainText(`tick ${board.requests}`);
  await expect(page.locator('.xterm-rows')).not.toContainText('AA');
  close();
});
