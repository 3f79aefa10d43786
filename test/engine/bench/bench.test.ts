import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findBoard } from '../../../electron/engine/catalog/boards';
import { CaptureLibrary } from '../../../electron/engine/signals/capture';
import { Bench } from '../../../electron/engine/bench';
import { feedConsole } from '../../../electron/engine/signals/console';
import type { Chunk } from '../../../electron/engine/signals/console/chunk-queue';
import {
  changeSetup,
  parseSetup,
  virtualSetup,
  type Setup,
} from '../../../electron/engine/bench/setup';
import { loadImage } from '../../../electron/engine/builds/firmware';
import { listProbes, portsOfProbe } from '../../../electron/engine/chips/probe';
import { Settings } from '../../../electron/engine/base/settings';
import { isEmulated } from '../../../electron/engine/emulation/virtual';
import { chipContents } from '../../../electron/engine/bench/chip-contents';
import { RunBench } from '../../../electron/engine/verify';
import { sampleFirmware } from '../../support/evb';
import { scratchFolder } from '../../support/scratch';
import { serveTcpBoard } from '../../support/tcp-board';
import { freshHome } from '../capture/rig';

vi.mock('../../../electron/engine/chips/probe', { spy: true });

async function startBench(last?: Record<string, string | number | null>, resume?: Setup) {
  const settings = new Settings(join(scratchFolder(), 'settings.json'));
  if (last) settings.update('bench', { board: 'pan1080xb', baud: 9600, probe: null, ...last });
  const captures = new CaptureLibrary();
  const bench = new Bench('bench', captures, settings);
  onTestFinished(() => bench.close().then(() => captures.close()));
  await bench.start(resume);
  return { bench, settings };
}

async function tcpBoard(port?: number) {
  const board = await serveTcpBoard(port);
  onTestFinished(board.close);
  return board;
}

test('port and probe are never one virtual and one real', () => {
  const real = changeSetup(virtualSetup(), { port: 'COM3' });
  expect(real).toMatchObject({ port: 'COM3', probe: null });
  expect(changeSetup(real, { probe: 'virtual' })).toMatchObject({ port: 'virtual' });
  expect(changeSetup(virtualSetup(), { probe: '123' })).toMatchObject({ port: null });
  expect(changeSetup(virtualSetup(), { port: 'rtt' })).toMatchObject({ probe: 'virtual' });
});

test('another board brings its own rate and DTR, and older settings still load', () => {
  const setup = parseSetup({ board: 'pan1080xb', port: 'COM3', baud: 300, probe: null })!;
  expect(setup).toMatchObject({ baud: 300, dataBits: 8, parity: 'none' });
  const next = changeSetup({ ...setup, dtr: false, parity: 'odd' }, { board: 'nrf5340dk' });
  expect(next).toMatchObject({ baud: 115_200, dtr: true, parity: 'none' });
});

test('with the last port gone it runs the virtual board, unrecorded and with symbols', async () => {
  const { bench } = await startBench({ port: join(scratchFolder(), 'ttyUSB0') });
  const capture = bench.port.live!;
  await expect.poll(() => capture.summary().eventCounts.boot).toBe(1);
  expect(bench.setup).toMatchObject({ port: 'virtual', probe: 'virtual' });
  expect([capture.recording.state, capture.symbols !== undefined]).toEqual(['off', true]);
  await bench.configure({ board: 'nrf52dk' });
  expect([bench.virtual?.emulator?.board.id, bench.chip.holds]).toEqual(['nrf52dk', 'image']);
  expect(bench.port.live!.id).not.toBe(capture.id);
});

test('a restarted engine waits for the window’s port, and keeps its probe', async () => {
  const gone = await serveTcpBoard();
  await gone.close();
  const setup = { ...virtualSetup(), port: gone.path, probe: '123' };
  const { bench } = await startBench(undefined, setup);
  expect([bench.setup, bench.port.status.state]).toEqual([setup, 'reconnecting']);
  await (await tcpBoard(gone.port)).send('back\n');
  await expect.poll(() => bench.port.live?.transcript.lines).toBe(1);
});

test('a restarted engine opens no port if the window had none', async () => {
  const { bench } = await startBench(undefined, { ...virtualSetup(), port: null, probe: null });
  expect([bench.port.status.state, bench.virtual]).toEqual(['closed', undefined]);
});

test('a remembered virtual board that is no longer emulated gives way to the default', async () => {
  const folder = join(freshHome(), 'boards');
  mkdirSync(folder);
  writeFileSync(
    join(folder, 'mine.yaml'),
    'board: 1\nid: mine\nname: Mine\nextends: nrf52dk\nchip: X1\n',
  );
  expect(isEmulated(findBoard('mine'))).toBe(false);
  const { bench } = await startBench({ board: 'mine', port: 'virtual', probe: 'virtual' });
  expect([bench.setup.board, bench.port.status.state]).toEqual(['pan1080xb', 'open']);
});

test('the virtual board stops for a real one, unless it holds the user’s work', async () => {
  const [{ bench }, { path }] = await Promise.all([startBench(), tcpBoard()]);
  const stopped = vi.fn();
  bench.virtual!.emulator!.onStop(stopped);
  await bench.configure({ port: path });
  expect(stopped).toHaveBeenCalledOnce();

  await bench.configure({ port: 'virtual' });
  const device = bench.virtual!.emulator!;
  bench.noteContents({ holds: 'nothing', since: 0 });
  await bench.configure({ port: path });
  await bench.configure({ port: 'virtual' });
  expect(bench.virtual!.emulator).toBe(device);
  expect(bench.chip.holds).toBe('nothing');
});

