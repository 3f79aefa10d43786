import type { Board } from '../../../catalog/boards';
import type { BoardIo, VirtualChip } from '../chip';
import { CortexM } from '../core/cortex-m';
import { CORTEX_M0_PLUS } from '../core/models';
import { DebugPort } from '../debug/debug-port';
import { MemoryPort } from '../debug/memory-port';
import { Bus, Memory, readOnly, type Device } from '../sim/bus';
import type { FlashArray } from '../sim/flash-array';
import { Registers } from '../sim/registers';
import type { Alarm } from '../sim/timeline';
import { UnknownRegisters } from '../unknown-registers';
import { lockedUp } from '../warnings';
import { Clocks } from './clocks';
import { FlashController } from './flash-controller';
import * as identity from './identity';
import { Usart } from './usart';

const USART2_IRQ = 28;
const RAM = { start: 0x20000000, size: 0x9000 };
const BLOCK_BYTES = 0x400;
const PERIPHERALS = 0x40000000;
/** PWR, SYSCFG and the GPIO ports. They keep what is written, and do nothing. */
const INERT_BLOCKS = [
  0x40007000,
  0x40010000,
  ...[0, 1, 2, 3, 5].map((n) => 0x50000000 + n * BLOCK_BYTES),
];

/** As much of an STM32G071 as flashing and a console need. */
export class Stm32G071 implements VirtualChip {
  readonly bus: Bus;
  readonly core: CortexM;
  readonly port: DebugPort;
  readonly flash: VirtualChip['flash'];
  readonly memories: FlashArray[];
  private readonly controller: FlashController;
  private readonly clocks = new Clocks(() => this.distributeClocks());
  private readonly usart: Usart;
  private readonly resetAlarm: Alarm;
  private loadsOptions = true;
  private resetHeld = false;
  private bootsLoader = false;

  constructor(
    board: Board,
    private readonly outside: BoardIo,
    locked: boolean,
  ) {
    const { timeline, warn } = outside;
    const bus = (this.bus = new Bus(timeline));
    const unknown = new UnknownRegisters(bus, warn);
    const noteUnknown = (address: number): void =>
      unknown.note(address, this.core.instructionAddress);
    this.core = new CortexM(
      timeline,
      bus,
      {
        requestReset: () => this.resetAlarm.set(timeline.now),
        haltChanged: () => undefined,
        lockedUp: (address) => this.port.powered || warn(lockedUp(address)),
        unknownRegister: noteUnknown,
      },
      CORTEX_M0_PLUS,
    );
    const memoryPort = new MemoryPort(timeline, bus, {
      id: identity.ACCESS_PORT_IDR,
      romTable: identity.ST_TABLE_BASE,
    });
    this.port = new DebugPort(
      identity.DPIDR,
      [memoryPort],
      () => this.controller.readProtection < 2,
    );
    this.controller = new FlashController(timeline, board.flash[0]!, locked, {
      stallUntil: (time) => bus.stallUntil(time),
      isBarred: () => this.controller.readProtection > 0 && this.port.powered,
      launchOptions: () => {
        this.loadsOptions = true;
        this.resetAlarm.set(timeline.now);
      },
    });
    const { main, otp, options } = this.controller;
    this.flash = { contents: main.bytes, infoSector: options.array.bytes };
    this.memories = [main, otp, options.array];
    this.usart = new Usart(timeline, {
      setInterrupt: (high) => this.core.nvic.setLine(USART2_IRQ, high),
      transmit: (byte) => outside.transmit(byte),
      clockPeriod: () => this.clocks.period,
    });
    this.mapMemories();
    this.mapPeripherals(noteUnknown);
    this.resetAlarm = timeline.alarm(() => {
      this.enterReset();
      if (!this.resetHeld) this.leaveReset();
    });
    this.resetAlarm.set(0);
  }

  get idle(): boolean {
    return this.core.idle;
  }

  advance(ticks: number): void {
    this.outside.timeline.advance(ticks, () => this.core.run());
  }

  holdReset(held: boolean): void {
    this.resetHeld = held;
    if (held) this.enterReset();
    else this.leaveReset();
  }

  resetSystem(): void {
    this.resetAlarm.set(this.outside.timeline.now);
    this.advance(0);
  }

  receive(byte: number): void {
    this.usart.receive(byte);
  }

  private mapMemories(): void {
    const { bus, controller } = this;
    const { main, otp, options } = controller;
    const { SYSTEM_MEMORY, FACTORY_BYTES } = identity;
    const [flash, loader] = [controller.device(main), readOnly(identity.systemMemory())];
    const boot = (offset: number): Device =>
      this.bootsLoader && offset < SYSTEM_MEMORY.size ? loader : flash;
    bus.map(main.start, main.bytes.length, flash);
    bus.map(0, main.bytes.length, {
      read: (offset, size) => boot(offset).read(offset, size),
      write: (offset, value, size) => boot(offset).write(offset, value, size),
    });
    bus.map(RAM.start, RAM.size, new Memory(new Uint8Array(RAM.size)));
    bus.map(SYSTEM_MEMORY.start, SYSTEM_MEMORY.size, loader);
    bus.map(otp.start, otp.bytes.length, controller.device(otp));
    const factory = identity.factoryBytes(main.bytes.length, this.outside.seed);
    bus.map(FACTORY_BYTES.start, FACTORY_BYTES.size, readOnly(factory));
    bus.map(options.array.start, options.array.bytes.length, readOnly(options.array.bytes));
    bus.map(identity.ST_TABLE_BASE, 0x1000, identity.stRomTable());
  }

  private mapPeripherals(noteUnknown: (address: number) => void): void {
    const mapBlock = (base: number, registers: Registers, size = BLOCK_BYTES): void => {
      registers.onUnknown = (offset) => noteUnknown(base + offset);
      this.bus.map(base, size, registers);
    };
    mapBlock(0x40022000, this.controller.registers);
    mapBlock(0x40004400, this.usart.registers);
    mapBlock(0x40021000, this.clocks.registers);
    mapBlock(
      0x40015800,
      new Registers({ 0: { read: () => identity.IDCODE }, 4: {}, 8: {}, 12: {} }),
    );
    for (const base of INERT_BLOCKS)
      this.bus.map(base, BLOCK_BYTES, new Memory(new Uint8Array(BLOCK_BYTES)));
    mapBlock(PERIPHERALS, new Registers({}), 0x27000);
  }

  private distributeClocks(): void {
    this.core.setClocks(this.clocks.period, this.clocks.period);
  }

  private enterReset(): void {
    this.core.enterReset();
    this.controller.reset({ loadOptions: this.loadsOptions });
    this.loadsOptions = false;
    this.clocks.registers.reset();
    this.usart.reset();
    this.distributeClocks();
  }

  /** A protected flash gives a debugged core no vectors either, so that runs nothing of it. */
  private leaveReset(): void {
    const { seemsEmpty, readProtection } = this.controller;
    this.bootsLoader = seemsEmpty || (readProtection > 0 && this.port.powered);
    this.core.leaveReset();
  }
}
