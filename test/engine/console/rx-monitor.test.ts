import { expect, test } from 'vitest';
import { RxMonitor } from '../../../electron/engine/signals/console/rx-monitor';

test.each([
  [['booted\r\n\x1b[1;32muart:~', '$ \x1b[m'], true],
  [['msh /', '> '], true],
  [['uart:~$ ', 'kernel reboot\r\n'], false],
  [['x > '], false],
  [['Hello World!\r\n'], false],
])('%j ends at a prompt: %s', (pieces, expected) => {
  const monitor = new RxMonitor();
  for (const piece of pieces) monitor.heard(Buffer.from(piece));
  expect(monitor.atPrompt).toBe(expected);
});
