import { expect, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { build, type Rolldown } from 'vite';
import { root } from '../support/evb';
import { findElectron } from './app';

// Nothing is mapped before a WebAssembly memory, so a read before the line's start is fatal.
const NOISE = `
const bytes = new Uint8Array(new WebAssembly.Memory({ initial: 1 }).buffer).fill(0x41);
bytes[0] = 0x80;
console.log(exports.lineText(bytes, 0, 100));`;

test("a line that starts in mid-character is read by Electron's own Node @desktop", async () => {
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'error',
    build: {
      write: false,
      lib: {
        entry: join(root, 'electron/engine/signals/decode/lines/line-text.ts'),
        formats: ['cjs'],
      },
      rolldownOptions: { external: /^node:/ },
    },
  })) as Rolldown.RolldownOutput[];
  const { signal, stdout } = spawnSync(findElectron(), ['-e', output[0].code + NOISE], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    encoding: 'utf8',
  });
  expect([signal, stdout]).toEqual([null, expect.stringMatching(/^.A{99}\s+$/)]);
});
