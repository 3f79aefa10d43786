import { expect, type Page } from '@playwright/test';
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { readElf } from '../../electron/engine/builds/firmware';
import { editorStandIn } from '../support/editor-stand-in';
import { root, sampleFirmware, spawnEvb } from '../support/evb';
import { choose, dropFile, panel, test as base } from './app';
import { serveProbe } from './network-probe';
import { expectTidy } from './tidy';
import { choosing, dropPaths, savedBy } from './transfer';

/** The app finds a stand-in for VS Code first on its PATH. */
const test = base.extend({
  home: async ({ home }, use) => {
    const path = process.env.PATH;
    editorStandIn(home);
    process.env.PATH = [home, path].join(delimiter);
    await use(home);
    process.env.PATH = path;
  },
});

const button = (page: Page, name: string) =>
  page.getByRole('main').getByRole('button', { name, exact: true });
const answer = (page: Page, name: string) =>
  page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
const openView = (page: Page) =>
  page.getByRole('navigation').getByText('Flash', { exact: true }).click();

async function pickFile(page: Page, name: string, file: string) {
  const byPath = await page.locator('meta[name=evb-local-files]').count();
  if (byPath) return choosing({ page }, file, () => button(page, name).click());
  const chooser = page.waitForEvent('filechooser');
  await button(page, name).click();
  await (await chooser).setFiles(file);
}

/** A HEX file of one byte. */
function hexByte(address: number, byte: number) {
  const record = (...bytes: number[]) =>
    `:${Buffer.from([...bytes, -bytes.reduce((sum, next) => sum + next)]).toString('hex')}\n`;
  const [high, low] = [address >>> 16, address & 0xffff];
  return (
    record(2, 0, 0, 4, high >> 8, high & 255) +
    record(1, low >> 8, low & 255, 0, byte) +
    record(0, 0, 0, 1)
  );
}

test('two files are previewed, flashed, compared, saved and undone @both', async ({
  app,
  page,
  home,
}) => {
  await openView(page);
  const [layout, flash] = [panel(page, 'Layout'), panel(page, 'Flash and erase')];
  await expect(layout).toContainText('The chip already contains this image');

  const [data, other] = [join(home, '数据.hex'), join(home, 'other.hex')];
  writeFileSync(data, hexByte(0x40004, 0x41));
  writeFileSync(other, hexByte(0x40004, 0x42));
  await dropPaths(page, sampleFirmware('demo.hex'), data);
  await expect(layout).toContainText('will change: 1 of 2 (4 KB)');
  await expect(
    layout.getByRole('img', { name: /^Will change: 0x00040000 – 0x00040FFF/ }),
  ).toBeVisible();
  await pickFile(page, 'Choose .FLM', other);
  await button(page, 'Flash').click();
  await expect(flash.getByRole('alert')).toContainText('other.hex');
  await pickFile(page, 'Choose .FLM', join(root, 'resources/algorithms/pan1080.FLM'));
  await button(page, 'Flash').click();
  await expect(flash).toContainText('Flashed and verified');
  await expect(layout).toContainText('The chip already contains this image');

  await page.keyboard.press('ControlOrMeta+K');
  await page.getByPlaceholder('Type a command').fill('Save memory');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').getByLabel('Address').fill('0x40003');
  await page.getByRole('dialog').getByLabel('Length').fill('3');
  expect(await savedBy(app, home, () => answer(page, 'Read and save'))).toEqual({
    name: 'pan1080xb-0x00040003.bin',
    bytes: Buffer.of(0xff, 0x41, 0xff),
  });

  await pickFile(page, 'Compare with a file', other);
  await expect(flash).toContainText('1 of 1 B differ from other.hex, the first at 0x00040004');
  const rows = page.getByTestId('hex-row');
  await expect(rows.filter({ hasText: '00040000' })).toContainText('FF FF FF FF 41 FF');
  await expect(rows.locator('[data-differs=true]')).toHaveText('41');
  expect(await rows.count()).toBeLessThan(50);
  await page.getByLabel('Go to address').fill('FE000');
  await page.keyboard.press('Enter');
  await expect(rows.filter({ hasText: '000FE000' })).toContainText('FF FF');

  await page.getByText('History', { exact: true }).click();
  await expect(page.getByRole('row').nth(1)).toContainText(
    /pan1080-demo\.hex \+ 数据\.hex.*Verified/,
  );
  await panel(page, 'History').getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByRole('dialog')).toContainText(
    '4 KB that this change replaced, starting at 0x00040000',
  );
  await expectTidy(page, 'the undo dialog');
  await answer(page, 'Undo');
  await expect(flash).toContainText('Restored and verified');
  await expect(layout).toContainText('will change: 1 of');

  await page.getByText('Calibration', { exact: true }).click();
  await button(page, 'Read calibration').click();
  await expect(panel(page, 'Calibration')).toContainText(/MAC(\w\w:){5}\w\w.*CRCCorrect.*µV\/code/);
  const { name, bytes } = await savedBy(app, home, () => button(page, 'Save a copy').click());
  expect([name, bytes.length]).toEqual([expect.stringMatching(/^pan1080-\w+-calibration/), 4096]);

  await expect(flash).toContainText('Algorithm: pan1080.FLM');
  await choose(page, 'Board', /^nRF52 DK/);
  await expect(flash).not.toContainText('pan1080.FLM');
});

