import { Mutex } from '../../../base/mutex';

const MAX_ERRORS = 20;
const MAX_LINE = 4096;

export class ScpiError extends Error {}

const undefinedHeader = (): ScpiError => new ScpiError('-113,"Undefined header"');
export const outOfRange = (): ScpiError => new ScpiError('-222,"Data out of range"');
export const illegalValue = (): ScpiError => new ScpiError('-224,"Illegal parameter value"');

type Handler = (argument: string) => Promise<string> | string | void;

/** By headers as manuals write them: `[SOURce:]VOLTage[:LEVel]?`. */
export type Commands = Record<string, Handler>;

/** The capitals alone are the short form, and what is in brackets may be left out. */
function patternOf(header: string): RegExp {
  const source = header
    .replace(/[*?]/g, '\\$&')
    .replace(/[a-z]+/g, '(?:$&)?')
    .replace(/\[/g, '(?:')
    .replace(/\]/g, ')?');
  return new RegExp(`^${source}$`, 'i');
}

export const scientific = (value: number): string =>
  (value < 0 ? '' : '+') +
  value
    .toExponential(8)
    .replace(/e([+-])(\d)$/, 'e$10$2')
    .toUpperCase();

export function numberIn(argument: string, most: number): number {
  if (/^MAX/i.test(argument)) return most;
  if (/^MIN/i.test(argument)) return 0;
  const [, digits, milli] = /^([+-]?[\d.]+(?:e[+-]?\d+)?)\s*(?:(m)?[VA])?$/i.exec(argument) ?? [];
  const value = Number(digits) / (milli ? 1000 : 1);
  if (Number.isNaN(value)) throw illegalValue();
  if (value < 0 || value > most) throw outOfRange();
  return value;
}

/** The part of SCPI that every instrument has. All of its clients share one state. */
export class ScpiDevice {
  private readonly errors: string[] = [];
  private readonly handlers: [RegExp, Handler][];
  private readonly mutex = new Mutex();

  constructor(
    private identity: string,
    commands: Commands,
  ) {
    const ignore = (): void => undefined;
    const all: Commands = {
      '*IDN?': () => this.identity,
      '*OPC?': () => '1',
      '*WAI': ignore,
      '*CLS': () => void (this.errors.length = 0),
      'SYSTem:ERRor[:NEXT]?': () => this.errors.shift() ?? '+0,"No error"',
      'SYSTem:REMote': ignore,
      'SYSTem:LOCal': ignore,
      // As on real instruments, for programs that know only some other model.
      'SYSTem:IDENtify': (text) => void (this.identity = text.replace(/^["']|["']$/g, '')),
      ...commands,
    };
    this.handlers = Object.entries(all).map(([header, handle]) => [patternOf(header), handle]);
  }

  /** Returns what takes one client's bytes. */
  client(answer: (line: string) => void): (bytes: Uint8Array) => void {
    let unfinished = '';
    return (bytes) => {
      const lines = (unfinished + Buffer.from(bytes).toString('latin1')).split(/[\r\n]/);
      unfinished = lines.pop()!.slice(0, MAX_LINE);
      for (const line of lines.filter((each) => each.trim() !== ''))
        void this.execute(line).then((text) => text !== undefined && answer(`${text}\n`));
    };
  }

  execute(line: string): Promise<string | undefined> {
    return this.mutex.run(async () => {
      const answers: string[] = [];
      for (const command of line.split(';')) {
        try {
          const answer = await this.perform(command.trim());
          if (typeof answer === 'string') answers.push(answer);
        } catch (error) {
          if (!(error instanceof ScpiError)) throw error;
          if (this.errors.length < MAX_ERRORS) this.errors.push(error.message);
        }
      }
      return answers.length > 0 ? answers.join(';') : undefined;
    });
  }

  private perform(command: string): ReturnType<Handler> {
    if (command === '') return undefined;
    const [, header = '', argument = ''] = /^:?(\S*)\s*(.*)$/s.exec(command) ?? [];
    const [, handle] = this.handlers.find(([pattern]) => pattern.test(header)) ?? [];
    if (!handle) throw undefinedHeader();
    return handle(argument);
  }
}
