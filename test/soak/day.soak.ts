import { existsSync, statfsSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openWindow } from '../bench/window';
import { needPrograms } from '../support/outside';
import { scratchFolder } from '../support/scratch';
import { servedBoard } from '../support/served-board';
import { audit } from './audit';
import { Cable } from './cable';
import { schedule, type Upset } from './schedule';
import { BYTES_A_SECOND } from './traffic';
import { processIds, readVitals } from './vitals';
import { windowEngine } from './window-engine';

const HOURS = Number(process.env.EVB_SOAK_HOURS || 24);
const BOARD = 'pan1080xb';
const WATCHED = 'u32@0x20000000';
/** The recordings, and the cache of their lines and series. */
const DISK_PER_BYTE = 4.5;

const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;

function checkDisk(bytes: number) {
  const { bavail, bsize } = statfsSync(tmpdir());
  const needed = bytes * DISK_PER_BYTE + 1e9;
  if (bavail * bsize >= needed) return;
  throw new Error(
    `${HOURS} hours need ${megabytes(needed)} in ${tmpdir()}, which has ${megabytes(bavail * bsize)}: ` +
      'set TMPDIR to a larger disk, or lower EVB_SOAK_HOURS',
  );
}

test(`${HOURS} hours of 921600 baud, with a watch, unplugs, flashes and kills`, async (context) => {
  context.skip(process.platform !== 'linux', 'needs /proc');
  needPrograms(context, 'socat');
  const { bytes, counts, warmUp, rest } = schedule(HOURS);
  checkDisk(bytes);

  const cable = new Cable(join(scratchFolder(), 'tty'));
  onTestFinished(() => cable.unplug());
  await cable.plug();
  const { probe } = await servedBoard(BOARD, '--firmware', 'blank');
  const { page, electron } = await openWindow();
  const home = await electron.evaluate(() => process.env.EVB_HOME!);
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  const engine = await windowEngine(page);
  await engine.call('bench.configure', { board: BOARD, port: cable.path, probe, baud: 921_600 });
  await page.getByRole('navigation').getByRole('button', { name: 'Charts' }).click();

  let flashes = 0;
  let flashing: Promise<void> | undefined;
  async function flash() {
    const image = { sample: flashes++ % 2 ? 'adc' : 'counter' };
    const result = await engine.call('flash.program', { target: { board: BOARD, probe }, image });
    expect(result.programmed).toBeGreaterThan(0);
    // It runs on through later flashes, and is started again after a kill.
    await engine.call('inspect.changeWatch', { add: WATCHED, running: true });
  }

  let floodSeconds = 0;
  let flooded = 0;
  async function floodTo(position: number) {
    const [began, before] = [performance.now(), cable.sent];
    await cable.floodTo(position);
    floodSeconds += (performance.now() - began) / 1000;
    flooded += cable.sent - before;
    if (flashing) await cable.paceDuring(flashing);
  }

  /** Traffic at the wire's own rate comes on top, so that each upset has its share of the flood. */
  async function run({ upsets, end }: { upsets: Upset[]; end: number }) {
    for (const [index, { kind, position }] of upsets.entries()) {
      await floodTo(cable.sent + position - flooded);
      if (kind === 'flash') (flashing = flash()).catch(() => undefined);
      else if (kind === 'kill') process.kill((await processIds(electron)).engine, 'SIGKILL');
      else await cable.unplug().then(() => cable.plug());
      if (index % 20 === 19) console.log(`${megabytes(flooded)} of ${megabytes(bytes)}`);
    }
    await floodTo(cable.sent + end - flooded);
    return cable.paceDuring(readVitals(electron, page));
  }

  const before = await run(warmUp);
  const after = await run(rest);
  const rate = flooded / floodSeconds;
  console.log(
    `${megabytes(flooded)} in ${floodSeconds.toFixed(0)} s: ${megabytes(rate)} a second, ` +
      `${(rate / BYTES_A_SECOND).toFixed(0)} times the wire, with ${JSON.stringify(counts)}`,
  );
  // Electron itself keeps one socket for each utility process that has died.
  before['main: handles'].most! += counts.kill - 1;
  for (const [name, { value, least = 0, most = Infinity }] of Object.entries(before)) {
    const now = after[name].value;
    console.log(`${name.padEnd(22)} ${value.toFixed(0).padStart(6)} → ${now.toFixed(0)}`);
    expect.soft(now, name).toBeGreaterThanOrEqual(least);
    expect.soft(now, name).toBeLessThanOrEqual(most);
  }

  // A kill can mark nothing: its loss shows in the capture being listed as interrupted.
  const all = (await engine.peek('captures.watch', {})).reverse();
  const isPort = ({ id }) => existsSync(join(home, 'captures', id, 'received.bin'));
  const listed = all.filter(isPort);
  const watched = all.filter((entry) => !isPort(entry)).at(-1)!;
  const { series } = await engine.peek('capture.watch', { capture: watched.id });
  expect(series[WATCHED].count).toBeGreaterThan(0);
  expect(listed.map(({ state }) => state)).toEqual([
    ...Array<string>(counts.kill).fill('interrupted'),
    'live',
  ]);
  const folders = listed.map(({ id }) => join(home, 'captures', id));
  const last = listed.at(-1)!.id;
  await expect
    .poll(async () => (await engine.peek('capture.watch', { capture: last })).bytesPerSecond)
    .toBe(0);
  const { position, losses } = await audit(folders);
  expect(position, 'where the last recorded byte lies in what was sent').toBe(cable.sent);
  expect(losses.filter(({ at }) => at === 'gap')).toHaveLength(counts.unplug);
  console.log(`Most lost at once: ${megabytes(Math.max(...losses.map((loss) => loss.bytes)))}`);

  let gapsShown = 0;
  for (const [index, { id }] of listed.entries()) {
    const status = await engine.peek('capture.watch', { capture: id });
    expect(status.bytes).toBe(statSync(join(folders[index], 'received.bin')).size);
    gapsShown += status.eventCounts.gap;
  }
  expect(gapsShown).toBe(counts.unplug);
  const history = await engine.call('flash.history', { limit: 10_000 });
  expect(history.map(({ result }) => result)).toEqual(Array(counts.flash).fill('verified'));
  expect(errors).toEqual([]);
});