/** The ADC sample with its readings patched out, so that its boot line stays on screen. */
function bannerOnly() {
  const bytes = readFileSync(sampleFirmware('adc.elf'));
  const { symbols, sections } = readElf(bytes, 'adc.elf');
  const { value, sectionIndex } = symbols.find(({ name }) => name === 'report_adc')!;
  const returnAtOnce = [0x70, 0x47];
  sections[sectionIndex].data.set(returnAtOnce, value - 1 - sections[sectionIndex].address);
  return bytes;
}

/** Enough like MCUboot to be guarded: a vector table, a loop, and the image magic in its code. */
function bootloader() {
  const bytes = Buffer.alloc(0x2000, 0x5a);
  [0x20001000, 9, 0xe7fee7fe].forEach((word, index) => bytes.writeUInt32LE(word, 4 * index));
  bytes.writeUInt32LE(0x96f3b83d, 0x1458);
  return bytes;
}

async function chooseBuild(app: Parameters<typeof choosing>[0], home: string) {
  const { page } = app;
  const elf = join(home, 'app/build/zephyr/zephyr.elf');
  mkdirSync(dirname(elf), { recursive: true });
  writeFileSync(join(home, 'app/prj.conf'), '');
  copyFileSync(sampleFirmware('counter.elf'), elf);
  await choosing(app, join(home, 'app/build'), () => button(page, 'Choose a build folder').click());
  await expect(page.getByRole('combobox', { name: 'Firmware' })).toHaveValue('build · app');
  return elf;
}

test('a rebuild is flashed once whole and agreed to, and its first line is heard @paths', async ({
  app,
  page,
  home,
}) => {
  const flash = panel(page, 'Flash and erase');
  await expect(flash).toBeVisible();
  await dropFile(page, 'boot.bin', bootloader());
  await flash.getByLabel('Address').fill('0');
  await button(page, 'Flash').click();
  await expect(flash).toContainText('Flashed and verified: 8 KB');

  const elf = await chooseBuild(app, home);
  await page.getByRole('switch', { name: 'Flash again when rebuilt' }).check();
  await openView(page);
  await expect(panel(page, 'Layout')).toContainText('will change: 1 of');
  writeFileSync(elf, bannerOnly().subarray(0, 700));
  await expect(panel(page, 'Layout').getByRole('alert')).toContainText('zephyr.elf');
  await expect(flash).toContainText('Every flash is verified');

  writeFileSync(elf, bannerOnly());
  await expect(page.getByRole('dialog')).toContainText('Overwrite the bootloader?');
  await answer(page, 'Overwrite');
  await expect(panel(page, 'Console')).toContainText('*** Booting EVB Bench adc sample');

  copyFileSync(sampleFirmware('counter.elf'), elf);
  await expect(panel(page, 'Console')).toContainText('isr,expect counter is 320000');
});

