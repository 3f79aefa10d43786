import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runEvb } from '../support/evb';
import { scratchFolder } from '../support/scratch';

function log(text: string) {
  const path = join(scratchFolder(), '日志.log');
  writeFileSync(path, text);
  return path;
}

const VOLTS =
  '[00:00:01.234,000] <inf> m: The voltage value after amplified by 100 times is 252\r\n';

test('prints each value as JSON Lines', async () => {
  const { stdout } = await runEvb('decode', log(VOLTS), '--format', 'jsonl');
  expect(stdout).toBe('{"series":"adc.volts","value":2.52,"line":1,"deviceTime":1.234}\n');
});

test('no name from a device becomes a formula in CSV', async () => {
  const text = '>=cmd|calc:1\n>+a:1\n@b=1\n>a,"b:1\n>a-b c:-2\n';
  const { stdout } = await runEvb('decode', log(text), '--format', 'csv');
  expect(stdout).toBe('series,value,line,deviceTime\na-b c,-2,5,\n');
});

test('sums up as JSON, and says once on standard error that a limit was passed', async () => {
  const { code, stdout, stderr } = await runEvb(
    'decode',
    log(`${'x'.repeat(5000)}\n`.repeat(3) + 'v=1\nv=3'),
    '--json',
  );
  expect([code, stderr.match(/not decoded/g)?.length]).toEqual([0, 1]);
  expect(JSON.parse(stdout)).toMatchObject({
    lines: 5,
    series: { v: { count: 2, min: 1, max: 3, mean: 2, stddev: Math.SQRT2 } },
  });
});

test('an archive and a recording are each told from a log', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'recording.json'), '{}');
  const [archive, recording] = await Promise.all([
    runEvb('decode', log('PK\x03\x04')),
    runEvb('decode', folder),
  ]);
  expect(archive.stderr).toContain('unpack an archive first');
  expect(recording).toMatchObject({ code: 2, stderr: expect.stringContaining('evb export') });
});

test('a missing file is unusable input, and prints no result', async () => {
  expect(
    await runEvb('decode', join(scratchFolder(), 'none.log'), '--format', 'csv'),
  ).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining('No such file') });
});
