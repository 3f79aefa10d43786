import { setMaxListeners } from 'node:events';
import { isWithheld } from '../../problem-codes';
import type { NamedBytes } from '../base/files/files';
import type { CaptureLibrary, SampleSource, SourceCapture } from '../signals/capture';
import { PortSession } from '../signals/console';
import { checkBaud, type LineSettings, type OwnClock } from '../signals/link';
import { openProbe } from '../chips/probe';
import { Target, type TargetChoice } from '../chips/target';
import type { Settings } from '../base/settings';
import { Emitter } from '../base/emitter';
import { logProblem } from '../base/log';
import { Mutex } from '../base/mutex';
import type { Footprint } from '../builds/footprint';
import { virtualLink, virtualProbe } from '../emulation/virtual';
import { portAfterChange, setupOf, type BenchChoice } from './board-port';
import { giveSymbols, type ChipContents, type ChipTimeline } from './chip-contents';
import type { JobOutcome } from './chip-jobs';
import { ChipTrouble, noFirmware, type Examined } from './chip-trouble';
import { sessionOptions, type ConsoleOptions } from './console-options';
import { wiredDevice, type Device } from './device';
import { BenchEquipment } from './equipment';
import { ExtraPorts } from './extra-ports';
import { faultDumpsOn, nameFaults } from './fault-dumps';
import { Inspection } from './inspection';
import { startingSetups } from './last-setup';
import { benchTaken, noVirtualBoard } from './problems';
import { SampleSources } from './sample-sources';
import {
  boardOf,
  changeSetup,
  isOtherChip,
  isOtherPort,
  VIRTUAL,
  virtualSetup,
  type Setup,
} from './setup';
import { VirtualDevice } from './virtual-device';

/** A command's hold on a bench. */
export interface BenchHold {
  /** A port that does not open shows in its status. */
  open(options?: ConsoleOptions): Promise<void>;
  /** Ends the port's capture, and sets the bench up as it was before. */
  release(): Promise<void>;
}

/** One board, with its console, its other ports and sources, and its probe. */
export class Bench {
  readonly changed = new Emitter();
  readonly port: PortSession;
  readonly extraPorts: ExtraPorts;
  readonly sources: SampleSources;
  readonly target = new Target(({ board, probe }, options) =>
    openProbe(probe, { ...options, kinds: [virtualProbe(() => this.twin.powerOn(board))] }),
  );
  readonly equipment = new BenchEquipment(this);
  readonly trouble: ChipTrouble;
  readonly inspection: Inspection;
  /** Grows whenever a job has changed the chip or the history. */
  chipVersion = 0;
  lastJob: JobOutcome | undefined;
  private chosen: Setup | undefined;
  private wired = wiredDevice();
  /** Its virtual board, whether or not that is the device now. */
  readonly twin = new VirtualDevice(() => this.port.now());
  /** Set while a command has the bench. */
  private taken: BenchChoice | undefined;
  private started: Promise<void> | undefined;
  private readonly closingTasks: (() => Promise<void>)[] = [];
  private readonly mutex = new Mutex();
  private readonly lifetime = new AbortController();

