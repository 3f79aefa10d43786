import { requireBelow, type Ceiling } from '../../signals/equipment';
import type { DryRun } from '../plan/dry-run';
import { badValue, such } from '../plan/mistakes';
import type { Amount } from '../plan/values';
import { both } from '../words';

export const planCeiling = (volts: number): Ceiling => ({
  volts,
  source: both("the plan's maxVolts", '计划的 maxVolts'),
});

/** Notes a voltage that the plan may not set. One that is an answer is checked when it is known. */
export function validateVolts(key: string, given: Amount | undefined, plan: DryRun): void {
  if (plan.maxVolts === undefined) {
    const reason = both(
      'A plan that switches a supply on must specify its maximum voltage',
      '会开启电源的计划必须写明最高电压',
    );
    return plan.addAt(['maxVolts'], { reason, fix: such('maxVolts: 3.3 V') });
  }
  if (given === undefined) return;
  const volts = plan.attempt(key, () => plan.scope.amount(given, 'V'));
  if (volts === undefined || plan.isOpen(given)) return;
  if (volts < 0) return plan.add(key, badValue([key], such('2.5 V')));
  plan.attempt(key, () => requireBelow(volts, [planCeiling(plan.maxVolts!)]));
}

export function validateAmps(given: Amount | undefined, plan: DryRun): void {
  if (given === undefined) return plan.refuse('amps', { missing: true });
  const amps = plan.attempt('amps', () => plan.scope.amount(given, 'A'));
  if (amps !== undefined && amps <= 0) plan.refuse('amps');
}
