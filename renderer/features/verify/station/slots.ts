import type { StationSlot } from '../../../../electron/api/contract';
import { preference } from '../../../engine/preferences';

export const SLOT_FIELDS = ['name', 'probe', 'port', 'supply', 'meter'] as const;
export const MOST_SLOTS = 24;

/** As typed, so a field may be empty. */
export type TypedSlot = Partial<Record<(typeof SLOT_FIELDS)[number], string>>;

export const stationSlots = preference<TypedSlot[]>('station.benches', []);

export const filledIn = (slot: TypedSlot): StationSlot =>
  Object.fromEntries(
    SLOT_FIELDS.flatMap((key) => (slot[key]?.trim() ? [[key, slot[key].trim()]] : [])),
  );
