import { isScalar } from '../../../builds/symbols';
import type { Board } from '../../../catalog/boards';
import { overlapLength, regionHolding } from '../../flash';
import type { Memory, Range } from '../../probe';
import {
  debugRegister,
  inFlash,
  notAScalar,
  readOnly,
  writeOnly,
  WRITES_REGISTER,
  writesRegister,
} from '../problems';
import { accessesTo, accessing, locate, readBytes, type Operand } from './operand';
import { encode, withBits } from './values';

/** Run control. The target must know why a core is halted, so nothing else may write here. */
const DEBUG_REGISTERS: Range = { address: 0xe000edf0, length: 16 };

export async function writeBytes(
  memory: Memory,
  address: number,
  bytes: Uint8Array,
): Promise<void> {
  const data = Buffer.from(bytes);
  await memory.access(
    accessesTo({ address, length: data.length }).map((access) => ({
      ...access,
      value: data.readUIntLE(access.address - address, access.bits! / 8),
    })),
  );
}

/** Flash changes only through the flasher, with its guards. */
export function isWritable(board: Board, range: Range): boolean {
  const touches = ({ start, size }: { start: number; size: number }): boolean =>
    overlapLength({ address: start, length: size }, range) > 0;
  return (
    ![...board.flash, ...board.uicr].some(touches) && overlapLength(DEBUG_REGISTERS, range) === 0
  );
}

/** Writes one scalar while the core runs. Anywhere but in RAM, that needs the user's consent. */
export async function writeOperand(
  memory: Memory,
  board: Board,
  operand: Operand,
  typed: string,
  accepted: string[],
): Promise<{ address: number; bytes: Uint8Array }> {
  const { expression, shape, bits, register } = operand;
  if (!isScalar(shape)) throw notAScalar(expression, shape.name);
  const stored = encode(typed, shape, bits);
  const range = await locate(memory, board, operand);
  const { address } = range;
  const field = register?.fields.find(({ offset }) => offset === bits?.offset);
  if (overlapLength(DEBUG_REGISTERS, range) > 0) throw debugRegister(expression);
  if (!isWritable(board, range)) throw inFlash(expression);
  if ((field ?? register)?.writable === false) throw readOnly(expression);
  if (bits && register && (register.sideEffect || !register.readable))
    throw writeOnly(register.name);
  const inRam = regionHolding(board.ram, range) !== undefined;
  if (!inRam && !accepted.includes(WRITES_REGISTER)) throw writesRegister(expression, address);

  let bytes: Uint8Array = new Uint8Array(range.length);
  if (bits) bytes = await accessing(expression, address, readBytes(memory, board, range));
  // Written back as they were read, flags would be cleared.
  for (const other of (bits && register?.fields) || []) {
    if (other.actsOn !== undefined)
      bytes = withBits(bytes, other.actsOn === 1 ? 0n : (1n << BigInt(other.width)) - 1n, other);
  }
  bytes = withBits(bytes, stored, bits);
  await accessing(expression, address, writeBytes(memory, address, bytes));
  return { address, bytes };
}
