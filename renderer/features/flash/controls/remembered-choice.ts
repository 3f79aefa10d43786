import { preference } from '../../../engine/preferences';
import { fileName } from '../../../base/format';
import { desktop } from '../../../engine';
import { disk } from '../../../engine/disk';
import { ifStorable } from '../../../engine/kept';

const MAX_RECENT = 6;
const TAB_KEY = 'flash.choice';

export type Sample = { sample: string; wiring?: string };

export type OnDisk = { build: string } | { files: string[]; address: string };

/** Files that this page cannot open again by itself, so only the user can. */
export type Lost = { names: string[]; address: string };

export type Remembered = Sample | OnDisk | Lost;

/** The user's own firmware, newest first. The file can be edited by hand. */
const recent = preference<unknown[]>('flash.recent', []);
/** Empty when the last choice was the user's own firmware. */
const lastSample = preference('flash.sample', '');

const areNames = (list: unknown): list is string[] =>
  Array.isArray(list) && list.length > 0 && list.every((name) => typeof name === 'string' && name);

export function isOnDisk(choice: unknown): choice is OnDisk {
  const { build, files, address } = (choice ?? {}) as Record<string, unknown>;
  return areNames(typeof address === 'string' && files ? files : [build]);
}

function isLost(choice: unknown): choice is Lost {
  const { names, address } = (choice ?? {}) as Record<string, unknown>;
  return areNames(names) && typeof address === 'string';
}

const ownOf = (stored: unknown[]): (OnDisk | Lost)[] =>
  stored.filter((choice) => isOnDisk(choice) || isLost(choice));

function placesOf(choice: OnDisk | Lost): string[] {
  if ('names' in choice) return choice.names;
  return 'build' in choice ? [choice.build] : choice.files;
}

/** Tabs share the stored choice, so each also keeps its own for a reload. */
function choiceOfTab(): Remembered | undefined {
  const stored = desktop ? null : (ifStorable(() => sessionStorage.getItem(TAB_KEY)) ?? null);
  return stored === null ? undefined : (JSON.parse(stored) as Remembered);
}

export function remember(choice: Remembered): void {
  if (!desktop) ifStorable(() => sessionStorage.setItem(TAB_KEY, JSON.stringify(choice)));
  const sample = 'sample' in choice ? choice.sample : '';
  if (sample !== lastSample.get()) lastSample.set(sample);
  if ('sample' in choice) return;
  const places = placesOf(choice).join();
  const others = ownOf(recent.get()).filter((other) => placesOf(other).join() !== places);
  recent.set([choice, ...others].slice(0, MAX_RECENT));
}

function lastOf(sample: string, stored: unknown[]): Remembered | undefined {
  const last = choiceOfTab() ?? (sample ? { sample } : ownOf(stored)[0]);
  // A plain browser may not open what the desktop app chose by its path.
  return !disk && isOnDisk(last) ? { names: placesOf(last).map(fileName), address: '' } : last;
}

export const lastChoice = (): Remembered | undefined => lastOf(lastSample.get(), recent.get());

/** The stored choice arrives a moment after the window has started. */
export const onRememberedChoice = recent.subscribe;

export function useLastChoice(): Remembered | undefined {
  return lastOf(lastSample.use(), recent.use());
}

export function useRecentOnDisk(): OnDisk[] {
  const stored = recent.use();
  return disk ? stored.filter(isOnDisk) : [];
}

/** The address last given to the files at these paths or, where they have none, of these names. */
export function rememberedAddress(places: string[]): string {
  const known = ownOf([choiceOfTab(), ...recent.get()]).find(
    (choice) => placesOf(choice).join() === places.join(),
  );
  return known && 'address' in known ? known.address : '';
}
