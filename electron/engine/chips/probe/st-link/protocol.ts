import type { SwdFailure } from '../problems';

/** The first byte of a command. */
export const GET_VERSION = 0xf1;
export const DEBUG = 0xf2;
export const GET_MODE = 0xf5;
export const GET_VOLTAGE = 0xf7;
export const GET_VERSION_V3 = 0xfb;

/** The second byte, after `DEBUG`. */
export const EXIT = 0x21;
export const ENTER = 0x30;
export const WRITE_WORD = 0x35;
export const READ_WORD = 0x36;
export const DRIVE_RESET = 0x3c;
export const LAST_STATUS = 0x3e;
export const SET_DIVISOR = 0x43;
export const READ_PORT = 0x45;
export const WRITE_PORT = 0x46;
export const OPEN_PORT = 0x4b;
export const CLOSE_PORT = 0x4c;
export const SET_FREQUENCY = 0x61;
export const GET_FREQUENCIES = 0x62;
export const READ_BLOCK = { 8: 0x0c, 16: 0x47, 32: 0x07 };
export const WRITE_BLOCK = { 8: 0x0d, 16: 0x48, 32: 0x08 };

export const SWD_WITHOUT_RESET = 0xa3;
/** In place of an access port's number. */
export const DEBUG_PORT = 0xffff;
export const COMMAND_BYTES = 16;

/** By the mode that it is in: firmware update, debug, and ST's 8-bit SWIM. */
export const LEAVE_MODE: Record<number, number[]> = {
  0: [0xf3, 0x07],
  2: [DEBUG, EXIT],
  3: [0xf4, 0x01],
};

/** A V2's clocks in kilohertz, each with the divisor that asks for it. */
export const V2_DIVISORS = new Map([
  [4000, 0],
  [1800, 1],
  [1200, 2],
  [950, 3],
  [480, 7],
  [240, 15],
  [125, 31],
  [100, 40],
  [50, 79],
  [25, 158],
  [15, 265],
  [5, 798],
]);

export const STATUS_OK = 0x80;

const FAILURES: [SwdFailure, number[]][] = [
  ['wait', [0x10, 0x14]],
  ['fault', [0x81, 0x11, 0x15, 0x19, 0x1a, 0x1d]],
  ['noise', [0x13, 0x17, 0x18]],
];

/** Every other status says, in one way or another, that no chip answered. */
export function failureOf(status: number): SwdFailure {
  return FAILURES.find(([, statuses]) => statuses.includes(status))?.[0] ?? 'no-answer';
}

export const littleEndian = (value: number, length: number): number[] =>
  Array.from({ length }, (_, index) => (value >>> (8 * index)) & 0xff);
