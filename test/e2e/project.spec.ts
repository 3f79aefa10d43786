import { expect } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { editorStandIn } from '../support/editor-stand-in';
import { root } from '../support/evb';
import { findProgram } from '../support/outside';
import { ALP_BOARD, alpSdk, BUILD_TOOLS, westWorkspace, writeFiles } from '../support/workspace';
import { choose, panel, test as base } from './app';
import { choosing } from './transfer';
import { expectTidy } from './tidy';

const BUILD = { timeout: 120_000 };

const test = base.extend({
  // The app starts with a `code` command that records its arguments.
  home: async ({ home }, use) => {
    const { PATH } = process.env;
    editorStandIn(home);
    process.env.PATH = home + delimiter + PATH;
    await use(home);
    process.env.PATH = PATH;
  },
});

async function open(app, folder: string) {
  const { page } = app;
  await page.getByRole('navigation').getByRole('button', { name: 'Project' }).click();
  await choosing(app, folder, () => page.getByRole('button', { name: 'Open a folder' }).click());
}

test('a sample is built, mended, flashed and watched by its keys @paths', async ({
  app,
  page,
  home,
}) => {
  test.skip(!process.env.CI && !BUILD_TOOLS.every(findProgram), `needs ${BUILD_TOOLS.join(', ')}`);
  test.setTimeout(300_000);
  const { top, counter } = westWorkspace(home);
  const source = join(counter, 'src/main.c');
  const good = readFileSync(source);
  writeFiles(counter, { 'src/main.c': '\n#error not yet\n' });
  await open(app, top);
  await choose(page, 'Application', 'counter · zephyr/samples_panchip/drivers');
  const commands = panel(page, 'counter');
  await expect(commands).toContainText('needs CONFIG_COUNTER_PANCHIP_TIMER0=y');
  await choose(page, 'Zephyr board', 'pan108xxb5_evb');

  await page.getByLabel('Extra arguments').first().pressSequentially('-Dbefore=1');
  await page.getByRole('region', { name: 'Console' }).getByRole('button').first().press('b');
  await expect(commands).toContainText('The letter on a button is its shortcut key');

  await commands.getByRole('heading').click();
  await page.keyboard.press('b');
  await panel(page, 'Problems')
    .getByRole('button', { name: /not yet/ })
    .click(BUILD);
  const record = join(home, 'arguments.json');
  await expect.poll(() => existsSync(record)).toBe(true);
  expect(JSON.parse(readFileSync(record, 'utf8'))).toEqual([counter, '--goto', `${source}:2`]);

  await expect(commands.getByRole('button', { name: 'Flash', exact: true })).toBeDisabled();
  await page.keyboard.press('e');
  await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();

  writeFiles(counter, {
    'src/main.c': 'volatile char big[70000];\nint main(void) { return big[1]; }\n',
  });
  await page.keyboard.press('b');
  await expect(page.getByRole('log', { name: 'Output' })).toContainText('-Dbefore=1');
  await page.reload();
  await expect(commands).toContainText(/Build failed: SRAM overflows by [\d,]+ B/, BUILD);
  await panel(page, 'Output').getByText('Size', { exact: true }).click();
  await expect(panel(page, 'Size').getByRole('row').nth(1)).toHaveText('bigmain.cSRAM70,000 B');
  await expectTidy(page, 'a build that overflows');

  writeFiles(counter, { 'src/main.c': good });
  await page.keyboard.press('w');
  await expect(page.getByText(/and verified|verified/i).first()).toBeVisible(BUILD);
  await expect(commands).toBeHidden();
  await expect(panel(page, 'Flash and RAM use')).toContainText('in the same way as the linker');
  await page.getByRole('navigation').getByRole('button', { name: 'Project' }).click();
  await expect(page.getByRole('log', { name: 'Output' })).toContainText('-- -Dbefore=1');
  await panel(page, 'Output').getByText('Configuration').click();
  await expect(page.getByRole('grid', { name: 'Configuration' })).toContainText('CONFIG_BOARD');
  await page.getByRole('navigation').getByRole('button', { name: 'Size' }).click();
  await expect(panel(page, 'Build')).toContainText('SRAM');

  await page.getByRole('navigation').getByRole('button', { name: 'Project' }).click();
  await choose(page, 'Zephyr board', 'pan108xxa1_evb');
  await commands.getByRole('button', { name: 'Flash', exact: true }).click();
  await expect(page.getByRole('dialog')).toContainText('the selected board is now pan108xxa1_evb');
});

test('an ALP project shows its cores and errors, and a slice opens in the Simulator', async ({
  app,
  page,
  home,
}) => {
  alpSdk(join(home, 'alp-sdk'));
  await open(
    app,
    writeFiles(join(home, 'blink'), { 'board.yaml': ALP_BOARD.replace('gpio', 'gpoi') }),
  );
  const system = panel(page, 'System');
  await expect(system.getByRole('button', { name: /board\.yaml:7:19/ })).toContainText(
    'Did you mean gpio?',
  );
  await expect(system.getByRole('row', { name: /a7/ })).toContainText('stock-image*');

  if (process.platform !== 'linux') return;
  writeFiles(join(home, 'blink/build'), {
    'system-manifest.yaml': 'slices: [{ core_id: m4, os: zephyr, status: ok }]',
    'm4-zephyr/zephyr/.config': '',
  });
  const sources = ['runner.c', 'hello.c'].map((name) => join(root, 'native/simulator', name));
  execFileSync('gcc', [
    '-pthread',
    ...sources,
    '-o',
    join(home, 'blink/build/m4-zephyr/zephyr/zephyr.exe'),
  ]);
  await page.evaluate(() => window.dispatchEvent(new Event('focus')));
  await system.getByText('Size').click();
  await page.getByRole('button', { name: 'Open in Simulator' }).click();
  await expect(page.getByRole('dialog', { name: /session/i })).toBeVisible(BUILD);
});
