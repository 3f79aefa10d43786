import { BUS_ERROR, Memory, type Device } from '../sim/bus';
import { FlashArray } from '../sim/flash-array';
import { bit, field, flags, Registers, type Register } from '../sim/registers';
import { MICROSECOND, MILLISECOND, type Alarm, type Timeline } from '../sim/timeline';
import { OptionBytes, OPTIONS, OPTR, readProtectionOf } from './option-bytes';

const ACR = 0x00;
const SR = 0x10;
const CR = 0x14;
const WRITE_PROTECTIONS = [0x2c, 0x30];

const EMPTY = 16;
const CONTROL = {
  pg: 0,
  per: 1,
  mer: 2,
  start: 16,
  optStart: 17,
  launch: 27,
  optLock: 30,
  lock: 31,
};
const ERRORS = { program: 3, protected: 4, alignment: 5, size: 6, sequence: 7 };
const ANY_ERROR = 0x3fa;
const BUSY = { flash: 16, configuration: 18 };

const KEYS = [0x45670123, 0xcdef89ab | 0];
const OPTION_KEYS = [0x08192a3b, 0x4c5d6e7f];

const PAGE_BYTES = 2048;
const OTP = { start: 0x1fff7000, size: 1024 };
/** The datasheet's typical times. */
const TIMES = { doubleWord: 85 * MICROSECOND, erase: 22 * MILLISECOND };

interface Wiring {
  stallUntil(time: number): void;
  /** Whether read protection keeps this access from the flash. */
  isBarred(): boolean;
  /** Resets the chip, which then loads its option bytes. */
  launchOptions(): void;
}

/** The embedded flash of an STM32G0, after RM0444. It is programmed a double word at a time. */
export class FlashController {
  readonly main: FlashArray;
  readonly otp = FlashArray.erased(OTP);
  readonly options: OptionBytes;
  readonly registers: Registers;
  /** As the option bytes were when they were last loaded. */
  private loaded = new Map<number, number>();
  private control = 0;
  private errors = 0;
  private keysSeen = { lock: 0, optLock: 0 };
  private firstWord: { address: number; value: number } | undefined;
  private busyUntil = 0;
  /** Only ends a stretch of time, so that a core that polls the status sees it change. */
  private readonly done: Alarm;

  constructor(
    private readonly timeline: Timeline,
    region: { start: number; size: number },
    locked: boolean,
    private readonly wiring: Wiring,
  ) {
    this.main = FlashArray.erased(region);
    this.options = new OptionBytes(locked);
    this.done = timeline.alarm(() => {});
    const option = (offset: number): Register => ({
      write: (_, previous) => this.isSet('optLock') && this.registers.set(offset, previous),
    });
    this.registers = new Registers({
      [ACR]: { reset: 0x40600 },
      0x08: { keeps: 0, write: (key) => this.unlock('lock', KEYS, key) },
      0x0c: { keeps: 0, write: (key) => this.unlock('optLock', OPTION_KEYS, key) },
      [SR]: { steady: true, read: () => this.status, write: (ones) => (this.errors &= ~ones) },
      [CR]: { steady: true, read: () => this.control, write: (value) => this.command(value) },
      0x18: { keeps: 0 }, // ECCR
      ...Object.fromEntries(Object.keys(OPTIONS).map((each) => [each, option(Number(each))])),
    });
  }

  get readProtection(): 0 | 1 | 2 {
    return readProtectionOf(this.loaded.get(OPTR) ?? 0xaa);
  }

  /** The chip then boots ST's own loader. Only firmware, or loading the options, changes this. */
  get seemsEmpty(): boolean {
    return bit(this.registers.get(ACR), EMPTY);
  }

  /** A system reset leaves the loaded options as they are. */
  reset({ loadOptions }: { loadOptions: boolean }): void {
    const isBlank = this.main.bytes.subarray(0, 4).every((byte) => byte === 0xff);
    const empty = loadOptions ? isBlank : this.seemsEmpty;
    this.registers.reset();
    this.registers.set(ACR, this.registers.get(ACR) | flags({ [EMPTY]: empty }));
    for (const register of Object.keys(OPTIONS).map(Number)) {
      if (loadOptions) this.loaded.set(register, this.options.read(register));
      this.registers.set(register, this.loaded.get(register) ?? 0);
    }
    this.control = flags({ [CONTROL.lock]: true, [CONTROL.optLock]: true });
    [this.errors, this.firstWord, this.keysSeen] = [0, undefined, { lock: 0, optLock: 0 }];
  }

