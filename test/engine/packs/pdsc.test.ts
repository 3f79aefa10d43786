import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layoutOf, overlap } from '../../../electron/engine/catalog/packs/layout';
import { readPdsc } from '../../../electron/engine/catalog/packs/pdsc';
import { searchNames } from '../../../electron/engine/catalog/packs/search';
import { pdsc } from '../../support/packs';

const devicesIn = async (xml: string) => (await readPdsc(Buffer.from(pdsc(xml)), 'test')).devices;
const layoutFor = async (xml: string) =>
  layoutOf((await devicesIn(`<family><device Dname="A">${xml}</device></family>`))[0]);
const FLASH = '<memory id="IROM1" start="0x0" size="0x10000" startup="1"/>';

test('a variant inherits from every level above it, and extends what has the same name', async () => {
  const devices = await devicesIn(`<family><processor Dcore="Cortex-M3" Dendian="Little-endian"/>
    <memory name="Flash" access="rx" start="0x1000" size="0x8000"/><debug svd="family.svd"/>
    <subFamily><processor Dcore="Cortex-M4"/><sequences><sequence name="ResetSystem"/></sequences>
      <device Dname="A"><memory name="Flash" size="0x4000"/>
        <variant Dvariant="A1"/><variant Dvariant="A2"><debug svd="a2.svd"/></variant></device>
    </subFamily><device Dname="B"/></family>`);
  const seen = devices.map(({ name, processor, memories, debug, hasSequences }) => [
    ...[name, processor.Dcore, processor.Dendian, debug.svd, hasSequences],
    memories.map(({ start, size }) => `${start}+${size}`).join(),
  ]);
  expect(seen).toEqual([
    ['A1', 'Cortex-M4', 'Little-endian', 'family.svd', true, '0x1000+0x4000'],
    ['A2', 'Cortex-M4', 'Little-endian', 'a2.svd', true, '0x1000+0x4000'],
    ['B', 'Cortex-M3', 'Little-endian', 'family.svd', false, '0x1000+0x8000'],
  ]);
});

test('each core has its own port, memories and SVD, and the lowest port has the plain name', async () => {
  const devices = await devicesIn(`<family><accessportV1 __apid="7" index="3"/><device Dname="Duo">
    <processor Pname="net" Dcore="Cortex-M0+"/><processor Pname="app" Dcore="Cortex-M7"/>
    <debug Pname="net" __apid="7" svd="net.svd"/><debug Pname="app" __ap="0" svd="app.svd"/>
    <memory name="Shared" start="0" size="4"/><memory Pname="net" name="Own" start="4" size="4"/>
    </device></family>`);
  expect(
    devices.map(({ name, accessPort, debug, memories }) => [
      name,
      accessPort,
      debug.svd,
      memories.length,
    ]),
  ).toEqual([
    ['Duo', 0, 'app.svd', 1],
    ['Duo:net', 3, 'net.svd', 2],
  ]);
});

test('flash is what an algorithm and a memory share, and the default algorithm wins', async () => {
  const { flash, ram } =
    await layoutFor(`${FLASH}<memory id="IROM2" start="0x1FFF0000" size="0x800"/>
    <memory id="IRAM2" start="0x10000000" size="0x400"/><memory id="IRAM1" start="0x20000000" size="0x400"/>
    <memory name="Mirror" access="rwx" alias="IRAM1" start="0x30000000" size="0x400"/>
    <algorithm name="usual.flm" start="0" size="0x200000" default="1" RAMstart="0x20000000" RAMsize="0x400"/>
    <algorithm name="other.flm" start="0" size="0x10000"/>`);
  expect(flash.map(({ size, algorithm }) => [size, algorithm.file])).toEqual([
    [0x10000, 'usual.flm'],
  ]);
  expect(ram.map(({ name }) => name)).toEqual(['IRAM1', 'IRAM2']);
});

test.for([
  ['STM32F4xx_OPT.FLM', 'options'],
  ['nrf91xx_uicr.flm', 'options'],
  ['GD32F10x_OB.FLM', 'options'],
  ['M031_CFG.FLM', 'options'],
  ['STM32G0xx_OTP.FLM', 'otp'],
  ['eFuse.FLM', 'otp'],
  ['STM32L0xx_EEPROM.FLM', 'other'],
])('%s is never a part of the flash, though it is a default', async ([file, kind]) => {
  const { flash, special } =
    await layoutFor(`${FLASH}<algorithm name="main.flm" start="0" size="0x10000"/>
    <algorithm name="Flash/${file}" start="0x1FFF0000" size="0x10" default="1"/>`);
  expect([flash.length, special.map((each) => each.kind)]).toEqual([1, [kind]]);
});

test('a memory that is named as option bytes stays out of the flash, whose algorithm reaches it', async () => {
  const { flash } =
    await layoutFor(`${FLASH}<memory name="Option Bytes" access="r" start="0x10000" size="0x100"/>
    <algorithm name="all.flm" start="0" size="0x20000"/>`);
  expect(flash.map(({ size }) => size)).toEqual([0x10000]);
});

test('whatever a pack says, no two memories overlap and no flash is option bytes or OTP', async () => {
  const span = fc
    .tuple(fc.nat(12), fc.nat(6))
    .map(([start, size]) => `start="${start * 256}" size="${size * 256}"`);
  const name = fc.constantFrom('Flash', 'Bank', 'SRAM', 'RAM2', 'OTP', 'x_OPT');
  const element = fc.tuple(fc.constantFrom('memory', 'algorithm'), name, span, fc.nat(1));
  await fc.assert(
    fc.asyncProperty(fc.array(element, { maxLength: 10 }), async (elements) => {
      const xml = elements.map(
        ([tag, own, place, usual]) => `<${tag} name="${own}" ${place} default="${usual}"/>`,
      );
      const { flash, ram, special } = await layoutFor(xml.join(''));
      const all = [...flash, ...ram];
      expect(all.filter((a) => all.some((b) => a !== b && overlap(a, b)))).toEqual([]);
      expect(flash.filter((a) => special.some((b) => b.kind !== 'other' && overlap(a, b)))).toEqual(
        [],
      );
    }),
    { numRuns: 200 },
  );
});

test.for([
  ['g071', ['STM32G071RB', 'STM32G071RBTx']],
  ['ＳＴＭ32 f103', ['STM32F103C8']],
  ['STM32G071RBT6', ['STM32G071RBTx', 'STM32G071RB']],
  ['nrf52832xxaa', ['nRF52832_xxAA']],
  ['(', []],
] as const)('a search for %s', ([text, found]) => {
  const all = ['STM32G071RB', 'STM32G071RBTx', 'STM32F103C8', 'nRF52832_xxAA'].map((name) => ({
    name,
  }));
  expect(searchNames(all, text).map(({ name }) => name)).toEqual(found);
});
