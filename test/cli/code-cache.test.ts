import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { spawnEvb } from '../support/evb';
import { scratchFolder } from '../support/scratch';

async function ticksWithCacheIn(folder: string) {
  const timer = ['calc', 'timer', '--clock', '16MHz', '--bits', '32', '--period', '20ms', '--json'];
  const env = { XDG_CACHE_HOME: folder, LOCALAPPDATA: folder, HOME: folder };
  const { stdout, stderr } = await spawnEvb(timer, env).finished;
  expect(stderr).toBe('');
  return JSON.parse(stdout).ticks;
}

test('compiled code is kept, used, and replaced when it is damaged', async () => {
  const folder = scratchFolder();
  expect(await ticksWithCacheIn(folder)).toBe(320000);
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  const file = join(
    folder,
    names.find((name) => name.endsWith('.bin'))!,
  );
  const written = statSync(file).mtimeMs;
  expect(await ticksWithCacheIn(folder)).toBe(320000);
  expect(statSync(file).mtimeMs).toBe(written);

  const damaged = readFileSync(file).fill(0x5a, 5000, 50_000);
  writeFileSync(file, damaged);
  expect(await ticksWithCacheIn(folder)).toBe(320000);
  expect(readFileSync(file).equals(damaged)).toBe(false);
});

test('a cache folder that cannot be made is no error', async () => {
  const file = join(scratchFolder(), 'file');
  writeFileSync(file, '');
  expect(await ticksWithCacheIn(file)).toBe(320000);
});
