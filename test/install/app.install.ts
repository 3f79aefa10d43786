import { chromium, expect as expectPage } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, copyFileSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import manifest from '../../package.json';
import startDisplay from '../e2e/display';
import { root } from '../support/evb';
import { findProgram, needPrograms } from '../support/outside';
import { scratchFolder } from '../support/scratch';
import { run, useEvb } from './use-evb';

const NOBODY = 65534;

test('the Linux archive runs for a user who is not root', async (context) => {
  needPrograms(context, '7zz', 'zip', 'Xvfb');
  await run('node', ['packaging/installers.mjs', '--test-runtime', 'tar.gz'], {
    cwd: root,
    env: { ...process.env, ELECTRON_BUILDER_7ZIP_PATH: findProgram('7zz') },
  });
  const folder = scratchFolder();
  const archive = `dist/installers/evb-bench-${manifest.version}-TEST-ONLY-linux-x64.tar.gz`;
  await run('tar', ['-xzf', join(root, archive), '-C', folder]);
  const installed = join(folder, readdirSync(folder)[0]);
  expect(existsSync(join(installed, 'TEST-ONLY.txt'))).toBe(true);

  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) chownSync(folder, NOBODY, NOBODY);
  await useEvb(join(installed, 'resources/evb'), folder, user);

  const stopDisplay = await startDisplay();
  const options = { ...user, cwd: folder, env: { HOME: folder, DISPLAY: process.env.DISPLAY } };
  const program = join(installed, 'evb-bench');
  const app = spawn(program, ['--remote-debugging-port=0', '--lang=en-US'], options);
  const exited = once(app, 'exit');
  let log = '';
  app.stderr.on('data', (text) => (log += text));
  onTestFinished(async () => {
    app.kill();
    await exited;
    stopDisplay?.();
  });
  await expect.poll(() => log).toMatch(/ws:\S+\s/);
  const browser = await chromium.connectOverCDP(/ws:\S+/.exec(log)[0], { noDefaults: true });
  const [session] = browser.contexts();
  const page = session.pages()[0] ?? (await session.waitForEvent('page'));
  await expectPage(page.getByTestId('reading').first()).toHaveText(/^2\.5\d V$/, {
    timeout: 60_000,
  });

  // A second start hands its file to the first and ends.
  const firmware = page.getByRole('combobox', { name: 'Firmware' });
  await run(program, ['固件.hex'], options);
  await expectPage(firmware).toHaveValue(/^固件\.hex/, { timeout: 60_000 });

  const another = join(folder, '另一个 固件.hex');
  copyFileSync(join(folder, '固件.hex'), another);
  await run(program, [pathToFileURL(another).href], options);
  await expectPage(firmware).toHaveValue(/^另一个 固件\.hex/, { timeout: 60_000 });
});
