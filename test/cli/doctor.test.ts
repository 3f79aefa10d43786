import { zipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runEvb } from '../support/evb';
import { scratchFolder } from '../support/scratch';

function fileWith(contents: string | Uint8Array): string {
  const path = join(scratchFolder(), 'report.zip');
  writeFileSync(path, contents);
  return path;
}

test('a report replaces an empty file, and then an earlier report, without asking', async () => {
  const args = ['doctor', '--report', fileWith('')];
  expect((await runEvb(...args)).stderr).toContain('Saved');
  expect((await runEvb(...args)).stderr).toContain('Saved');
});

test.each([
  ['a text file', Buffer.from('notes')],
  [
    'another ZIP file',
    Buffer.from(zipSync({ 'doctor.json': Buffer.from('{}'), 'main.c': Buffer.from(';') })),
  ],
])('a report replaces %s only with --yes', async (_, contents) => {
  const path = fileWith(contents);
  expect(await runEvb('doctor', '--report', path)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/not a bug report.*--yes/),
  });
  expect(readFileSync(path)).toEqual(contents);
  expect((await runEvb('doctor', '--report', path, '--yes')).stderr).toContain('Saved');
});
