import { _electron } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../support/evb';

export const SIZE = { width: 1280, height: 720 };
const AS_ROOT = process.getuid?.() === 0;

let electronPath: string | undefined;

/** Electron's own release or, where that cannot be downloaded, the old test runtime. */
export function locateElectron() {
  const attempts = [
    () =>
      execFileSync(process.execPath, ['-p', "require('electron')"], { cwd: root, stdio: 'pipe' }),
    () => `${String(execFileSync(join(root, 'test/tools/electron-runtime'))).trim()}/electron`,
  ];
  for (const attempt of attempts) {
    try {
      electronPath ??= String(attempt()).trim().split('\n').at(-1);
    } catch {
      continue;
    }
  }
  return electronPath;
}

export const DESKTOP_ARGUMENTS = [root, '--lang=en-US', ...(AS_ROOT ? ['--no-sandbox'] : [])];

export async function launchDesktop(executablePath: string, home: string) {
  const electron = await _electron.launch({
    executablePath,
    args: DESKTOP_ARGUMENTS,
    env: { ...process.env, EVB_HOME: home },
  });
  const page = await electron.firstWindow();
  await electron.evaluate(
    ({ BrowserWindow }, { width, height }) =>
      BrowserWindow.getAllWindows()[0].setContentSize(width, height),
    SIZE,
  );
  return { page, electron, close: () => electron.close() };
}