  /** With `settings`, it remembers its setup there. */
  constructor(
    readonly id: string,
    readonly captures: CaptureLibrary,
    private readonly settings?: Settings,
  ) {
    const { signal } = this.lifetime;
    // Every part listens until the bench closes, which is no leak.
    setMaxListeners(0, signal);
    this.port = new PortSession(captures);
    this.extraPorts = new ExtraPorts(captures, signal);
    this.sources = new SampleSources(captures);
    this.port.statusChanged.listen(() => this.followPort(), signal);
    this.inspection = new Inspection(this, signal, settings);
    const examined = (): Examined => ({
      inspector: (exclusively) => this.inspection.inspector(this.choice, {}, exclusively),
      ...this.choice,
      freely: this.device.probesFreely,
    });
    this.trouble = new ChipTrouble(this.port, this.target, examined, signal);
    faultDumpsOn(this.port, signal).listen(() => {
      if (this.taken) return;
      this.trouble.crashHeard();
      this.nameFaults().catch((error: unknown) => logProblem('naming faults', error));
    }, signal);
    for (const part of [
      this.trouble.changed,
      this.port.statusChanged,
      this.target.statusChanged,
      this.extraPorts.changed,
      this.sources.changed,
      this.equipment.changed,
      this.twin.changed,
    ]) {
      part.listen(() => this.changed.emit(), signal);
    }
    this.port.restarted.listen(() => {
      for (const { now } of [this.wired.timeline, this.twin.timeline]) {
        if (now.holds !== 'unknown') now.since = 0;
      }
    }, signal);
  }

  /** The default is made late, as reading its board would slow every command's start. */
  get setup(): Setup {
    return (this.chosen ??= virtualSetup());
  }

  get device(): Device {
    return this.deviceFor(this.setup);
  }

  /** The knobs of its virtual board, while that is the device. */
  get virtual(): VirtualDevice | undefined {
    return this.device === this.twin ? this.twin : undefined;
  }

  /** The board, at the SWD speed that was chosen, and the probe that leads to it. */
  get choice(): TargetChoice {
    const { setup, taken } = this;
    return { board: taken?.board ?? boardOf(setup), probe: setup.probe ?? undefined };
  }

  /** The board's own clock, where it does not keep real time. */
  get clock(): OwnClock | undefined {
    return this.port.link?.clock ?? this.device.clock;
  }

  get timeline(): ChipTimeline {
    return this.device.timeline;
  }

  get chip(): ChipContents {
    return this.timeline.now;
  }

  /** Of what the chip is known to hold. */
  get elf(): NamedBytes | undefined {
    return this.chip.holds === 'image' ? this.chip.elf : undefined;
  }

  /** The main port, if one is chosen, then the others. */
  get sessions(): PortSession[] {
    return [...(this.setup.port === null ? [] : [this.port]), ...this.extraPorts.all];
  }

  session(id = this.port.id): PortSession {
    return id === this.port.id ? this.port : this.extraPorts.get(id);
  }

  /** A window can ask for a port that another has just closed, and will hear of that next. */
  sessionsAmong(ids: readonly string[]): PortSession[] {
    return [this.port, ...this.extraPorts.all].filter(({ id }) => ids.includes(id));
  }

  /** Reads a source beside the console, and records it if that is recorded. */
  record(source: SampleSource): SourceCapture {
    return this.sources.add(source, { record: this.device.recorded });
  }

  requireVirtual(): VirtualDevice {
    if (!this.virtual) throw noVirtualBoard();
    return this.virtual;
  }

  /**
   * Attaches to the board used last or, when that is not plugged in, to the virtual one. A window
   * that has outlived its engine gives the setup to `resume`, whose port is waited for instead.
   */
  async start(resume?: Setup): Promise<void> {
    if (this.taken) return;
    this.started ??= this.mutex.run(async () => {
      // A first screen with a flat line shows little. A command's bench is never started.
      this.twin.setWaveform({ shape: 'sine' });
      const { last, fallback } = startingSetups(this.settings, resume);
      if (last) {
        await this.apply(last);
        if (resume) return this.port.waitForPort();
      }
      const { state, problem } = this.port.status;
      if (state === 'open' || isWithheld(problem?.code)) return;
      await this.apply(fallback);
    });
    return this.started;
  }

