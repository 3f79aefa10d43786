import { explain, Problem, type Text } from '../../base/problem';
import type { Board } from '../../catalog/boards';
import { isWritable, readBytes, writeBytes } from '../inspect';
import { featuresOf, type CortexM, type Watchpoint } from '../target';
import type { Debuggee, Stop } from './debuggee';
import { memoryMap, targetDescription, threadList } from './descriptions';
import type { Load } from './load';
import { PACKET_BYTES, toHex } from './packets';
import { gdbRegisters, readAll, registerText, writeRegister, type GdbRegister } from './registers';

const FEATURES = [
  `PacketSize=${PACKET_BYTES.toString(16)}`,
  ...['features', 'memory-map', 'threads'].map((object) => `qXfer:${object}:read+`),
  ...['QStartNoAckMode+', 'vContSupported+'],
];
const SIGNALS: Record<string, string> = { interrupted: '02', 'locked-up': '0b' };
/** By the type in a `Z` packet. */
const WATCHES: Record<string, Watchpoint['on']> = { 2: 'write', 3: 'read', 4: 'access' };
const WATCH_WORDS = { write: 'watch', read: 'rwatch', access: 'awatch' };
/** A longer write goes in words, which suits memory. A shorter one keeps its width, for registers. */
const EXACT_WRITE_BYTES = 8;
const HELP =
  'monitor reset: reset, and halt\nmonitor halt\nmonitor yes: confirm the question from the last load\n';

export const OK = 'OK';
export const FAILED = 'E01';

/** The reply, or that the core now runs, or that the session is over. */
export type Outcome = string | { runs: true } | { ends: true; reply?: string };

type Command = [pattern: RegExp, run: (...parts: string[]) => Outcome | Promise<Outcome>];

const fromHex = (digits: string): number => parseInt(digits, 16);
const NUMBER = '([\\da-f]{1,8})';
const pattern = (source: string): RegExp => new RegExp(`^${source.replaceAll('%', NUMBER)}$`, 's');

/** What each packet of GDB's remote protocol does. */
export class Commands {
  private registers: GdbRegister[] = [];
  /** The thread whose registers are meant. Zero and below stand for the current one. */
  private thread = 0;
  /** The last document that was read from its start. */
  private document = '';

  private readonly all: Command[] = [
    [pattern('qSupported.*'), () => FEATURES.join(';')],
    [pattern('(?:!|QStartNoAckMode|qSymbol:.*|Hc.*|vFlashErase:.*)'), () => OK],
    [pattern('qAttached.*'), () => '1'],
    [pattern('\\?'), () => this.stopReply('other')],
    [
      pattern('qXfer:(features|memory-map|threads):read:[^:]*:%,%'),
      (...parts) => this.transfer(...parts),
    ],
    [pattern('qC'), async () => `QC${(await this.currentThread()).toString(16)}`],
    [pattern('Hg(-1|[\\da-f]+)'), (id) => ((this.thread = fromHex(id)), OK)],
    [pattern('T%'), (id) => this.isAlive(fromHex(id))],
    [pattern('g'), () => this.readRegisters(this.registers)],
    [
      pattern('p%'),
      (index) => this.readRegisters(this.registers.slice(fromHex(index), fromHex(index) + 1)),
    ],
    [pattern('P%=([\\da-f]+)'), (index, value) => this.writeRegister(fromHex(index), value)],
    [pattern('m%,%'), (address, length) => this.read(fromHex(address), fromHex(length))],
    [
      pattern('M%,%:([\\da-f]*)'),
      (address, _, data) => this.write(fromHex(address), Buffer.from(data, 'hex')),
    ],
    [
      pattern('X%,%:(.*)'),
      (address, _, data) => this.write(fromHex(address), Buffer.from(data, 'latin1')),
    ],
    [pattern('([Zz])([0-4]),%,%.*'), (...parts) => this.trap(...parts)],
    [pattern('vCont\\?'), () => 'vCont;c;C;s;S'],
    [
      pattern('(?:s|S..|vCont;(?:.*;)?[sS].*)'),
      async () => this.stopReply(await this.debuggee.stepOnce()),
    ],
    [pattern('(?:c|C..|vCont;[cC].*)'), () => this.debuggee.resume().then(() => ({ runs: true }))],
    [
      pattern('vFlashWrite:%:(.*)'),
      (address, data) => (this.load.add(fromHex(address), Buffer.from(data, 'latin1')), OK),
    ],
    [
      pattern('vFlashDone'),
      () =>
        this.load
          .finish()
          .then(() => this.debuggee.reset())
          .then(() => OK),
    ],
    [
      pattern('qRcmd,([\\da-f]*)'),
      (text) => this.monitor(Buffer.from(text, 'hex').toString().trim()),
    ],
    [pattern('(?:D|vKill).*'), () => ({ ends: true, reply: OK })],
    [pattern('k'), () => ({ ends: true })],
  ];

