import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { Api, InspectStatus } from '../../../electron/api/contract';
import { Settings } from '../../../electron/engine/base/settings';
import { loadImage } from '../../../electron/engine/builds/firmware';
import { integerShape } from '../../../electron/engine/builds/symbols';
import { findBoard } from '../../../electron/engine/catalog/boards';
import { Inspector, VariableWatch } from '../../../electron/engine/chips/inspect';
import { decode, encode, withBits } from '../../../electron/engine/chips/inspect/variables/values';
import { CortexM, Target } from '../../../electron/engine/chips/target';
import { createMachine } from '../../../electron/engine/emulation/virtual';
import { compile } from '../../support/cortex-program';
import { sampleFirmware } from '../../support/evb';
import { KINDS, plugIn } from '../probe/kinds';
import { testEngine } from '../verify/scripted-board';
import { failsWith, running } from './rig';

vi.mock('usb', () => import('../probe/usb-stand-in'));
vi.mock('node-hid', () => import('../probe/hid-stand-in'));

const program = (before = '', step = 1) => `${before}
  enum mode { IDLE, RUN = 5 };
  struct motor { enum mode mode; unsigned low : 3; int middle : 7; unsigned high : 6; _Bool on;
    float gain; char name[6]; struct motor *self, *none; union { short word; unsigned char bytes[2]; }; }
    motor = { RUN, 5, -9, 33, 1, 0.1f, "left", &motor, 0, { 0x1234 } };
  unsigned long long wide = 18446744073709551615ull;
  const int fixed = 4; const int *kept = &fixed;
  volatile unsigned ticks; volatile int step = ${step};
  int main(void) { for (;;) ticks += step; }`;

function followStatus(api: Api) {
  const [followed, leaving] = [{} as InspectStatus, new AbortController()];
  onTestFinished(() => leaving.abort());
  void api.call(
    'inspect.status',
    {},
    { signal: leaving.signal, onUpdate: (now) => Object.assign(followed, now) },
  );
  return followed;
}

test('values are read and written by their types, and the core is never halted', async (context) => {
  const rig = await running(context, program());
  const pause = vi.spyOn(CortexM.prototype, 'pause');
  onTestFinished(() => pause.mockRestore());
  expect(await rig.get('motor', 'wide', 'motor.self->self->bytes[1]', '*kept')).toEqual([
    {
      ...{ mode: 'RUN', low: 5, middle: -9, high: 33, on: true, gain: 0.1 },
      ...{ name: [108, 101, 102, 116, 0, 0], self: expect.any(Number), none: 0 },
      ...{ word: 0x1234, bytes: [0x34, 0x12] },
    },
    '18446744073709551615',
    0x12,
    4,
  ]);
  const written = {
    'motor.middle': '-64',
    'motor.mode': 'IDLE',
    'motor.gain': '2,5',
    'motor.on': 'false',
    wide: '0x8000000000000001',
  };
  for (const [expression, value] of Object.entries(written)) await rig.set(expression, value);
  expect(await rig.get('motor.low', 'motor.high', ...Object.keys(written))).toEqual([
    5,
    33,
    -64,
    'IDLE',
    2.5,
    false,
    '9223372036854775809',
  ]);
  expect(pause).not.toHaveBeenCalled();
});

test('what cannot be written is refused, and a register asks first', async (context) => {
  const rig = await running(context, program());
  for (const [expression, value, code] of [
    ['motor.middle', '64', 'inspect.bad-value'],
    ['motor.low', '-1', 'inspect.bad-value'],
    ['step', '1.5', 'inspect.bad-value'],
    ['motor.gain', '1e39', 'inspect.bad-value'],
    ['motor.gain', '1,234', 'number.ambiguous'],
    ['motor.mode', 'WALK', 'inspect.bad-value'],
    ['motor', '1', 'inspect.not-a-scalar'],
    ['*kept', '1', 'inspect.read-only'],
    ['u32@0xE000EDF0', '0', 'inspect.read-only'],
    ['FLCTL.X_FL_CTL', '0', 'inspect.read-only'],
    ['motor.none->low', '1', 'inspect.null-pointer'],
    ['SYSTICK.LOAD', '99', 'inspect.writes-register'],
    ['u32@0xE000E014', '99', 'inspect.writes-register'],
    ['SYSTICK.LAOD', '99', 'inspect.unknown-register'],
  ])
    await expect(rig.set(expression, value), `${expression} = ${value}`).rejects.toMatchObject(
      failsWith(code),
    );
  expect(await rig.get('motor.middle', 'step', 'SYSTICK.LOAD')).toEqual([-9, 1, 0]);
  await rig.set('SYSTICK.LOAD', '99', ['inspect.writes-register']);
  expect(await rig.get('SYSTICK.LOAD')).toEqual([99]);
});

test('a bit field takes any value that fits, and changes no other bit', () => {
  const field = fc.record({
    offset: fc.nat(7),
    width: fc.integer({ min: 1, max: 56 }),
    signed: fc.boolean(),
  });
  fc.assert(
    fc.property(
      field,
      fc.bigInt(),
      fc.uint8Array({ minLength: 8, maxLength: 8 }),
      ({ signed, ...bits }, any, bytes) => {
        const shape = integerShape(8, signed);
        const value = String((signed ? BigInt.asIntN : BigInt.asUintN)(bits.width, any));
        const changed = withBits(bytes, encode(value, shape, bits), bits);
        expect(String(decode(changed, shape, bits))).toBe(value);
        const before = encode(String(decode(bytes, shape, bits)), shape, bits);
        expect(withBits(changed, before, bits)).toEqual(bytes);
      },
    ),
  );
});

