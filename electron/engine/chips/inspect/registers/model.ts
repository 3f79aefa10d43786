import { integerShape, type Bits, type Place } from '../../../builds/symbols';
import { unknownRegister } from '../problems';

export interface Field extends Bits {
  name: string;
  description: string;
  writable: boolean;
  /** The value of a bit that clears, sets or toggles it when written. The other leaves it alone. */
  actsOn?: 0 | 1;
  values: { name: string; value: number; description: string }[];
}

export interface Register {
  /** With its clusters, as `PSEL.TXD`. */
  name: string;
  description: string;
  address: number;
  /** In bytes. */
  size: number;
  readable: boolean;
  writable: boolean;
  /** Reading it changes something, as it takes a byte from a FIFO. */
  sideEffect: boolean;
  fields: Field[];
}

export interface Peripheral {
  name: string;
  description: string;
  address: number;
  /** The chip that its SVD file is for. */
  device?: string;
  /** Worked out when they are asked for. */
  registers(): Register[];
}

/** The place that `PERIPHERAL.REGISTER` or `PERIPHERAL.REGISTER.FIELD` names. */
export function registerPlace(
  peripheral: Peripheral,
  path: string,
): Place & { register: Register } {
  const registers = peripheral.registers();
  // Some SVD files repeat the peripheral's name, as in RCC.RCC_IOPENR.
  const named = (name: string): Register | undefined =>
    registers.find((each) => each.name === name) ??
    registers.find((each) => each.name === `${peripheral.name}_${name}`);
  const dot = path.lastIndexOf('.');
  const last = path.slice(dot + 1);
  const whole = named(path);
  const register = whole ?? named(path.slice(0, Math.max(0, dot)));
  const field = register?.fields.find(({ name }) => name === last);
  if (!register || (!whole && !field)) {
    const known = (register?.fields ?? registers).map(({ name }) => name);
    throw unknownRegister(`${peripheral.name}.${path}`, known, register ? last : path);
  }
  const { address, size } = register;
  if (whole) return { address, offsets: [], shape: integerShape(size), register };
  const { offset, width, values } = field!;
  // Some makers name a value by a number that it stands for, which would be taken for the value.
  const names = values
    .filter(({ name }) => !/^[\d+-]/.test(name))
    .map(({ value, name }): [bigint, string] => [BigInt(value), name]);
  const shape = { kind: 'integer', name: `u${width}`, size, signed: false, names } as const;
  return { address, offsets: [], shape, bits: { offset, width }, register };
}
