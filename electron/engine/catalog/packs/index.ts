import type { NamedBytes } from '../../base/files/files';
import { dataPath } from '../../base/files/paths';
import { Mutex } from '../../base/mutex';
import { both, type Text } from '../../base/problem';
import { describedChips } from '../chips';
import { copyPack, deleteCopy } from './adding';
import { Describer, type ReadAlgorithm } from './describe';
import { forgetChip, keepChip, keptChipNamed, keptChips } from './kept-chips';
import { surveyPacks, type Pack, type Packs } from './library';
import { withPack } from './pack-files';
import { readPdsc } from './pdsc';
import { packNotAdded, unknownChip } from './problems';
import { isOrderCodeOf, searchNames } from './search';
import { packChipOf, spansOf, type ChipSummary } from './summary';

export { packWithChip, svdInPack } from './chip-svd';
export { MAX_PACK_BYTES } from './pack-files';
export type { Pack };

/** `pack` is null for a chip that is built in. */
export type ListedChip = ChipSummary & { pack: string | null };

/** Another tool may install a pack at any time. Looking for each key that is typed would be slow. */
const FRESH_MS = 5000;
const MOST_SUGGESTIONS = 5;
const MOST_MISSING_NAMED = 3;

const mutex = new Mutex();
let latest: { home: string; time: number; survey: Packs; chips: ListedChip[] } | undefined;

const isSame = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();

/** A pack's chip hides a built-in one of the same name: it has the same guards, and an SVD file too. */
function chipsIn(packs: Pack[]): ListedChip[] {
  const builtIn = describedChips().map(({ chip: name, core, flash, ram }) => {
    return { name, core, flash: spansOf(flash), ram: spansOf(ram), notes: [], pack: null };
  });
  const byName = new Map<string, ListedChip>(
    builtIn.map((chip) => [chip.name.toLowerCase(), chip]),
  );
  for (const { id, chips } of packs) {
    for (const chip of chips) {
      const key = chip.name.toLowerCase();
      if (!byName.get(key)?.pack) byName.set(key, { ...chip, pack: id });
    }
  }
  return [...byName.values()];
}

function current(change?: () => Promise<void>): Promise<NonNullable<typeof latest>> {
  return mutex.run(async () => {
    await change?.();
    const home = dataPath();
    if (change || latest?.home !== home || performance.now() - latest.time > FRESH_MS) {
      const survey = await surveyPacks();
      latest = { home, time: performance.now(), survey, chips: chipsIn(survey.packs) };
    }
    return latest;
  });
}

export async function listPacks(): Promise<Packs> {
  return (await current()).survey;
}

/** The built-in chips and those of every pack. With no text, all of them. */
export async function searchChips(text = ''): Promise<ListedChip[]> {
  return searchNames((await current()).chips, text);
}

function lacking(missing: string[]): Text[] {
  if (missing.length === 0) return [];
  const list =
    missing.slice(0, MOST_MISSING_NAMED).join(', ') +
    (missing.length > MOST_MISSING_NAMED ? ', …' : '');
  return [
    both(`The pack lists files that are missing: ${list}`, `器件包缺少其描述中提到的文件：${list}`),
  ];
}

/** People copy another maker's description, name and all, so a pack can hide an unrelated one. */
function hiding(before: Pack | undefined, pack: Pack): Text[] {
  const kept = new Set(pack.chips.map(({ name }) => name));
  const lost = before?.chips.filter(({ name }) => !kept.has(name)).length ?? 0;
  if (lost === 0) return [];
  const other = `${before!.id} ${before!.version}`;
  return [
    both(
      `It replaces ${other}, and is missing ${lost} of that pack's chips`,
      `它取代了 ${other}，且缺少其中的 ${lost} 款芯片`,
    ),
  ];
}

export async function addPack(source: string | NamedBytes): Promise<Pack & { warnings: Text[] }> {
  const before = await listPacks();
  let copied!: Awaited<ReturnType<typeof copyPack>>;
  const { survey } = await current(async () => void (copied = await copyPack(source)));
  const [pack, earlier] = [survey, before].map(({ packs }) =>
    packs.find(({ id }) => id === copied.id),
  );
  return { ...pack!, warnings: [...lacking(copied.missing), ...hiding(earlier, pack!)] };
}

/** Removes a pack that was added, and the chips that were chosen from it. */
export async function removePack(name: string): Promise<Pack> {
  const added = (await listPacks()).packs.filter(({ origin }) => origin === 'added');
  const pack = added.find(({ id }) => isSame(id, name));
  if (!pack)
    throw packNotAdded(
      name,
      added.map(({ id }) => id),
    );
  await current(async () => {
    await deleteCopy(pack.id);
    for (const chip of keptChips()) if (chip.pack?.id === pack.id) forgetChip(chip.name);
  });
  return pack;
}

function chipNamed(text: string, chips: ListedChip[]): ListedChip | undefined {
  const coded = chips.filter(({ name }) => isOrderCodeOf(text, name));
  const longest = Math.max(...coded.map(({ name }) => name.length));
  const best = coded.filter(({ name }) => name.length === longest);
  return chips.find(({ name }) => isSame(name, text)) ?? (best.length === 1 ? best[0] : undefined);
}

/** Makes a chip ready for `findBoard`, by its name or order code. Returns its own name. */
export async function chooseChip(text: string, readAlgorithm: ReadAlgorithm): Promise<string> {
  const { survey, chips } = await current();
  const chip = chipNamed(text, chips);
  const kept = keptChipNamed(chip?.name ?? text);
  const pack = survey.packs.find(({ id }) => id === chip?.pack);
  if (!chip && !kept) {
    const alike = searchNames(chips, text).slice(0, MOST_SUGGESTIONS);
    throw unknownChip(
      text,
      alike.map(({ name }) => name),
    );
  }
  if (!chip || !pack || kept?.pack?.stamp === pack.stamp) return (chip ?? kept!).name;
  const { id, version, stamp, path } = pack;
  await withPack(path, async (files) => {
    const device = (await readPdsc(files.pdsc, path)).devices.find(
      ({ name }) => name === chip.name,
    );
    const found = device && packChipOf(device);
    if (!found) throw unknownChip(text);
    const describer = new Describer(found, { id, version, stamp }, files, readAlgorithm);
    keepChip(await describer.describe(), describer.files);
  });
  return chip.name;
}
