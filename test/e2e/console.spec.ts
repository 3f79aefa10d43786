import { expect, type Page } from '@playwright/test';
import iconv from 'iconv-lite';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { serveTcpBoard } from '../support/tcp-board';
import { choose, panel, test as withApp } from './app';
import { exporting } from './transfer';
import { expectTidy } from './tidy';

type Board = Awaited<ReturnType<typeof serveTcpBoard>>;

const test = withApp.extend<{ board: Board }>({
  board: async ({ page }, use) => {
    const board = await serveTcpBoard();
    await choose(page, 'Port', 'Network or other port…');
    await page.getByRole('dialog').getByRole('textbox').fill(board.path);
    await page.keyboard.press('Enter');
    await expect(page.getByText('Recording', { exact: true })).toBeVisible();
    await use(board);
    await board.close();
  },
});

const screen = (page: Page) => page.locator('.xterm-rows');
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

test('a user types at a shell, sends frames and a file, and lends the port', async ({
  page,
  board,
}) => {
  let seen = 0;
  const expectSent = async (bytes: string | Buffer) => {
    const hex = Buffer.from(bytes).toString('hex');
    await expect.poll(() => board.received().subarray(seen).toString('hex')).toBe(hex);
    seen += hex.length / 2;
  };
  const message = page.getByLabel('Message to send');

  await screen(page).click({ force: true });
  const questions = '\x1b[6n\x1b[c\x1b[>c\x1b[?1004h\x1b[?1$p\x1bP$qm\x1b\\\x1b]11;?\x07\x1b[18t';
  await board.send(`${questions}\r\n\x1b[1;32muart:~$ \x1b[mhelq\x1b[1D\x1b[Jp`);
  await expect(screen(page)).toContainText('uart:~$ help');
  for (const key of ['k', 'Tab', 'Backspace', 'ArrowUp', 'Control+c', 'Enter']) {
    await page.keyboard.press(key);
  }
  await expectSent('k\t\x7f\x1b[A\x03\r');

  await press(page, 'Port settings');
  await page.getByText('GBK').click();
  await page.keyboard.press('Escape');
  await board.send(iconv.encode('\r\n电压正常\r\n', 'gbk'));
  await expect(screen(page)).toContainText('电压正常');
  await message.fill('读取');
  await message.press('Enter');
  await expectSent(iconv.encode('读取\r\n', 'gbk'));
  await expect(message).toHaveValue('');
  await message.press('ArrowUp');
  await expect(message).toHaveValue('读取');

  await choose(page, 'Send as', 'Hex');
  await message.fill('02 07');
  await press(page, 'More ways to send');
  await choose(page, 'Append a checksum', 'CRC-16/Modbus');
  await page.keyboard.press('Escape');
  await press(page, 'Saved commands');
  await press(page, 'Save the message');
  await press(page, '02 07');
  await expectSent(Buffer.from('02074112', 'hex'));
  await message.press('ArrowUp');
  await message.press('Enter');
  await expectSent(iconv.encode('读取\r\n', 'gbk'));
  await press(page, 'More ways to send');
  await page.getByLabel('Repeat every').fill('60 s');
  await press(page, 'Saved commands');
  await press(page, 'Repeat 02 07 every 60000 ms');
  await expectSent(Buffer.from('02074112', 'hex'));
  await page.getByRole('button', { name: /^Repeat.* 1 sent/ }).click();

  const file = { name: 'script.txt', mimeType: 'text/plain', buffer: Buffer.from('one\ntwo\n') };
  await panel(page, 'Console').locator('input[type=file]').setInputFiles(file);
  await expectSent(file.buffer);

  await press(page, 'More ways to send');
  await press(page, 'Auto-reply rules…');
  await page.getByLabel('When this arrives').fill('login:');
  await page.getByLabel('Send this').fill('root');
  await expectTidy(page, 'auto-reply rules');
  await press(page, 'Turn on');
  await expect(page.getByText('Auto-reply: 0 sent')).toBeVisible();
  await board.send('login: ');
  await expectSent('root\r\n');

  await press(page, 'Lend the port');
  await expect(screen(page)).toContainText('Gap');
  await page.getByRole('button', { name: 'Take the port back' }).first().click();
  await expect(page.getByText('is free for another program')).toBeHidden();
  await panel(page, 'Console').getByText('Both').click();
  await expect(screen(page)).toContainText(/B5 E7 D1 B9.*电压/);

  // A closed port can still be read and set up, and its recording finished and deleted.
  await choose(page, 'Port', 'Not connected');
  await press(page, 'Port settings');
  await page.getByLabel('DTR').click();
  await expect(page.getByLabel('DTR')).not.toBeChecked();
  await expectTidy(page, 'settings of a closed port');
  await page.keyboard.press('Escape');
  await expect(screen(page)).toContainText('Gap');
  await press(page, 'Captures');
  await expect(panel(page, 'Captures')).toContainText('Paused');
  await page.getByRole('button', { name: 'Finish this recording' }).click();
  await expect(panel(page, 'Captures')).toContainText('Recorded');
  await expect(page.getByRole('button', { name: 'Delete' })).toBeEnabled();
});

