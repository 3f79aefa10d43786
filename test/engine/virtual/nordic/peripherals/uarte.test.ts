import { expect, test } from 'vitest';
import { ENABLE, INTENSET, kit, RAM, SHORTS } from './kit';

const [STARTRX, STOPRX, STARTTX, STOPTX, FLUSHRX] = [0x000, 0x004, 0x008, 0x00c, 0x02c];
const [RXDRDY, ENDRX, ENDTX, ERROR, RXTO, TXSTOPPED] = [0x108, 0x110, 0x120, 0x124, 0x144, 0x158];
const [TX_PIN, RX_PIN, RXD, BAUDRATE, RX, TX] = [0x50c, 0x514, 0x518, 0x524, 0x534, 0x544];
const KITS = { nrf52dk: [0x40002000, 6, 8], nrf5340dk: [0x50008000, 20, 22] };

function serial(id: keyof typeof KITS = 'nrf52dk', mode = 8) {
  const board = kit(id);
  const [base, tx, rx] = KITS[id];
  const uart = board.at(base);
  uart.set([TX_PIN, tx], [RX_PIN, rx], [BAUDRATE, 0x01d7e000], [ENABLE, mode]);
  board.write(RAM, Buffer.from('abcd').readInt32LE());
  const bytes = (count: number) => board.microseconds(count * 87);
  const type = (text: string) => {
    board.machine.writeUart(Buffer.from(text));
    bytes(text.length);
  };
  const text = (length: number) =>
    String.fromCharCode(...Array.from({ length }, (_, index) => board.read(RAM + index, 1)));
  return {
    ...board,
    uart,
    bytes,
    type,
    text,
    interrupted: () => board.irqPending((base >> 12) & 31),
  };
}

test.for(['nrf52dk', 'nrf5340dk'] as const)('the %s sends and receives by EasyDMA', (id) => {
  const { uart, bytes, output, type, text, interrupted, warnings } = serial(id);
  uart.set([TX, RAM], [TX + 4, 4], [INTENSET, 1 << 4], [STARTTX, 1]);
  bytes(3);
  expect([output(), uart.took(ENDTX)]).toEqual(['abc', false]);
  bytes(1);
  expect([output(), uart.took(ENDTX), interrupted()]).toEqual(['abcd', true, false]);
  uart.set([RX, RAM], [RX + 4, 2], [SHORTS, 1 << 5], [STARTRX, 1], [RX, RAM + 2]);
  type('wxyz');
  expect([text(4), uart.get(RX + 8), interrupted(), warnings]).toEqual(['wxyz', 2, true, []]);
});

test('stopping the transmitter finishes the byte on the wire', () => {
  const { uart, bytes, output } = serial();
  uart.set([TX, RAM], [TX + 4, 4], [STARTTX, 1], [STOPTX, 1]);
  expect(uart.took(TXSTOPPED)).toBe(false);
  bytes(4);
  expect([output(), uart.get(TX + 8), uart.took(ENDTX), uart.took(TXSTOPPED)]).toEqual([
    'a',
    1,
    true,
    true,
  ]);
});

test('with no buffer, four bytes wait in the FIFO, a fifth overruns, and a flush fetches them', () => {
  const { uart, type, bytes, text } = serial();
  type('-');
  uart.set([RX, RAM], [RX + 4, 1], [STARTRX, 1]);
  type('01234');
  expect([text(1), uart.took(ENDRX), uart.took(ERROR)]).toEqual(['0', true, false]);
  type('5');
  uart.trigger(STOPRX);
  bytes(5);
  expect([uart.took(ERROR), uart.get(0x480), uart.took(RXTO)]).toEqual([true, 1, true]);
  uart.set([RX + 4, 9], [FLUSHRX, 1]);
  expect([text(4), uart.get(RX + 8), uart.took(ENDRX)]).toEqual(['2345', 4, true]);
});

test('the legacy UART makes an event for each byte that reaches RXD', () => {
  const { uart, type } = serial('nrf52dk', 4);
  uart.trigger(STARTRX);
  type('hey');
  const read: number[] = [];
  while (uart.took(RXDRDY)) read.push(uart.get(RXD));
  expect(String.fromCharCode(...read)).toBe('hey');
});

test('a buffer in flash and a wrong pin are each named', () => {
  const { uart, bytes, output, warnings } = serial();
  uart.set([TX, 0x100], [TX + 4, 2], [TX_PIN, 20], [STARTTX, 1]);
  bytes(2);
  expect([output(), ...warnings]).toEqual([
    '',
    expect.stringMatching(/UARTE0 .* 0x00000100, but it can access only RAM/),
    expect.stringContaining('not on P0.06'),
  ]);
});
