import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { WebSocket } from 'ws';
import { findElectron, test } from './app';
import { DESKTOP_ARGUMENTS } from './launch';

/** In the page: the charts' repaints and questions to the engine, while 300 lines arrive. */
async function workDone() {
  const work = { repaints: 0, fetches: 0 };
  const [pen, port] = [CanvasRenderingContext2D.prototype, MessagePort.prototype];
  const [{ clearRect }, { postMessage }] = [pen, port];
  pen.clearRect = function (...box) {
    work.repaints++;
    clearRect.apply(this, box);
  };
  port.postMessage = function (message) {
    if (Object.values(message ?? {}).includes('capture.window')) work.fetches++;
    postMessage.call(this, message);
  };
  const status = document.querySelector('footer')!;
  const lines = () => Number(/(\d+) lines/.exec(status.textContent.replaceAll(',', ''))![1]);
  for (const end = lines() + 300; lines() < end;)
    await new Promise((resolve) => setTimeout(resolve, 100));
  [pen.clearRect, port.postMessage] = [clearRect, postMessage];
  return work;
}

// Playwright keeps every page that it is attached to visible. So this goes through Node's inspector.
test('a hidden window draws nothing, and goes on when it is shown @desktop', async ({ home }) => {
  const env = { ...process.env, EVB_HOME: home };
  const app = spawn(findElectron(), ['--inspect=0', ...DESKTOP_ARGUMENTS], { env });
  const exit = once(app, 'exit');
  try {
    let said = '';
    app.stderr.on('data', (text) => (said += text));
    const address = () => /Debugger listening on (\S+)\s/.exec(said)?.[1];
    await expect.poll(address).toBeDefined();
    const inspector = new WebSocket(address()!).on('error', () => undefined);
    await once(inspector, 'open');
    const onWindow = async (call: string) => {
      const expression = `process.mainModule.require('electron').BrowserWindow.getAllWindows()[0].${call}`;
      const params = { expression, awaitPromise: true, returnByValue: true };
      inspector.send(JSON.stringify({ id: 1, method: 'Runtime.evaluate', params }));
      return JSON.parse(String((await once(inspector, 'message'))[0])).result?.result.value;
    };
    const inPage = (run: () => unknown) =>
      onWindow(`webContents.executeJavaScript(${JSON.stringify(`(${run})()`)})`);
    const turn = async (call: string, state: string) => {
      await onWindow(call);
      await expect.poll(() => inPage(() => document.visibilityState)).toBe(state);
    };
    await expect.poll(() => inPage(() => document.body.textContent)).toMatch(/\d{3} lines/);

    await turn('hide()', 'hidden');
    expect(await inPage(workDone)).toEqual({ repaints: 0, fetches: 0 });
    await turn('show()', 'visible');
    const { repaints, fetches } = await inPage(workDone);
    expect(Math.min(repaints, fetches)).toBeGreaterThan(0);
  } finally {
    app.kill('SIGKILL');
    await exit;
  }
});
