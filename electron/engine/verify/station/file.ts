import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { RTT } from '../../bench';
import { faultInKeys, readKeys, YAML_FILE } from '../../catalog/description-file';
import { outputKey, parseOutlet } from '../../signals/equipment';
import { VIRTUAL_PORT } from '../../signals/link';
import { both, type Text } from '../../base/problem';
import { badStation } from './problems';

export const MAX_SLOTS = 24;

const word = z.string().trim().min(1).max(200);

const slot = z.strictObject({
  name: word.optional(),
  probe: word.optional(),
  port: word.optional(),
  baud: z.coerce.number().int().positive().optional(),
  /** The board's serial number. */
  serial: word.optional(),
  supply: word.optional(),
  meter: word.optional(),
});

const stationSchema = z.strictObject({
  station: z.literal('1'),
  board: z.string().optional(),
  benches: z.array(slot).min(1).max(MAX_SLOTS),
});

export type Slot = z.infer<typeof slot>;
export type Station = Omit<z.infer<typeof stationSchema>, 'station'>;

export const slotName = ({ name }: Slot, index: number): string => name ?? String(index + 1);

/** What would make one bench's result another's. */
export function faultInSlots(slots: Slot[]): Text | undefined {
  const users = new Map<string, string>();
  for (const [index, each] of slots.entries()) {
    const name = slotName(each, index);
    if ((each.probe ?? each.port) === undefined)
      return both(`bench ${name} has no probe and no port`, `工位 ${name} 既没有调试器也没有串口`);
    for (const key of ['name', 'probe', 'port', 'serial', 'supply', 'meter'] as const) {
      const value = key === 'name' ? name : each[key];
      // Each bench has its own of these.
      const isOwn = key !== 'name' && (value === VIRTUAL_PORT || value === RTT);
      if (value === undefined || isOwn) continue;
      const id = `${key} ${key === 'supply' ? outputKey(parseOutlet(value)) : value.toLowerCase()}`;
      const other = users.get(id);
      if (other !== undefined)
        return both(
          `benches ${other} and ${name} have the same ${key}, ${value}`,
          `工位 ${other} 和 ${name} 的 ${key} 相同（${value}）`,
        );
      users.set(id, name);
    }
  }
  return undefined;
}

export function readStation(path: string): Station {
  // A serial number such as 00123 or 1E3 is no number.
  const keys = readKeys(path, 'station', badStation, 'failsafe');
  const parsed = stationSchema.safeParse(keys, { reportInput: true });
  if (!parsed.success) throw badStation(path, faultInKeys(parsed.error.issues));
  const { board, benches } = parsed.data;
  const fault = faultInSlots(benches);
  if (fault) throw badStation(path, fault);
  return { board: board && YAML_FILE.test(board) ? resolve(dirname(path), board) : board, benches };
}
