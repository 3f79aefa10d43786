import fc from 'fast-check';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Problem } from '../../../electron/engine/base/problem';
import {
  exportCapture,
  openFolder,
  type CaptureReader,
  type Selection,
} from '../../../electron/engine/signals/capture';
import { builtInRules } from '../../../electron/engine/signals/decode';
import { root } from '../../support/evb';
import { scratchFolder } from '../../support/scratch';
import { scriptedSource } from '../../support/scripted-source';
import { freshHome, openLibrary } from './rig';

/** Format 2, byte for byte. These bytes must open in every release. */
const FORMAT_2 = {
  'recording.json': '{"format":2,"source":"meter","startedAt":"2026-01-02T03:04:05Z"}',
  'series.jsonl': '{"name":"volts","unit":"V"}\n{"name":"电流","unit":"A"}\n',
  'gaps.txt': 'Overload\n',
  'samples.bin': Buffer.from(
    `000000000000e03f 0000000000000440 00000000 01000000
     000000000000f03f 000000000000d03f 01000000 01000000
     0000000000000040 0000000000000000 00000000 03000000
     0000000000001040 000000000000f0bf 00000000 01000000`.replace(/\s/g, ''),
    'hex',
  ),
};
const ROWS = ['0.5,volts,2.5,V,,', '1,电流,0.25,A,,', '4,volts,-1,V,,'];

function stored(changes: Record<string, string | Uint8Array> = {}) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries({ ...FORMAT_2, ...changes }))
    writeFileSync(join(folder, name), content);
  return folder;
}

function exported(capture: CaptureReader, selection: Selection) {
  return Buffer.concat([...exportCapture(capture, selection)]).toString();
}

const rowsOf = (capture: CaptureReader) =>
  exported(capture, { format: 'csv' }).split('\r\n').slice(1, -1);

async function rowsIn(folder: string) {
  const capture = await openFolder(folder, builtInRules());
  onTestFinished(() => capture.close());
  return rowsOf(capture);
}

async function begin(folder?: string) {
  const { source, sink, lose } = scriptedSource();
  const library = openLibrary();
  const capture = library.beginSource(source, { record: true, folder });
  return { library, capture, sink: await sink, lose };
}

test('reads and writes format 2', async () => {
  freshHome();
  expect(await rowsIn(stored())).toEqual(ROWS);

  const folder = join(scratchFolder(), 'run');
  const now = vi.spyOn(performance, 'now').mockReturnValue(1000);
  onTestFinished(() => now.mockRestore());
  const { capture, sink } = await begin(folder);
  const [volts, amps] = [sink.series('volts', 'V'), sink.series('电流', 'A')];
  now.mockReturnValue(2000);
  volts(2.5, 1500);
  amps(0.25);
  now.mockReturnValue(3000);
  sink.gap('Overload');
  now.mockReturnValue(5000);
  volts(-1);
  now.mockRestore();
  expect(rowsOf(capture)).toEqual(ROWS);
  await expect
    .poll(() => rowsIn(folder).catch(() => []), { message: 'before the end' })
    .toEqual(ROWS);
  await capture.end();
  for (const name of ['series.jsonl', 'gaps.txt', 'samples.bin'] as const)
    expect(readFileSync(join(folder, name))).toEqual(Buffer.from(FORMAT_2[name]));
  expect(JSON.parse(readFileSync(join(folder, 'recording.json'), 'utf8'))).toEqual({
    format: 2,
    source: 'meter',
    startedAt: new Date(capture.startedAt).toISOString(),
  });
});

test('is listed, charted and exported, and refuses an export of text', async () => {
  freshHome();
  const library = openLibrary();
  const entry = await library.open(join(stored(), 'samples.bin'));
  expect(entry).toMatchObject({ kind: 'recording', source: 'meter', state: 'saved', bytes: 96 });
  const capture = await library.get(entry.id);
  const { series, gaps, events } = capture.window(['volts'], {}, 100);
  expect([...series.volts.time, ...series.volts.max]).toEqual([0.5, 4, 2.5, -1]);
  expect(gaps).toEqual([{ from: 2, to: 4 }]);
  expect(events).toEqual([{ kind: 'gap', text: 'Overload', line: 0, time: 2 }]);
  expect(JSON.parse(exported(capture, { format: 'jsonl', series: ['volts'], from: 3 }))).toEqual({
    time: 4,
    series: 'volts',
    value: -1,
    unit: 'V',
  });
  expect(() => exported(capture, { format: 'raw' })).toThrow('only values, no text');
  expect(() => exported(capture, { format: 'csv', content: 'lines' })).toThrow(
    'only values, no text',
  );
});

test('opens the same from its cache, without it, and under new rules', async () => {
  const home = freshHome();
  const { library, capture, sink } = await begin();
  const adders = [sink.series('a', 'V'), sink.series('b', '')];
  for (let n = 0; n < 20_000; n++) {
    if (n === 9000) sink.gap('Flashing');
    adders[n % 2](n === 77 ? NaN : Math.sin(n));
  }
  await capture.end();
  const contentsOf = (capture: CaptureReader) => ({
    summary: capture.summary(),
    window: capture.window(['a', 'b'], {}, 50),
    csv: exported(capture, { format: 'csv' }),
  });
  const live = contentsOf(capture);
  await capture.decodeWith(builtInRules());
  expect(contentsOf(capture)).toEqual(live);
  await library.close();
  for (const cached of [true, false]) {
    expect(existsSync(join(home, 'cache', `${capture.id}.series`))).toBe(cached);
    const again = openLibrary();
    expect(contentsOf(await again.get(capture.id))).toEqual(live);
    await again.close();
    rmSync(join(home, 'cache'), { recursive: true });
  }
});

