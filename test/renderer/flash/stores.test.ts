import { beforeEach, expect, test, vi } from 'vitest';
import type { BenchStatus, BoardInfo, ProbeInfo } from '../../../electron/api/contract';
import { useBenchStore, useDevices } from '../../../renderer/engine/bench';
import { usePreferences } from '../../../renderer/engine/preferences';
import { canFlash, debug, program, reset } from '../../../renderer/features/flash/controls/actions';
import { useChip } from '../../../renderer/features/flash/controls/chip';
import {
  openDialog,
  closeDialog,
  useChipDialog,
} from '../../../renderer/features/flash/controls/dialogs';
import {
  choose,
  currentChoice,
  useFirmware,
} from '../../../renderer/features/flash/controls/firmware-choice';
import {
  canStartJob,
  clearJob,
  useJob,
  useProbeNotice,
} from '../../../renderer/features/flash/controls/job';
import {
  followRebuilds,
  useFlashOnRebuild,
} from '../../../renderer/features/flash/controls/rebuild';
import { syncFlash } from '../../../renderer/features/flash/controls/sync';
import { scriptedEngine } from '../scripted-engine';

vi.mock('@mantine/notifications', () => ({ notifications: { show: vi.fn() } }));
vi.hoisted(() => {
  vi.stubGlobal('navigator', { language: 'en' });
  vi.stubGlobal('matchMedia', () => ({ matches: false }));
  vi.stubGlobal('document', { documentElement: {}, querySelector: () => null });
  vi.stubGlobal('desktop', { pathOf: () => '' });
});

const board = {
  id: 'pan1080xb',
  wiring: [{ id: 'qfn' }, { id: 'lqfp' }],
  samples: [{ id: 'demo', builds: { lqfp: 'demo.hex' } }],
} as unknown as BoardInfo;
const STATUS = {
  setup: { board: board.id, probe: 'virtual', speed: null },
  probe: { state: 'idle', reserved: false },
  chipVersion: 0,
} as BenchStatus;
const FLASHED = { programmed: 8, written: [], seconds: 1, warnings: [], undo: 7 };
const BUILD = { build: '/app/build' };

const settled = () => new Promise((resolve) => setImmediate(resolve));
const tell = (changes: object, setup = {}) => {
  const status = useBenchStore.getState().status!;
  useBenchStore.setState({
    status: { ...status, ...changes, setup: { ...status.setup, ...setup } },
  });
};

beforeEach(() => {
  useBenchStore.setState({ status: STATUS });
  useDevices.setState({ boards: [board], probes: [] });
  useJob.setState({ state: 'idle' }, true);
  useChip.setState({ version: 0 }, true);
  useFirmware.setState({ version: 0 }, true);
  usePreferences.setState({ view: 'bench' });
  useFlashOnRebuild.setState({ on: false });
  closeDialog();
});

function start() {
  const engine = scriptedEngine();
  engine.connect();
  syncFlash(engine.lifetime.signal);
  followRebuilds(engine.lifetime.signal);
  const last = async (name: string) => (await settled(), engine.calls(name).at(-1)!);
  return { ...engine, last };
}

test('the stores follow nothing before they are started, or after they are stopped', () => {
  tell({ chipVersion: 1 });
  expect(useChip.getState().version).toBe(0);
  const { lifetime, calls } = start();
  tell({ chipVersion: 2 });
  lifetime.abort();
  tell({ chipVersion: 3 });
  expect([useChip.getState().version, calls('probe.notices')[0].cancelled]).toEqual([1, true]);
});

test('a job goes straight to the engine, shows its progress, and drops a second', async () => {
  const { last, calls } = start();
  choose({ sample: 'demo' });
  program();
  reset();
  const call = await last('flash.program');
  expect(call.input).toMatchObject({ image: { sample: 'demo', wiring: 'lqfp' }, accepted: [] });
  call.update({ phase: 'program', done: 4 });
  clearJob();
  expect(useJob.getState()).toMatchObject({ state: 'running', progress: { done: 4 } });
  await call.answer(FLASHED);
  expect(useJob.getState()).toMatchObject({ state: 'done', undo: 7 });
  expect(calls('target.reset')).toEqual([]);
});

