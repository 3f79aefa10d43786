import type { Register } from './probe';

export const DPIDR: Register = { port: 'dp', offset: 0x0 };
export const ABORT: Register = { port: 'dp', offset: 0x0 };
export const CTRL_STAT: Register = { port: 'dp', offset: 0x4 };
export const SELECT: Register = { port: 'dp', offset: 0x8 };
export const RDBUFF: Register = { port: 'dp', offset: 0xc };

export const ABORT_TRANSFER = 0x01;
export const CLEAR_ERRORS = 0x1e;
export const POWER_UP = 0x50000000;
export const DEBUG_POWER_UP = 0x10000000;
const POWERED = 0xa0000000;

export const POWER_UP_MS = 1000;
/** Some chips never withdraw an acknowledgement, so it is not waited for long. */
export const POWER_DOWN_MS = 20;

/** CTRL/STAT acknowledges each request for power in the bit above it. */
export const acknowledges = (status: number, requests: number): boolean =>
  (status & POWERED) === requests << 1;

const LINE_RESET = new Array<number>(7).fill(0xff);
/** Bytes for the line, lowest bit first. They also reset a port that is already in SWD. */
export const JTAG_TO_SWD = [...LINE_RESET, 0x9e, 0xe7, ...LINE_RESET, 0x00];
