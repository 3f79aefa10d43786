import type { ChipDescription } from '../../../catalog/chips';
import { Registry } from '../../../base/registry';
import { noFamilyDriver } from '../problems';
import type { ChipFamily } from './family';
import { generic } from './generic';
import { nrf52, nrf53 } from './nordic';
import { pan1080 } from './pan1080';
import { stm32g0 } from './stm32g0';

export const chipFamilies = new Registry<ChipFamily>([generic, nrf52, nrf53, pan1080, stm32g0]);

/** Never the generic one instead: that would write the chip without its family's guards. */
export function driverOf({ family }: Pick<ChipDescription, 'family'>): ChipFamily {
  const driver = chipFamilies.named(family);
  if (!driver) throw noFamilyDriver(family);
  return driver;
}