test('the ELF that was flashed serves after a rebuild and an undo, and another is refused', async (context) => {
  const rig = await running(context, program());
  const addressOfTicks = async (elf?: string) =>
    (
      await rig.api.call('inspect.get', {
        expressions: ['ticks'],
        elf: elf ? { path: elf } : undefined,
      })
    ).values[0].address;
  const first = await addressOfTicks();
  compile(context, program('char shift[40] = { 1 };'), { folder: rig.folder });
  await expect(addressOfTicks(rig.elf)).rejects.toMatchObject(failsWith('inspect.other-firmware'));
  expect(await addressOfTicks()).toBe(first);
  await rig.flash(rig.elf);
  expect(await addressOfTicks(rig.elf)).toBe(first + 40);
  await rig.api.call('flash.undo', { target: rig.target });
  expect(await addressOfTicks()).toBe(first);
});

test("a PAN1080's remapped vectors are no mismatch", async () => {
  const [api, target] = [testEngine().local, { board: 'pan1080xb', probe: 'virtual' }];
  const remap = {
    expression: 'u32@0x40050014',
    value: '0x400',
    accepted: ['inspect.writes-register'],
  };
  await api.call('inspect.set', { target, ...remap });
  const elf = { path: sampleFirmware('demo.elf') };
  const { values } = await api.call('inspect.get', {
    target,
    elf,
    expressions: ['u32@0', 'u32@0x400', 'due'],
  });
  expect(values[0].value).toBe(values[1].value);
});

test('a watch goes on through a flash that moves its variable, and is remembered by project', async (context) => {
  const rig = await running(context, program());
  const status = followStatus(rig.api);
  const texts = () => status.watch.rows.map(({ text, problem }) => text ?? problem?.code);
  for (const add of ['step', 'motor.none->low', 'later'])
    await rig.api.call('inspect.changeWatch', { add });
  await expect.poll(texts).toEqual(['1', 'inspect.null-pointer', 'symbols.unknown']);
  compile(context, program('int later = 77, shift[9] = { 3, 3, 3, 3, 3, 3, 3, 3, 3 };', 2), {
    folder: rig.folder,
  });
  await rig.flash(rig.elf);
  await expect.poll(texts).toEqual(['2', 'inspect.null-pointer', '77']);
  expect(status.watch.achieved).toBeGreaterThan(0);

  await rig.api.call('flash.program', { target: rig.target, image: { sample: 'adc' } });
  await expect.poll(() => status.watch).toMatchObject({ running: false, rows: [] });
  await rig.flash(rig.elf);
  await expect.poll(() => status.watch.rows.length).toBe(3);
  expect(new Settings().read('watches')).toEqual({
    [rig.folder]: { rate: 100, expressions: ['step', 'motor.none->low', 'later'] },
  });
});

test('a watch and RTT share the probe, and no value of the old layout is recorded', async (context) => {
  const rig = await running(context, program());
  await rig.api.call('bench.configure', { port: 'rtt' });
  const [values, watching] = [new Set<number>(), new AbortController()];
  const watched = rig.api.call(
    'inspect.watch',
    { expressions: ['step'], rate: 'max', values: true },
    {
      signal: watching.signal,
      onUpdate: (update) =>
        'values' in update && update.values.forEach(({ value }) => values.add(value)),
    },
  );
  await expect.poll(() => values.has(1)).toBe(true);
  compile(context, program('int shift[12] = { 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3 };', 2), {
    folder: rig.folder,
  });
  await rig.flash(rig.elf);
  await expect.poll(() => values.has(2)).toBe(true);
  watching.abort();
  expect((await watched).events.map(({ kind }) => kind)).toContain('gap');
  expect(values.has(3)).toBe(false);
});

test.for(KINDS)(
  'a variable, a watch and a backtrace through a probe on %s',
  async (kind, context) => {
    const path = sampleFirmware('demo.elf');
    const { segments } = loadImage({ name: path, bytes: readFileSync(path) });
    const board = findBoard('pan1080xb');
    const { id } = await plugIn(context, kind, createMachine({ board, segments, seed: 1 }));
    const inspector = new Inspector(new Target(), { board, probe: id });
    await expect.poll(async () => (await inspector.where()).frames.at(-1)?.function).toBe('main');
    expect((await inspector.get(['uart_tx_name'])).values[0].text).toBe('"P00"');
    const [seen, stop] = [new Set<number>(), new AbortController()];
    const series = () => (value: number) => seen.add(value).size === 3 && stop.abort();
    await new VariableWatch(inspector, ['latest.periods'], 'max').read(
      { series, gap: () => undefined },
      stop.signal,
    );
    expect(seen.size).toBeGreaterThanOrEqual(3);
  },
);

test('what is left of an earlier firmware is not taken for the one that runs', async (context) => {
  const rig = await running(context, 'int main(void) { for (;;) {} }');
  const elf = { path: sampleFirmware('demo.elf') };
  await expect(rig.api.call('inspect.get', { elf, expressions: ['due'] })).rejects.toMatchObject(
    failsWith('inspect.other-firmware'),
  );
  const slot = `${rig.folder}/slot.elf`;
  execFileSync('arm-none-eabi-objcopy', [
    '--change-section-address',
    '.text+0x30000',
    rig.elf,
    slot,
  ]);
  await rig.flash(slot);
  const { warnings } = await rig.api.call('inspect.get', { expressions: ['vectors[1]'] });
  expect(warnings[0].en).toContain('slot.elf is in flash, but the core uses another vector table');
});
