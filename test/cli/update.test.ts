import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { evbJson, runEvb, sampleFirmware } from '../support/evb';
import { scratchFolder } from '../support/scratch';
import { serveSmp, signedImage, SmpBoard } from '../support/smp-board';

function saved(contents: Uint8Array | string, name = 'zephyr.signed.bin') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, contents);
  return path;
}

async function bench(changes: Partial<SmpBoard> = {}, image = signedImage(2)) {
  vi.stubEnv('EVB_HOME', scratchFolder());
  const board = Object.assign(new SmpBoard(), changes);
  const served = await serveSmp(board);
  onTestFinished(served.close);
  const [file, port] = [saved(image), ['--port', served.port]];
  return { board, served, image, file, port, update: ['update', file, ...port] };
}

test('an image is tested, reverts at the next reset, and is then confirmed with no second upload', async () => {
  const { board, image, update, port } = await bench();
  const first = await runEvb(...update, '--log');
  expect(first.stdout).toMatch(/^2\.0\.0 is running on test/);
  expect(first.stderr).toMatch(/^(tick \d+\r\n)+$/);
  expect(board.slots[0]).toEqual(image);
  expect((await evbJson('slots', ...port, '--reset')).slots).toMatchObject([
    {
      slot: 0,
      version: '2.0.0',
      hash: expect.stringMatching(/^[\da-f]{64}$/),
      active: true,
      confirmed: false,
    },
    { slot: 1, version: '1.0.0', active: false },
  ]);
  expect((await runEvb('slots', ...port)).stderr).toMatch(/reverted: 2\.0\.0/);
  expect(await evbJson(...update, '--confirm')).toMatchObject({ state: 'confirmed', uploaded: 0 });
  expect([board.confirmed, board.dataBytes]).toEqual([true, image.length]);
});

test('an upload goes on after a lost request, a lost answer and a replug', async () => {
  const { board, served, image, update } = await bench({ losesAnswer: (count) => count === 6 });
  board.losesRequest = (count) => count === 4 || (count === 9 && (served.unplug(), true));
  expect(await evbJson(...update, '--confirm')).toMatchObject({ state: 'confirmed' });
  expect(board.slots[0]).toEqual(image);
  expect(board.dataBytes).toBeLessThan(image.length + 400);
});

test.for([
  ['crashes', /reverted: it runs 1\.0\.0, not 2\.0\.0.*before the new image was confirmed/],
  ['refused', /reverted.*sign it with the key/],
  ['silent', /does not answer after the reset, so 2\.0\.0 is not confirmed/],
] as const)('a new image that %s is a failure', async ([boot, cause]) => {
  const { update } = await bench({ boot });
  expect(await runEvb(...update, '--confirm', '--timeout', '0.5')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(cause),
  });
});

test('serial recovery takes the image in place, without its padding', async () => {
  const image = signedImage(2);
  const { board, update } = await bench(
    { recovery: true },
    Buffer.concat([image, Buffer.alloc(999, 0xff)]),
  );
  expect(await evbJson(...update)).toMatchObject({ state: 'installed' });
  expect(board.slots).toEqual([image]);
});

test('what MCUboot would refuse is never sent, and an image with only a hash gets a note', async () => {
  const { board, port } = await bench();
  const damaged = saved(signedImage(2).fill(0, 100, 101));
  for (const [file, cause] of [
    [`${sampleFirmware('adc')}.hex`, /no MCUboot header/],
    [damaged, /hash does not match/],
    [saved(signedImage(2).subarray(0, 2000)), /the file is incomplete/],
  ] as const) {
    expect(await runEvb('update', file, ...port)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(cause),
    });
  }
  expect(board.requests).toBe(0);
  expect((await runEvb('image', damaged)).stderr).toMatch(/hash does not match/);
  expect(await runEvb('image', saved(signedImage(7, 50, { signed: false })))).toMatchObject({
    stdout: expect.stringMatching(/Version +7\.0\.0\nHash +[\da-f]{64}\nSignature +none/),
    stderr: expect.stringMatching(/hash but no signature/),
  });
});

test.for([
  ['starts', 'pass'],
  ['crashes', 'fail'],
] as const)("a plan's update step, where the image %s", async ([boot, verdict]) => {
  const { file, port } = await bench({ boot });
  const plan = saved(
    JSON.stringify({
      plan: 1,
      title: 'Update',
      steps: [{ update: file, keep: true }, { expect: 'tick' }],
    }),
    'plan.yaml',
  );
  const { stdout } = await runEvb('verify', plan, ...port, '--yes', '--json');
  expect(JSON.parse(stdout)).toMatchObject({ verdict, images: [{ name: 'zephyr.signed.bin' }] });
});
