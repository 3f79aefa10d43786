import { distance } from 'fastest-levenshtein';
import { NOWHERE, type Variable } from './dwarf/variables';
import { spell, type Expression } from './expression';
import { ambiguousName, optimised } from './problems';

export const lastPart = (name: string): string => name.slice(name.lastIndexOf(':') + 1);

const isFrom = ({ file = '' }: Variable, end: string): boolean =>
  `/${file}`.endsWith(`/${end}`) || file === end;

/** Finds variables by name, and gives each the shortest expression that means it alone. */
export class VariableIndex {
  readonly all: Variable[];
  private readonly byLastPart = new Map<string, Variable[]>();

  /** The symbol table adds those that have no type, as from assembly or a library. */
  constructor(typed: Variable[], untyped: Variable[]) {
    const described = new Set(typed.map(({ address }) => address));
    const reshaped = new Set(
      typed.filter(({ address }) => address === NOWHERE).map(({ name }) => lastPart(name)),
    );
    const isOther = ({ address, name }: Variable): boolean =>
      !described.has(address) && !name.split('.').some((part) => reshaped.has(part));
    const known = [...typed, ...untyped.filter(isOther)];
    this.all = known.filter(({ address }) => address !== NOWHERE);
    for (const variable of known) {
      const key = lastPart(variable.name);
      if (!this.byLastPart.has(key)) this.byLastPart.set(key, []);
      this.byLastPart.get(key)!.push(variable);
    }
  }

  /** Throws if the name could mean two. */
  find(wanted: Omit<Expression, 'selectors'>): Variable | undefined {
    const found = this.meanings(wanted);
    if (found.length === 1 && found[0]!.address === NOWHERE) throw optimised(wanted.name);
    if (found.length <= 1) return found[0];
    throw ambiguousName(
      wanted.name,
      found.map((each) => this.expressionFor(each)),
    );
  }

  expressionFor(variable: Variable): string {
    const { name, file = '', address, size = 4 } = variable;
    const means = (end?: string): boolean => {
      const found = this.meanings({ name, file: end });
      return found.length === 1 && found[0] === variable;
    };
    if (means()) return spell(name);
    const parts = file.split('/');
    const end = parts.map((_, index) => parts.slice(-1 - index).join('/')).find(means);
    const bits = [1, 2, 8].includes(size) ? 8 * size : 32;
    return end ? `'${end}'::${spell(name)}` : `u${bits}@0x${address.toString(16)}`;
  }

  near(name: string): string[] {
    const wanted = lastPart(name).toLowerCase();
    const isNear = (key: string): boolean =>
      Math.abs(key.length - wanted.length) <= 2 && distance(key.toLowerCase(), wanted) <= 2;
    return [...this.byLastPart]
      .filter(([key]) => isNear(key))
      .slice(0, 8)
      .flatMap(([, variables]) => variables.slice(0, 4).map((each) => this.expressionFor(each)));
  }

  /** As in C, a whole name comes before one inside a scope, and a global before a file's own. */
  private meanings({ name, file }: Omit<Expression, 'selectors'>): Variable[] {
    const inFile = (this.byLastPart.get(lastPart(name)) ?? []).filter(
      (each) => file === undefined || isFrom(each, file),
    );
    const bare = (text: string): string => text.replaceAll(' ', '');
    const whole = inFile.filter((each) => bare(each.name) === bare(name));
    const globals = whole.filter(({ isGlobal }) => isGlobal);
    if (globals.length === 1) return globals;
    return whole.length > 0
      ? whole
      : inFile.filter((each) => bare(each.name).endsWith(`::${bare(name)}`));
  }
}