  /** The main flash or the OTP area, as the bus sees it. */
  device(array: FlashArray): Device {
    const memory = new Memory(array.bytes);
    const isBarred = (): boolean => array === this.main && this.wiring.isBarred();
    return {
      read: (offset, size) => {
        if (isBarred()) throw BUS_ERROR;
        if (this.busy) this.wiring.stallUntil(this.busyUntil);
        return memory.read(offset, size);
      },
      peek: (offset) => (this.busy || isBarred() ? undefined : memory.peek(offset)),
      revision: () => (this.busy || isBarred() ? NaN : array.revision),
      write: (offset, value, size) => {
        if (isBarred()) throw BUS_ERROR;
        if (this.busy) this.wiring.stallUntil(this.busyUntil);
        if (size === 4) this.program(array, offset, value | 0);
        else this.fail('size');
      },
    };
  }

  private get busy(): boolean {
    return this.timeline.now < this.busyUntil;
  }

  private get status(): number {
    const configuring = this.busy || this.firstWord !== undefined;
    return this.errors | flags({ [BUSY.flash]: this.busy, [BUSY.configuration]: configuring });
  }

  private isSet(name: keyof typeof CONTROL): boolean {
    return bit(this.control, CONTROL[name]);
  }

  /** A wrong key is a bus error, and keeps the lock shut until a reset. */
  private unlock(lock: 'lock' | 'optLock', keys: number[], key: number): void {
    if (!this.isSet(lock) || (lock === 'optLock' && this.isSet('lock'))) return;
    if (keys[this.keysSeen[lock]] !== (key | 0)) {
      this.keysSeen[lock] = NaN;
      throw BUS_ERROR;
    }
    if (++this.keysSeen[lock] < keys.length) return;
    this.keysSeen[lock] = 0;
    this.control &= ~(1 << CONTROL[lock]);
  }

  private command(value: number): void {
    const has = (name: keyof typeof CONTROL): boolean => bit(value, CONTROL[name]);
    if (has('launch') && !this.isSet('optLock')) return this.wiring.launchOptions();
    if (this.isSet('lock')) return;
    const triggers = flags({
      [CONTROL.start]: true,
      [CONTROL.optStart]: true,
      [CONTROL.launch]: true,
    });
    this.control = (value & ~triggers) | (this.control & (1 << CONTROL.optLock));
    if (has('optStart') && !this.isSet('optLock')) this.programOptions();
    if (!has('start')) return;
    if (this.errors & ANY_ERROR || has('pg') || has('per') === has('mer')) this.fail('sequence');
    else if (has('mer')) this.erase(0, this.main.bytes.length);
    else this.erase(field(value, 8, 3) * PAGE_BYTES, PAGE_BYTES);
  }

  private isProtected(offset: number, length: number): boolean {
    if (this.wiring.isBarred()) return true;
    return WRITE_PROTECTIONS.some((register) => {
      const area = this.loaded.get(register) ?? 0;
      const [first, last] = [field(area, 5, 0), field(area, 21, 16)];
      return (
        first <= last && offset < (last + 1) * PAGE_BYTES && offset + length > first * PAGE_BYTES
      );
    });
  }

  private erase(offset: number, length: number): void {
    if (this.isProtected(offset, length)) return this.fail('protected');
    this.main.erase(offset, length);
    this.beBusy(TIMES.erase);
  }

  private program(array: FlashArray, offset: number, value: number): void {
    const { firstWord } = this;
    const address = array.start + offset;
    this.firstWord = undefined;
    if (!this.isSet('pg') || this.errors & ANY_ERROR) return this.fail('sequence');
    if (address !== (firstWord ? firstWord.address + 4 : address & ~7))
      return this.fail('alignment');
    if (!firstWord) return void (this.firstWord = { address, value });
    if (array === this.main && this.isProtected(offset, 4)) return this.fail('protected');
    const isErased = array.bytes.subarray(offset - 4, offset + 4).every((byte) => byte === 0xff);
    if (!isErased && (firstWord.value !== 0 || value !== 0)) return this.fail('program');
    const bytes = new Uint8Array(Int32Array.of(firstWord.value, value).buffer);
    bytes.forEach((byte, index) => array.program(offset - 4 + index, byte));
    this.beBusy(TIMES.doubleWord);
  }

  /** Going back from level 1 erases the main flash. There is no way back from level 2. */
  private programOptions(): void {
    if (this.readProtection === 2) return this.fail('protected');
    const opens = this.readProtection === 1 && readProtectionOf(this.registers.get(OPTR)) === 0;
    if (opens) this.main.erase();
    this.options.store((register) => this.registers.get(register));
    this.beBusy(TIMES.erase * (opens ? 2 : 1));
  }

  private fail(error: keyof typeof ERRORS): void {
    this.errors |= 1 << ERRORS[error];
  }

  private beBusy(ticks: number): void {
    this.busyUntil = Math.max(this.busyUntil, this.timeline.now) + ticks;
    this.done.set(this.busyUntil);
  }
}
