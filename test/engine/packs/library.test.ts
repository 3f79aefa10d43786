import { existsSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test, vi } from 'vitest';
import { findBoard, openBoard } from '../../../electron/engine/catalog/boards';
import {
  addPack,
  listPacks,
  removePack,
  searchChips,
} from '../../../electron/engine/catalog/packs';
import { boardForChip } from '../../../electron/engine/chips/flash';
import { g071Pack, pdsc, zipped, type PackFiles } from '../../support/packs';
import { savedArchive, savedFolder } from '../../support/saved-packs';
import { scratchFolder } from '../../support/scratch';
import { problem } from '../flash/rig';

const PDSC = 'Acme.Acme_DFP.pdsc';
let home: string;
beforeEach(() => {
  home = scratchFolder();
  for (const name of ['HOME', 'USERPROFILE', 'LOCALAPPDATA']) vi.stubEnv(name, home);
});

const chip = async (name: string) => findBoard(await boardForChip(name));
const edited = (edit: (text: string) => string | Uint8Array): PackFiles => ({
  ...g071Pack(),
  [PDSC]: edit(g071Pack()[PDSC] as string),
});
const within = (files: PackFiles) =>
  Object.fromEntries(Object.entries(files).map(([path, data]) => [`Acme/${path}`, data]));

test.for([
  ['an archive', () => savedArchive(g071Pack())],
  ['an archive with a folder on top', () => savedArchive(within(g071Pack()))],
  ['bytes', () => ({ name: 'a.pack', bytes: zipped(g071Pack()) })],
  ['a folder', () => savedFolder(g071Pack())],
  ['the folder above', () => savedFolder(within(g071Pack()))],
  ['its .pdsc', () => join(savedFolder(g071Pack()), PDSC)],
  [
    'a .pdsc in UTF-16',
    () => savedFolder(edited((text) => Buffer.from(`\uFEFF${text}`, 'utf16le'))),
  ],
] as const)('a pack is added as %s', async ([, source]) => {
  expect(await addPack(source())).toMatchObject({
    id: 'Acme.Acme_DFP',
    version: '1.0.0',
    warnings: [],
  });
  const board = await chip('acme071rbt6');
  expect(board).toMatchObject({
    id: 'chip:ACME071RBTx',
    core: 'cortex-m0+',
    flash: [{ start: 0x08000000, size: 0x20000, sector: 2048, algorithmRam: { size: 0x1000 } }],
  });
  expect([board.flash[0].algorithm, board.pack?.svd].map((path) => existsSync(path!))).toEqual([
    true,
    true,
  ]);
});

test.for([
  [
    'an entry that climbs out',
    () => savedArchive({ ...g071Pack(), '../out.txt': 'x' }),
    /points outside the pack/,
  ],
  [
    'an absolute entry',
    () => savedArchive({ ...g071Pack(), '/out.txt': 'x' }),
    /points outside the pack/,
  ],
  [
    'a path that climbs out',
    () => savedArchive(edited((text) => text.replace('svd/', '..\\'))),
    /points outside/,
  ],
  [
    'a drive letter',
    () => savedFolder(edited((text) => text.replace('svd/', 'C:/'))),
    /points outside/,
  ],
  [
    'a download that broke off',
    () => ({ name: 'a.pack', bytes: zipped(g071Pack()).slice(0, 500) }),
    /not a complete ZIP/,
  ],
  ['no description', () => savedArchive({ 'a.txt': 'x' }), /no \.pdsc/],
  ['broken XML', () => savedArchive(edited((text) => text.replace('</family>', ''))), /line \d+/],
  ['an entity', () => savedArchive(edited((text) => text.replace('Newest', '&big;'))), /entity/i],
  ['no chips', () => savedArchive({ [PDSC]: pdsc('') }), /describes no Cortex-M chip/],
  [
    'a file past the limit',
    () => savedArchive({ ...g071Pack(), 'SVD/acme.svd': new Uint8Array(2 ** 26 + 1) }),
    /limit of 64 MB/,
  ],
] as const)('a pack with %s is refused, and the one before it stays', async ([, source, cause]) => {
  await addPack(savedArchive(g071Pack(['OLD1'])));
  await expect(addPack(source())).rejects.toThrow(cause);
  expect(readdirSync(join(process.env.EVB_HOME!, 'packs'))).toEqual(['Acme.Acme_DFP']);
  expect((await chip('old1')).chip).toBe('OLD1');
});

