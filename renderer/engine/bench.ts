import { notifications } from '@mantine/notifications';
import i18next from 'i18next';
import { create } from 'zustand';
import { engine, follow, whileConnected } from '.';
import type {
  BenchPort,
  BenchSetup,
  BenchStatus,
  BoardInfo,
  PortInfo,
  ProbeInfo,
  TargetSpec,
  Update,
} from '../../electron/api/contract';
import { notifyProblem } from './notify';

export const BAUD_RATES = [
  9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600, 1000000, 1500000, 2000000,
];

export const PORT_TONES = {
  closed: 'off',
  opening: 'info',
  open: 'good',
  silent: 'warn',
  reconnecting: 'warn',
  lent: 'off',
  failed: 'bad',
} as const;

interface Devices {
  boards: BoardInfo[];
  ports: PortInfo[];
  probes: ProbeInfo[];
}

export const useDevices = create<Devices>(() => ({ boards: [], ports: [], probes: [] }));

export const useBenchStore = create<{ status: BenchStatus | null }>(() => ({ status: null }));

/** For components inside the shell, which is drawn only once the status and boards are known. */
export function useBench<Part>(select: (status: BenchStatus) => Part): Part {
  return useBenchStore((store) => select(store.status!));
}

export function useBoard(): BoardInfo {
  const id = useBench((status) => status.setup.board);
  return useDevices((devices) => devices.boards.find((board) => board.id === id)!);
}

export function currentTarget(): TargetSpec {
  const { board, probe, speed } = useBenchStore.getState().status!.setup;
  return { board, probe: probe ?? undefined, speed: speed ?? undefined };
}

export function configureBench(changes: Partial<BenchSetup>): void {
  engine.call('bench.configure', changes).catch(notifyProblem);
}

export function lendPort(port: string): void {
  engine.call('port.lend', { port }).catch(notifyProblem);
}

export function reopenPort(port: string): void {
  engine.call('port.reopen', { port }).catch(notifyProblem);
}

type BaudSearch = Update<'port.findBaud'> & { cancel: () => void };

export const useBaudSearch = create<{ search: BaudSearch | null }>(() => ({ search: null }));

/** From the click on, which is before the first attempt is reported. */
let searching = false;

export function findBaud(port: string): void {
  if (searching) return;
  searching = true;
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const onUpdate = (attempt: Update<'port.findBaud'>): void =>
    useBaudSearch.setState({ search: { ...attempt, cancel } });
  engine
    .call('port.findBaud', { port }, { signal: controller.signal, onUpdate })
    .then(({ baud }) =>
      notifications.show({ message: i18next.t('shell.port.baudFound', { baud }) }),
    )
    .catch(notifyProblem)
    .finally(() => {
      searching = false;
      useBaudSearch.setState({ search: null });
    });
}

/** The chosen board stays, though its file may have gone. */
export async function loadBoards(): Promise<void> {
  const boards = await engine.call('boards.list', { chips: true });
  const chosen = useBenchStore.getState().status?.setup.board;
  const kept = boards.some(({ id }) => id === chosen)
    ? []
    : useDevices.getState().boards.filter(({ id }) => id === chosen);
  useDevices.setState({ boards: [...boards, ...kept] });
}

export function refreshBoards(): void {
  loadBoards().catch(notifyProblem);
}

export function refreshProbes(): void {
  engine.call('probes.list', {}).then((probes) => useDevices.setState({ probes }), notifyProblem);
}

/** An engine that is started again knows the main port only. A lent port stays with its borrower. */
export function reopenExtraPorts(before: BenchPort[], now: BenchPort[]): void {
  for (const { id, name, state, settings } of before) {
    if (id === 'main' || state === 'lent' || now.some((port) => port.name === name)) continue;
    engine.call('port.add', { name, ...settings }).catch(notifyProblem);
  }
}

/** Keeps the stores above in step with the engine. */
export function syncBench(lifetime: AbortSignal): void {
  const onPorts = (ports: PortInfo[]): void => {
    useDevices.setState({ ports });
    refreshProbes();
  };
  let latest: BenchStatus;
  // Another window may have chosen a chip that this one has not heard of.
  const onStatus = (status: BenchStatus): void => {
    latest = status;
    const { boards } = useDevices.getState();
    if (boards.length === 0 || boards.some(({ id }) => id === status.setup.board))
      useBenchStore.setState({ status });
    else loadBoards().then(() => useBenchStore.setState({ status: latest }), notifyProblem);
  };
  whileConnected((signal) => {
    follow('bench.watch', {}, onStatus, signal);
    follow('ports.watch', {}, onPorts, signal);
    refreshBoards();
  }, lifetime);
}

/** Whether the status and the boards have come. */
export function useBenchKnown(): boolean {
  const board = useBenchStore((store) => store.status?.setup.board);
  return useDevices((devices) => devices.boards.some(({ id }) => id === board));
}