test('each question waits for its own yes, and the next job starts with none', async () => {
  const { last, calls } = start();
  choose(BUILD);
  program();
  for (const code of ['flash.other-chip', 'flash.overwrites-bootloader'] as const) {
    await (await last('flash.program')).fail({ code, kind: 'confirm' });
    const job = useJob.getState();
    expect([job.state, canStartJob.holds()]).toEqual(['asking', false]);
    clearJob();
    if (job.state === 'asking') job.agree();
  }
  await (await last('flash.program')).answer(FLASHED);
  program();
  await settled();
  expect(calls('flash.program').map(({ input }) => (input as { accepted: [] }).accepted)).toEqual([
    [],
    ['flash.other-chip'],
    ['flash.other-chip', 'flash.overwrites-bootloader'],
    [],
  ]);
});

test('a cancelled job keeps the chip until the engine has ended it', async () => {
  const { last } = start();
  reset();
  const [call, job] = [await last('target.reset'), useJob.getState()];
  if (job.state === 'running') job.cancel();
  await settled();
  expect([call.cancelled, canStartJob.holds()]).toEqual([true, false]);
  await call.fail({ kind: 'cancelled' });
  expect(useJob.getState()).toMatchObject({ state: 'failed', action: 'reset', seen: false });
});

test('no job starts during a plan, without an engine, or with a bad address', () => {
  const { lose } = start();
  choose({ files: ['/a.bin'], address: '0x3000O' });
  expect([canStartJob.holds(), canFlash.holds()]).toEqual([true, false]);
  tell({ probe: { state: 'idle', reserved: true } });
  expect(canStartJob.holds()).toBe(false);
  tell({ probe: STATUS.probe });
  lose();
  expect(canStartJob.holds()).toBe(false);
});

test("the probe's notice stays until the next job", async () => {
  const { last } = start();
  const notice = { en: 'slower', zh: '更慢' };
  (await last('probe.notices')).update(notice);
  expect(useProbeNotice.getState()).toEqual({ notice });
  reset();
  expect(useProbeNotice.getState()).toEqual({});
});

test('another chip drops the algorithm, the last result and all that was read', () => {
  start();
  useFirmware.setState({ algorithm: '/a.FLM' });
  useChip.setState({ locked: true });
  useJob.setState({ state: 'done', summary: () => '' }, true);
  tell({}, { probe: '683' });
  expect([useFirmware.getState().algorithm, useJob.getState(), useChip.getState()]).toEqual([
    undefined,
    { state: 'idle' },
    { version: 1 },
  ]);
});

test('another speed or a new probe has the chip read again, but not under a debugger', async () => {
  const { last } = start();
  const plug = (id: string) => useDevices.setState({ probes: [{ id } as ProbeInfo] });
  tell({}, { speed: 1e6 });
  plug('1');
  plug('1');
  expect(useChip.getState().version).toBe(2);
  debug(BUILD);
  await (await last('debug.open')).answer({ elf: 'a.elf', name: 'A', stale: false });
  tell({}, { speed: 2e6 });
  plug('2');
  expect(useChip.getState()).toEqual({ version: 2, debugging: true });
});

test('a rebuild is flashed once, after the dialog and the plan that hold it back', async () => {
  const { last, calls } = start();
  choose(BUILD);
  const watch = await last('image.watch');
  watch.update({ usable: true });
  useFlashOnRebuild.setState({ on: true });
  watch.update({ usable: false });
  await settled();
  expect(calls('flash.program')).toEqual([]);

  openDialog('erase');
  tell({ probe: { state: 'idle', reserved: true } });
  watch.update({ usable: true });
  watch.update({ usable: true });
  usePreferences.setState({ view: 'verify' });
  await settled();
  expect([useChipDialog.getState(), calls('flash.program')]).toEqual([{}, []]);
  tell({ probe: STATUS.probe });
  await (await last('flash.program')).answer(FLASHED);
  expect(calls('flash.program')).toHaveLength(1);

  tell({}, { probe: '683' });
  expect([useFlashOnRebuild.getState().on, watch.cancelled]).toEqual([false, true]);
});

test('the build that was remembered is watched once the boards are known', async () => {
  scriptedEngine().connect();
  choose(BUILD);
  useFirmware.setState({ version: 0 }, true);
  useDevices.setState({ boards: [] });
  const { last } = start();
  expect(currentChoice()).toBeUndefined();
  useDevices.setState({ boards: [board] });
  expect((await last('image.watch')).input).toEqual({ board: board.id, image: BUILD });
});
