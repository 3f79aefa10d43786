import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { promisify } from 'node:util';
import { packageRoot } from '../../api/paths';
import { worded } from '../language';
import { say } from '../output';
import { EXIT, type Session } from '../session';
import { serveUntilStopped } from './serve';

const STARTUP_MS = 10_000;

function hasDisplay(): boolean {
  return process.platform !== 'linux' || !!(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** Electron downloads itself when first asked for, noisily, so it is asked in a child process. */
async function findElectron(signal: AbortSignal): Promise<string | undefined> {
  // On Windows `evb` is a console copy of the app, which would end with its terminal.
  if (process.versions.electron) return process.execPath.replace(/-console\.exe$/i, '.exe');
  const ask = ['-p', "require('electron')"];
  const notice = setTimeout(
    () => say(worded({ en: 'Downloading Electron…', zh: '正在下载 Electron…' })),
    5000,
  );
  try {
    const { stdout } = await promisify(execFile)(process.execPath, ask, {
      cwd: packageRoot,
      signal,
    });
    const path = stdout.trim().split('\n').at(-1);
    return path && existsSync(path) ? path : undefined;
  } catch {
    return undefined;
  } finally {
    clearTimeout(notice);
  }
}

/** Runs the desktop app to its end. Returns the reason when it could not be shown. */
async function runWindow(signal: AbortSignal): Promise<string | undefined> {
  if (!hasDisplay()) return worded({ en: 'There is no display', zh: '没有图形显示环境' });
  const electron = await findElectron(signal);
  if (!electron)
    return worded({
      en: 'Electron is not installed and could not be downloaded',
      zh: 'Electron 未安装，且无法下载',
    });
  // Chromium's operating-system sandbox refuses to run as root.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const child = spawn(electron, [packageRoot, ...switches], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
    stdio: ['ignore', 'inherit', 'pipe'],
  });
  let complaint = '';
  child.stderr.on('data', (data: Buffer) => (complaint = data.toString().trim()));
  signal.addEventListener('abort', () => child.kill());
  const startedAt = Date.now();
  const [code] = (await once(child, 'exit')) as [number | null];
  if (code === 0 || signal.aborted) return undefined;
  if (Date.now() - startedAt < STARTUP_MS)
    return worded({
      en: `The window could not open (${complaint})`,
      zh: `窗口无法打开（${complaint}）`,
    });
  say(
    worded({
      en: `evb: The app stopped unexpectedly (${complaint}): start it again`,
      zh: `evb: 应用意外退出（${complaint}）：请重新启动`,
    }),
  );
  process.exitCode = EXIT.failed;
  return undefined;
}

export async function openApp(session: Session): Promise<void> {
  const reason = await runWindow(session.signal);
  if (reason === undefined || session.signal.aborted) return;
  say(
    worded({
      en: `${reason}, so the app is served to your browser instead.`,
      zh: `${reason}，因此改为在浏览器中使用应用。`,
    }),
  );
  await serveUntilStopped(session, { port: 0, localFiles: true });
}
