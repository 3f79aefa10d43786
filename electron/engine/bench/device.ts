import type { Board } from '../catalog/boards';
import type { LinkDriver, OwnClock } from '../signals/link';
import { ChipTimeline } from './chip-contents';

/** A voltage on the board's ADC input, which the bench can set with nobody there. */
export interface AnalogInput {
  readonly volts: number;
  set(volts: number): void;
  /** Whether it has a waveform or noise. */
  readonly moving: boolean;
  /** Holds it at `volts` with no noise. What it returns undoes that, unless the user has chosen anew. */
  steady(): () => void;
}

/** The device under test, by what the bench can do with it. */
export interface Device {
  readonly timeline: ChipTimeline;
  /** It is known to be no hardware. This is for labels, and decides nothing. */
  readonly virtual: boolean;
  /** Whether its console is recorded unasked. */
  readonly recorded: boolean;
  /** Whether a lost port can come back by itself. */
  readonly replugs: boolean;
  /** Whether a look through the probe is sure to upset no debugger and no current measurement. */
  readonly probesFreely: boolean;
  readonly input?: AnalogInput;
  /** The ports of a supply and a meter that come with it, wired to that input. */
  readonly equipment?: LinkDriver[];
  /** Absent where it keeps real time. */
  readonly clock?: OwnClock;
  /** Throws if it cannot be this board. */
  check?(board: Board): void;
  powerOn?(board: Board): Promise<unknown>;
}

/** Whatever is at the far end of a port and a probe. */
export function wiredDevice(): Device {
  return {
    timeline: new ChipTimeline(),
    virtual: false,
    recorded: true,
    replugs: true,
    probesFreely: false,
  };
}
