import { atSpeed, DEFAULT_BOARD, findBoard, openBoard, type Board } from '../../catalog/boards';
import type { NamedBytes } from '../../base/files/files';
import type { Inspector } from '../../chips/inspect';
import type { SampleSource, SourceCapture } from '../../signals/capture';
import {
  ChipJobs,
  updateBench,
  type AnalogInput,
  type Bench,
  type BenchEquipment,
  type BenchHold,
  type EquipmentAddresses,
} from '../../bench';
import type { PortSession } from '../../signals/console';
import type { LineSettings, OwnClock } from '../../signals/link';
import type { Reservation, SessionWork } from '../../chips/target';
import type { UpdateImage, UpdateOptions, UpdateResult } from '../../chips/update';
import { benchChanged } from '../problems';

/** What a command's flags say of the bench. */
export interface BenchFlags {
  board?: string;
  port?: string;
  baud?: number;
  probe?: string;
  /** The SWD clock, in hertz. */
  speed?: number;
}

/** A bench as one run sees it: the board that was on it at the start, and never another. */
export class RunBench {
  readonly board: Board;
  readonly portName: string | undefined;
  readonly probeId: string | undefined;
  readonly port: PortSession;
  /** For the record's label. */
  readonly virtual: boolean;
  /** Present where a voltage can be applied with nobody there. */
  readonly input: Pick<AnalogInput, 'volts' | 'set'> | undefined;
  /** The input was moving, and is steady for as long as the run lasts. */
  readonly steadied: boolean;
  readonly equipment: BenchEquipment;
  /** A command names its own, and takes none from the window's bench. */
  readonly connectedEquipment: EquipmentAddresses;
  /** A supply and a meter come with the board. */
  readonly hasOwnEquipment: boolean;
  /** Changes the chip's flash. */
  readonly jobs: ChipJobs;
  /** A look from a window would pause the firmware that is being measured. */
  private readonly reservation: Reservation;
  private readonly releaseInput: (() => void) | undefined;
  private readonly added: PortSession[] = [];

  /** The window's way: the bench as it stands, whose console stays open. */
  static async asItIs(bench: Bench): Promise<RunBench> {
    await bench.start();
    return new RunBench(bench);
  }

  /** A command's way: the bench is set up for the run, and released after it. */
  static async chosen(
    bench: Bench,
    flags: BenchFlags,
    { boards = [] }: { boards?: string[] },
  ): Promise<RunBench> {
    const { port, baud, probe, speed } = flags;
    const usual = boards.includes(DEFAULT_BOARD) ? undefined : boards[0];
    const board = flags.board ? openBoard(flags.board) : findBoard(usual ?? DEFAULT_BOARD);
    bench.target.requireUnreserved();
    const hold = await bench.take({ board: atSpeed(board, speed), port, baud, probe });
    return new RunBench(bench, hold);
  }

  private constructor(
    private readonly bench: Bench,
    private readonly hold?: BenchHold,
  ) {
    const { choice, device, setup } = bench;
    const { input } = device;
    this.board = choice.board;
    this.portName = setup.port ?? undefined;
    this.probeId = choice.probe;
    this.port = bench.port;
    this.virtual = device.virtual;
    this.equipment = bench.equipment;
    this.connectedEquipment = hold ? {} : bench.equipment.addresses;
    this.hasOwnEquipment = device.equipment !== undefined;
    this.reservation = bench.target.reserve();
    this.jobs = new ChipJobs(bench, choice, { job: (_, work) => this.useProbe(work) });
    this.steadied = input?.moving ?? false;
    if (this.steadied) this.releaseInput = input?.steady();
    this.input = input && {
      get volts() {
        return input.volts;
      },
      set: (volts) => this.unchanged && input.set(volts),
    };
  }

  /** The board's own. A busy computer slows a virtual board, which is no fault of its firmware. */
  get clock(): OwnClock | undefined {
    return this.bench.clock;
  }

  /** Of what the chip is known to hold. */
  get elf(): NamedBytes | undefined {
    return this.bench.elf;
  }

  get inspector(): Inspector {
    const choice = { board: this.board, probe: this.probeId };
    return this.bench.inspection.inspector(choice, {}, (work) => this.useProbe(work));
  }

  private get unchanged(): boolean {
    const { board, probe } = this.bench.setup;
    return board === this.board.id && (probe ?? undefined) === this.probeId;
  }

  async open(): Promise<void> {
    await this.bench.target.finished();
    await this.hold?.open();
  }

  /** A port beside the console. One that the bench has open already is used as it is. */
  async addPort(name: string, settings: Partial<LineSettings> = {}): Promise<PortSession> {
    const open = this.bench.extraPorts.all.find((session) => session.name === name);
    if (open) return open;
    const session = await this.bench.addPort(name, settings);
    this.added.push(session);
    return session;
  }

  /** A sample source that the bench is reading. */
  source(name: string): SourceCapture | undefined {
    return this.bench.sources.all.get(name);
  }

  /** A source of the run's own, which is read until its capture's `end`. */
  read(source: SampleSource): SourceCapture {
    return this.bench.captures.beginSource(source, { record: false });
  }

  update(
    image: UpdateImage,
    options: UpdateOptions & { signal: AbortSignal },
  ): Promise<UpdateResult> {
    return updateBench(this.bench, image, options);
  }

  useProbe<Result>(job: SessionWork<Result>): Promise<Result> {
    if (!this.unchanged) return Promise.reject(benchChanged());
    const choice = { board: this.board, probe: this.probeId };
    return this.reservation.job(choice, job);
  }

  /** Closes only what the run opened. */
  async close(): Promise<void> {
    const { extraPorts } = this.bench;
    this.reservation.release();
    this.releaseInput?.();
    // The user may have closed one meanwhile.
    await Promise.allSettled(this.added.splice(0).map(({ id }) => extraPorts.remove(id)));
    await this.hold?.release();
  }
}
