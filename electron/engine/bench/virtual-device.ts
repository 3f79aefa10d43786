import { findSample, type Board } from '../catalog/boards';
import { loadImage, MAX_IMAGE_FILE_BYTES } from '../builds/firmware';
import { Emitter, untilAborted } from '../base/emitter';
import { readUserFile } from '../base/files/files';
import { Mutex } from '../base/mutex';
import type { Text } from '../base/problem';
import {
  assertPossible,
  DEFECTS,
  STEADY,
  supportsDefects,
  VirtualBoard,
  VirtualRig,
  type Defect,
  type Waveform,
} from '../emulation/virtual';
import type { LinkDriver, OwnClock } from '../signals/link';
import { chipContents, ChipTimeline } from './chip-contents';
import type { AnalogInput, Device } from './device';
import { noSuchButton, noVirtualBoard } from './problems';

const MAX_WARNINGS = 20;

/** One bench's virtual board. It starts when it is first reached, and anew if it has stopped. */
export class VirtualDevice implements Device {
  readonly changed = new Emitter();
  readonly virtual = true;
  readonly recorded = false;
  readonly replugs = false;
  readonly probesFreely = true;
  timeline = new ChipTimeline();
  warnings: Text[] = [];
  /** Since its flash was last changed, and so about the firmware that it has now. */
  latestWarning: Text | undefined;
  /** The last that was started, though it may have failed since. */
  emulator: VirtualBoard | undefined;
  /** It outlasts a change of board. */
  waveform = STEADY;
  private readonly poweredOn = new Emitter<VirtualBoard>();
  private running = false;
  /** So that callers who ask together get the same board. */
  private readonly mutex = new Mutex();

  private rig: VirtualRig | undefined;
  /** What the input goes back to, while the supply drives it. */
  private undriven: { volts: number; release: () => void } | undefined;

  /** `now` gives seconds on the console's clock. */
  constructor(private readonly now: () => number) {}

  get clock(): OwnClock | undefined {
    return this.emulator;
  }

  get input(): AnalogInput {
    const started = (): VirtualBoard => this.started();
    const waveform = (): Waveform => this.waveform;
    return {
      get volts() {
        return started().adcVolts;
      },
      set: (volts) => {
        started().setAdcVolts(volts);
        this.changed.emit();
        if (this.waveform.shape !== 'steady') this.setWaveform({ shape: 'steady' });
      },
      get moving() {
        return waveform().shape !== 'steady' || waveform().noise > 0;
      },
      steady: () => {
        const before = this.waveform;
        const held = this.setWaveform({ shape: 'steady', noise: 0 });
        return () => void (this.waveform === held && this.setWaveform(before));
      },
    };
  }

  get equipment(): LinkDriver[] {
    const resting = (): number => this.undriven?.volts ?? this.emulator?.adcVolts ?? 0;
    this.rig ??= new VirtualRig({
      get volts() {
        return resting();
      },
      drive: (volts) => this.drive(volts),
    });
    return this.rig.links;
  }

  get defects(): { available: Defect[]; defects: Defect[] } {
    const { board, defects = [] } = this.emulator ?? {};
    return {
      available: board && supportsDefects(board) ? [...DEFECTS] : [],
      defects: [...defects],
    };
  }

  setDefects(defects: readonly Defect[]): void {
    this.started().setDefects(defects);
    this.changed.emit();
  }

  setWaveform(changes: Partial<Waveform>): Waveform {
    this.waveform = { ...this.waveform, ...changes };
    this.emulator?.setWaveform(this.waveform);
    this.changed.emit();
    return this.waveform;
  }

  /** Holds it until the signal aborts, so a window that closes leaves none held. */
  async holdButton(index: number, signal: AbortSignal): Promise<void> {
    const emulator = this.started();
    const { name, buttons } = emulator.board;
    if (index >= buttons.length) throw noSuchButton(name, buttons.length);
    emulator.holdButton(index, true);
    await untilAborted(signal);
    emulator.holdButton(index, false);
  }

  /** Reports the LEDs' brightness now and as it changes, on this board and those that replace it. */
  async watchLeds(report: (brightness: number[]) => unknown, signal: AbortSignal): Promise<void> {
    let leave: (() => void) | undefined;
    const follow = (emulator: VirtualBoard): void => {
      leave?.();
      leave = emulator.onLeds(report);
      report(emulator.brightness);
    };
    if (this.emulator) follow(this.emulator);
    this.poweredOn.listen(follow, signal);
    await untilAborted(signal);
    leave?.();
  }

  check(board: Board): void {
    assertPossible(board, {});
  }

  /** Asking for another kind of board replaces the one that runs. */
  powerOn(board: Board): Promise<VirtualBoard> {
    return this.mutex.run(async () => {
      if (this.running && this.emulator?.board.id === board.id) return this.emulator;
      this.check(board);
      await this.emulator?.stop();
      return this.start(board);
    });
  }

  powerOff(): Promise<void> {
    return this.mutex.run(async () => {
      await this.emulator?.stop();
      this.emulator = undefined;
    });
  }

  private drive(volts: number | undefined): void {
    const { emulator } = this;
    if (!emulator) return;
    this.undriven ??= { volts: emulator.adcVolts, release: this.input.steady() };
    emulator.setAdcVolts(volts ?? this.undriven.volts);
    if (volts === undefined) {
      this.undriven.release();
      this.undriven = undefined;
    }
    this.changed.emit();
  }

  private started(): VirtualBoard {
    if (!this.emulator) throw noVirtualBoard();
    return this.emulator;
  }

  private async start(board: Board): Promise<VirtualBoard> {
    // Read first: once the board runs, any wait would lose its boot banner.
    const demo = findSample(board, 'demo');
    const elf = demo === undefined ? undefined : await readUserFile(demo, MAX_IMAGE_FILE_BYTES);
    const emulator = await VirtualBoard.start({ board });
    emulator.setWaveform(this.waveform);
    const flashed = elf ? { ...loadImage(elf), elf } : 'nothing';
    this.timeline = new ChipTimeline(chipContents(board, flashed, this.now()));
    [this.emulator, this.running, this.warnings] = [emulator, true, []];
    this.latestWarning = undefined;
    emulator.onStop(() => (this.running = false));
    emulator.onWarning((warning) => {
      if (this.warnings.push(warning) > MAX_WARNINGS) this.warnings.shift();
      this.latestWarning = warning;
      this.changed.emit();
    });
    this.poweredOn.emit(emulator);
    return emulator;
  }
}
