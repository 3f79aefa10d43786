import { expect, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { serveTcpBoard } from '../support/tcp-board';
import { choose, dropFile, panel, test } from './app';
import { exporting } from './transfer';

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

async function useTool(page: Page, name: string) {
  await page.getByRole('button', { name: 'Chart tools' }).first().click();
  await page.getByRole('menuitem', { name }).first().click();
}

/** A legend's minimum and maximum. */
async function extremes(page: Page, series: string) {
  const cells = await page.getByRole('row', { name: series }).getByRole('cell').allInnerTexts();
  return [cells.at(-5), cells.at(-3)].map((text) => parseFloat(text ?? ''));
}

/** `ramp` is the time in seconds, and `wave` rises at 10 s, 30 s and 50 s. */
const LOG = Array.from({ length: 60 }, (_, second) => {
  const stamp = `[00:00:${String(second).padStart(2, '0')}.000,000]`;
  return `${stamp} <inf> app: ramp=${second} wave=${second % 20 < 10 ? 0 : 50}\n`;
}).join('');

test('a saved log is zoomed, panned, searched for edges and exported @both', async ({
  page,
  app,
  home,
}) => {
  await expect(page.getByText('Virtual', { exact: true }).first()).toBeVisible();
  await dropFile(page, 'ramp.log', LOG);
  await press(page, 'Show in charts');
  const shown = () => extremes(page, 'ramp');
  const middle = async () => (await shown()).reduce((low, high) => (low + high) / 2);
  await expect.poll(shown).toEqual([0, 59]);
  const box = (await page.getByRole('application').boundingBox())!;
  const at = (share: number) => [box.x + share * box.width, box.y + box.height / 2] as const;
  const drag = async (from: number, to: number) => {
    await page.mouse.move(...at(from));
    await page.mouse.down();
    await page.mouse.move(...at(to), { steps: 3 });
    await page.mouse.up();
  };

  await useTool(page, 'Trigger…');
  await page.getByRole('dialog').getByRole('combobox').click();
  await page.getByRole('option', { name: 'wave', exact: true }).click();
  await page.getByLabel('Level', { exact: true }).fill('25');
  await press(page, 'Find next');
  await expect.poll(shown).toEqual([0, 39]);
  await page.getByRole('application').press('Home');
  await expect.poll(shown).toEqual([0, 59]);

  await page.mouse.move(...at(0.5));
  await page.mouse.wheel(0, -347);
  await expect.poll(shown).toEqual([15, 44]);
  await drag(0.5, 0.25);
  await expect.poll(shown).toEqual([23, 51]);
  const map = page.getByRole('img', { name: 'The whole capture' });
  await map.click({ position: { x: (await map.boundingBox())!.width * 0.33, y: 5 } });
  await expect.poll(shown).toEqual([5, 34]);

  await useTool(page, 'Trigger…');
  await press(page, 'Find next');
  await expect.poll(middle).toBeCloseTo(30, 0);
  await useTool(page, 'Trigger…');
  await press(page, 'Find next');
  await expect.poll(shown).toEqual([36, 59]);

  await panel(page, 'Console').getByRole('option').last().click();
  await page.keyboard.press('Home');
  await panel(page, 'Console').getByText('ramp=1 wave').click();
  await expect.poll(shown).toEqual([0, 15]);

  await useTool(page, 'Limit lines…');
  await page.getByLabel('Upper').fill('20');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('row', { name: 'ramp' })).toContainText('within limits');
  await expect(page.getByRole('row', { name: 'wave' })).not.toContainText('limits');

  await useTool(page, 'Lock the vertical axis');
  await page.getByLabel('Lower').fill('-100');
  await page.getByLabel('Upper').fill('300');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('group', { name: 'ramp, wave' })).toContainText('300');

  await page.keyboard.down('Shift');
  await drag(0.55, 0.65);
  await page.keyboard.up('Shift');
  await expect.poll(shown).toEqual([3, 5]);
  const out = join(home, 'selection.csv');
  await exporting(app, out, () => useTool(page, 'CSV'));
  expect(readFileSync(out, 'utf8').match(/(?<=,ramp,)\d+/g)).toEqual(['3', '4', '5']);
});

test('two ports and an overlay share a live chart, through a lost link', async ({ page }) => {
  const [first, second] = [await serveTcpBoard(), await serveTcpBoard()];
  await expect(page.getByText('Virtual', { exact: true }).first()).toBeVisible();
  await dropFile(page, 'ramp.log', LOG);
  await page.getByRole('status').getByRole('button', { name: 'Back to live' }).click();
  await page.getByLabel('Overlay ramp.log').check();
  await choose(page, 'Port', 'Network or other port…');
  await page.getByRole('dialog').getByRole('textbox').fill(first.path);
  await page.keyboard.press('Enter');
  await press(page, 'Open a port beside this one');
  await page.getByRole('dialog').getByLabel('Port', { exact: true }).first().fill(second.path);
  await press(page, 'Connect');
  await press(page, 'Charts');
  await page.getByRole('radiogroup', { name: 'Time shown' }).getByText('1 min').click();
  await first.send('mine=10\n');
  await second.send('other=20\n');
  await expect.poll(() => extremes(page, 'mine')).toEqual([10, 10]);
  await expect.poll(() => extremes(page, 'other')).toEqual([20, 20]);
  await expect.poll(async () => (await extremes(page, 'ramp.log · ramp'))[1]).toBe(59);

  await useTool(page, 'Trigger…');
  await page.getByLabel('Level', { exact: true }).fill('25');
  await page.getByLabel('Trigger again').check();
  await press(page, 'Arm');
  await first.send('mine=40\n');
  await expect(page.getByText('Waiting for the trigger')).toBeHidden();
  await page.getByRole('application').press('End');

  await second.send(`${'x'.repeat(5000)}\n`);
  await expect(page.getByRole('alert').getByText('Lines longer than 4096 bytes')).toBeVisible();
  await first.close();
  await expect(page.getByText('It will reconnect automatically')).toBeVisible();
  const shadeAtTheEdge = (canvas: HTMLCanvasElement) =>
    canvas.getContext('2d')!.getImageData(canvas.width - 1, canvas.height - 5, 1, 1).data[3];
  await expect
    .poll(() => page.getByRole('application').evaluate(shadeAtTheEdge))
    .toBeGreaterThan(0);
  await second.close();
});
