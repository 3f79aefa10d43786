import type { Text } from '../../base/problem';
import { describedChips, familyDescriptions } from '../chips';
import { faultInRegions, locateAlgorithms } from '../chips/memories';
import { chipSchema, type FamilyTraits } from '../chips/schema';
import { faultInKeys, readKeys } from '../description-file';
import { keptChipNamed } from '../packs/kept-chips';
import { badBoardFile, boardFileTooNew } from '../problems';
import { boardSchema, type Board } from './schema';

type Keys = Record<string, unknown>;

function baseOf(path: string, id: unknown, bases: Board[]): Board {
  const base = bases.find(
    (board) => typeof id === 'string' && board.id === id.trim().toLowerCase(),
  );
  if (base) return base;
  const ids = bases.map((board) => board.id).join(', ');
  throw badBoardFile(path, {
    en: `extends must be one of ${ids}`,
    zh: `extends 必须是 ${ids} 之一`,
  });
}

/** These name one family's pins, or run only on its chips. */
const FAMILY_BOUND = ['wiring', 'samples', 'leds', 'buttons'];

/** All but `zephyr`, by which a build finds one board and not its relatives. */
function inheritedFrom(base: Board, chip: Keys | undefined): Keys {
  const withheld = [
    'zephyr',
    ...(chip ? Object.keys(chipSchema.shape) : []),
    ...(chip && chip.family !== base.family ? FAMILY_BOUND : []),
  ];
  const passesOn = (key: string): boolean => key in boardSchema.shape && !withheld.includes(key);
  return Object.fromEntries(Object.entries(base).filter(([key]) => passesOn(key)));
}

function packKeys(name: string): Keys | undefined {
  const kept = keptChipNamed(name);
  return (
    kept &&
    Object.fromEntries(
      Object.entries(kept).filter(([key]) => key === 'family' || key in chipSchema.shape),
    )
  );
}

/**
 * The description that a file's `chip` names. A file that describes the chip itself gets none, so
 * that it keeps its meaning when a chip of that name comes to be described.
 */
function chipNamedBy(own: Keys, extendsBoard: boolean): Keys | undefined {
  const description = extendsBoard ? ['flash'] : ['core', 'flash', 'ram'];
  if (typeof own.chip !== 'string' || description.every((key) => key in own)) return undefined;
  const wanted = own.chip.trim().toLowerCase();
  const described = describedChips().find(({ chip }) => chip.toLowerCase() === wanted);
  // A file with memories of its own kept to them before there were packs.
  return described ?? ('flash' in own || extendsBoard ? undefined : packKeys(wanted));
}

function undescribedChip(name: string): Text {
  const known = describedChips()
    .map(({ chip }) => chip)
    .join(', ');
  return {
    en: `${name} needs core, flash and ram, because it is not one of ${known} and was not chosen from a pack`,
    zh: `${name} 不是 ${known} 之一，也未从器件包中选用过，因此需要给出 core、flash 和 ram`,
  };
}

function traitsOf(path: string, family: string): FamilyTraits {
  const families = familyDescriptions();
  const found = families.named(family);
  if (found) return found.traits;
  const names = families.all.map(({ name }) => name).join(', ');
  throw badBoardFile(path, {
    en: `family must be one of ${names}`,
    zh: `family 必须是 ${names} 之一`,
  });
}

/** A board file's keys, over those of the chip that it names and of the base that it `extends`. */
export function readBoardFile(path: string, basesFor: (id: unknown) => Board[]): Board {
  const { extends: baseId, ...own } = readKeys(path, 'board', badBoardFile);
  if (typeof own.board === 'number' && own.board > 1) throw boardFileTooNew(path);
  const base = baseId === undefined ? undefined : baseOf(path, baseId, basesFor(baseId));
  const chip = chipNamedBy(own, base !== undefined);
  const keys: Keys = {
    ...(base && inheritedFrom(base, chip)),
    ...chip,
    ...own,
    ...(chip && { chip: chip.chip }),
  };
  const parsed = boardSchema.safeParse(keys, { reportInput: true });
  if (!parsed.success) {
    const { issues } = parsed.error;
    const misspelt = issues.some(({ code }) => code === 'unrecognized_keys');
    throw badBoardFile(
      path,
      typeof keys.chip === 'string' && !('flash' in keys) && !misspelt
        ? undescribedChip(keys.chip)
        : faultInKeys(issues),
    );
  }
  const fault = faultInRegions(parsed.data);
  if (fault) throw badBoardFile(path, fault);
  const board = { ...locateAlgorithms(parsed.data, path), ...traitsOf(path, parsed.data.family) };
  const kept = chip && !base && !('flash' in own) ? keptChipNamed(String(own.chip)) : undefined;
  return kept ? { ...board, cores: kept.cores, pack: kept.pack } : board;
}