  constructor(
    private readonly debuggee: Debuggee,
    private readonly board: Board,
    private readonly load: Load,
    private readonly print: (text: string) => void,
    private readonly say: (notice: Text) => void,
  ) {}

  async begin(): Promise<void> {
    await this.debuggee.attach();
    this.registers = gdbRegisters(await this.debuggee.halted(({ memory }) => featuresOf(memory)));
  }

  /** An empty reply tells GDB that the packet is not known. */
  async run(packet: string): Promise<Outcome> {
    for (const [wanted, run] of this.all) {
      const parts = wanted.exec(packet)?.slice(1);
      if (!parts) continue;
      try {
        return await run(...parts);
      } catch (error) {
        if (!(error instanceof Problem)) throw error;
        // GDB tries many addresses, and says itself which it could not read.
        if (error.code !== 'swd.fault') this.say(explain(error));
        return FAILED;
      }
    }
    return '';
  }

  async stopReply(stop: Stop): Promise<string> {
    this.thread = 0;
    const thread = `thread:${(await this.currentThread()).toString(16)};`;
    if (typeof stop === 'string') return `T${SIGNALS[stop] ?? '05'}${thread}`;
    return `T05${WATCH_WORDS[stop.on]}:${stop.address.toString(16)};${thread}`;
  }

  private currentThread(): Promise<number> {
    return this.debuggee.halted(({ memory }) => this.debuggee.threads.currentId(memory));
  }

  private listThreads(): ReturnType<Debuggee['threads']['list']> {
    return this.debuggee.halted(({ memory }) => this.debuggee.threads.list(memory));
  }

  private async isAlive(id: number): Promise<string> {
    return (await this.listThreads()).some((thread) => thread.id === id) ? OK : FAILED;
  }

  private async transfer(object = '', offset = '', length = ''): Promise<string> {
    const [from, to] = [fromHex(offset), fromHex(offset) + fromHex(length)];
    if (from === 0) {
      if (object === 'threads') this.document = threadList(await this.listThreads());
      else
        this.document =
          object === 'features' ? targetDescription(this.registers) : memoryMap(this.board);
    }
    return (to < this.document.length ? 'm' : 'l') + this.document.slice(from, to);
  }

  private readRegisters(wanted: GdbRegister[]): Promise<string> {
    return this.debuggee.halted(async (core) => {
      const live = await readAll(core, this.registers);
      const values =
        (await this.debuggee.threads.savedRegisters(core.memory, this.thread, live)) ?? live;
      return wanted.map((register) => registerText(register, values)).join('') || FAILED;
    });
  }

  private async writeRegister(index: number, digits: string): Promise<string> {
    const register = this.registers[index];
    const isLive = this.thread <= 0 || this.thread === (await this.currentThread());
    if (!register || !isLive || digits.length !== 8 * register.parts.length) return FAILED;
    await this.debuggee.halted((core) => writeRegister(core, register, Buffer.from(digits, 'hex')));
    return OK;
  }

  private async read(address: number, wanted: number): Promise<string> {
    const range = { address, length: Math.min(wanted, PACKET_BYTES / 2, 2 ** 32 - address) };
    return toHex(await this.debuggee.halted(({ memory }) => readBytes(memory, this.board, range)));
  }

  private async write(address: number, data: Buffer): Promise<string> {
    if (data.length === 0) return OK;
    if (!isWritable(this.board, { address, length: data.length })) return FAILED;
    const store = ({ memory }: CortexM): Promise<void> =>
      data.length <= EXACT_WRITE_BYTES
        ? writeBytes(memory, address, data)
        : memory.write(address, data);
    await this.debuggee.halted(store);
    return OK;
  }

  private async trap(action = '', type = '', at = '', size = ''): Promise<string> {
    const [address, present, on] = [fromHex(at), action === 'Z', WATCHES[type]];
    if (on) await this.debuggee.setWatchpoint({ address, length: fromHex(size), on }, present);
    else await this.debuggee.setBreakpoint(address, present, type === '0');
    return OK;
  }

  private async monitor(line: string): Promise<string> {
    const [word] = line.split(/\s+/);
    if (word === 'reset') await this.debuggee.reset();
    else if (word === 'yes')
      this.print(`Agreed for the next load: ${this.load.agree()?.en ?? 'nothing was asked'}\n`);
    else if (word !== 'halt') this.print(HELP);
    return ['reset', 'yes', 'halt', 'help'].includes(word ?? '') ? OK : FAILED;
  }
}