  /** Naming the port again, even unchanged, opens it again. */
  async configure(changes: Partial<Setup>): Promise<void> {
    await this.start();
    await this.mutex.run(async () => {
      if (this.taken) throw benchTaken();
      const next = changeSetup(this.setup, changes);
      checkBaud(next.baud);
      // Refuses an unusable speed.
      boardOf(next);
      const otherChip = isOtherChip(this.setup, next);
      if (otherChip) await this.target.vacate();
      if (otherChip) await this.inspection.release();
      const wasWatching = next.speed !== this.setup.speed && (await this.inspection.pause());
      if (otherChip && changes.port === undefined) {
        next.port = await portAfterChange(this.setup, next);
      }
      this.extraPorts.checkFree(next.port);
      if (changes.port !== undefined || isOtherPort(this.setup, next)) {
        await this.apply(next, otherChip);
      } else {
        await this.port.configure(next);
        this.chosen = next;
        if (otherChip) this.forgetChip();
        if (otherChip) this.trouble.attached();
      }
      await this.equipment.followDevice();
      if (wasWatching) await this.inspection.watchList.change({ running: true });
      this.changed.emit();
      this.settings?.update('bench', this.setup);
    });
  }

  configurePort(id: string | undefined, changes: Partial<LineSettings>): Promise<void> {
    const session = this.session(id);
    return session === this.port ? this.configure(changes) : session.configure(changes);
  }

  /** Sets the bench up for one command, which opens it once it listens. None of it is remembered. */
  async take(choice: BenchChoice): Promise<BenchHold> {
    const setup = await setupOf(choice);
    return this.mutex.run(async () => {
      if (this.taken) throw benchTaken();
      const before = this.chosen;
      const change = async (to: Setup | undefined, by?: BenchChoice): Promise<void> => {
        await this.inspection.release();
        await this.port.end();
        [this.chosen, this.taken] = [to, by];
        this.forgetChip();
      };
      this.taken = choice;
      await change(setup, choice);
      let released: Promise<void> | undefined;
      return {
        open: (options) => this.mutex.run(() => this.open(options)),
        release: () =>
          (released ??= this.mutex.run(async () => {
            await change(before);
            if (this.started) await this.open();
          })),
      };
    });
  }

  async addPort(name: string, settings: Partial<LineSettings>): Promise<PortSession> {
    await this.start();
    return this.mutex.run(() => this.extraPorts.add(name, settings, this.setup.port));
  }

  /** Takes back a lent port, or tries a failed one or its stopped recording again. */
  async reopen(id?: string): Promise<void> {
    const { timeline } = this;
    await this.session(id).reopen();
    // A device that had stopped has been started anew.
    if (this.timeline !== timeline) this.trouble.attached();
    this.giveSymbols();
  }

  async finishCapture(id?: string): Promise<void> {
    await this.session(id).finishCapture();
    this.giveSymbols();
  }

  /** Whether that is the bench's probe. With none named, it is the only one attached. */
  isReachedBy(probe: string | undefined): boolean {
    const own = this.choice.probe;
    if (this.deviceFor({ probe: probe ?? null }) !== this.device) return false;
    return probe === own || probe === undefined || own === undefined;
  }

  /** After a job through some other probe, which may only be another name for the bench's own. */
  noteChangeThrough(probe: string | undefined): void {
    this.deviceFor({ probe: probe ?? null }).timeline.note({ holds: 'unknown' });
    this.chipVersion++;
    this.changed.emit();
  }

  noteContents(chip: ChipContents): void {
    this.timeline.note(chip.holds === 'unknown' ? chip : { ...chip, since: this.port.now() });
    this.trouble.note(chip.holds === 'nothing' ? noFirmware() : undefined);
    this.chipVersion++;
    if (chip.holds === 'unknown' && this.virtual) this.virtual.latestWarning = undefined;
    // The last firmware's names would be given to the next one's faults.
    const { live } = this.port;
    if (live?.symbols && chip.holds !== 'nothing') this.captures.clearSymbols(live.id);
    this.giveSymbols();
    this.inspection.flashed();
    this.changed.emit();
  }

  noteJob(outcome: Omit<JobOutcome, 'number'>): void {
    this.lastJob = { ...outcome, number: (this.lastJob?.number ?? 0) + 1 };
    this.changed.emit();
  }

