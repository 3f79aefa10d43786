import { isInArea } from '../../../problem-codes';
import { asProblem, explain, type Problem, type Text } from '../../base/problem';
import { hex } from '../../base/text/format';
import { tidyExpression, typedAddress } from '../../builds/symbols';
import type { Board } from '../../catalog/boards';
import type {
  CortexM,
  SessionWork,
  Target,
  TargetChoice,
  TargetClient,
  TargetEvent,
} from '../target';
import { findFirmware, type Firmware, type FirmwareHints } from './firmware/find';
import { cannotRead, needsSvd, unknownRegister } from './problems';
import { builtInPeripherals } from './registers/built-in';
import { registerPlace, type Peripheral } from './registers/model';
import { readRegisters } from './registers/read';
import { profile, type Profile, type ProfileOptions } from './resources/profile';
import { readUsage, type Usage } from './resources/usage';
import { packPeripherals } from './registers/of-pack';
import { readOperand, type Operand } from './variables/operand';
import { decode, display, type Value } from './variables/values';
import { writeOperand } from './variables/write';
import { findWhereabouts, type Whereabouts } from './where/where';

export interface InspectorOptions {
  hints?: () => FirmwareHints;
  /** From the user's SVD file. */
  peripherals?: () => Peripheral[];
  /** How it gets the chip for work that halts or writes. A plan gives its reservation. */
  exclusively?: <Result>(work: SessionWork<Result>) => Promise<Result>;
}

export interface Reading {
  expression: string;
  address: number;
  type: string;
  value: Value;
  text: string;
  /** Of a whole register. */
  hex?: string;
}

const OVERFLOWED: Text = {
  en: 'Stack overflow: the stack pointer is past the end of its stack, and may be overwriting variables',
  zh: '栈溢出：栈指针已越过栈的界限，可能正在覆盖变量',
};

const LIKE_A_REGISTER = /^([A-Z][A-Z\d_]*)\.[A-Z][A-Z\d_]*\b/;
const NO_SUCH_VARIABLE = ['inspect.no-elf', 'inspect.not-running', 'symbols.unknown'];

export type Found = Warned<Whereabouts & { elf: string | null }>;

type Warned<Result> = Result & { warnings: Text[] };

function readingOf(
  operand: Operand,
  { address, bytes }: { address: number; bytes: Uint8Array },
): Reading {
  const { expression, shape, bits, register } = operand;
  const value = decode(bytes, shape, bits);
  const reading = { expression, address, type: shape.name, value, text: display(value, shape) };
  const isWhole = register && !bits && typeof value === 'number';
  return isWhole ? { ...reading, hex: hex(value, 2 * register.size) } : reading;
}

/** Looks inside one chip's running firmware, by the names of its ELF and its registers. */
export class Inspector {
  readonly board: Board;
  private firmwareWarnings: Text[] = [];

  constructor(
    private readonly target: Target,
    readonly choice: TargetChoice,
    private readonly options: InspectorOptions = {},
  ) {
    this.board = choice.board;
  }

  /** Of the firmware that was last found, and of the SVD file. */
  get warnings(): Text[] {
    const { device } = this.options.peripherals?.()[0] ?? {};
    const { chip } = this.board;
    const maker = (name: string): string => name.slice(0, 3).toLowerCase();
    if (!device || maker(device) === maker(chip)) return this.firmwareWarnings;
    const en = `The SVD file is for ${device}, and this chip is ${chip}: its names may be wrong here`;
    const zh = `此 SVD 文件适用于 ${device}，而当前芯片是 ${chip}：其中的名称可能不对`;
    return [...this.firmwareWarnings, { en, zh }];
  }

  /** An SVD file's hide the built-in ones of the same name, unless the chip only borrows that file. */
  async peripherals(): Promise<Peripheral[]> {
    const chosen = this.options.peripherals?.() ?? [];
    const [described, builtIn] = [await this.svdPeripherals(), builtInPeripherals(this.board)];
    const borrowed = chosen.length === 0 && !this.board.pack;
    const [first, rest] = borrowed ? [builtIn, described] : [described, builtIn];
    const names = new Set(first.map(({ name }) => name));
    return [...first, ...rest.filter(({ name }) => !names.has(name))];
  }

  attach(onEvent?: (event: TargetEvent) => void): TargetClient {
    return this.target.attach(this.choice, onEvent);
  }

  /** Throws while a plan has the chip, whose core nothing else may then halt. */
  requireUnreserved(): void {
    this.target.requireUnreserved();
  }

  /** For work that only reads, which may go on beside anything. */
  step<Result>(work: (core: CortexM) => Promise<Result>): Promise<Result> {
    return this.holding(
      async (client) => (await client.step(async (session) => work(await session.connect())))!,
    );
  }

  async firmware({ memory }: CortexM): Promise<Firmware> {
    const firmware = await findFirmware(memory, this.board, this.options.hints?.() ?? {});
    this.firmwareWarnings = firmware.warnings;
    return firmware;
  }

  /** It checks the ELF once, and only if an expression needs it. */
  resolver(core: CortexM): (expression: string) => Promise<Operand> {
    let firmware: Promise<Firmware> | undefined;
    return async (expression) => {
      const [text, fixed] = [tidyExpression(expression), typedAddress(expression)];
      if (fixed) return { ...fixed, expression };
      const peripherals = text.includes('.') ? await this.peripherals() : [];
      const peripheral = peripherals.find(({ name }) => text.startsWith(`${name}.`));
      let asRegister: unknown;
      try {
        if (peripheral)
          return {
            ...registerPlace(peripheral, text.slice(peripheral.name.length + 1)),
            expression,
          };
      } catch (error) {
        asRegister = error;
      }
      firmware ??= this.firmware(core);
      try {
        const { symbols } = await firmware;
        return { ...(await symbols.ask('resolve', text)), expression };
      } catch (error) {
        throw asRegister ?? (await this.asUnknownPeripheral(text, error, firmware)) ?? error;
      }
    };
  }