test('a flipped bit in an archive is noticed', async () => {
  const bytes = Buffer.from(zipped(g071Pack()));
  bytes[bytes.lastIndexOf('Flash/Main.FLM') - 30] ^= 1;
  await expect(addPack({ name: 'a.pack', bytes })).rejects.toEqual(problem('pack.invalid'));
});

test.skipIf(process.platform === 'win32')(
  'a link that leaves the folder is not followed',
  async () => {
    const folder = savedFolder(g071Pack());
    rmSync(join(folder, 'SVD'), { recursive: true });
    symlinkSync(join(savedFolder(g071Pack()), 'SVD'), join(folder, 'SVD'));
    await expect(addPack(folder)).rejects.toThrow(/points outside the pack/);
  },
);

test("other tools' packs are found, the newest of each, and a chosen chip outlives its pack", async () => {
  const named = (name: string, version: string, device: string) => ({
    ...g071Pack(),
    [PDSC]: (g071Pack([device])[PDSC] as string)
      .replace('Acme_DFP', name)
      .replace('"1.0.0"', `"${version}"`),
  });
  savedFolder(named('K', '1.9.0', 'KEIL9'), join(home, 'Arm/Packs/Acme/K/1.9.0'));
  savedFolder(named('K', '1.10.0', 'KEIL10'), join(home, 'Arm/Packs/Acme/K/1.10.0'));
  savedFolder(named('W', '1.0.0', 'WEB'), join(home, 'Arm/Packs/.Web/Acme/W'));
  savedFolder(named('C', '1.0.0', 'CUBE'), join(home, 'STM32Cube/Repository/Packs/Acme/C/1.0.0'));
  const pyocd = savedArchive(
    named('P', '2.0.0', 'PY'),
    join(home, 'cmsis-pack-manager/cmsis-pack-manager/Acme/P/2.0.0.pack'),
  );
  savedFolder({ 'Acme/Bad/1.0.0/a.pdsc': '<' }, join(home, 'Arm/Packs'));
  const { packs, unusable } = await listPacks();
  expect(packs.map(({ origin, chips }) => `${origin} ${chips[0].name}`)).toEqual([
    'Keil KEIL10',
    'STM32Cube CUBE',
    'pyOCD PY',
  ]);
  expect(unusable).toEqual([problem('pack.invalid')]);
  await chip('PY');
  rmSync(pyocd);
  await addPack(savedArchive(g071Pack()));
  expect(await searchChips('PY')).toEqual([]);
  expect(existsSync((await chip('PY')).flash[0].algorithm!)).toBe(true);
});

test('a newer pack renews its chips, a board file can name one, and removing it takes them away', async () => {
  await addPack(savedArchive(g071Pack()));
  await chip('ACME071RBTx');
  await addPack(savedArchive(edited((text) => text.replace('size="0x9000"', 'size="0x8000"'))));
  expect((await chip('ACME071RBTx')).ram[0].size).toBe(0x8000);
  const file = join(home, 'mine.yaml');
  writeFileSync(file, 'board: 1\nid: mine\nname: Mine\nchip: acme071rbtx\nconsole: { baud: 9600 }');
  expect(openBoard(file)).toMatchObject({ chip: 'ACME071RBTx', pack: { id: 'Acme.Acme_DFP' } });
  await expect(chip('ACME')).rejects.toThrow(/enter the full name, such as ACME071RBTx/);
  await removePack('acme.acme_dfp');
  await expect(chip('ACME071RBTx')).rejects.toThrow(/keil\.arm\.com\/packs/);
});
