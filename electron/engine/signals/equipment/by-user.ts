import { setTimeout as sleep } from 'node:timers/promises';
import { forgetOutput, outputHolder } from './output-notes';
import { outputInUse } from './problems';
import type { Levels, Supply, SupplySettings } from './supply';

/** Before the output is measured, after a change. */
const SETTLE_MS = 200;

/** A change that the user asks for, and that stays. A plan's output may only be switched off. */
export async function changeSupply(
  supply: Supply,
  changes: Partial<SupplySettings>,
): Promise<SupplySettings & { measured: Levels }> {
  const { address } = supply.nameplate;
  const holder = outputHolder(supply);
  const sets = changes.on === true || (changes.volts ?? changes.amps) !== undefined;
  if (holder !== undefined && sets) throw outputInUse(address, holder);
  const settings = await supply.change(changes);
  if (holder === undefined && (!settings.on || changes.on)) forgetOutput(supply);
  if (sets || changes.on === false) await sleep(SETTLE_MS);
  return { ...settings, measured: await supply.measure() };
}