test('a flood is skipped on screen, yet all of it can be searched and charted', async ({
  page,
  app,
  home,
  board,
}) => {
  const dock = panel(page, 'Console');
  const lines = Array.from({ length: 60_000 }, (_, n) => `<inf> app: tick number ${n + 1}\r\n`);
  lines[1233] = '<err> radio: lost 17 packets\r\n';
  await board.send(lines.join(''));
  await expect(screen(page)).toContainText('tick number 60000');

  await page.keyboard.press('Control+f');
  await choose(page, 'Log level', 'Errors');
  const rows = dock.getByRole('option');
  await expect(rows).toHaveText([/^1234.*lost 17 packets$/]);
  await rows.click();
  await press(page, 'Show in context');
  await expect(dock.getByRole('option', { selected: true })).toBeInViewport();
  await expect(dock.getByText('tick number 1235')).toBeInViewport();
  await page.getByLabel('Search the whole capture', { exact: true }).fill('number 59999');
  await expect(rows).toHaveCount(1);
  await board.send('number 59999 again\r\n42 degrees\r\n');
  await expect(rows).toHaveCount(2);
  await press(page, 'Back to the terminal');

  // The terminal replaces its rows each time it draws.
  await expect(async () => {
    const box = (await screen(page).getByText('42 degrees').boundingBox())!;
    await page.mouse.dblclick(box.x + 4, box.y + 8);
  }).toPass();
  await press(page, 'Show on the chart');
  await press(page, 'Chart this number');
  await expect(page.getByRole('dialog')).toContainText('42 degrees');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+f');
  await expect(dock.getByRole('option', { selected: true })).toHaveText(/^60002.*42 degrees/);
  await press(page, 'Back to the terminal');

  const second = await serveTcpBoard();
  await press(page, 'Open a port beside this one');
  await page.getByRole('dialog').getByLabel('Port', { exact: true }).first().fill(second.path);
  await press(page, 'Connect');
  await second.send('from the other board\n');
  await press(page, 'All ports');
  await expect(screen(page)).toContainText(
    new RegExp(`42 degrees.*:${second.port} +from the other`),
  );
  await second.send('7 degrees, and no line end');
  await page.keyboard.press('Control+f');
  await page.getByLabel('Search the whole capture', { exact: true }).fill('degrees');
  await expect(rows).toHaveText([/42 degrees$/, new RegExp(`:${second.port} *7 degrees`)]);
  await press(page, 'Back to the terminal');
  const out = join(home, 'both.log');
  await exporting(app, out, () => press(page, 'Save the log…'));
  expect(readFileSync(out, 'utf8').slice(-400)).toMatch(/42 degrees.*other board.*no line end/s);
  await second.close();

  await choose(page, 'Port', 'Virtual board');
  await press(page, 'Captures');
  await page.getByText(board.path, { exact: true }).first().click();
  await press(page, 'Show in charts');
  await expect(rows.last()).toHaveText(/^60002.*42 degrees/);
  await rows.last().click();
  await page.keyboard.press('Home');
  await expect(dock.getByText('tick number 1', { exact: false }).first()).toBeInViewport();
  await expect(rows.first()).toHaveAttribute('data-line', '1');
  await page.getByRole('status').getByRole('button', { name: 'Back to live' }).click();
  await expect(screen(page)).toContainText('isr,expect');
});
