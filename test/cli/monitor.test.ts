import iconv from 'iconv-lite';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runEvb, spawnEvb, STOPPED } from '../support/evb';
import { openPty } from '../support/pty';
import { scratchFolder } from '../support/scratch';
import { servedBoard } from '../support/served-board';
import { serveTcpBoard } from '../support/tcp-board';
import { sampleUart } from '../support/uart-model';
import { screenOf } from './terminal';

async function monitor(...args: string[]) {
  const home = scratchFolder();
  const evb = spawnEvb(['monitor', ...args], { EVB_HOME: home });
  onTestFinished(async () => void (await evb.stop('SIGKILL')));
  await evb.printed('stderr', /^listening$/m);
  return { ...evb, home };
}

test('every value of the samples’ lines arrives through a pty, and is recorded', async (context) => {
  const pty = await openPty(context);
  const folder = join(scratchFolder(), '记录');
  const evb = await monitor(
    '--port',
    pty.path,
    '--format',
    'jsonl',
    '--record',
    folder,
    '--send',
    'go',
    '--send',
    '读',
  );
  await expect.poll(() => pty.received().toString()).toBe('go\r\n读\r\n');
  const rounds = Array.from({ length: 4096 }, (_, n) => n);
  const log = rounds
    .flatMap((n) => [
      `adc sampling data: 0x${n.toString(16)}\r\n`,
      `The voltage value after amplified by 100 times is ${n % 330}\r\n`,
      `\x1b[0m<inf> main: isr,expect counter is 320000, meas count is ${320_000 + n}\x1b[0m\r\n`,
    ])
    .join('');
  await pty.send(log);
  await evb.printed('stdout', /"value":255\.9375,.*\n/);
  const { code, stdout } = await evb.stop();
  const values = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).value);
  expect(values).toEqual(rounds.flatMap((n) => [n, (n % 330) / 100, 320_000, 320_000 + n, n / 16]));
  expect([code, readFileSync(join(folder, 'received.bin'), 'utf8') === log]).toEqual([0, true]);
});

test('a busy port names its holder, and losing a port fails but keeps its bytes', async (context) => {
  const pty = await openPty(context);
  const first = await monitor('--port', pty.path);
  const second = await spawnEvb(['monitor', '--port', pty.path], { EVB_HOME: first.home }).finished;
  expect(second.code).toBe(1);
  expect(second.stderr).toContain(`in use by "evb monitor" (process ${first.child.pid})`);

  const garbage = sampleUart(
    Buffer.from('adc sampling data: 0xc37\r\n'.repeat(9)),
    115_200,
    921_600,
  );
  await pty.send(Buffer.concat([garbage, Buffer.from('end')]));
  await first.printed('stdout', /end/);
  await pty.unplug();
  const { code, stderr } = await first.finished;
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/not readable text at 921600 baud.*unplugged/s),
  ]);
  const [recording] = readdirSync(join(first.home, 'captures'));
  expect(statSync(join(first.home, 'captures', recording, 'received.bin')).size).toBe(
    garbage.length + 3,
  );
});

test('--reconnect waits for a server that comes back', async () => {
  const board = await serveTcpBoard();
  const evb = await monitor(
    '--port',
    board.path,
    '--reconnect',
    '--language',
    'zh',
    '--hex',
    '--send',
    '01 0A',
  );
  await expect.poll(() => board.received().toString('hex')).toBe('010a');
  await board.send('one\n');
  await evb.printed('stdout', /one/);
  await board.close();
  await evb.printed('stderr', /正在等待恢复/);
  const again = await serveTcpBoard(board.port);
  onTestFinished(again.close);
  await again.send('two\n');
  await evb.printed('stdout', /two/);
  expect(await evb.stop()).toMatchObject({ code: STOPPED, stdout: 'one\ntwo\n' });
});

test('the virtual board is heard from its boot, and not recorded', async () => {
  const evb = await monitor('--port', 'virtual', '--board', 'pan1080xa');
  expect(await evb.printed('stdout', /isr,expect/)).toMatch(/^\*\*\* Booting/);
  expect((await evb.stop()).code).toBe(STOPPED);
  expect(existsSync(join(evb.home, 'captures'))).toBe(false);
});

test("at a terminal, no note lands inside a line of the board's", async (context) => {
  const server = createServer((socket) => socket.end('half a line'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const { port } = server.address() as AddressInfo;
  expect(await screenOf(context, `monitor --port tcp://127.0.0.1:${port}`)).toMatch(
    /^(listening\n)?half a line\nevb: /,
  );
  expect(await screenOf(context, 'monitor --port virtual --duration 1')).toMatch(
    /^listening\n\*\*\* Booting/,
  );
});

test('--board takes the path of a board file', async () => {
  const file = join(scratchFolder(), 'mine.yaml');
  writeFileSync(file, 'board: 1\nid: mine\nname: Mine\nextends: pan1080xa\n');
  const evb = await monitor('--port', 'virtual', '--board', file);
  expect(await evb.printed('stdout', /isr,expect/)).toMatch(/^\*\*\* Booting/);
});

test('rtt opens through a probe, and --json gives the totals', async () => {
  const through = ['--port', 'rtt', '--board', 'pan1080xb', '--probe', 'virtual'];
  const evb = await monitor(...through, '--duration', '0.1', '--json');
  const { code, stdout } = await evb.finished;
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { bytes: 0, lines: 0 }]);
});

test('bad usage exits with 2, and a missing port leaves no recording', async () => {
  const folder = join(scratchFolder(), 'recording');
  const [frame, missing] = await Promise.all([
    runEvb('monitor', '--port', 'virtual', '--frame', '9N1'),
    runEvb('monitor', '--port', `${folder}-tty`, '--record', folder),
  ]);
  expect([frame.code, missing.code, existsSync(folder)]).toEqual([2, 1, false]);
  expect(missing.stderr).toContain('There is no port');
});

test('--encoding gbk converts both ways', async (context) => {
  const pty = await openPty(context);
  const evb = await monitor('--port', pty.path, '--encoding', 'gbk', '--send', '复位');
  await pty.send(iconv.encode('初始化完成\n', 'gbk'));
  expect(await evb.printed('stdout', /\n/)).toBe('初始化完成\n');
  await expect.poll(() => iconv.decode(pty.received(), 'gbk')).toBe('复位\r\n');
});

test('a port that stays silent gets advice on finding the cause', async () => {
  const { uart } = await servedBoard('pan1080xb', '--firmware', 'blank');
  const evb = await monitor('--port', uart);
  await evb.printed('stderr', /Nothing has arrived/);
  expect((await evb.stop()).stderr).toMatch(/run "evb where".*--port rtt/);
});
