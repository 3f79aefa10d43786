import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evbJson, runEvb } from '../support/evb';
import { scratchFolder } from '../support/scratch';

test.each([
  ['timer --clock 16MHz --bits 32 --period 20ms', { ticks: 320_000, maxSeconds: 268.435456 }],
  ['spwm --period 32 --steps 4 --clock 16MHz', { table: [16, 32, 16, 0], hertz: 125_000 }],
  ['debounce --clock 16MHz --shortest-press 70ms', { cycles: 524_288 }],
])('evb calc %s', async (args, result) => {
  expect(await evbJson('calc', ...args.split(' '))).toMatchObject(result);
});

test.each([
  ['en', 'Shortest press  70 ms\nCycles          524288 = 2^19\nMust hold for   32.768 ms\n'],
  ['zh', '最短按键时间  70 ms\n周期数        524288 = 2^19\n稳定时间      32.768 ms\n'],
])('evb calc aligns its figures in %s', async (language, table) => {
  const args = 'calc debounce --clock 16MHz --shortest-press 70ms --language'.split(' ');
  expect((await runEvb(...args, language)).stdout).toBe(table);
});

test('evb scaffold previews, writes, and then refuses to write again', async () => {
  const folder = scratchFolder();
  const scaffold = (...args) =>
    runEvb('scaffold', 'driver', 'example,test-driver', '--out', folder, ...args);
  expect((await scaffold('--preview')).stdout).toContain(
    '#define DT_DRV_COMPAT example_test_driver',
  );
  expect(readdirSync(folder)).toEqual([]);
  expect((await scaffold()).stdout).toContain('Add to CMakeLists.txt: target_sources(');
  expect(await scaffold()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Nothing was written'),
  });
});

test('evb boards --compare says which chips have room for a build', async () => {
  const log = join(scratchFolder(), 'build.log');
  writeFileSync(
    log,
    'Memory region Used Size Region Size %age Used\nFLASH: 510 KB 1 MB 49.80%\nRAM: 64 KB 512 KB 12.50%\n',
  );
  const boards = await evbJson('boards', '--compare', log);
  expect(Object.fromEntries(boards.map(({ id, fit }) => [id, fit.fits]))).toEqual({
    nrf52840dk: true,
    nrf52dk: true,
    nrf5340dk: true,
    'nucleo-g071rb': false,
    pan1080xa: false,
    pan1080xb: true,
  });
});
