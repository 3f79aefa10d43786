import { faultDetailsIn } from '../../decode';
import type { Elf } from '../../../builds/firmware';
import type { CodeAddress } from '../types';

const EXCEPTION_RETURN = 0xf0000000;

export interface FunctionSymbol {
  name: string;
  start: number;
  size: number;
}

/** An ELF's functions, under the file's name. */
export interface Symbols {
  file: string;
  functions: FunctionSymbol[];
  /** For the addresses in the capture's faults, by register and address, as `pc 2354`. */
  places?: Record<string, Pick<CodeAddress, 'file' | 'line' | 'inlined'>>;
}

export function symbolsOf(elf: Elf, file: string): Symbols {
  const functions = elf.symbols
    .filter(({ kind, sectionIndex }) => kind === 'function' && sectionIndex !== 0)
    .map(({ name, value, size }) => ({ name, start: value - (value % 2), size }));
  return { file, functions };
}

function locate(register: string, address: number, symbols: Symbols | undefined): CodeAddress {
  const code = address - (address % 2);
  // LR points past the call, which may be the last instruction of its function.
  const inside = register === 'lr' ? code - 1 : code;
  const found =
    address < EXCEPTION_RETURN &&
    symbols?.functions.find(({ start, size }) => inside >= start && inside < start + size);
  if (!found) return { address };
  const offset = code - found.start;
  const symbol = offset === 0 ? found.name : `${found.name}+0x${offset.toString(16)}`;
  return { address, symbol, ...symbols?.places?.[`${register} ${address}`] };
}

/** The PC and LR that a line of a fault's dump shows. */
export function registersIn(
  text: string,
  symbols: Symbols | undefined,
): { pc?: CodeAddress; lr?: CodeAddress } {
  const { pc, lr } = faultDetailsIn(text);
  return {
    ...(pc && { pc: locate('pc', pc.address, symbols) }),
    ...(lr && { lr: locate('lr', lr.address, symbols) }),
  };
}
