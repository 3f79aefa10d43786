import type { NamedBytes } from '../../base/files/files';
import type { Pack } from './library';
import { withPack } from './pack-files';
import { readPdsc } from './pdsc';

/** A pack adds the package or the variant to a chip's name: STM32G071RBTx, nRF52832_xxAA. */
function isVariantOf(chip: string, name: string): boolean {
  return (
    name.toLowerCase().startsWith(chip.toLowerCase()) &&
    /^(_?[a-z]\w*)?$/i.test(name.slice(chip.length))
  );
}

/** The pack that has the chip, unless several do. */
export function packWithChip(packs: Pack[], chip: string, core: string): Pack | undefined {
  const having = packs.filter(({ chips }) =>
    chips.some((each) => each.core === core && isVariantOf(chip, each.name)),
  );
  return having.length === 1 ? having[0] : undefined;
}

/** The SVD file of a chip, if all its variants in the pack name the same one. */
export function svdInPack({ path }: Pack, chip: string): Promise<NamedBytes | undefined> {
  return withPack(path, async (files) => {
    const { devices } = await readPdsc(files.pdsc, path);
    const variants = devices.filter(({ name }) => isVariantOf(chip, name));
    const [name, ...others] = new Set(variants.map(({ debug }) => debug.svd));
    if (name === undefined || others.length > 0) return undefined;
    const bytes = await files.read(name);
    return bytes && { name, bytes };
  });
}