  /** The linker's figures for what was just flashed, which know the partition. */
  noteFootprint(footprint: Footprint): void {
    if (this.chip.holds !== 'image' || footprint.basis !== 'linker') return;
    this.chip.footprint = footprint;
    this.changed.emit();
  }

  /** For work that must end while the ports and the probe are still there, as a plan's run must. */
  beforeClose(task: () => Promise<void>): void {
    this.closingTasks.push(task);
  }

  async close(): Promise<void> {
    for (const task of this.closingTasks) await task();
    await this.inspection.release();
    await this.equipment.close();
    await this.sources.end();
    await this.target.finished();
    this.trouble.leaveAlone();
    await this.mutex.run(() => {
      // A command that lets go after this must not open the port again.
      this.started = undefined;
      return Promise.all([this.port, ...this.extraPorts.all].map((session) => session.end()));
    });
    await this.twin.powerOff();
    this.lifetime.abort();
  }

  deviceFor({ probe }: Pick<Setup, 'probe'>): Device {
    return probe === VIRTUAL ? this.twin : this.wired;
  }

  private forgetChip(): void {
    this.target.forgetFailure();
    this.wired = wiredDevice();
  }

  /** A replugged port can have a new name, and a search can find a new rate. */
  private followPort(): void {
    const { name, settings, status } = this.port;
    if (this.setup.port === null || status.state !== 'open' || name === undefined) return;
    if (name === this.setup.port && settings.baud === this.setup.baud) return;
    this.chosen = { ...this.setup, port: name, baud: settings.baud };
    try {
      if (!this.taken) this.settings?.update('bench', this.setup);
    } catch {
      // Unusable settings are reported when the user changes one. The port is open all the same.
    }
  }

  /** An ELF that was flashed earlier, or chosen, counts once the chip has shown that it holds it. */
  private async nameFaults(): Promise<void> {
    const { live } = this.port;
    const asked = !this.elf && this.trouble.mayAsk && (await this.inspection.findFirmware());
    const elf = asked ? asked.symbols.file : this.elf;
    if (live && elf) await nameFaults(this.captures, live.id, elf);
  }

  private giveSymbols(): void {
    if (this.port.live) giveSymbols(this.chip, this.captures, this.port.live.id);
  }

  private async apply(setup: Setup, otherChip = false): Promise<void> {
    // While the present port is still open.
    this.deviceFor(setup).check?.(boardOf(setup));
    // Another virtual board's readings must not continue this one's series.
    const samePort = setup.port === this.port.name && !(otherChip && setup.port === VIRTUAL);
    const mayGoOn = setup.port === null || samePort;
    await (mayGoOn ? this.port.close() : this.port.end());
    this.chosen = setup;
    if (otherChip) this.forgetChip();
    await this.open();
  }

  /** Brings up what `setup` names, for the window and for every command alike. */
  private async open(options: ConsoleOptions = {}): Promise<void> {
    const { setup, device, choice } = this;
    await this.stopUnusedTwin();
    await device.powerOn?.(choice.board);
    if (setup.port !== null) {
      const links = [virtualLink(() => this.twin.powerOn(choice.board))];
      const through = { device, choice, target: this.target, links };
      await this.port.open(setup.port, setup, sessionOptions(setup.port, through, options));
      this.giveSymbols();
    }
    // A command's probe is for its own steps, between which someone may be measuring the chip.
    if (this.taken) this.trouble.leaveAlone();
    else this.trouble.attached();
    this.changed.emit();
  }

  /** It would keep the processor busy for nothing. One that holds the user's work runs on. */
  private async stopUnusedTwin(): Promise<void> {
    const { twin } = this;
    const wanted = this.device === twin || !twin.timeline.untouched;
    if (!wanted && this.target.status.state !== 'busy') await twin.powerOff();
  }
}
