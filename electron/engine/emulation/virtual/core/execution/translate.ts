import { PC, type Cpu } from '../cpu';
import { decode, sizeOf } from '../instructions/decode';
import type { Instruction } from '../instructions/encoding';
import { operations } from '../instructions/operations';
import { holds } from '../instructions/snippets';
import type { InstructionSet } from '../models';
import type { FlashWords } from './flash-words';
import type { MemoryAccess } from './memory-access';
import type { Runtime } from './runtime';

/** The names that an instruction's code may use. */
export interface Scope {
  cpu: Cpu;
  core: Runtime;
  flash: FlashWords;
  operations: typeof operations;
  r: Int32Array;
  f: Int32Array;
  s: Int32Array;
  words: Int32Array;
  ramStart: number;
  ramSize: number;
  ram8: Uint8Array;
  ram16: Uint16Array;
  ram32: Int32Array;
  open: Uint8Array;
}

export function scopeOf(cpu: Cpu, core: Runtime, { ram, ramStart, open }: MemoryAccess): Scope {
  const { buffer, byteOffset, length } = ram.bytes;
  return {
    cpu,
    core,
    flash: core.flash,
    operations,
    r: cpu.r,
    f: cpu.flags,
    s: cpu.s,
    words: core.words,
    ramStart,
    ramSize: length,
    ram8: ram.bytes,
    ram16: new Uint16Array(buffer, byteOffset, length >> 1),
    ram32: new Int32Array(buffer, byteOffset, length >> 2),
    open,
  };
}

/** An instruction, and the IT state in which it is reached. */
export interface Decoded extends Instruction {
  size: 2 | 4;
  itState: number;
}

export function decodeIn(set: InstructionSet, opcode: number, itState: number): Decoded {
  const { architecture, dsp, fpu } = set;
  const context = { architecture, dsp, fpu, inIt: itState !== 0 };
  return { ...decode(opcode, context), size: sizeOf(opcode), itState };
}

export function itStateAfter({ it, itState }: Pick<Decoded, 'it' | 'itState'>): number {
  return it ?? (itState & 7 ? (itState & 0xe0) | ((itState << 1) & 0x1f) : 0);
}

/** Gives the statements that go on at so many bytes from the instruction. */
type Onwards = (offset: number) => string;

/** The statements for one instruction. They leave the function on a jump, or else end with `next`. */
function statements(
  instruction: Decoded,
  set: InstructionSet,
  branchTo: Onwards,
  next: Onwards,
): string {
  const { code, cycles = 1, branch, when, jump, itState, unconditional, size } = instruction;
  const after = itStateAfter(instruction);
  const advance = after === itState ? '' : `cpu.itState = ${after};`;
  const taken = `${advance} left -= ${cycles + (set.architecture === 6 ? 2 : 1)};`;
  let body = `${code} left -= ${cycles};`;
  if (branch !== undefined) {
    body = `${code} if (${when ?? 'true'}) { ${taken} ${branchTo(branch)} } left -= ${cycles};`;
  } else if (jump) {
    const unusual = `if ((v & 1) === 0 || v >> 28 === -1) return core.exchange(v, ${jump === 'return'}, pc, left);`;
    body = `${code} ${taken} ${jump === 'plain' ? '' : unusual} r[${PC}] = v & -2; return left;`;
  }
  if (itState !== 0 && !unconditional)
    body = `if (${holds(itState >> 4)}) { ${body} } else left -= 1;`;
  return `${body} ${advance} ${next(size)}\n`;
}

const SCRATCH = 'let a = 0, o = 0, v = 0, w = 0, x = 0, y = 0;';

function namesIn(source: string, scope: Scope): string {
  const words = new Set(source.match(/[a-z]\w*/g));
  return Object.keys(scope)
    .filter((name) => words.has(name))
    .join(', ');
}

function compile<Compiled>(parameters: string, source: string): Compiled {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- our own text, and numbers
  return new Function(parameters, `'use strict'; ${source}`) as Compiled;
}

/** Executes one instruction, at any address and on any core of its kind. Returns the cycles left. */
export type Step = (scope: Scope, pc: number, left: number) => number;

export function translateStep(instruction: Decoded, scope: Scope): Step {
  const leave: Onwards = (offset) => `r[${PC}] = pc + ${offset}; return left;`;
  const body = statements(instruction, scope.cpu.model, leave, leave);
  return compile(
    'scope, pc, left',
    `const { ${namesIn(body, scope)} } = scope; ${SCRATCH} ${body}`,
  );
}

/** Executes from its first instruction until it leaves them, or its cycles are spent. */
export type Routine = (left: number) => number;

/** `instructions` are by address. A branch among them stays in the function, so a loop runs whole. */
export function translateBlock(instructions: ReadonlyMap<number, Decoded>, scope: Scope): Routine {
  const [start] = instructions.keys();
  const labels = new Set([start]);
  for (const [address, { branch }] of instructions) {
    const target = branch === undefined ? undefined : (address + branch) | 0;
    if (target !== undefined && instructions.get(target)?.itState === 0) labels.add(target);
  }
  const cases = [...instructions].map(([address, instruction]) => {
    const onwards =
      (inside: (target: number) => string | false): Onwards =>
      (offset) => {
        const target = (address + offset) | 0;
        return `pc = ${target}; ${inside(target) || 'break run;'}`;
      };
    const branchTo = onwards(
      (target) => labels.has(target) && 'if (left > 0) continue; break run;',
    );
    const next = onwards((target) => instructions.has(target) && 'if (left <= 0) break run;');
    const label = labels.has(address) ? `case ${address}:` : '';
    return label + statements(instruction, scope.cpu.model, branchTo, next);
  });
  const body = `let pc = ${start}; ${SCRATCH}
    run: for (;;) switch (pc) { ${cases.join('')} }
    r[${PC}] = pc; return left;`;
  // As constants of a closure, the arrays cost the optimised code no look-ups.
  const source = `const { ${namesIn(body, scope)} } = scope; return (function (left) { ${body} });`;
  return compile<(scope: Scope) => Routine>('scope', source)(scope);
}
