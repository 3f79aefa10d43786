import { create } from 'zustand';
import { follow, whileConnected } from '.';
import { ifStorable } from './kept';

/** A console line, and its time on its capture's clock. */
interface Spot {
  capture: string;
  /** 0 where there is no text. */
  line: number;
  time: number;
  /** Who pointed at it, so that only the other follows. */
  from: 'chart' | 'console';
}

interface Shown {
  /** The saved capture that charts and console show. Null: the live one. */
  capture: string | null;
  /** Saved captures drawn over it. */
  overlays: string[];
  spot: Spot | null;
}

export const useShown = create<Shown>(() => ({ capture: null, overlays: [], spot: null }));

const TAB_KEY = 'shown.captures';

/** A reload goes back to the saved captures that were shown, if they still exist. */
export function syncShown(lifetime: AbortSignal): void {
  const before = JSON.parse(ifStorable(() => sessionStorage.getItem(TAB_KEY)) ?? '[null]') as [
    string | null,
    ...string[],
  ];
  const stop = useShown.subscribe(({ capture, overlays }) =>
    ifStorable(() => sessionStorage.setItem(TAB_KEY, JSON.stringify([capture, ...overlays]))),
  );
  lifetime.addEventListener('abort', stop);
  if (before.every((id) => id === null)) return;
  const asking = new AbortController();
  const restore = (entries: { id: string }[]): void => {
    asking.abort();
    const exists = (id: string | null): boolean => entries.some((entry) => entry.id === id);
    const [capture, ...overlays] = before;
    useShown.setState({
      capture: exists(capture) ? capture : null,
      overlays: overlays.filter(exists),
    });
  };
  whileConnected((signal) => follow('captures.watch', {}, restore, signal), asking.signal);
}
