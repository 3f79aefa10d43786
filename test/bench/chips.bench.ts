import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { createEngine } from '../../electron/api';
import { openOcdWith } from '../support/debuggers';
import { evbJson, spawnEvb } from '../support/evb';
import { g071Pack } from '../support/packs';
import { savedArchive } from '../support/saved-packs';
import { scratchFolder } from '../support/scratch';
import { servedBoard } from '../support/served-board';
import { signedImage, SmpBoard } from '../support/smp-board';
import { median, race, report, secondsFor } from './report';

const FRAME_MS = 1000 / 60;
const LINE_BYTES_A_SECOND = 11_520;

test('starting and searching with 2,000 chips installed', async () => {
  const names = Array.from({ length: 2000 }, (_, index) => `ACME32F${index}RBTx`);
  await evbJson('packs', 'add', savedArchive(g071Pack(names)));
  const start = (EVB_HOME: string) => () =>
    secondsFor(() => spawnEvb(['boards'], { EVB_HOME }).finished);
  const { full, empty } = await race(
    { full: start(process.env.EVB_HOME!), empty: start(scratchFolder()) },
    9,
  );
  report(
    'evb boards with 2,000 chips, beside none',
    `${(full / empty).toFixed(2)} times`,
    'at most 1.05',
    full <= 1.05 * empty,
  );

  const engine = createEngine();
  onTestFinished(() => engine.close());
  expect((await engine.local.call('chips.search', { text: 'acme' })).total).toBe(2000);
  const times: number[] = [];
  for (const text of ['a', 'ac', 'acme32', 'acme32f1', 'f12 rb', 'acme32f123rbt6', 'none'])
    times.push(
      1000 * (await secondsFor(() => engine.local.call('chips.search', { text, limit: 100 }))),
    );
  const worst = Math.max(...times);
  report(
    'a search of 2,000 chips',
    `${median(times).toFixed(1)} ms, at worst ${worst.toFixed(1)} ms`,
    'two frames',
    worst <= 2 * FRAME_MS,
  );
});

/** EVB_BENCH_PACK names a pack with the STM32G071RBTx, such as ST's own. */
test("128 KB onto a virtual STM32G071 by a pack's algorithm, beside OpenOCD", async (context) => {
  await evbJson(
    'packs',
    'add',
    process.env.EVB_BENCH_PACK ?? savedArchive(g071Pack(['STM32G071RBTx'])),
  );
  const { probe } = await servedBoard('nucleo-g071rb', '--latency-ms', '1');
  const file = join(scratchFolder(), 'image.bin');
  const timed = (flash: () => Promise<unknown>) => {
    writeFileSync(
      file,
      Buffer.concat([
        new Uint8Array(Uint32Array.of(0x20001000, 0x08000009, 0xe7fdbf30).buffer),
        randomBytes(0x20000 - 12),
      ]),
    );
    return secondsFor(flash);
  };
  const evb = () =>
    timed(() =>
      evbJson(
        'flash',
        file,
        '--address',
        '0x08000000',
        '--chip',
        'STM32G071RBTx',
        '--probe',
        probe,
      ),
    );
  const script = ['source [find target/stm32g0x.cfg]', `program ${file} 0x08000000 verify reset`];
  const { unseen, known, peer } = await race({
    peer: () =>
      timed(async () => expect(await openOcdWith(context, probe, script)).toContain('Verified OK')),
    unseen: evb,
    known: evb,
  });
  for (const [work, ours] of Object.entries({
    'over our own flash': known,
    'over firmware never seen': unseen,
  })) {
    const figures = `${ours.toFixed(2)} s against ${peer.toFixed(2)} s, ${(ours / peer).toFixed(2)} times`;
    report(`a pack's algorithm, ${work}, beside OpenOCD`, figures, 'at most 1', ours <= peer);
  }
});

test('an update at 115200 baud, beside the rate of the line', async () => {
  const board = new SmpBoard();
  const server = createServer({ noDelay: true }, async (socket) => {
    let line = Promise.resolve();
    const afterSending = ({ length }: Uint8Array, deliver: () => unknown) =>
      void (line = line
        .then(() => sleep((1000 * length) / LINE_BYTES_A_SECOND))
        .then(() => void deliver()));
    const receive = await board.connect((bytes) => afterSending(bytes, () => socket.write(bytes)));
    socket.on('data', (bytes: Buffer) => afterSending(bytes, () => receive(bytes)));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const file = join(scratchFolder(), 'zephyr.signed.bin');
  writeFileSync(file, signedImage(2, 64 * 1024));
  const { uploaded, seconds } = await evbJson(
    'update',
    file,
    '--port',
    `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`,
  );
  expect(uploaded).toBeGreaterThan(64 * 1024);
  const share = uploaded / seconds / LINE_BYTES_A_SECOND;
  report(
    "an update's image bytes, as a share of the line",
    share.toFixed(2),
    'at least 0.5',
    share >= 0.5,
  );
});
