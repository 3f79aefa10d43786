import { expect, type Locator } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { sampleFirmware, spawnEvb } from '../support/evb';
import { choose, dropFile, panel, test } from './app';

/** How high the trace stands at the chart's right edge: 0 at the bottom, 1 at the top. */
function traceHeight(chart: Locator) {
  return chart.locator('canvas').evaluate((canvas: HTMLCanvasElement) => {
    const { width, height } = canvas;
    const { data } = canvas.getContext('2d')!.getImageData(width - 12, 0, 1, height);
    const row = data.findIndex((alpha, index) => index % 4 === 3 && alpha > 100) / 4;
    return row < 0 ? NaN : 1 - row / height;
  });
}

test('a new user turns the input, erases, and flashes the counter sample @both', async ({
  page,
}) => {
  const adc = panel(page, 'ADC voltage');
  const counter = panel(page, 'Counter interrupt latency');
  const flash = panel(page, 'Flash and erase');
  const memory = panel(page, 'Flash and RAM use');

  await expect(page.getByText('Virtual', { exact: true })).toBeVisible();
  await expect(adc.getByTestId('reading')).toHaveText(/^\d\.\d\d V$/);
  await expect(counter.getByTestId('reading')).toHaveText(/^\d+\.\d\d µs$/);
  await expect(memory).toContainText('pan1080-demo.elf is measured against the whole chip');

  // It opens on a moving input.
  const volts = async () => parseFloat(await adc.getByTestId('reading').innerText());
  const often = { intervals: [100] };
  await expect.poll(volts, often).toBeLessThan(1.5);
  await adc.getByRole('button', { name: 'Sine' }).click();
  await page.getByRole('radiogroup', { name: 'Waveform' }).getByText('Steps').click();
  await page.getByLabel('To', { exact: true }).fill('3.2');
  await page.keyboard.press('Enter');
  await expect.poll(volts, often).toBeGreaterThan(3.1);
  await page.keyboard.press('Escape');

  // As a Chinese input method types it.
  await adc.getByLabel('Virtual input in volts').clear();
  for (const text of '1。5') await page.keyboard.insertText(text);
  await expect(adc.getByTestId('reading')).toHaveText(/^1\.(49|5[01]) V$/);

  // The axis runs from 0 to 4 V.
  await adc.getByLabel('Virtual input in volts').fill('3');
  await expect(adc.getByTestId('reading')).toHaveText(/^(2\.99|3\.0[01]) V$/);
  await expect.poll(() => traceHeight(adc)).toBeCloseTo(3 / 4, 1);
  await adc.getByRole('slider').press('Home');
  await expect(adc.getByTestId('reading')).toHaveText('0.00 V');
  await expect.poll(() => traceHeight(adc)).toBeCloseTo(0, 1);

  await flash.getByRole('button', { name: 'Erase' }).click();
  const question = page.getByRole('dialog');
  await expect(question).toContainText(/will delete:.*application/i);
  await question.getByRole('button', { name: 'Erase' }).click();
  await expect(flash).toContainText('Erased 1020 KB');
  await expect(page.getByTestId('data-rate')).toHaveText('0 B/s');
  await expect(page.getByText('The chip is erased')).toBeVisible();
  await expect.poll(() => traceHeight(counter)).toBeNaN();

  await choose(page, 'Firmware', 'Sample: Counter');
  await flash.getByRole('button', { name: 'Flash', exact: true }).click();
  await expect(flash).toContainText('Flashed and verified');
  await expect(counter.getByTestId('reading')).toHaveAttribute('data-stale', 'false');
  await expect(counter).toContainText(/Read3200\d\d ticksExpected320000 ticks/);
  await expect.poll(() => traceHeight(counter)).toBeGreaterThan(0.2);
  await expect(adc.getByTestId('reading')).toHaveAttribute('data-stale', 'true');
  await expect(panel(page, 'Console')).toContainText('isr,expect counter is 320000');
  await expect(memory).toContainText(/FLASH.*SRAM.*pan1080-counter\.elf/);

  await flash.getByRole('button', { name: 'Undo' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  await expect(page.getByText('The chip is erased')).toBeVisible();

  await choose(page, 'Board', /^nRF52 DK/);
  await expect(memory).toContainText('nrf52dk-demo.elf');
  await adc.getByLabel('Virtual input in volts').fill('2');
  await expect(adc.getByTestId('reading')).toHaveText(/^(1\.99|2\.00) V$/);
  await page.getByRole('button', { name: 'Button 2' }).hover();
  await page.mouse.down();
  await expect(page.getByRole('img', { name: 'LED 2 is lit' })).toBeVisible();
  await page.mouse.move(0, 0);
  await page.mouse.up();
  await expect(page.getByRole('img', { name: 'LED 2 is off' })).toBeVisible();
});

test('a dropped build log fills the bars, and a dropped HEX is flashed on request @both', async ({
  page,
}) => {
  const memory = panel(page, 'Flash and RAM use');
  const flash = panel(page, 'Flash and erase');
  await expect(memory).toContainText('FLASH');
  await dropFile(
    page,
    '编译 <b>.txt',
    'Memory region Used Size Region Size %age Used\r\nFLASH: 29220 B 256 KB 11.15%\r\nSRAM: 10784 B 64 KB 16.46%\r\n',
  );
  await expect(memory).toContainText('FLASH29,220 B of 256 KB11.15%SRAM10,784 B of 64 KB16.46%');
  await expect(memory).toContainText("From the linker's table in 编译 <b>.txt");

  await dropFile(page, 'cut.hex', readFileSync(sampleFirmware('adc.hex')).subarray(0, 700));
  await flash.getByRole('button', { name: 'Flash', exact: true }).click();
  await expect(flash.getByRole('alert')).toContainText('cut.hex');

  await dropFile(page, 'mine.hex', readFileSync(sampleFirmware('adc.hex')));
  await flash.getByRole('button', { name: 'Flash', exact: true }).click();
  await expect(flash).toContainText('Flashed and verified');
  await expect(memory).toContainText(
    /mine\.hex is measured against the whole chip.*RAM use needs the ELF/,
  );
});

test('a silent port offers the wiring, and a lost one says so', async ({ page, home }) => {
  const board = spawnEvb(['virtual', '--firmware', 'blank'], { EVB_HOME: home });
  try {
    const { uart } = JSON.parse(await board.firstLine());
    await choose(page, 'Port', 'Network or other port…');
    await page.getByRole('dialog').getByRole('textbox').fill(uart);
    await page.keyboard.press('Enter');
    await expect(page.getByText('Virtual', { exact: true })).toBeHidden();
    await page.getByRole('button', { name: 'Show wiring' }).click();
    const wiring = page.getByRole('dialog');
    await expect(wiring).toContainText('Connect TX0 to P00');
    await wiring.getByText('Early SDK').click();
    await expect(wiring).toContainText(/P06.*P07.*Apply the voltage to P30/);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('combobox', { name: 'Package' })).toHaveValue('QFN32 or LQFP64');
    await expect(panel(page, 'Flash and erase')).toContainText('not on the pins of “Early SDK');
  } finally {
    await board.stop();
  }
  await expect(page.getByText(/tcp:.*It will reconnect automatically/)).toBeVisible();
  await page.getByRole('button', { name: 'Use the virtual board' }).click();
  await expect(panel(page, 'ADC voltage').getByTestId('reading')).toHaveAttribute(
    'data-stale',
    'false',
  );
});

test('language, theme and firmware are remembered @both', async ({ page }) => {
  await choose(page, 'Firmware', 'Sample: Counter');
  await page.getByRole('button', { name: 'Dark theme' }).click();
  await page.getByRole('button', { name: '中文' }).click();
  await expect(panel(page, 'ADC 电压')).toBeVisible();
  await page.reload();
  await expect(panel(page, '烧录与擦除')).toBeVisible();
  await expect(page.locator('html')).toHaveAttribute('data-mantine-color-scheme', 'dark');
  await expect(page.getByRole('combobox', { name: '固件' })).toHaveValue('示例：计数器');
});

test("the ADC panel shows a channel of Zephyr's ADC sample", async ({ page }) => {
  const lines = [1024, 1030].flatMap((code, round) => [
    `ADC reading[${round}]:`,
    `- adc@40007000, channel 2: ${code} = ${825 + 4 * round} mV`,
    `- adc@40007000, channel 5: 3072 = 2475 mV`,
  ]);
  await dropFile(page, 'adc.log', `${lines.join('\r\n')}\r\n`);
  await expect(page.getByText('adc.log').first()).toBeVisible();
  await page.getByRole('navigation').getByRole('button', { name: 'Bench' }).click();
  const adc = panel(page, 'ADC voltage');
  await expect(adc.getByTestId('reading')).toHaveText('829 mV');
  await expect(adc).toContainText('channel 2');
  await expect(adc).toContainText('1030 · 0x406');
});

test("a flash's result and Undo outlast a reload, and the breakdown is of that firmware @both", async ({
  page,
}) => {
  const flash = panel(page, 'Flash and erase');
  await choose(page, 'Firmware', 'Sample: Counter');
  await flash.getByRole('button', { name: 'Flash', exact: true }).click();
  await expect(flash).toContainText('Flashed and verified');
  await page.reload();
  await expect(page.getByRole('combobox', { name: 'Firmware' })).toHaveValue('Sample: Counter');
  await expect(flash).toContainText('Flashed and verified');
  await expect(flash.getByRole('button', { name: 'Undo' })).toBeVisible();

  await page.getByRole('button', { name: 'See the breakdown' }).click();
  await expect(page.getByRole('main')).toContainText('pan1080-counter.elf');
  await expect(page.getByRole('navigation').getByRole('button', { name: 'Size' })).toHaveAttribute(
    'aria-current',
    'page',
  );
});
