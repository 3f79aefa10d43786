import fc from 'fast-check';
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { table } from '../../electron/cli/output';
import { TerminalText } from '../../electron/cli/terminal-text';
import { root, spawnEvb } from '../support/evb';
import { needPrograms } from '../support/outside';
import { scratchFolder } from '../support/scratch';
import { onSmallDisk } from '../support/small-disk';
import { serveTcpBoard } from '../support/tcp-board';

const HOSTILE = '\x1b]0;title\x07\x1b]52;c;Y2xpcA==\x1b\\\x1b[21t\x1b[?1049h\u009d0;c1\u009c\x1bc';
const DRAWN = '\x1b[1;32muart:~$ \x1b[m\x1b[8D\x1b[J电压\r\n';

async function openBoard() {
  const board = await serveTcpBoard();
  onTestFinished(() => board.close());
  return board;
}

test('output that a disk cuts short is a failure, and an old file outlives it', (context) => {
  const { stdout, stderr } = onSmallDisk(
    context,
    `echo old > "$DISK/dump.bin"; head -c 4090 /dev/zero > "$DISK/list"; fill
     evb boards >> "$DISK/list"; echo $?
     evb --help > /dev/full; echo $?
     evb read --board pan1080xb --probe virtual --address 0 --length 8K --out "$DISK/dump.bin"; echo $?
     cat "$DISK/dump.bin"; ls "$DISK"`,
  );
  expect(stdout).toBe('1\n1\n1\nold\ndump.bin\nfiller\nlist\n');
  expect(stderr.match(/disk.* is full/g)).toHaveLength(3);
});

test('monitor loses nothing to a reader that pauses, and says nothing when it leaves', async () => {
  const board = await openBoard();
  const cache = join(scratchFolder(), 'cache');
  const monitor = spawnEvb(['monitor', '--port', board.path], { EVB_HOME: join(cache, '..') });
  monitor.child.stdout.pause();
  const text = Array.from({ length: 8000 }, (_, line) => `${line}`.padEnd(99, '.')).join('\n');
  await board.send(text);
  // Each with its owner's note: the capture's lines, and what waits for the reader.
  await expect.poll(() => existsSync(cache) && readdirSync(cache).length >= 4).toBe(true);
  monitor.child.stdout.resume();
  await expect.poll(() => monitor.output.stdout.length).toBe(text.length);
  expect(monitor.output.stdout === text).toBe(true);

  monitor.child.stdout.destroy();
  await board.send('more\n');
  const { code, stderr } = await monitor.finished;
  expect([code, stderr]).toEqual([0, expect.not.stringContaining('evb:')]);
});

test('monitor fails when its recording is deleted', async (context) => {
  if (process.platform === 'win32') context.skip('an open file cannot be deleted there');
  const board = await openBoard();
  const folder = join(scratchFolder(), 'recording');
  const monitor = spawnEvb(['monitor', '--port', board.path, '--record', folder]);
  await monitor.printed('stderr', /listening/);
  rmSync(folder, { recursive: true });
  await board.send('lost\n');
  const { code, stderr } = await monitor.finished;
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining('was deleted or moved during recording'),
  ]);
});

test('in a terminal a board can draw, and no more', async (context) => {
  needPrograms(context, 'script');
  const board = await openBoard();
  const env = { ...process.env, NODE: process.execPath, EVB: join(root, 'out/evb.cjs') };
  const command = `"$NODE" "$EVB" monitor --port ${board.path}; true`;
  const running = promisify(execFile)('script', ['-qec', command, '/dev/null'], { env });
  (await board.client()).end(`<${HOSTILE}${DRAWN}>`);
  expect((await running).stdout.replaceAll('\r\r', '\r')).toContain(`<${DRAWN}>`);
});

test('escape codes are judged alike wherever the stream is cut', () => {
  const bytes = Buffer.from(`a${HOSTILE}${DRAWN}\x1b]noise\nb`);
  for (let cut = 0; cut <= bytes.length; cut++) {
    const terminal = new TerminalText();
    const shown = terminal.clean(bytes.subarray(0, cut)) + terminal.clean(bytes.subarray(cut));
    expect(shown).toBe(`a${DRAWN}\nb`);
  }
});

test('taking one escape code out never puts another together', () => {
  const byte = fc.constantFrom(0x1b, 0xc2, 0x9d, 0x9b, 0x07, 0x0a, ...Buffer.from('[]P\\0;mt'));
  fc.assert(
    fc.property(fc.array(fc.array(byte)), (chunks) => {
      const terminal = new TerminalText();
      const shown = chunks.map((chunk) => terminal.clean(Uint8Array.from(chunk))).join('');
      // eslint-disable-next-line no-control-regex -- Colours may stay.
      expect(shown.replace(/\x1b\[[\d;]*m|\n/g, '')).not.toMatch(/\p{Cc}/u);
    }),
    { numRuns: 500 },
  );
});

test('a table lines up wide characters', () => {
  const rows = [
    ['电压', 5, ''],
    ['a', 1200, 'x'],
  ];
  expect(table(['Name', 'Size>', 'Note'], rows)).toBe(
    'Name  Size  Note\n电压     5\na     1200  x',
  );
});
