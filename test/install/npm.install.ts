import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { root } from '../support/evb';
import { scratchFolder } from '../support/scratch';
import { run, useEvb } from './use-evb';

async function installAndUse(source: string) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{}');
  await run('npm', ['install', '--no-audit', '--no-fund', source], { cwd: folder });
  const evb = join(folder, 'node_modules/.bin/evb');
  await useEvb(evb, folder);

  const server = spawn(evb, ['serve', '--port', '0', '--json'], {
    env: { ...process.env, EVB_HOME: folder },
  });
  const exited = once(server, 'exit');
  onTestFinished(async () => {
    server.kill();
    await exited;
  });
  let output = '';
  server.stdout.on('data', (text) => (output += text));
  await expect.poll(() => output).toContain('\n');
  const { url, token } = JSON.parse(output);
  const page = await fetch(url, { headers: { authorization: `Bearer ${token}` } });
  expect(await page.text()).toContain('<title>EVB Bench</title>');
}

test("evb works from npm pack's tarball", async () => {
  const folder = scratchFolder();
  const { stdout } = await run('npm', ['pack', '--silent', '--pack-destination', folder], {
    cwd: root,
  });
  await installAndUse(join(folder, stdout.trim().split('\n').at(-1)));
});

test('evb works from a git URL', () => installAndUse(`git+${pathToFileURL(root)}`));
