import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { scaffoldDriver, writeNewFiles } from '../../../electron/engine/toolbox';
import { needPrograms } from '../../support/outside';
import { scratchFolder } from '../../support/scratch';

const BUS = '{ #address-cells = <1>; #size-cells = <0>; status = "disabled"; }';
const BOARD = `/dts-v1/;\n/ { soc { i2c0: i2c ${BUS}; spi1: spi ${BUS}; }; };\n`;

test.each([
  ['example,test-driver', 'example_test_driver'],
  ['TE,MS8607-02BA.1+', 'te_ms8607_02ba_1_'],
  ['acme，9axis', 'acme_9axis'],
])('%s has DT_DRV_COMPAT %s', async (compatible, token) => {
  const { files, additions } = await scaffoldDriver({ compatible });
  expect(files[1].text).toContain(`#define DT_DRV_COMPAT ${token}\n`);
  expect(parse(files[0].text).compatible).toBe(compatible.replace('，', ','));
  expect(additions).toEqual([
    { path: 'CMakeLists.txt', line: `target_sources(app PRIVATE ${files[1].path})` },
  ]);
});

test('include paths follow the Zephyr version', async () => {
  const source = async (zephyr) =>
    (await scaffoldDriver({ compatible: 'a,b', bus: 'i2c', zephyr })).files[1].text;
  expect(await source('2.7')).toContain('#include <drivers/i2c.h>');
  expect(await source('current')).toContain('#include <zephyr/drivers/i2c.h>');
});

test.for([
  [{}, /^\tacme_9axis: dev-9axis \{/m],
  [
    { bus: 'i2c', address: 0x76, zephyr: '2.7' },
    /dev-9axis@76 \{[^}]*reg = <0x76>;\s*label = "ACME_9AXIS"/,
  ],
  [{ bus: 'spi', controller: '&spi1' }, /spi1: spi \{[^]*dev-9axis@0 \{/],
])('dtc compiles the overlay for %j', async ([request, node], context) => {
  needPrograms(context, 'dtc');
  const { files } = await scaffoldDriver({ compatible: 'acme,9axis', ...request });
  expect(
    execFileSync('dtc', ['-q', '-O', 'dts'], { input: BOARD + files[3].text, encoding: 'utf8' }),
  ).toMatch(node);
});

test.each([
  [{ compatible: 'Test Driver' }, 'test,driver'],
  [{ compatible: 'acme,../../etc' }, 'acme,etc'],
  [{ compatible: 'a,b"; */' }, 'a,b'],
  [{ compatible: 'a,b', bus: 'i2c', address: 0xec }, '0x76'],
  [{ compatible: 'a,b', bus: 'i2c', address: '0x7a' }, '0x77'],
  [{ compatible: 'a,b', board: '../my-board' }, 'my_board'],
])('%j is refused with %s', async (request, nearest) => {
  await expect(scaffoldDriver(request)).rejects.toThrow(new RegExp(`valid value is ${nearest}$`));
});

test('an overlay in use is neither replaced nor outranked', async () => {
  const folder = scratchFolder();
  await writeNewFiles(folder, [{ path: 'app.overlay', text: 'mine' }]);
  const { files, additions } = await scaffoldDriver(
    { compatible: 'a,b', board: 'nrf52dk/nrf52832' },
    folder,
  );
  await writeNewFiles(folder, files);
  expect(readdirSync(folder).sort()).toEqual(['a_b.dtsi', 'app.overlay', 'dts', 'src']);
  expect(additions).toContainEqual({ path: 'app.overlay', line: '#include "a_b.dtsi"' });
});

test.for([
  [
    undefined,
    ['boards/kit.overlay'],
    ['a_b.dtsi', 'app.overlay'],
    ['boards/kit.overlay ../a_b.dtsi'],
  ],
  [
    undefined,
    ['app.overlay', 'socs/x1.overlay'],
    ['a_b.dtsi'],
    ['socs/x1.overlay ../a_b.dtsi', 'app.overlay a_b.dtsi'],
  ],
  [
    'kit/x1',
    ['app.overlay', 'boards/kit.overlay'],
    ['boards/a_b.dtsi'],
    ['boards/kit.overlay a_b.dtsi'],
  ],
  ['kit', ['boards/kit_x1.overlay'], ['boards/a_b.dtsi'], ['boards/kit_x1.overlay a_b.dtsi']],
  [
    'kit/x1/app',
    ['app.overlay', 'socs/x1_app.overlay'],
    ['socs/a_b.dtsi'],
    ['socs/x1_app.overlay a_b.dtsi'],
  ],
  ['native_sim', ['boards/native_sim_64.overlay'], ['boards/native_sim.overlay'], []],
  [
    'kit',
    ['CMakeLists.txt', 'dts/own.overlay', 'app.overlay'],
    ['dts/a_b.dtsi'],
    ['dts/own.overlay a_b.dtsi'],
  ],
] as const)(
  'for board %s, the node reaches a build with %j',
  async ([board, own, made, included]) => {
    const folder = scratchFolder();
    const text = 'set(DTC_OVERLAY_FILE ${CMAKE_CURRENT_SOURCE_DIR}/dts/own.overlay)';
    await writeNewFiles(
      folder,
      own.map((path) => ({ path, text })),
    );
    const { files, additions } = await scaffoldDriver({ compatible: 'a,b', board }, folder);
    expect(files.slice(3).map(({ path }) => path)).toEqual(made);
    expect(additions.slice(1).map(({ path, line }) => `${path} ${line.split('"')[1]}`)).toEqual(
      included,
    );
  },
);

test.for([
  ['0x040300', /GET\(0, [^,]+\),$/m],
  ['0x040201', /GET\(0, [^,]+, 0\),$/m],
  [undefined, /GET\(0, [^,]+, 0\),$/m],
] as const)('Zephyr %s gets the SPI arguments that it takes', async ([version, call], context) => {
  needPrograms(context, 'gcc');
  const cwd = scratchFolder();
  const { files } = await scaffoldDriver({ compatible: 'a,b', bus: 'spi' });
  await writeNewFiles(cwd, [
    ...files,
    { path: 'zephyr/device.h', text: '#define DT_INST_FOREACH_STATUS_OKAY(f) f(0)' },
    ...['drivers/spi.h', 'sys/printk.h'].map((name) => ({ path: `zephyr/${name}`, text: '' })),
    ...(version
      ? [{ path: 'zephyr/version.h', text: `#define KERNEL_VERSION_NUMBER ${version}` }]
      : []),
  ]);
  const expanded = execFileSync('gcc', ['-E', '-I.', files[1].path], { cwd, encoding: 'utf8' });
  expect(expanded.replaceAll(' };', '\n')).toMatch(call);
});

test('when one file exists, none is written', async () => {
  const folder = scratchFolder();
  await writeNewFiles(folder, [{ path: 'src/drivers/a_b.h', text: 'mine' }]);
  const { files } = await scaffoldDriver({ compatible: 'a,b' }, folder);
  await expect(writeNewFiles(folder, files)).rejects.toThrow(/Nothing was written.*a_b\.h/);
  expect(readdirSync(folder)).toEqual(['src']);
  expect(readFileSync(join(folder, 'src/drivers/a_b.h'), 'utf8')).toBe('mine');
});
