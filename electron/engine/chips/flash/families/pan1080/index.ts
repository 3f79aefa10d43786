import { wordAt, type FirstLook, type Sighting } from '../../identity/first-look';
import type { ChipFamily } from '../family';
import { orUnderReset } from '../under-reset';
import { parseCalibration } from './calibration';
import { pausePan1080 } from './chip';
import { LANDMARKS, REMAP } from './controller';

/** Where a PAN1080 has nothing. A chip that answers there too answers everywhere. */
const NOWHERE = 0x30000000;
const LAST_RAM_WORD = 0x2000fffc;
const ARM = 0x23b;

/** Which of the two it is, only its flash tells, and asking that takes writes. */
async function recognise({ memory, core, designer }: FirstLook): Promise<Sighting | undefined> {
  if (!memory || core !== 'cortex-m0' || designer !== ARM) return undefined;
  for (const address of [LAST_RAM_WORD, ...LANDMARKS])
    if ((await wordAt(memory, address)) === undefined) return undefined;
  if ((await wordAt(memory, NOWHERE)) !== undefined) return undefined;
  return { chip: 'PAN1080', names: ['PAN108'], inferred: true };
}

export const pan1080: ChipFamily = {
  name: 'pan1080',
  pause: orUnderReset(pausePan1080),
  recognise,
  knowsPart: true,
  parseCalibration,
  resetStatus: {
    address: 0x40040000,
    causes: {
      0: 'power',
      1: 'pin',
      2: 'watchdog',
      3: 'brown-out',
      4: 'brown-out',
      5: 'software',
      7: 'software',
    },
  },
  // A bootloader shows its application's vectors here.
  remap: { address: 0, length: 0x200, control: REMAP },
};
