import {
  QUANTITIES,
  requireBelow,
  type Ceiling,
  type Levels,
  type Quantity,
} from '../../signals/equipment';
import type { Text } from '../../base/problem';
import { parseAmount } from '../plan/quantity';
import { emptyAnswer, notAsked } from '../problems';
import type { StepContext } from '../run/context';
import { amount, both } from '../words';
import { notDone } from './problems';

// What the operator does where a run has no supply or no meter.

export const READ_THE_METER = both('What does the multimeter read?', '万用表读数是多少？');

export function askReading(step: StepContext, quantity: Quantity, text: Text): Promise<number> {
  const { unit } = QUANTITIES[quantity];
  const { input } = step.run.bench;
  const suggestion = input && quantity === 'volts' ? String(input.volts) : undefined;
  return step.ask({ kind: 'number', text, unit, suggestion }, (response) => {
    if (response.action !== 'answer') throw notAsked();
    if (response.value.trim() === '') throw emptyAnswer();
    return parseAmount(response.value.trim(), unit);
  });
}

export async function askToDo(step: StepContext, text: Text): Promise<void> {
  const done = await step.ask({ kind: 'confirm', text }, ({ action }) => {
    if (action !== 'confirm' && action !== 'deny') throw notAsked();
    return action === 'confirm';
  });
  if (!done) throw notDone();
}

export async function askToSupply(
  step: StepContext,
  { volts, amps }: Levels,
  ceilings: Ceiling[],
): Promise<void> {
  requireBelow(volts, ceilings);
  const [level, limit] = [amount(volts, 'V'), amount(amps, 'A')];
  await askToDo(
    step,
    both(
      `The supply is set to ${level}, with a current limit of ${limit}, and its output is on`,
      `电源已设为 ${level}，限流 ${limit}，且输出已开启`,
    ),
  );
  const { input } = step.run.bench;
  const before = input?.volts ?? 0;
  if (input) step.restoreAtEnd('input', () => input.set(before));
  input?.set(volts);
}
