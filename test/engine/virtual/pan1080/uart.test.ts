import { expect, test } from 'vitest';
import { rig } from '../rig';

const UART0 = { base: 0x40003000, gates: 0x4004003c };
const UART1 = { base: 0x40013000, gates: 0x40040044 };
const [P0_MUX, P3_MUX, P0_INPUT_OFF] = [0x40030000, 0x4003000c, 0x40020004];
const [IER, IIR, LSR] = [4, 8, 0x14].map((offset) => UART0.base + offset);
/** Ten bits at 32 MHz / 35. */
const BYTE_CYCLES = 350;

function opened({ base, gates } = UART0, mux = P0_MUX, pins = 0b11) {
  const board = rig();
  board.write(gates, 1 << 3);
  board.write(mux, pins);
  for (const [offset, value] of [
    [0xc, 0x80],
    [0, 2],
    [0xc0, 3],
    [0xc, 3],
    [8, 1],
  ]) {
    board.write(base + offset, value);
  }
  const print = (text: string) => Buffer.from(text).forEach((byte) => board.write(base, byte));
  return { ...board, print };
}

test.for([
  ['P00', UART0, P0_MUX, 1],
  ['P30', UART0, P3_MUX, 1],
  ['P06', UART1, P0_MUX, 1 << 14],
] as const)('each byte leaves %s after its ten bits', ([, uart, mux, pins]) => {
  const { print, cycles, output } = opened(uart, mux, pins);
  print('ab');
  cycles(2 * BYTE_CYCLES - 1);
  expect(output()).toBe('a');
  cycles(1);
  expect(output()).toBe('ab');
});

test('nothing arrives from a pin with another function', () => {
  const { print, microseconds, output, warnings } = opened(UART0, P0_MUX, 1 << 8);
  print('ab');
  microseconds(100);
  expect([output(), warnings]).toEqual(['', [expect.stringContaining('no pin is set as')]]);
});

test('nothing arrives once the clock is gated', () => {
  const { print, write, microseconds, output } = opened();
  print('ab');
  write(UART0.gates, 0);
  microseconds(100);
  expect(output()).toBe('');
});

test('a full FIFO drops bytes, and the status follows the sending', () => {
  const { print, read, cycles, output } = opened();
  print('abcdefghijklmnopqrstuvwxyz');
  expect([read(LSR), read(UART0.base + 0x7c) & 2]).toEqual([0, 0]);
  cycles(16 * BYTE_CYCLES);
  expect(read(LSR)).toBe(0x20);
  cycles(BYTE_CYCLES);
  expect([read(LSR), output()]).toEqual([0x60, 'abcdefghijklmnopq']);
});

test('it receives only through a connected input, interrupts, and overruns', () => {
  const { machine, read, write, microseconds, irqPending } = opened();
  const receive = (text: string) => (machine.writeUart(Buffer.from(text)), microseconds(500));
  write(IER, 1);
  receive('x');
  expect([read(LSR) & 1, irqPending(3)]).toEqual([0, false]);
  write(P0_INPUT_OFF, 0);
  receive('0123456789abcdefLOST');
  expect([read(LSR) & 3, read(IIR) & 15, irqPending(3)]).toEqual([3, 4, true]);
  let text = '';
  while (read(LSR) & 1) text += String.fromCharCode(read(UART0.base));
  expect(text).toBe('0123456789abcdef');
});

test('the empty interrupt ends when it is identified', () => {
  const { read, write } = opened();
  write(IER, 2);
  expect([read(IIR) & 15, read(IIR) & 15]).toEqual([2, 1]);
});