  get(expressions: string[]): Promise<Warned<{ values: Reading[] }>> {
    return this.step(async (core) => {
      const resolve = this.resolver(core);
      const operands: Operand[] = [];
      for (const expression of expressions) operands.push(await resolve(expression));
      const values: Reading[] = [];
      for (const operand of operands) {
        if (operand.register?.readable === false) throw cannotRead(operand.expression);
        values.push(readingOf(operand, await readOperand(core.memory, this.board, operand)));
      }
      return { values, warnings: this.warnings };
    });
  }

  /** Gives the value as it was written. */
  async set(
    expression: string,
    value: string,
    accepted: string[] = [],
  ): Promise<Warned<{ values: Reading[] }>> {
    const written = await this.exclusive(
      (core) => this.resolver(core)(expression),
      async ({ memory }, operand) =>
        readingOf(operand, await writeOperand(memory, this.board, operand, value, accepted)),
    );
    return { values: [written], warnings: this.warnings };
  }

  /** With no ELF, it gives bare addresses. So it does with one that differs, unless `strict`. */
  where({ strict = false } = {}): Promise<Found> {
    const unlessNone = (error: unknown): Partial<Firmware> => {
      const problem = asProblem(error);
      const isOther = problem.code === 'inspect.other-firmware';
      if (problem.code !== 'inspect.no-elf' && (strict || !isOther)) throw error;
      return { warnings: [explain(problem)] };
    };
    return this.exclusive(
      (core) => this.firmware(core).catch(unlessNone),
      async (core, { symbols, warnings = [] }) => {
        const found = await findWhereabouts(core, this.board, symbols);
        const more = found.overflowed && !found.fault ? [OVERFLOWED] : [];
        return { ...found, elf: symbols?.file.name ?? null, warnings: [...warnings, ...more] };
      },
    );
  }

  usage(): Promise<Usage> {
    return this.exclusive(
      (core) => this.firmware(core),
      async (core, { symbols, warnings }) => {
        const usage = await readUsage(core, this.board, symbols);
        return { ...usage, warnings: [...warnings, ...usage.warnings] };
      },
    );
  }

  profile(
    options: Pick<ProfileOptions, 'seconds' | 'onProgress'>,
    signal: AbortSignal,
  ): Promise<Warned<Profile>> {
    let flashed = false;
    const stopped = (): boolean => flashed || signal.aborted;
    return this.holding(
      async (client) => {
        const step = async <Result>(work: (core: CortexM) => Promise<Result>): Promise<Result> =>
          (await client.step(async (session) => work(await session.core())))!;
        const { symbols, warnings } = await step((core) => this.firmware(core));
        const mayHalt = (): void => this.requireUnreserved();
        return { ...(await profile(step, symbols, { ...options, stopped, mayHalt })), warnings };
      },
      // Another firmware's samples must not get this one's names.
      (event) => (flashed ||= event === 'flash'),
    );
  }

  async readPeripheral(name: string, requested: string[]): Promise<Record<string, string | null>> {
    const registers = (await this.peripheralNamed(name)).registers();
    return this.step(({ memory }) => readRegisters(memory, registers, requested));
  }

  async peripheralNamed(name: string): Promise<Peripheral> {
    const peripherals = await this.peripherals();
    const found = peripherals.find((each) => each.name === name);
    if (found) return found;
    throw unknownRegister(
      name,
      peripherals.map((each) => each.name),
    );
  }

  /** Of the user's SVD file, or else of a pack's. */
  private async svdPeripherals(): Promise<Peripheral[]> {
    const chosen = this.options.peripherals?.() ?? [];
    return chosen.length > 0 ? chosen : packPeripherals(this.board);
  }

  /** For a name that is written like a register and is no known variable, an ELF would not help. */
  private async asUnknownPeripheral(
    text: string,
    error: unknown,
    firmware: Promise<Firmware>,
  ): Promise<Problem | undefined> {
    const name = LIKE_A_REGISTER.exec(text)?.[1];
    if (!name || !NO_SUCH_VARIABLE.includes(asProblem(error).code)) return undefined;
    const variable = firmware.then(({ symbols }) => symbols.ask('resolve', name));
    if (await variable.catch(() => undefined)) return undefined;
    if ((await this.svdPeripherals()).length === 0) return needsSvd(name, this.board.chip);
    return unknownRegister(
      text,
      (await this.peripherals()).map((each) => each.name),
      name,
    );
  }

  private async holding<Result>(
    work: (client: TargetClient) => Promise<Result>,
    onEvent?: (event: TargetEvent) => void,
  ): Promise<Result> {
    const client = this.attach(onEvent);
    try {
      return await work(client);
    } finally {
      await client.close();
    }
  }

  /** What is wrong with the ELF or an expression is no failure of the probe's, and is thrown outside its turn. */
  private async exclusive<Known, Result>(
    find: (core: CortexM) => Promise<Known>,
    work: (core: CortexM, known: Known) => Promise<Result>,
  ): Promise<Result> {
    const { exclusively = (each) => this.target.look(this.choice, each) } = this.options;
    const outcome = await exclusively(async (session) => {
      const core = await session.connect();
      try {
        return { result: await work(core, await find(core)) };
      } catch (error) {
        if (!isInArea(asProblem(error).code, 'inspect', 'symbols')) throw error;
        return { error };
      }
    });
    if ('error' in outcome) throw outcome.error;
    return outcome.result;
  }
}
