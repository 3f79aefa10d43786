import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { resourcePath } from '../../../base/files/paths';
import type { Board } from '../../../catalog/boards';
import type { Field, Peripheral, Register } from './model';

/** `bits` is one bit, or the highest and the lowest. */
interface ListedField {
  bits: number | [number, number];
  about: string;
  values?: Record<number, string>;
  /** Writing 1 clears it. */
  flag?: true;
}

interface ListedRegister {
  at: number;
  about: string;
  size?: number;
  access?: 'read-only' | 'write-only';
  sideEffect?: true;
  /** Only ARMv7-M and ARMv8-M Mainline have it. */
  mainline?: true;
  fields?: Record<string, ListedField>;
}

type Listing = Record<
  string,
  { at: number; about: string; registers: Record<string, ListedRegister> }
>;

const BASELINE_CORE = /^(cortex-m(0|0\+|1|23)|sc000)$/;

function fieldOf(
  [name, { bits, about, values = {}, flag }]: [string, ListedField],
  writable: boolean,
): Field {
  const [high, low] = typeof bits === 'number' ? [bits, bits] : bits;
  return {
    name,
    description: about,
    offset: low,
    width: high - low + 1,
    writable,
    actsOn: flag && 1,
    values: Object.entries(values).map(([value, word]) => ({
      name: word,
      value: Number(value),
      description: '',
    })),
  };
}

function registerOf([name, listed]: [string, ListedRegister], base: number): Register {
  const { at, about, size = 4, access, sideEffect = false, fields = {} } = listed;
  const writable = access !== 'read-only';
  return {
    name,
    description: about,
    address: base + at,
    size,
    readable: access !== 'write-only',
    writable,
    sideEffect,
    fields: Object.entries(fields).map((field) => fieldOf(field, writable)),
  };
}

const listings = new Map<string, Listing>();

function listingOf(name: string): Listing {
  const path = resourcePath('registers', `${name}.yaml`);
  if (!listings.has(name))
    listings.set(name, existsSync(path) ? (parse(readFileSync(path, 'utf8')) as Listing) : {});
  return listings.get(name)!;
}

/** The family's blocks, where `resources/registers` describes them, and the core's own. */
export function builtInPeripherals({ family, core }: Board): Peripheral[] {
  const hasIt = ([, { mainline }]: [string, ListedRegister]): boolean =>
    !mainline || !BASELINE_CORE.test(core);
  return Object.entries({ ...listingOf(family), ...listingOf('core') })
    .map(([name, { at, about, registers }]) => ({
      name,
      description: about,
      address: at,
      registers: () =>
        Object.entries(registers)
          .filter(hasIt)
          .map((each) => registerOf(each, at)),
    }))
    .filter((peripheral) => peripheral.registers().length > 0);
}
