import { readFileSync } from 'node:fs';
import { poll, type BusAccess, type Range } from '../../probe';
import type { CortexM } from '../../target';
import { resourcePath } from '../../../base/files/paths';
import { algorithmStopped, ramUnreliable, targetWasReset } from '../problems';

/** Two BKPT instructions, to which every function returns. */
const TRAP = Uint8Array.of(0x00, 0xbe, 0x00, 0xbe);
const THUMB_STATE = 0x01000000;
const INTERRUPTS_MASKED = 1;
/** Added to a function's own limit, which leaves nothing for a slow link or a busy host. */
const TIMEOUT_MARGIN_MS = 10_000;
const BYTES_BETWEEN_FEEDS = 1024;

export const wordBytes = (...words: number[]): Uint8Array =>
  new Uint8Array(Uint32Array.from(words).buffer);

/** One of the programs that `native/flash-helpers` builds. */
export const helperCode = (
  name: 'checksum' | 'nvmc' | 'feed' | 'keep-open' | 'queue',
): Uint8Array => readFileSync(resourcePath('algorithms', `${name}.bin`));

/** Reads from a halted chip. Had a reset let its firmware run meanwhile, the bytes could be stale. */
export async function readHalted(core: CortexM, ranges: Range[]): Promise<Uint8Array[]> {
  const bytes = await core.memory.readRanges(ranges);
  if (!(await core.state()).halted) throw targetWasReset();
  return bytes;
}

/** The same, from a core that runs its `Rest`. */
export async function readResting(core: CortexM, ranges: Range[]): Promise<Uint8Array[]> {
  const bytes = await core.memory.readRanges(ranges);
  const { halted, wasReset } = await core.check();
  if (halted || wasReset) throw targetWasReset();
  return bytes;
}

/** Code that a core runs between functions, where a watchdog does not let it stay halted. */
export interface Rest {
  /** Functions return to here. */
  readonly address: number;
  /** Halts the core, for as long as it takes to start a function. */
  interrupt(): Promise<void>;
  /** Feeds the watchdog while a function runs. */
  feed(): Promise<void>;
  /** Feeds it too, and gives the function's result once there is one. */
  returned(): Promise<number | undefined>;
}

/** Calls functions in RAM that is laid out as: trap, code, stack, free room. */
export class Runner {
  readonly codeAddress: number;
  /** Also the top of the stack. */
  readonly freeAddress: number;
  private running = '';

  constructor(
    private readonly core: CortexM,
    private readonly code: Uint8Array,
    private readonly trap: number,
    stackBytes: number,
    private readonly rest?: Rest,
  ) {
    this.codeAddress = trap + TRAP.length;
    this.freeAddress = Math.ceil((this.codeAddress + code.length + stackBytes) / 8) * 8;
  }

  /** The core must be halted or at rest, fresh from reset. */
  async load(): Promise<void> {
    const bytes = Buffer.concat([TRAP, this.code]);
    await this.core.memory.write(this.trap, bytes);
    // Damaged code could send the flash any command at all.
    const loaded = await this.core.memory.read({ address: this.trap, length: bytes.length });
    if (!bytes.equals(loaded)) throw ramUnreliable(this.trap);
  }

  /** Writes to RAM while a function may be running, which need not feed the watchdog. */
  async send(address: number, data: Uint8Array): Promise<void> {
    const step = this.rest ? BYTES_BETWEEN_FEEDS : data.length;
    for (let offset = 0; offset < data.length; offset += step) {
      await this.rest?.feed();
      await this.core.memory.write(address + offset, data.subarray(offset, offset + step));
    }
  }

  /** `entry` and `data` are offsets into the code. */
  async start(
    name: string,
    [r0 = 0, r1 = 0, r2 = 0]: number[],
    entry = 0,
    data = 0,
  ): Promise<void> {
    const pc = this.codeAddress + entry;
    await this.rest?.interrupt();
    // PC goes first and is checked last: after a reset between, an erase could get address 0.
    await this.core.writeRegisters({
      pc,
      r0,
      r1,
      r2,
      r9: this.codeAddress + data,
      special: INTERRUPTS_MASKED,
      sp: this.freeAddress,
      lr: (this.rest?.address ?? this.trap) + 1,
      xpsr: THUMB_STATE,
    });
    if ((await this.core.readRegisters('pc'))[0] !== pc) throw targetWasReset();
    this.running = name;
    await this.core.resume();
  }

  /** Waits for the function to return, and gives its result. */
  async result(timeoutMs: number): Promise<number> {
    let returned: number | undefined;
    const ended = await poll(timeoutMs + TIMEOUT_MARGIN_MS, async () => {
      returned = await this.rest?.returned();
      return (await this.check()).halted || returned !== undefined;
    });
    if (returned !== undefined) return returned;
    if (!ended) await this.core.halt();
    const [result = 0, pc = 0] = await this.core.readRegisters('r0', 'pc');
    if (pc !== this.trap) throw algorithmStopped(this.running, pc);
    return result;
  }

  /** Waits for the function, which goes on running, to give a word a value that will do. */
  async untilWord(
    address: number,
    willDo: (word: number) => boolean,
    timeoutMs: number,
  ): Promise<number> {
    let [halted, word] = [false, 0];
    const came = await poll(timeoutMs + TIMEOUT_MARGIN_MS, async () => {
      await this.rest?.feed();
      const found = await this.check([{ address }]);
      [halted, word] = [found.halted, found.read[0]!];
      return halted || willDo(word);
    });
    if (came && !halted) return word;
    await this.core.halt();
    const [pc = 0] = await this.core.readRegisters('pc');
    throw algorithmStopped(this.running, pc);
  }

  private async check(accesses?: BusAccess[]): ReturnType<CortexM['check']> {
    const found = await this.core.check(accesses);
    if (!found.wasReset) return found;
    await this.core.halt();
    throw targetWasReset();
  }
}