test('a recording that has stopped starts anew on request, with the port still open', async () => {
  const inTheWay = join(freshHome(), 'captures');
  writeFileSync(inTheWay, '');
  const board = await tcpBoard();
  const { bench } = await startBench({ port: board.path });
  const { link, live } = bench.port;
  await expect.poll(() => live!.recording.state).toBe('failed');

  rmSync(inTheWay);
  await bench.reopen();
  await board.send('again\n');
  const recorded = join(inTheWay, bench.port.live!.id, 'received.bin');
  await expect.poll(() => readFileSync(recorded, 'utf8')).toBe('again\n');
  expect(bench.port.link).toBe(link);
});

test('a finished recording is saved, and an open port goes on in a new one', async () => {
  freshHome();
  const board = await tcpBoard();
  const { bench } = await startBench({ port: board.path });
  for (const text of ['first\n', 'the second\n']) {
    await board.send(text);
    await expect.poll(() => bench.port.live!.transcript.lines).toBe(1);
    if (text !== 'first\n') await bench.configure({ port: null });
    await bench.finishCapture();
  }
  expect(bench.port.live).toBeUndefined();
  await expect
    .poll(() => bench.captures.list())
    .toMatchObject([
      { state: 'saved', bytes: 11 },
      { state: 'saved', bytes: 6 },
    ]);
});

test('it starts on the last port, remembers changes, and refuses a bad one whole', async () => {
  const board = await tcpBoard();
  const { bench, settings } = await startBench({ port: board.path });
  const capture = bench.port.live!;
  await bench.configure({ baud: 74_880, parity: 'even' });
  await expect(bench.configure({ baud: 1, port: 'COM9' })).rejects.toThrow('not a valid baud rate');
  expect(settings.read('bench')).toMatchObject({ port: board.path, baud: 74_880, parity: 'even' });
  expect([bench.port.status.state, bench.port.live]).toEqual(['open', capture]);

  const elf = { name: 'adc.elf', bytes: readFileSync(sampleFirmware('adc.elf')) };
  bench.noteContents(chipContents(findBoard('pan1080xb'), { ...loadImage(elf), elf }, 0));
  expect(capture.symbols?.functions.length).toBeGreaterThan(0);
  // Firmware that comes with no ELF must not get the last one's names.
  bench.noteContents(chipContents(findBoard('pan1080xb'), loadImage(elf), 0));
  expect(capture.symbols).toBeUndefined();
});

test('a probe brings the port that carries the board’s console', async () => {
  const [first, second] = [await tcpBoard(), await tcpBoard()];
  vi.mocked(listProbes).mockResolvedValue([{ id: '123' }] as never);
  vi.mocked(portsOfProbe).mockResolvedValue([first.path, second.path]);
  const { bench } = await startBench();
  await bench.configure({ board: 'nrf52dk', probe: '123' });
  expect(bench.setup.port).toBe(first.path);
  await bench.configure({ board: 'nrf5340dk' });
  expect([bench.setup.port, bench.port.status.state]).toEqual([second.path, 'open']);
});

test('several ports have their own captures and share one time axis', async () => {
  const [first, second] = [await tcpBoard(), await tcpBoard()];
  const { bench } = await startBench({ port: first.path });
  const extra = await bench.addPort(second.path, {});
  for (const name of [first.path, second.path, 'virtual', 'udp://127.0.0.1:1']) {
    await expect(bench.addPort(name, {})).rejects.toMatchObject({ kind: 'input' });
  }
  expect(new Set(bench.sessions.map(({ live }) => live?.id)).size).toBe(2);

  await second.send('a');
  await expect.poll(() => extra.scrollback.history).toHaveLength(1);
  await first.send('b');
  await expect.poll(() => bench.port.scrollback.history).toHaveLength(1);
  const chunks: Chunk[] = [];
  const watching = new AbortController();
  feedConsole(bench.sessions, (batch) => chunks.push(...batch.chunks), watching.signal);
  await second.send('c');
  await expect
    .poll(() => chunks.map(({ port, bytes }) => `${port} ${Buffer.from(bytes)}`))
    .toEqual([`${extra.id} a`, 'main b', `${extra.id} c`]);
  watching.abort();
  await bench.extraPorts.remove(extra.id);
  expect(bench.sessions).toEqual([bench.port]);
});

test('a virtual board is one board until another kind is asked for, or it stops', async () => {
  const { bench } = await startBench();
  const twin = bench.virtual!;
  const [first, xa] = [twin.emulator!, findBoard('pan1080xa')];
  const [other, same] = await Promise.all([twin.powerOn(xa), twin.powerOn(xa)]);
  expect([other === first, same === other]).toEqual([false, true]);
  await expect(first.dap(Uint8Array.of(0, 0xfe))).rejects.toThrow('stopped');
  expect(bench.port.status.state).toBe('failed');

  await other.stop();
  await bench.reopen();
  expect([twin.emulator!.board.id, bench.port.status.state]).toEqual(['pan1080xb', 'open']);
  await expect.poll(() => bench.port.live!.summary().eventCounts.boot).toBeGreaterThan(0);
});

test('a run shares the extra ports that are open, and closes only those that it opened', async () => {
  const [main, usual, more] = [await tcpBoard(), await tcpBoard(), await tcpBoard()];
  const { bench } = await startBench({ port: main.path });
  const open = await bench.addPort(usual.path, {});
  const run = await RunBench.asItIs(bench);
  expect(await run.addPort(usual.path)).toBe(open);
  const added = await run.addPort(more.path);
  expect(added.status.state).toBe('open');
  await run.close();
  expect([added.status.state, bench.sessions]).toEqual(['closed', [bench.port, open]]);
});
