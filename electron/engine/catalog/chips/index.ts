import { resourcePath } from '../../base/files/paths';
import { Registry } from '../../base/registry';
import { faultInKeys, readKeys, yamlFilesIn } from '../description-file';
import { badChipFile } from '../problems';
import { faultInRegions, locateAlgorithms } from './memories';
import { familySchema, type ChipKeys, type FamilyDescription } from './schema';

export { CORE_NAMES, CORES, coreWithPart, type Core } from './cores';
export { applicationRam } from './memories';
export {
  GENERIC_FAMILY,
  type ChipDescription,
  type FamilyDescription,
  type SpecialKind,
  type SpecialRegion,
  type TimerDescription,
} from './schema';

let registry: Registry<FamilyDescription> | undefined;

/** Reads the description of a family and its chips. */
export function readChipFile(path: string): FamilyDescription {
  const parsed = familySchema.safeParse(readKeys(path, 'chips', badChipFile), {
    reportInput: true,
  });
  if (!parsed.success) throw badChipFile(path, faultInKeys(parsed.error.issues));
  const { family, title, timer, packs, variants, cores, defaultSpeed, bootloaderSize } =
    parsed.data;
  const fault = variants.map(faultInRegions).find(Boolean);
  if (fault) throw badChipFile(path, fault);
  return {
    name: family,
    title,
    timer,
    packs,
    traits: { family, cores, defaultSpeed, bootloaderSize },
    variants: variants.map((variant) => locateAlgorithms(variant, path)),
  };
}

/** Those in `resources/chips`, read when they are first needed. */
export function familyDescriptions(): Registry<FamilyDescription> {
  return (registry ??= new Registry(yamlFilesIn(resourcePath('chips')).map(readChipFile)));
}

/** Each described chip, in the keys by which a board file would describe it. */
export function describedChips(): (ChipKeys & { family: string })[] {
  return familyDescriptions().all.flatMap(({ name, variants }) =>
    variants.map((variant) => ({ ...variant, family: name })),
  );
}
