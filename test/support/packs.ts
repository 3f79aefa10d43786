import { zipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export type PackFiles = Record<string, string | Uint8Array>;

export const ownAlgorithm = (name: string) =>
  readFileSync(resolve(__dirname, '../../resources/algorithms', `${name}.FLM`));

export const pdsc = (
  devices: string,
  name = 'Acme_DFP',
  version = '1.0.0',
) => `<?xml version="1.0" encoding="UTF-8"?>
<package schemaVersion="1.7.7">
  <vendor>Acme</vendor><name>${name}</name>
  <releases><release version="${version}">Newest</release><release version="0.0.1">Oldest</release></releases>
  <devices>${devices}</devices>
</package>`;

const SVD = `<device><name>ACME</name><size>32</size><peripherals><peripheral>
  <name>DBG</name><baseAddress>0x40015800</baseAddress><registers><register>
  <name>IDCODE</name><addressOffset>0</addressOffset><access>read-only</access>
  <fields><field><name>DEV_ID</name><bitRange>[11:0]</bitRange></field></fields>
  </register></registers></peripheral></peripherals></device>`;

/** A pack for the chip of the virtual nucleo-g071rb, under any names. `more` goes into its family. */
export const g071Pack = (names = ['ACME071RBTx'], more = '', files: PackFiles = {}): PackFiles => ({
  'Acme.Acme_DFP.pdsc': pdsc(`<family Dfamily="ACME" Dvendor="Acme:0">
    <processor Dcore="Cortex-M0+"/><debug svd="svd/acme.svd"/>
    <memory name="Flash" access="rx" start="0x08000000" size="0x20000" default="1" startup="1"/>
    <memory name="SRAM" access="rwx" start="0x20000000" size="0x9000" default="1"/>
    <algorithm name="Flash\\Main.flm" start="0x08000000" size="0x20000" RAMstart="0x20000000" RAMsize="0x1000" default="1"/>
    ${more}${names.map((name) => `<device Dname="${name}"/>`).join('')}</family>`),
  'Flash/Main.FLM': ownAlgorithm('stm32g0'),
  'SVD/acme.svd': SVD,
  ...files,
});

export const zipped = (files: PackFiles) =>
  zipSync(
    Object.fromEntries(Object.entries(files).map(([path, data]) => [path, Buffer.from(data)])),
  );
