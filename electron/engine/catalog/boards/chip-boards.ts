import { describedChips, familyDescriptions, type ChipDescription } from '../chips';
import { keptChipNamed } from '../packs/kept-chips';
import { unknownChip } from '../packs/problems';
import { boardSchema, type Board } from './schema';

/** A chip on no known board goes by this and its name. */
const PREFIX = 'chip:';
const USUAL_BAUD = 115_200;

export const boardIdOfChip = (name: string): string => PREFIX + name;

export const chipNameIn = (id: string): string | undefined =>
  id.startsWith(PREFIX) ? id.slice(PREFIX.length) : undefined;

/** One that was chosen from a pack, or else a built-in one. */
export function chipNamed(name: string): ChipDescription & { name: string } {
  const kept = keptChipNamed(name);
  if (kept) return kept;
  const own = describedChips().find(({ chip }) => chip.toLowerCase() === name.toLowerCase());
  if (!own) throw unknownChip(name);
  return { name: own.chip, ...own, ...familyDescriptions().named(own.family)!.traits };
}

/** Its console is as on a `relative`, which has a chip of the same family. */
export function bareBoard(chip: ChipDescription & { name: string }, relative?: Board): Board {
  return {
    ...chip,
    board: 1,
    id: boardIdOfChip(chip.name),
    console: relative?.console ?? { baud: USUAL_BAUD, dtr: false, portIndex: 0 },
    pinLimits: {},
    wiring: [],
    samples: [],
    leds: [],
    buttons: [],
    features: boardSchema.shape.features.parse(undefined),
  };
}
