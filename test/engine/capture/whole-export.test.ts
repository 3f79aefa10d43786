import { readFileSync, renameSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportCapture, readRecording, Recorder } from '../../../electron/engine/signals/capture';
import { scratchFolder } from '../../support/scratch';
import { freshHome, liveCapture, openEngine, PORT } from './rig';

const LOG = Buffer.from(Array.from({ length: 6000 }, (_, n) => `volts: ${n + 1}\r\n`).join(''));

test('a cache that is damaged while its capture is open is made anew for an export', async () => {
  const home = freshHome();
  const first = openEngine();
  const { id } = await first.local.call('captures.open', { file: { name: 'a.log', bytes: LOG } });
  await first.close();
  const { local } = openEngine();
  const exported = async (format) => {
    const parts = [];
    const onUpdate = (part) => parts.push(part);
    await local.call('capture.export', { capture: id, format }, { onUpdate });
    return Buffer.concat(parts).toString();
  };
  const damage = (part: string) => {
    const file = join(home, 'cache', `${id}.${part}`);
    writeFileSync(file, readFileSync(file).fill(0, 0, 65_536));
  };
  const csv = await exported('csv');
  damage('series');
  expect((await exported('csv')) === csv).toBe(true);
  damage('lines');
  expect((await exported('raw')) === LOG.toString()).toBe(true);
});

test('what the cache could not hold is refused, not exported as zeros', () => {
  writeFileSync(join(freshHome(), 'cache'), 'a file in the way');
  const capture = liveCapture();
  capture.append(Buffer.alloc(33 * 2 ** 20, '.'), 1);
  expect(() => [...exportCapture(capture, { format: 'raw' })]).toThrow(/would be incomplete/);
});

test('a recording that has lost its index says so', async () => {
  const folder = scratchFolder();
  await (await Recorder.create(folder, PORT)).close();
  rmSync(join(folder, 'index.bin'));
  await expect(readRecording(folder)).rejects.toThrow(/is missing index\.bin.*received\.bin/);
});

test.skipIf(process.platform === 'win32')(
  'a recording that was moved goes on, and says so at its end',
  async () => {
    const [folder, bin] = ['here', 'there'].map((name) => join(scratchFolder(), name));
    const recorder = await Recorder.create(folder, PORT);
    renameSync(folder, bin);
    recorder.append(LOG, 1);
    await expect(recorder.close()).rejects.toThrow(/deleted or moved/);
    expect(readFileSync(join(bin, 'received.bin')).equals(LOG)).toBe(true);
  },
);

test('a recording whose bytes were cut short exports what is left, and fails', async () => {
  freshHome();
  const [folder, out] = [scratchFolder(), join(scratchFolder(), 'out.log')];
  const recorder = await Recorder.create(folder, PORT);
  recorder.append(Buffer.from('a=1\n'), 1);
  recorder.append(Buffer.from('a=2\n'), 5);
  await recorder.close();
  const { local } = openEngine();
  const exported = (to?: number) =>
    local.call('recording.export', { folder, format: 'raw', out, to });
  expect(await exported()).toEqual({ bytes: 8 });
  truncateSync(join(folder, 'received.bin'), 4);
  await expect(exported()).rejects.toThrow(/received\.bin .* truncated at 5\.0 s/);
  expect(readFileSync(out, 'utf8')).toBe('a=1\n');
  expect(await exported(2)).toEqual({ bytes: 4 });
});