test('a locked nRF52 is recovered after a yes, flashed, and handed to VS Code', async ({
  app,
  page,
  home,
}) => {
  const board = spawnEvb(['virtual', '--board', 'nrf52dk', '--locked'], { EVB_HOME: home });
  try {
    const { probe } = JSON.parse(await board.firstLine());
    await choose(page, 'Board', /^nRF52 DK/);
    await choose(page, 'Probe', /^Network/);
    await page.getByRole('dialog').getByRole('textbox').fill(probe);
    await page.keyboard.press('Enter');
    const flash = panel(page, 'Flash and erase');
    await chooseBuild(app, home);
    await button(page, 'Flash').click();
    await expect(flash.getByRole('alert')).toContainText(/nRF52832 is locked.*off and on/);

    await button(page, 'Recover').click();
    await answer(page, 'Cancel');
    await openView(page);
    await expect(page.getByTestId('chip')).toContainText('locked');
    await expect(page.getByText('Calibration', { exact: true })).toBeHidden();
    await expectTidy(page, 'a locked chip');
    await button(page, 'Recover').click();
    await answer(page, 'Erase and unlock');
    await expect(flash).toContainText('is erased and unlocked');
    await button(page, 'Flash').click();
    await expect(flash).toContainText('Flashed and verified');
    await flash.getByRole('button', { name: 'Undo' }).click();
    await expect(page.getByRole('dialog')).toContainText('Flash zephyr.elf');
    await answer(page, 'Cancel');

    await button(page, 'Debug').click();
    await expect(flash).toContainText('start “EVB Bench: nRF52 DK” to debug zephyr.elf');
    const [record, launchFile] = [
      join(home, 'arguments.json'),
      join(home, 'app/.vscode/launch.json'),
    ];
    await expect.poll(() => existsSync(record)).toBe(true);
    expect(JSON.parse(readFileSync(record, 'utf8'))).toEqual([join(home, 'app'), launchFile]);
    expect(readFileSync(launchFile, 'utf8')).toMatch(/"gdbTarget": "127.0.0.1:\d+"/);
  } finally {
    await board.stop();
  }
});

test('a dropped build is flashed over a bad wire, joins its history, and is debugged @desktop', async ({
  page,
  home,
}) => {
  const build = join(home, '应用/build');
  mkdirSync(join(build, 'zephyr'), { recursive: true });
  const rebuild = (sample: string) =>
    ['elf', 'map', 'hex'].forEach((ending) =>
      copyFileSync(sampleFirmware(`${sample}.${ending}`), join(build, `zephyr/zephyr.${ending}`)),
    );
  rebuild('adc');
  await serveProbe(page, { badWire: { aboveHz: 600_000 } });
  await openView(page);
  await dropPaths(page, build);
  await expect(page.getByRole('combobox', { name: 'Firmware' })).toHaveValue('build · 应用');
  const flash = panel(page, 'Flash and erase');
  await button(page, 'Flash').click();
  await expect(flash).toContainText('Flashed and verified');
  await expect(flash).toContainText('500 kHz');

  await choose(page, 'Port', /^RTT/);
  await button(page, 'Debug').click();
  await expect(flash).toContainText('to debug zephyr.elf');
  await expect(page.getByRole('combobox', { name: 'Port', exact: true })).toHaveValue(
    'Virtual · rtt',
  );
  await expect(page.getByText(/target extended-remote 127.0.0.1:\d+/)).toBeVisible();
  await button(page, 'Stop the server').click();
  await expect(page.getByText('The GDB server is on')).toBeHidden();

  rebuild('demo');
  await page.getByRole('navigation').getByRole('button', { name: 'Size' }).click();
  await dropPaths(page, build);
  const points = panel(page, 'History').locator('circle');
  await expect(points).toHaveCount(2);
  await points.first().hover({ force: true });
  await expect(panel(page, 'History')).toContainText('· flashed');
});
