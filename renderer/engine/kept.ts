import { del, entries, get, set } from 'idb-keyval';

const KEPT_MS = 24 * 3600 * 1000;

/** Undefined where the browser refuses the page its storage. */
export function ifStorable<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

interface Kept<Value> {
  time: number;
  value: Value;
}

async function forgetOld(): Promise<void> {
  for (const [key, { time }] of await entries<string, Kept<unknown>>())
    if (Date.now() - time > KEPT_MS) await del(key);
}

/** What a tab needs again after a reload, such as uploaded bytes. Losing it is never an error. */
export function keptForTab<Value>(name: string): {
  save(value: Value | undefined): Promise<unknown>;
  load(): Promise<Kept<Value> | undefined>;
} {
  async function save(value: Value | undefined): Promise<unknown> {
    const before = sessionStorage.getItem(name);
    // A new key each time, as a duplicated tab starts with the same one.
    const key = crypto.randomUUID();
    sessionStorage.setItem(name, key);
    const work = [before && del(before), value && set(key, { time: Date.now(), value })];
    return Promise.allSettled([...work, forgetOld()].map((each) => Promise.resolve(each)));
  }
  async function load(): Promise<Kept<Value> | undefined> {
    const key = sessionStorage.getItem(name);
    return key === null ? undefined : get<Kept<Value>>(key);
  }
  // A browser may refuse a page all storage.
  return {
    save: (value) => save(value).catch(() => undefined),
    load: () => load().catch(() => undefined),
  };
}
