import { create } from 'zustand';
import type {
  BenchPort,
  BenchStatus,
  ConsoleEncoding,
  LogLevel,
} from '../../../electron/api/contract';
import { preference } from '../../engine/preferences';
import { fileName } from '../../base/format';
import { useBench, useBenchStore } from '../../engine/bench';
import type { ConsoleView } from './formatter';

export const ALL_PORTS = '\0all';

/** Text that the user has selected within one line. */
export interface Selection {
  line: string;
  start: number;
  end: number;
  /** Where several captures share the screen. */
  capture?: string;
  /** Finds the line in its capture, where that can be done. */
  locate?: () => Promise<number>;
}

export interface Filter {
  query: string;
  regex: boolean;
  matchCase: boolean;
  /** This level and worse. */
  level: LogLevel | null;
  /** Names, parted by commas or spaces. */
  modules: string;
}

export const NO_FILTER: Filter = {
  query: '',
  regex: false,
  matchCase: false,
  level: null,
  modules: '',
};

interface ConsoleState {
  /** A port's id, or `ALL_PORTS`. */
  tab: string;
  maximised: boolean;
  addingPort: boolean;
  /** While there is one, the capture's lines stand in for the terminal. */
  filter: Filter | null;
  /** The line that the list opens at. Null: the end. */
  around: { capture: string; line: number } | null;
  selection: Selection | null;
  skipping: boolean;
  /** Grows with each clearing of the screen. */
  cleared: number;
}

export const useConsole = create<ConsoleState>(() => ({
  tab: 'main',
  maximised: false,
  addingPort: false,
  filter: null,
  around: null,
  selection: null,
  skipping: false,
  cleared: 0,
}));

export function showTab(tab: string): void {
  useConsole.setState({ tab, around: null, selection: null });
}

/** A remembered choice among fixed values. The settings file can be edited by hand. */
export function choice<Value extends string>(
  key: `${string}.${string}`,
  values: readonly [Value, ...Value[]],
): { values: readonly Value[]; use: () => Value; get: () => Value; set: (value: string) => void } {
  const stored = preference<string>(key, values[0]);
  const known = (value: string): Value => values.find((one) => one === value) ?? values[0];
  return {
    values,
    use: function useChoice() {
      return known(stored.use());
    },
    get: () => known(stored.get()),
    set: stored.set,
  };
}

export const view = choice<ConsoleView>('console.view', ['text', 'hex', 'both']);
export const encoding = choice<ConsoleEncoding>('console.encoding', ['utf-8', 'gbk']);
export const stamps = preference('console.stamps', false);
export const showSent = preference('console.showSent', false);

function onTab(ports: BenchPort[], tab: string): BenchPort[] {
  if (tab === ALL_PORTS) return ports;
  const chosen = ports.find(({ id }) => id === tab) ?? ports[0];
  return chosen ? [chosen] : [];
}

/** The chosen ports that the console is turned to. */
export function useShownPorts(): BenchPort[] {
  return onTab(
    useBench((status) => status.ports),
    useConsole((state) => state.tab),
  );
}

/** Sending goes to the first. */
export type ScreenPorts = [BenchPort, ...BenchPort[]];

/** With no port chosen, the main one stays on screen closed: to be read, and to be set up. */
function screenPorts({ ports, setup, capture }: BenchStatus, tab: string): ScreenPorts {
  const [first, ...others] = onTab(ports, tab);
  if (first) return [first, ...others];
  return [
    {
      id: 'main',
      name: '',
      label: '',
      state: 'closed',
      capture,
      settings: setup,
      uart: false,
      garbled: false,
      gbk: false,
      atPrompt: false,
      virtual: false,
    },
  ];
}

export function useScreenPorts(): ScreenPorts {
  return screenPorts(
    useBench((status) => status),
    useConsole((state) => state.tab),
  );
}

export function currentScreenPorts(): ScreenPorts {
  return screenPorts(useBenchStore.getState().status!, useConsole.getState().tab);
}

/** Each port's name by its id, all of one width. */
export function labelsOf(ports: BenchPort[]): Record<string, string> {
  const width = Math.max(...ports.map(({ label }) => fileName(label).length));
  return Object.fromEntries(ports.map(({ id, label }) => [id, fileName(label).padEnd(width)]));
}

export function isOpen({ state }: BenchPort): boolean {
  return state === 'open' || state === 'silent';
}
