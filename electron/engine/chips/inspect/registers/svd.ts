import type { NamedBytes } from '../../../base/files/files';
import { decodeTextFile } from '../../../base/files/text-file';
import { Problem } from '../../../base/problem';
import { parseXml, XmlError } from '../../../base/text/xml';
import type { Field, Peripheral, Register } from './model';
import { SvdElement, SvdError } from './svd-element';

export const MAX_SVD_BYTES = 64 * 2 ** 20;
const MAX_PERIPHERALS = 4096;
/** Registers, fields and named values in one peripheral, once its arrays are unrolled. */
const MAX_PARTS = 200_000;
const MAX_CLUSTER_DEPTH = 8;
/** Few makers mark the registers that a read takes data from, so their usual names count too. */
const DATA_REGISTER =
  /(^|[._])(DR|[RT]DR|RXDR?|RBR\w*|RHR|RX_?DATA|DATA|\w*FIFO\d*|RDATA|UARTDR|SSPDR|IIR|LSR)$/i;

function badSvd(file: string, detail: string): Problem {
  return new Problem('svd.invalid', 'input', {
    en: [
      `${file} is not a usable SVD file (${detail})`,
      'get it again from the chip vendor’s pack',
    ],
    zh: [`${file} 不是可用的 SVD 文件（${detail}）`, '请从芯片厂商的器件包中重新获取'],
  });
}

function bitsOf(field: SvdElement): { offset: number; width: number } {
  const [, high, low] =
    /^\[(\d+):(\d+)\]$/.exec(field.text('bitRange')?.replace(/\s/g, '') ?? '') ?? [];
  const offset =
    low === undefined ? (field.number('lsb') ?? field.required('bitOffset')) : Number(low);
  const top = high === undefined ? field.number('msb') : Number(high);
  return { offset, width: top === undefined ? (field.number('bitWidth') ?? 1) : top - offset + 1 };
}

function namedValues(field: SvdElement): Field['values'] {
  const sets = field.members('enumeratedValues').filter((set) => set.text('usage') !== 'write');
  return (sets[0]?.members('enumeratedValue') ?? []).flatMap((each) => {
    const value = each.number('value');
    return value === undefined
      ? []
      : { name: each.text('name') ?? '', value, description: each.description };
  });
}

function actsOn(element: SvdElement): Field['actsOn'] {
  const effect =
    element.text('modifiedWriteValues') ?? element.parent?.text('modifiedWriteValues') ?? '';
  return effect.startsWith('one') ? 1 : effect.startsWith('zero') ? 0 : undefined;
}

/** Unrolls one peripheral's clusters and arrays. */
class Expansion {
  private left = MAX_PARTS;

  registersIn(scope: SvdElement, base: number, prefix = '', depth = 0): Register[] {
    if (depth > MAX_CLUSTER_DEPTH) throw new SvdError('clusters are nested too deeply');
    return scope.members('register', 'cluster').flatMap((member) => {
      const [offset, instances] = [member.required('addressOffset'), member.instances()];
      this.spend(instances.length);
      const register = member.tag === 'register' && this.describe(member);
      return instances.flatMap(({ name, offset: more }) => {
        const address = base + offset + more;
        if (!register) return this.registersIn(member, address, `${prefix}${name}.`, depth + 1);
        if (address + register.size > 2 ** 32)
          throw new SvdError(`${name} is outside the address space`);
        this.spend(register.fields.length);
        const sideEffect = register.sideEffect || DATA_REGISTER.test(name);
        return { ...register, name: prefix + name, address, sideEffect };
      });
    });
  }

  private describe(register: SvdElement): Omit<Register, 'name' | 'address'> {
    const bits = Number(register.inherited('size') ?? 32);
    const size = [1, 2, 4, 8].find((bytes) => bits <= 8 * bytes) ?? 4;
    const members = register.members('field');
    const fields = members.flatMap((field) => {
      const [{ offset, width }, values, instances] = [
        bitsOf(field),
        namedValues(field),
        field.instances(),
      ];
      this.spend(instances.length + values.length);
      const common = { description: field.description, width, values, actsOn: actsOn(field) };
      const writable = field.inherited('access') !== 'read-only';
      return instances.map(({ name, offset: more }) => ({
        ...common,
        name,
        offset: offset + more,
        writable,
      }));
    });
    const accesses = (members.length > 0 ? members : [register]).map((each) =>
      each.inherited('access'),
    );
    return {
      description: register.description,
      size,
      readable: accesses.some((access) => access !== 'write-only' && access !== 'writeOnce'),
      writable: accesses.some((access) => access !== 'read-only'),
      sideEffect: [register, ...members].some((each) => each.text('readAction') !== undefined),
      fields: fields
        .filter(({ offset, width }) => width > 0 && offset + width <= 8 * size)
        .sort((one, other) => one.offset - other.offset),
    };
  }

  private spend(parts: number): void {
    this.left -= Math.max(1, parts);
    if (this.left < 0) throw new SvdError(`a peripheral has more than ${MAX_PARTS} parts`);
  }
}

export async function readSvd({ name: file, bytes }: NamedBytes): Promise<Peripheral[]> {
  const refuse = (error: unknown): never => {
    if (error instanceof XmlError) throw badSvd(file, `line ${error.line}: ${error.message}`);
    throw error instanceof SvdError ? badSvd(file, error.message) : error;
  };
  const registersOf = (element: SvdElement, address: number): Register[] => {
    try {
      return new Expansion().registersIn(element, address).sort((a, b) => a.address - b.address);
    } catch (error) {
      return refuse(error);
    }
  };
  try {
    const root = await parseXml(decodeTextFile(bytes));
    const peripherals: Peripheral[] = [];
    for (const element of root?.name === 'device'
      ? new SvdElement(root).members('peripheral')
      : []) {
      for (const { name, offset } of element.instances()) {
        const address = element.required('baseAddress') + offset;
        let registers: Register[] | undefined;
        const [{ description }, device] = [element, element.parent?.text('name')];
        peripherals.push({
          name,
          device,
          description,
          address,
          registers: () => (registers ??= registersOf(element, address)),
        });
      }
      if (peripherals.length > MAX_PERIPHERALS)
        throw new SvdError(`more than ${MAX_PERIPHERALS} peripherals`);
    }
    if (peripherals.length === 0) throw new SvdError('no <peripheral> in a <device>');
    return peripherals;
  } catch (error) {
    return refuse(error);
  }
}
