import type { Ceiling } from '../../signals/equipment';
import { amount, field, optional } from '../plan/fields';
import { such } from '../plan/mistakes';
import { line } from '../plan/values';
import type { RunContext } from '../run/context';
import { both } from '../words';

export const amps = optional(amount(both('Current limit', '限流值')), { fix: such('amps: 10 mA') });

export const pin = optional(field('word', line, both('Connected pin', '所接引脚')), {
  about: "The board file's limit for this pin holds too",
});

export const ceilingsFor = (
  action: { pin?: string },
  { equipment, scope }: RunContext,
): Ceiling[] => equipment.ceilings(action.pin && scope.fill(action.pin));
