import { createHash, randomBytes } from 'node:crypto';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findBoard } from '../../electron/engine/catalog/boards';
import { createMachine } from '../../electron/engine/emulation/virtual';
import { openOcd, pyOcd } from '../support/debuggers';
import { evbJson, root, runEvb, sampleFirmware, spawnEvb } from '../support/evb';
import { scratchFolder } from '../support/scratch';
import { servedBoard } from '../support/served-board';

const sha256 = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex');
const ADC = `${sampleFirmware('adc')}.hex`;

function binary(data: Uint8Array) {
  const path = join(scratchFolder(), '固件.bin');
  writeFileSync(path, data);
  return path;
}

async function read(target: string[], address: number, length: number) {
  const out = join(scratchFolder(), 'read.bin');
  await evbJson(
    'read',
    ...target,
    '--address',
    `${address}`,
    '--length',
    `${length}`,
    '--out',
    out,
  );
  return readFileSync(out);
}

test('OpenOCD and pyOCD halt the PAN1080 and read back what was flashed', async (context) => {
  const { probe, target } = await servedBoard('pan1080xb');
  const data = randomBytes(5000);
  expect(await evbJson('flash', binary(data), '--address', '0x30f01', ...target)).toMatchObject({
    programmed: 5000,
    skipped: 0,
    verified: true,
    algorithm: 'built-in PAN1080',
  });
  const dump = join(scratchFolder(), 'dump.bin');
  const said = await openOcd(context, probe, [
    'halt',
    'echo [chip.cpu curstate]',
    `dump_image ${dump} 0x30f01 5000`,
  ]);
  expect(said).toMatch(/^halted$/m);
  expect(readFileSync(dump)).toEqual(data);
  const printed = await pyOcd(context, probe, [
    'print(target.is_halted(), bytes(target.read_memory_block8(0x30f01, 5000)).hex())',
  ]);
  expect(printed).toContain(`True ${data.toString('hex')}`);
});

test('flash, erase, undo, reset and history tell one story', async () => {
  const { target } = await servedBoard('pan1080xa', '--firmware', 'blank');
  const data = randomBytes(300);
  const files = [ADC, binary(data), '--address', '0x9000'];
  await evbJson('flash', ...files, ...target);
  const range = ['--address', '0x9000', '--length', '4K'];
  expect(await runEvb('erase', ...range, ...target)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/loses data at 0x00009000.*--yes/),
  });
  expect(await evbJson('erase', ...range, '--yes', ...target)).toMatchObject({ erased: 4096 });
  expect(await runEvb('undo', '--language', 'zh', ...target)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/撤销 [\d :-]+的擦除将重写 4 KB.*--yes/),
  });
  expect(await evbJson('undo', '--yes', ...target)).toMatchObject({
    restored: 4096,
    verified: true,
  });
  expect(await read(target, 0x9000, 300)).toEqual(data);
  expect(await evbJson('reset', ...target)).toEqual({ reset: true });

  const out = join(scratchFolder(), 'calibration.bin');
  const { chipId, crcOk, bytes } = await evbJson('calibration', '--out', out, ...target);
  expect([crcOk, readFileSync(out, 'hex')]).toEqual([true, bytes]);
  expect(await evbJson('history', '--chip', chipId)).toMatchObject([
    { action: 'undo', result: 'verified' },
    { action: 'erase', undone: true },
    {
      action: 'flash',
      chip: 'PAN1080XA',
      sha256: sha256(Buffer.concat([readFileSync(ADC), data])),
    },
  ]);
});

test('a locked nRF5340 is recovered only with --yes, then takes a sysbuild folder', async () => {
  const { target } = await servedBoard('nrf5340dk', '--locked');
  const build = scratchFolder();
  const images = { app: 0x8000, radio: 0x01008000 };
  for (const [name, address] of Object.entries(images)) {
    mkdirSync(join(build, name, 'zephyr'), { recursive: true });
    const body = Buffer.concat([Buffer.of(5 + name.length, 0, 0, 0, 0), Buffer.from(name)]);
    body.writeUInt32BE(address, 1);
    const sum = Buffer.of(~body.reduce((total, byte) => total + byte, 0));
    writeFileSync(
      join(build, name, 'zephyr/out.hex'),
      `S3${body.toString('hex')}${sum.toString('hex')}\nS70500000000FA\n`,
    );
    writeFileSync(join(build, name, 'zephyr/runners.yaml'), 'config:\n  hex_file: out.hex\n');
  }
  const domains = Object.keys(images).map((name) => ({ name, build_dir: join(build, name) }));
  writeFileSync(
    join(build, 'domains.yaml'),
    JSON.stringify({ default: 'app', build_dir: build, domains, flash_order: ['radio', 'app'] }),
  );

  expect(await runEvb('flash', build, ...target)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/is locked.*evb recover/),
  });
  expect(await runEvb('recover', ...target)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--yes'),
  });
  expect(await evbJson('recover', '--yes', ...target)).toMatchObject({
    chip: { name: 'nRF5340', locked: false },
  });
  expect(await evbJson('flash', build, ...target)).toMatchObject({ programmed: 8 });
  expect(`${await read(target, images.radio, 5)}`).toBe('radio');
  expect((await evbJson('image', build)).segments).toMatchObject([
    { address: images.app, length: 3, sha256: sha256(Buffer.from('app')) },
    { address: images.radio, length: 5 },
  ]);
});

