import { useEffect, useState } from 'react';
import { create } from 'zustand';
import type { StoredPreferences } from '../../electron/api/contract';
import type { Language } from '../../electron/api/contract/desktop';
import { notifyProblem } from './notify';
import { engine, useEngineLink } from '.';

export interface Preferences {
  language: Language;
  theme: 'light' | 'dark';
  view: string;
  /** Which of the board's wirings is on the bench. */
  wiring: string;
  chartSeconds: number;
  consoleOpen: boolean;
  consoleHeight: number;
}

const defaults: Preferences = {
  language: navigator.language.startsWith('zh') ? 'zh' : 'en',
  theme: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
  view: 'bench',
  wiring: '',
  chartSeconds: 10,
  consoleOpen: true,
  consoleHeight: 132,
};

export const usePreferences = create<Preferences>(() => defaults);

export function setPreferences(changes: Partial<Preferences>): void {
  usePreferences.setState(changes);
  engine.call('preferences.update', changes).catch(notifyProblem);
}

const useViewPreferences = create<StoredPreferences>(() => ({}));

interface Preference<Value> {
  use: () => Value;
  get: () => Value;
  set: (value: Value) => void;
  /** The listener may also be called when another preference changes. */
  subscribe: (listener: () => void) => () => void;
}

/** A remembered choice that belongs to one view, such as `preference('adc.vdd', 3.3)`. */
export function preference<Value>(key: `${string}.${string}`, fallback: Value): Preference<Value> {
  const read = ({ [key]: stored }: StoredPreferences): Value =>
    stored !== undefined && (fallback === null || kindOf(stored) === kindOf(fallback))
      ? (stored as Value)
      : fallback;
  return {
    use: function useValue() {
      return useViewPreferences(read);
    },
    get: () => read(useViewPreferences.getState()),
    subscribe: useViewPreferences.subscribe,
    set(value) {
      const changes = { [key]: value } as StoredPreferences;
      useViewPreferences.setState(changes);
      // Settings are JSON, and the desktop's messages would carry a field that is undefined.
      const stored = JSON.parse(JSON.stringify(changes)) as StoredPreferences;
      engine.call('preferences.update', stored).catch(notifyProblem);
    },
  };
}

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

/** The file can be edited by hand, so a value of the wrong type gives way to the default. */
function usable([key, value]: [string, unknown]): boolean {
  if (key === 'language') return value === 'en' || value === 'zh';
  if (key === 'theme') return value === 'light' || value === 'dark';
  if (typeof value === 'number' && value <= 0) return false;
  return typeof value === typeof defaults[key as keyof Preferences];
}

/** Loads the stored preferences once, and says when that is done. */
export function useStoredPreferences(): boolean {
  const connected = useEngineLink((link) => link.everConnected);
  const [loaded, setLoaded] = useState(false);
  useEffect(() => {
    if (!connected) return;
    engine
      .call('preferences.read', {})
      .then((stored) => {
        usePreferences.setState(Object.fromEntries(Object.entries(stored).filter(usable)));
        useViewPreferences.setState(stored);
      })
      .catch(notifyProblem)
      .finally(() => setLoaded(true));
  }, [connected]);
  return loaded;
}
