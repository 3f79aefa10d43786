import type { Problem, Text } from '../../base/problem';
import type { DebugAccess } from './debug-access';

export interface ProbeInfo {
  /** What `openProbe` takes: the serial number, or else the USB socket or network address. */
  id: string;
  /** What it calls itself. One on the network is known by its address until it is open. */
  name: string;
  /** The name of its `ProbeKind`. */
  kind: string;
  /** It is known to be no hardware. */
  virtual?: true;
  /** Absent for a probe that is not on USB. */
  vendorId?: number;
  productId?: number;
  /** Its USB socket, where the system names that of a serial port in the same words. */
  location?: string;
  /** Why a probe that is attached cannot be opened. */
  problem?: Problem;
}

export interface ProbeOptions {
  /** The SWD clock to start at. It steps down by itself on a bad wire. */
  clockHz?: number;
  /** Told when the clock steps down. */
  onNotice?: (text: Text) => void;
}

/** A register of the debug port, or of the access port bank that SELECT names. */
export interface Register {
  port: 'dp' | 'ap';
  offset: 0x0 | 0x4 | 0x8 | 0xc;
}

/** Words written one after another to a register, or a number of words read from it. */
export type Access =
  { register: Register; write: ArrayLike<number> } | { register: Register; read: number };

export interface TransferOptions {
  /** Lets the probe work ahead. Accesses that follow a failed one may then still be made. */
  pipelined?: boolean;
}

/** Moves words to and from SWD registers, and knows nothing of what they mean. */
export interface Probe {
  readonly info: ProbeInfo;
  /** Selects SWD and resets the line. The target then expects a read of DPIDR. */
  resetLine(): Promise<void>;
  /** Returns every word read, posted reads resolved. Throws an `SwdProblem` if the target fails. */
  transfer(accesses: Access[], options?: TransferOptions): Promise<Uint32Array>;
  /** Drives the target's reset pin. */
  holdReset(held: boolean): Promise<void>;
  /** Never throws, and may be called again. */
  close(): Promise<void>;
}

export interface ProbeDriver extends Probe {
  setClock(clockHz: number): Promise<void>;
}

/** A probe that makes whole memory accesses by itself, and gives no raw SWD. */
export interface BlockProbe extends Pick<Probe, 'info' | 'close'> {
  readonly access: DebugAccess;
}

export type OpenProbe = Probe | BlockProbe;
