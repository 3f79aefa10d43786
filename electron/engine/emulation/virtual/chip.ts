import type { Board } from '../../catalog/boards';
import type { CortexM } from './core/cortex-m';
import type { DebugTarget } from './debug/transfers';
import type { Defect } from './defects';
import type { Bus } from './sim/bus';
import type { FlashArray } from './sim/flash-array';
import type { Listeners } from './sim/listeners';
import type { Timeline } from './sim/timeline';
import type { Warn } from './warnings';

/** What a board gives its chip. */
export interface BoardIo {
  timeline: Timeline;
  seed: number;
  warn: Warn;
  /** The voltage on the analogue inputs that the board drives. */
  adcVolts(): number;
  /** A byte has left the console's TX pin. */
  transmit(byte: number): void;
}

export interface ChipOptions {
  /** A PAN1080's firmware takes the SWD pins at boot; any other chip has read protection on. */
  locked?: boolean;
  /** Which APPROTECT an nRF52 has, and so its build code. By default the older. */
  revision?: 'older' | 'hardened';
}

/** The pins to which LEDs and buttons are wired, by the numbers that `pinNumber` gives. */
export interface ChipPins {
  /** Told the number of a pin whose `output` may have changed. */
  readonly changes: Listeners<number>;
  /** What the chip drives the pin to, if anything. */
  output(pin: number): boolean | undefined;
  /** The board drives a pin, or lets go of it. */
  drive(pin: number, level: boolean | undefined): void;
}

/** What a board needs of its chip, whichever family that belongs to. */
export interface VirtualChip extends DebugTarget {
  /** The main core, and its bus. */
  readonly core: CortexM;
  readonly bus: Bus;
  /** True when no core will run until an alarm or the debugger changes something. */
  readonly idle: boolean;
  /** The main flash, past any cache, remap or protection, and its calibration sector or UICR. */
  readonly flash: { readonly contents: Uint8Array; readonly infoSector: Uint8Array };
  /** Every flash and UICR that has an address. */
  readonly memories: readonly FlashArray[];
  readonly gpio?: ChipPins;
  /** As SYSRESETREQ does. */
  resetSystem(): void;
  setDefects?(defects: ReadonlySet<Defect>): void;
  /** A byte has arrived at the console's RX pin. */
  receive?(byte: number): void;
}

/** One kind of virtual chip. `chips.ts` lists them. */
export interface ChipModel {
  /** It stands for each chip whose part number begins so. */
  readonly name: string;
  create(board: Board, io: BoardIo, options: ChipOptions): VirtualChip;
  /** Where firmware may have data, the main flash first. */
  regions(board: Board): readonly { start: number; size: number }[];
  /** For a pin as a board file names it. Undefined if the chip has none such. */
  pinNumber?(name: string): number | undefined;
  readonly hasDefects?: boolean;
  readonly hasRevisions?: boolean;
}
