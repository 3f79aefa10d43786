import { expect, test } from 'vitest';
import { rig, thumbProgram } from '../rig';

const [LOAD, STORE, BACK_ONE, SPIN] = [0x6801, 0x6001, 0xe7fd, 0xe7fe];

/** The instructions start at address 8, and find the register's address in R0. */
function warningsOf(address: number, ...instructions: number[]) {
  const { core, microseconds, warnings } = rig({ segments: thumbProgram(...instructions) });
  core.cpu.r[0] = address;
  microseconds(100);
  return warnings;
}

test.for([
  [0x40001004, '0x40001004 (SPI0.CR1)'],
  [0x4000b030, '0x4000B030 (PWM1.CMPDAT1)'],
  [0x40070018, '0x40070018 (ANA.LP_WDT_CTRL)'],
  [0x400a0020, '0x400A0020 (USB+0x20)'],
  [0x500204c4, '0x500204C4 (RADIO.R01_INT_CTL)'],
  [0xe000ed08, '0xE000ED08 (SCS.VTOR)'],
  [0x40002000, '0x40002000'],
] as const)('one warning names register %$ and the PC of its first use', ([address, named]) => {
  expect(warningsOf(address, 0xbf00, LOAD, STORE, SPIN)).toEqual([
    expect.stringContaining(`${named}, used at PC 0x0000000A:`),
  ]);
});

test('a wait on one is told apart from its use', () => {
  expect(warningsOf(0x4000100c, STORE, LOAD, BACK_ONE)).toEqual([
    expect.stringContaining('used at PC 0x00000008'),
    expect.stringContaining('polls SPI0.SR at PC 0x0000000A'),
  ]);
  expect(warningsOf(0x4000100c, STORE, BACK_ONE)).toHaveLength(1);
});

test('one block cannot crowd the others out', () => {
  const { read, warnings } = rig();
  for (let offset = 0; offset < 0x1000; offset += 4) read(0x50028000 + offset);
  read(0x40000000);
  expect(warnings.slice(4)).toEqual([
    expect.stringContaining('more RADIO registers'),
    expect.stringContaining('I2C0.CON'),
  ]);
});
