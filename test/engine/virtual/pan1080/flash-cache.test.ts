import { expect, test } from 'vitest';
import { rig, XA } from '../rig';
import { AIRCR, connected } from '../swd';
import { flashCommands, REMAP } from './flash-commands';

const [ENABLE, INIT] = [0x400000, 0x400008];

test('what was read before stays stale until a flush, to the debugger too', () => {
  const board = rig();
  const debug = connected(board.machine);
  debug.read(0x2000);
  flashCommands(board).program(0x2000, [1, 0, 0, 0]);
  expect(debug.read(0x2000)).toBe(0xffffffff);
  debug.write(ENABLE, 0);
  expect(debug.read(0x2000)).toBe(1);
  debug.write(ENABLE, 1);
  expect(debug.read(0x2000)).toBe(0xffffffff);
  debug.write(INIT, 3);
  expect([debug.read(INIT), debug.read(0x2000)]).toEqual([2, 1]);
});

test('the remap covers the first 512 bytes, outlasts SYSRESETREQ and ends with the reset pin', () => {
  const { machine } = rig({ segments: [{ address: 0x30200, data: new Uint8Array(0x400) }] });
  const debug = connected(machine);
  debug.write(REMAP, 0x30200);
  expect([debug.read(0x1fc), debug.read(0x200)]).toEqual([0, 0xffffffff]);
  debug.write(AIRCR, 0x05fa0004);
  expect(debug.read(0)).toBe(0);
  debug.resetPin(true);
  debug.resetPin(false);
  expect(debug.read(0)).toBe(0xffffffff);
});

test('one past the end shows the info sector', () => {
  const { read, machine } = rig({ board: XA });
  expect(read(0x7f000 + 0x52, 1)).toBe(machine.flash.infoSector[0x52]);
});

test('a store changes nothing, and is warned of', () => {
  const { read, write, warnings } = rig();
  write(0, 0);
  expect([read(0), warnings]).toEqual([
    0xffffffff,
    [expect.stringContaining('direct write to flash')],
  ]);
});