test('opens with every value that reached the disk after kill -9', async () => {
  const home = freshHome();
  // The engine finds its native modules from `__filename`.
  const load = `import('vite').then((vite) => vite.runnerImport((__filename = process.argv[1])))`;
  const child = spawn(process.execPath, ['-e', load, join(__dirname, 'endless-source.ts')], {
    cwd: root,
    stdio: 'inherit',
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const library = openLibrary();
  await expect
    .poll(async () => (await library.list()).find(({ bytes }) => bytes > 100_000)?.state)
    .toBe('elsewhere');
  child.kill('SIGKILL');
  await once(child, 'exit');
  const [entry] = await library.list();
  expect(entry).toMatchObject({ name: 'ramp', state: 'interrupted' });
  const { value } = (await library.get(entry.id)).samples('n', {}, Infinity);
  expect(value).toEqual(Float64Array.from({ length: entry.bytes / 24 }, (_, n) => n));
  expect(readdirSync(join(home, 'captures'))).toEqual([entry.id]);
});

test('files cut anywhere give the first values, and no others', async () => {
  freshHome();
  const [samples, series] = [FORMAT_2['samples.bin'], Buffer.from(FORMAT_2['series.jsonl'])];
  const cuts = fc.tuple(fc.nat(samples.length), fc.nat(series.length), fc.boolean());
  await fc.assert(
    fc.asyncProperty(cuts, async ([ofSamples, ofSeries, zeroed]) => {
      const cut = (bytes: Buffer, at: number) =>
        zeroed ? Buffer.from(bytes).fill(0, at) : bytes.subarray(0, at);
      const rows = await rowsIn(
        stored({ 'samples.bin': cut(samples, ofSamples), 'series.jsonl': cut(series, ofSeries) }),
      );
      expect(rows).toEqual(ROWS.slice(0, rows.length));
      if (ofSeries === series.length)
        expect(rows.length).toBeGreaterThanOrEqual(Math.min(2, Math.floor(ofSamples / 24)));
    }),
    { numRuns: 60 },
  );
});

test('reads a list of series that an editor saved, and refuses one that is wrong or gone', async () => {
  freshHome();
  const list = FORMAT_2['series.jsonl'];
  const saved = `\ufeff${list.trim().replace('\n', '\r\n')}`;
  expect(await rowsIn(stored({ 'series.jsonl': saved }))).toEqual(ROWS);
  await expect(rowsIn(stored({ 'series.jsonl': `volts\n${list}` }))).rejects.toThrow('Line 1 of');
  await expect(rowsIn(stored({ 'series.jsonl': list + list }))).rejects.toThrow('Line 3 of');
  const longer = Buffer.concat([FORMAT_2['samples.bin'], FORMAT_2['samples.bin'].subarray(-24)]);
  longer.writeDoubleLE(60, longer.length - 24);
  await expect(rowsIn(stored({ 'series.jsonl': '', 'samples.bin': longer }))).rejects.toThrow(
    'Line 1 of',
  );
  const folder = stored();
  rmSync(join(folder, 'series.jsonl'));
  await expect(rowsIn(folder)).rejects.toThrow('is missing series.jsonl');
  const newer = FORMAT_2['recording.json'].replace(':2,', ':3,');
  await expect(rowsIn(stored({ 'recording.json': newer }))).rejects.toThrow('newer version');
});

test('keeps two units apart, and what is no number out of the statistics', async () => {
  freshHome();
  const { capture, sink } = await begin();
  for (const value of [1, NaN, -Infinity, 1e300, 3]) sink.series('reading', 'V')(value);
  sink.series('reading', 'A')(100, NaN);
  const { series, notices } = capture.summary();
  expect(series).toMatchObject({
    reading: { unit: 'V', count: 2, mean: 2 },
    'reading.A': { unit: 'A', count: 1, mean: 100 },
  });
  expect(series['reading.A'].lastTime).toBeLessThanOrEqual(capture.now());
  expect(notices).toMatchObject([{ text: { en: expect.stringContaining('(reading: 3)') } }]);
  expect(() => Array.from({ length: 255 }, (_, n) => sink.series(`s${n}`, ''))).toThrow(
    '256 series',
  );
});

test('a lost source ends its recording with the reason', async () => {
  freshHome();
  const { library, capture, sink, lose } = await begin();
  sink.series('volts', 'V')(1);
  lose(new Problem('port.lost', 'failed', { en: ['The meter is off', 'fix'], zh: ['关机', '修'] }));
  await expect.poll(async () => (await library.list())[0].state).toBe('saved');
  expect(capture.lost?.code).toBe('port.lost');
  expect((await openLibrary().get(capture.id)).events()).toMatchObject([
    { kind: 'gap', text: 'The meter is off' },
  ]);
});