test("the manual's board file flashes a Cortex-M with a CMSIS algorithm", async () => {
  const { probe, target } = await servedBoard('pan1080xa');
  const folder = scratchFolder();
  const [, example] = /```yaml\n([^`]+id: mine\n[^`]+)```/.exec(
    readFileSync(join(root, 'docs/reference/boards.md'), 'utf8'),
  )!;
  writeFileSync(join(folder, 'mine.yaml'), example);
  const algorithm = join(folder, 'pan1080.FLM');
  copyFileSync(join(root, 'resources/algorithms/pan1080.FLM'), algorithm);
  const mine = ['--board', join(folder, 'mine.yaml'), '--probe', probe];
  expect(await evbJson('flash', ADC, ...mine, '--algorithm', algorithm)).toMatchObject({
    verified: true,
    algorithm,
  });
  const elf = join(folder, 'alone.elf');
  copyFileSync(sampleFirmware('adc.elf'), elf);
  const [again, size] = await Promise.all([
    evbJson('flash', ADC, ...target),
    evbJson('size', elf, '--board', join(folder, 'mine.yaml')),
  ]);
  expect(again).toMatchObject({ programmed: 0 });
  expect(size).toMatchObject({ basis: 'chip', regions: [{ size: 0x7f000 }, { size: 0x10000 }] });
});

test('boards lists those built in', async () => {
  const boards: { id: string }[] = await evbJson('boards');
  expect(boards.map(({ id }) => id)).toEqual([
    'nrf52840dk',
    'nrf52dk',
    'nrf5340dk',
    'nucleo-g071rb',
    'pan1080xa',
    'pan1080xb',
  ]);
});

test('a process killed between erase and write loses nothing', async () => {
  const old = randomBytes(4096);
  const machine = createMachine({
    board: findBoard('nrf52dk'),
    segments: [{ address: 0x9000, data: old }],
  });
  let victim: ReturnType<typeof spawnEvb> | undefined;
  // Served from here, so that the kill comes at the very packet that finds the sector erased.
  const server = createServer((socket) => {
    let pending = Buffer.alloc(0);
    socket.setNoDelay().on('error', () => {});
    socket.on('data', (chunk: Buffer) => {
      pending = Buffer.concat([pending, chunk]);
      while (pending.length >= 8 && pending.length >= 8 + pending.readUInt16LE(4)) {
        if (victim && machine.chip.memories[0].erases > 0) return void victim.child.kill('SIGKILL');
        const end = 8 + pending.readUInt16LE(4);
        const answer = machine.dap(pending.subarray(8, end));
        pending = pending.subarray(end);
        socket.write(
          Buffer.concat([Buffer.from('DAP\0'), Buffer.of(answer.length, 0, 2, 0), answer]),
        );
      }
    });
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const target = [
    '--board',
    'nrf52dk',
    '--probe',
    `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`,
  ];
  const patch = [binary(Buffer.from('patch')), '--address', '0x9000', ...target];

  victim = spawnEvb(['flash', ...patch]);
  expect((await victim.finished).code).toBeNull();
  victim = undefined;
  // The board loses its power too, or the loader would finish the page by itself.
  machine.chip.resetSystem();
  expect(machine.flash.contents.subarray(0x9000, 0xa000)).toEqual(new Uint8Array(4096).fill(0xff));
  expect(await evbJson('history', '--limit', '1')).toMatchObject([{ result: 'interrupted' }]);

  expect(await runEvb('flash', ...patch)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('restores its saved data'),
  });
  expect(Buffer.from(machine.flash.contents.subarray(0x9000, 0xa000))).toEqual(
    Buffer.concat([Buffer.from('patch'), old.subarray(5)]),
  );
});

test('a script is stopped by another chip’s firmware, and only warned of a misplaced one', async () => {
  const { target } = await servedBoard('pan1080xb');
  const program = (stack: number) =>
    binary(new Uint8Array(Uint32Array.of(stack, 0x11, 0x11, 0x11, 0xe7fee7fe).buffer));
  const foreign = ['flash', program(0x20040000), '--address', '0', ...target];
  expect(await runEvb(...foreign)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/not for a PAN1080XB.*--yes/),
  });
  expect(await runEvb(...foreign, '--yes', '--speed', '1MHz')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Wrote 0x0–0x13.'),
  });
  const misplaced = await runEvb('flash', program(0x20001000), '--address', '0x9000', ...target);
  expect(misplaced.code).toBe(0);
  expect(misplaced.stderr.match(/warning: .* will not run at 0x00009000/g)).toHaveLength(1);
  expect(await runEvb('reset', '--speed', 'fast', ...target)).toMatchObject({ code: 2 });
});
