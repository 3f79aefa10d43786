import type { Board } from '../../../catalog/boards';
import type { Text } from '../../../base/problem';
import type { Range } from '../../probe';
import type { DebugSession } from '../../target';
import type { PausedChip } from '../chip';
import type { FirstLook, Sighting } from '../identity/first-look';

/** What the factory wrote into a chip. */
export interface Calibration {
  bytes: Uint8Array;
  mac: string;
  version: number;
  crcOk: boolean;
  adc: { range: 'high' | 'low'; microvoltsPerCode: number; offsetMillivolts: number }[];
}

/** Protection against being read, which only an erase of the whole chip lifts. */
export interface ReadProtection {
  /** The maker's word for it, such as APPROTECT. */
  readonly name: string;
  /** The erase also takes keys, which can never be read and so are not saved. */
  readonly erasesKeys?: boolean;
  /** The warning for a backup that lacks a part of the chip which was locked by itself. */
  readonly partlySaved?: Text;
  /** `eraseAll` does nothing for a chip that is open, which is erased like any other. */
  readonly onlyWhenLocked?: boolean;
  /** Throws unless a chip of this family answers, as a locked one still does. */
  recognise(session: DebugSession, board: Board): Promise<void>;
  /** Erases everything, and throws unless the chip is then open. */
  eraseAll(session: DebugSession, board: Board): Promise<void>;
}

export type ResetCause =
  'power' | 'pin' | 'watchdog' | 'software' | 'lock-up' | 'brown-out' | 'wake-up' | 'debugger';

/** The driver of a family of chips. `index.ts` lists them. */
export interface ChipFamily {
  /** The `family` of its description in `resources/chips`. */
  readonly name: string;
  /**
   * Identifies the chip and pauses its firmware. Only with `mayReset` may it begin with a reset.
   * For a locked chip it throws `chipLocked`.
   */
  pause(session: DebugSession, board: Board, options: { mayReset: boolean }): Promise<PausedChip>;
  /** Tells, by reads alone, whether the attached chip is one of these. */
  recognise?(look: FirstLook): Promise<Sighting | undefined>;
  /** `pause` asks the chip which part it is, so a board's name for it is more than a label. */
  readonly knowsPart?: boolean;
  /** Without `mayReset`, `pause` halts nothing, and its chip reads every core's RAM too. */
  readonly readsWhileRunning?: boolean;
  readonly protection?: ReadProtection;
  /** Reads what `PausedChip.readFactorySector` gives. */
  readonly parseCalibration?: (sector: Uint8Array) => Calibration;
  /** The register that tells why the chip was reset, and the cause that each bit stands for. */
  readonly resetStatus?: { address: number; causes: Record<number, ResetCause> };
  /** Where the bus shows something else than flash holds, while the register `control` is not zero. */
  readonly remap?: Range & { control: number };
}
