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
  [{}, /soc \{[^]*acme_9axis: dev-9axis \{/],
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
  await expect(scaffoldDriver(request)).rejects.toThrow(new RegExp(`works is ${nearest}$`));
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

test('when one file exists, none is written', async () => {
  const folder = scratchFolder();
  await writeNewFiles(folder, [{ path: 'src/drivers/a_b.h', text: 'mine' }]);
  const { files } = await scaffoldDriver({ compatible: 'a,b' }, folder);
  await expect(writeNewFiles(folder, files)).rejects.toThrow(/Nothing was written.*a_b\.h/);
  expect(readdirSync(folder)).toEqual(['src']);
  expect(readFileSync(join(folder, 'src/drivers/a_b.h'), 'utf8')).toBe('mine');
});
