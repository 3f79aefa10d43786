import { DEFAULT_BOARD } from '../../engine/catalog/boards';
import {
  addPack,
  listPacks,
  MAX_PACK_BYTES,
  removePack,
  searchChips,
  type Pack,
} from '../../engine/catalog/packs';
import { boardForChip, findMatches } from '../../engine/chips/flash';
import type { chipOperations, PackInfo } from '../contract/chips';
import { pathOrBytes, type Handlers } from './context';
import { looksAt } from './flash-inputs';

const counted = <Own extends Pack>(pack: Own): Omit<Own, 'chips'> & PackInfo => ({
  ...pack,
  chips: pack.chips.length,
});

export const chipHandlers: Handlers<typeof chipOperations> = {
  'packs.list': async () => {
    const { packs, unusable } = await listPacks();
    return { packs: packs.map(counted), unusable };
  },

  'packs.add': async ({ pack }, { caller }) =>
    counted(await addPack(pathOrBytes(pack, MAX_PACK_BYTES, caller))),

  'packs.remove': async ({ id }) => counted(await removePack(id)),

  'chips.search': async ({ text, pack, limit }) => {
    const found = (await searchChips(text)).filter((chip) => chip.pack === (pack ?? chip.pack));
    return { chips: found.slice(0, limit), total: found.length };
  },

  'chips.choose': async ({ name }) => ({ board: await boardForChip(name) }),

  'target.recognise': ({ target }, context) =>
    looksAt({ ...target, board: target.board ?? DEFAULT_BOARD }, context).look(findMatches),
};
