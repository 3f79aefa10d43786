/** A fault's dump is at most this long, and is one event. */
export const FAULT_DUMP_LINES = 32;
/** A panic prints the registers this many lines before it names the fault, at most. */
export const REGISTERS_BEFORE = 12;

/** Zephyr's and ESP-IDF's dumps, and the `pc = 0x…` of other handlers. */
const REGISTER = /\b(pc|mepc|lr|ra)\)?\s{0,8}[:=]\s{0,8}(?:0x([\da-f]{1,8})|([\da-f]{8}))\b/gi;
const ABORT = /abort\(\) was called at PC 0x([\da-f]{8})/;
const CAUSE = /ZEPHYR FATAL ERROR \d+: (.{1,80}?)(?: on CPU \d+)?$|panic'ed \(([^)]{1,80})\)/;
/** What Zephyr prints of a Cortex-M's fault status registers, under the fault's heading. */
const STATUS_TEXTS = [
  '(?:Precise data|Imprecise data|Instruction) bus error',
  '(?:Data|Instruction) Access Violation',
  '(?:Stacking|Unstacking|Floating-point lazy state preservation) error',
  'Division by zero',
  'Unaligned memory access',
  'No coprocessor instructions',
  'Illegal (?:load of EXC_RETURN into PC|use of the EPSR)',
  'Attempt to execute undefined instruction',
  'Bus fault on vector table read',
  'Invalid (?:entry point|integrity signature|exception return|transition)',
  'Attribution unit violation',
  '(?:BFAR|MMFAR) Address: 0x[\\da-f]{1,8}',
];
const STATUS = new RegExp(`(?:^|: {2,4})(${STATUS_TEXTS.join('|')})`);
/** Zephyr's last words on any fault that the core itself has raised. */
const VAGUE_CAUSES = ['Unknown error', 'CPU exception'];
const THREAD = /Current thread: \S+ \((?!unknown\))(.{1,64})\)$|stack overflow in task (\S{1,64})/;

export interface FaultDetails {
  cause?: string;
  thread?: string;
  pc?: { address: number };
  lr?: { address: number };
}

/** What one line of a dump says of its fault. */
export function faultDetailsIn(text: string): FaultDetails {
  const details: FaultDetails = {};
  for (const [, name = '', prefixed, bare = ''] of text.matchAll(REGISTER)) {
    details[/pc/i.test(name) ? 'pc' : 'lr'] = { address: parseInt(prefixed ?? bare, 16) };
  }
  const aborted = ABORT.exec(text)?.[1];
  if (aborted) details.pc = { address: parseInt(aborted, 16) };
  const cause = (CAUSE.exec(text) ?? STATUS.exec(text))?.slice(1).join('');
  const thread = THREAD.exec(text)?.slice(1).join('');
  return { ...details, ...(cause && { cause }), ...(thread && { thread }) };
}

function betterCause({ cause: known, pc }: FaultDetails, next: string): string {
  if (known === undefined || VAGUE_CAUSES.includes(known)) return next;
  if (!STATUS.test(known) || VAGUE_CAUSES.includes(next)) return known;
  // A named reason, such as a stack overflow, says more than the status bits that it has set.
  if (!STATUS.test(next)) return next;
  // The status lines come before the registers. Later ones are another fault's.
  return pc || known.includes(next) ? known : `${known}, ${next}`;
}

/** What was found first stands, but for a cause that a later line makes clearer. */
export function mergeFaultDetails<Details extends FaultDetails>(
  found: Details,
  next: Details,
): Details {
  return { ...next, ...found, ...(next.cause && { cause: betterCause(found, next.cause) }) };
}

/** Gathers the details of a fault from the lines around the one that names it. */
export class FaultDump {
  private fault: FaultDetails = {};
  private end = 0;
  private earlier: { text: string; line: number }[] = [];

  covers(line: number): boolean {
    return line < this.end;
  }

  read(text: string, line: number): void {
    if (this.covers(line)) this.add(text);
    else if (this.earlier.push({ text, line }) > REGISTERS_BEFORE) this.earlier.shift();
  }

  /** `fault` gains its details, now and as they are read. */
  open(fault: FaultDetails, line: number): void {
    this.fault = fault;
    this.end = line + FAULT_DUMP_LINES;
    for (const before of this.earlier.splice(0).reverse()) {
      if (before.line >= line - REGISTERS_BEFORE) this.add(before.text);
    }
  }

  close(): void {
    this.end = 0;
    if (this.earlier.length > 0) this.earlier = [];
  }

  private add(text: string): void {
    Object.assign(this.fault, mergeFaultDetails(this.fault, faultDetailsIn(text)));
  }
}
