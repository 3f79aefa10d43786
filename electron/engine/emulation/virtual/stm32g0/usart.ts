import { bit, flags, Registers } from '../sim/registers';
import type { Alarm, Timeline } from '../sim/timeline';

const CR1 = 0x00;
const BRR = 0x0c;
const ENABLE = { usart: 0, receiver: 2, transmitter: 3 };
const STATUS = { overrun: 3, received: 5, sent: 6, room: 7, transmitterOn: 21, receiverOn: 22 };
/** Each of these flags has its interrupt's enable in the same bit of CR1. */
const INTERRUPTS = flags({ [STATUS.received]: true, [STATUS.sent]: true, [STATUS.room]: true });
const BITS_PER_BYTE = 10;

interface Wiring {
  setInterrupt(high: boolean): void;
  transmit(byte: number): void;
  clockPeriod(): number;
}

/** An STM32 USART with its FIFOs off: one byte waits while another is on the wire. */
export class Usart {
  readonly registers: Registers;
  private outgoing: number[] = [];
  private incoming: number | undefined;
  private overrun = false;
  private readonly byteSent: Alarm;

  constructor(
    private readonly timeline: Timeline,
    private readonly wiring: Wiring,
  ) {
    this.byteSent = timeline.alarm((time) => {
      wiring.transmit(this.outgoing.shift()!);
      if (this.outgoing.length > 0) this.byteSent.set(time + this.byteTime);
      this.update();
    });
    this.registers = new Registers({
      [CR1]: { write: () => this.update() },
      0x04: {}, // CR2
      0x08: {}, // CR3
      [BRR]: { keeps: 0xffff },
      0x18: { keeps: 0 }, // RQR
      0x1c: { steady: true, read: () => this.status },
      0x20: { keeps: 0, write: (ones) => (this.overrun &&= !bit(ones, STATUS.overrun)) },
      0x24: { read: () => this.take() },
      0x28: { write: (byte) => this.send(byte & 0xff) },
      0x2c: {}, // PRESC
    });
  }

  reset(): void {
    this.registers.reset();
    this.byteSent.cancel();
    [this.outgoing, this.incoming, this.overrun] = [[], undefined, false];
    this.update();
  }

  receive(byte: number): void {
    if (!this.isOn('receiver')) return;
    if (this.incoming === undefined) this.incoming = byte;
    else this.overrun = true;
    this.update();
  }

  private get byteTime(): number {
    return BITS_PER_BYTE * Math.max(16, this.registers.get(BRR)) * this.wiring.clockPeriod();
  }

  private get status(): number {
    return flags({
      [STATUS.overrun]: this.overrun,
      [STATUS.received]: this.incoming !== undefined,
      [STATUS.sent]: this.outgoing.length === 0,
      [STATUS.room]: this.outgoing.length < 2,
      [STATUS.transmitterOn]: this.isOn('transmitter'),
      [STATUS.receiverOn]: this.isOn('receiver'),
    });
  }

  private isOn(half: 'receiver' | 'transmitter'): boolean {
    const control = this.registers.get(CR1);
    return bit(control, ENABLE.usart) && bit(control, ENABLE[half]);
  }

  private send(byte: number): void {
    if (!this.isOn('transmitter')) return;
    if (this.outgoing.length === 0) this.byteSent.set(this.timeline.now + this.byteTime);
    this.outgoing[Math.min(this.outgoing.length, 1)] = byte;
    this.update();
  }

  private take(): number {
    const byte = this.incoming ?? 0;
    this.incoming = undefined;
    this.update();
    return byte;
  }

  private update(): void {
    this.wiring.setInterrupt((this.status & this.registers.get(CR1) & INTERRUPTS) !== 0);
  }
}
