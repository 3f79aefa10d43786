import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import startDisplay from '../e2e/display';
import { locateElectron } from '../e2e/launch';
import { root, sampleFirmware } from '../support/evb';
import { scratchFolder } from '../support/scratch';
import { race, report, secondsFor } from './report';

const EMPTY_APP = `const { app, BrowserWindow } = require('electron');
app.whenReady().then(() => new BrowserWindow({ width: 1440, height: 900 }).loadURL('about:blank'));`;

/** Runs in the page. */
function hasTrace() {
  const canvas = document.querySelector('canvas');
  if (!canvas?.width) return false;
  const { data } = canvas.getContext('2d').getImageData(canvas.width - 8, 0, 4, canvas.height);
  return data.some((value) => value > 0);
}

/** Loaded before either app: prints once a frame meets the condition. No debugger slows the start. */
function watcher(condition: string) {
  const wait = `new Promise((done) => { const look = () => requestAnimationFrame((${condition})() ? done : look); look(); })`;
  return `const { app } = require('electron');
app.on('web-contents-created', (_, page) => page.once('dom-ready', async () => {
  await page.executeJavaScript(${JSON.stringify(wait)});
  console.log('shown');
  app.quit();
}));`;
}

async function secondsUntil(folder: string, condition: string, home: string) {
  const script = join(scratchFolder(), 'watch.cjs');
  writeFileSync(script, watcher(condition));
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const start = performance.now();
  const app = spawn(locateElectron(), ['-r', script, folder, ...switches], {
    env: { ...process.env, EVB_HOME: home },
  });
  const exited = once(app, 'exit');
  const [output] = await Promise.race([once(app.stdout, 'data'), exited]);
  const seconds = (performance.now() - start) / 1000;
  expect(String(output)).toContain('shown');
  await exited;
  return seconds;
}

test('from launch to the first live trace', async () => {
  const stopDisplay = await startDisplay();
  onTestFinished(() => stopDisplay?.());
  locateElectron();
  const [empty, home] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(empty, 'package.json'), '{"name":"evb-empty-window"}');
  writeFileSync(
    join(empty, 'index.js'),
    `require('electron').app.setPath('userData', __dirname);\n${EMPTY_APP}`,
  );
  const { ours, peer } = await race(
    {
      ours: () => secondsUntil(root, String(hasTrace), home),
      peer: () => secondsUntil(empty, '() => true', home),
    },
    5,
  );
  const figures = `${ours.toFixed(2)} s, an empty window ${peer.toFixed(2)} s`;
  report('launch to the first trace', figures, 'at most 1 s more', ours - peer <= 1);
});

test('a short command, beside bare Node', async () => {
  const node =
    (...args: string[]) =>
    () =>
      secondsFor(() => execFileSync(process.execPath, args));
  const [evb, empty] = [join(root, 'out/evb.cjs'), join(scratchFolder(), 'empty.cjs')];
  writeFileSync(empty, '');
  const { bare, ...commands } = await race(
    {
      bare: node(empty),
      'evb --version': node(evb, '--version'),
      'evb image': node(evb, 'image', sampleFirmware('demo.hex')),
    },
    21,
  );
  for (const [name, seconds] of Object.entries(commands)) {
    const figures = `${(1000 * seconds).toFixed(0)} ms, ${(seconds / bare).toFixed(2)} times bare Node`;
    report(name, figures, 'at most 1.5 times', seconds / bare <= 1.5);
  }
});
