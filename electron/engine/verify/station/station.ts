import { join } from 'node:path';
import { Emitter } from '../../base/emitter';
import { asProblem, type Problem, type Text } from '../../base/problem';
import { RTT, type Bench, type BenchList } from '../../bench';
import { VIRTUAL_PORT } from '../../signals/link';
import { rolesOf } from '../equipment/run-equipment';
import type { PlanFile } from '../plan/library';
import { requireSound } from '../plan/read';
import { unroll } from '../plan/steps';
import { runUnderWay } from '../problems';
import type { RunRecord, Verdict } from '../record';
import { prepareFolder, removeReport, writeReport } from '../report/files';
import { findings } from '../report/phrases';
import { RunBench, type BenchFlags } from '../run/bench';
import type { RunOptions } from '../run/context';
import type { Run } from '../run/run';
import { runFolder } from '../store';
import type { Verifiers } from '../verifiers';
import { sentences } from '../words';
import { faultInSlots, slotName, type Slot, type Station } from './file';
import { badBenches } from './problems';

/** One bench of a station, as it stands. */
export interface Tile {
  name: string;
  /** Null while it runs. */
  verdict: Verdict | null;
  run: string | null;
  serial: string;
  virtual: boolean;
  /** The step under way, or the one that kept it from passing. */
  step: Text | null;
  /** Of the whole plan, from 0 to 1. */
  progress: number;
  detail: Text | null;
  /** Why it could not start, or what broke. */
  problem: RunRecord['problem'];
  report: string | null;
}

export interface StationOptions
  extends Omit<RunOptions, 'attended'>, Pick<BenchFlags, 'board' | 'speed' | 'baud'> {
  /** Each bench's report goes in a folder of its name, inside this one. */
  report?: string;
}

function tileOf({ state: { record, step, progress } }: Run): Partial<Tile> {
  const stopper = record.steps.find(({ status }) => status === 'fail' || status === 'error');
  const { verdict, id, serial, virtual, problem, steps } = record;
  const seen = stopper?.status === 'fail' ? findings(stopper) : [];
  return {
    ...{ verdict, run: id, serial, virtual, problem },
    step: (step === null ? stopper : steps[step])?.title ?? null,
    progress: verdict ? 1 : ((step ?? 0) + (progress ?? 0)) / steps.length,
    detail: verdict && seen.length > 0 ? sentences(...seen) : null,
  };
}

/** Names come from a file, and two may differ only in what a folder's name cannot hold. */
const folderOf = (name: string, index: number): string =>
  /^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u.test(name) ? name : `bench.${index + 1}`;

/** Runs one plan on several benches at once, with nobody to ask. */
export class StationRunner {
  readonly changed = new Emitter();
  tiles: Tile[] = [];
  private running: { stop: AbortController; ended: Promise<unknown> } | undefined;

  constructor(
    private readonly benches: BenchList,
    private readonly verifiers: Verifiers,
  ) {}

  /** Throws if no bench could run the plan. Whatever goes wrong on one bench is in its tile. */
  start(file: PlanFile, station: Station, options: StationOptions): { ended: Promise<Tile[]> } {
    if (this.running) throw runUnderWay();
    requireSound(file.path, file);
    const fault = faultInSlots(station.benches);
    if (fault) throw badBenches(fault);
    const stop = new AbortController();
    const tiles = station.benches.map((slot, index): Tile => ({
      ...{ name: slotName(slot, index), serial: slot.serial ?? '', virtual: false, progress: 0 },
      ...{ verdict: null, run: null, step: null, detail: null, problem: null, report: null },
    }));
    this.tiles = tiles;
    const given = { ...options, board: options.board ?? station.board };
    const ended = Promise.all(
      station.benches.map((slot, index) => this.runOn(slot, index, file, given, stop.signal)),
    ).then(() => {
      this.running = undefined;
      this.changed.emit();
      return tiles;
    });
    this.running = { stop, ended };
    this.changed.emit();
    return { ended };
  }

  get busy(): boolean {
    return this.running !== undefined;
  }

  dismiss(): void {
    if (this.running) throw runUnderWay();
    this.tiles = [];
    this.changed.emit();
  }

  async abort(): Promise<void> {
    this.running?.stop.abort();
    await this.running?.ended;
  }

  /** A port that the window has open could not be opened again, so its bench is borrowed. */
  private holderOf({ port, probe }: Slot): Bench | undefined {
    const first = this.benches.get();
    const { setup } = first;
    const same = (one?: string, other?: string | null): boolean =>
      one !== undefined && one !== VIRTUAL_PORT && one !== RTT && one === other;
    return same(port, setup.port) || same(probe, setup.probe) ? first : undefined;
  }

  private async runOn(
    slot: Slot,
    index: number,
    file: PlanFile,
    { report, ...options }: StationOptions,
    signal: AbortSignal,
  ): Promise<void> {
    const tile = this.tiles[index]!;
    const show = (changes: Partial<Tile>): void => {
      Object.assign(tile, changes);
      this.changed.emit();
    };
    const folder = report && join(report, folderOf(tile.name, index));
    const following = new AbortController();
    let own: Bench | undefined;
    try {
      if (folder) removeReport(folder);
      if (folder) prepareFolder(folder);
      const bench = this.holderOf(slot) ?? (own = this.benches.add());
      const verifier = this.verifiers.of(bench);
      const roles = rolesOf(unroll(requireSound(file.path, file)));
      const { serial, probe, port, baud = options.baud } = slot;
      const run = await verifier.start(
        file,
        (plan) => RunBench.chosen(bench, { ...options, probe, port, baud }, plan),
        {
          ...options,
          ...(serial !== undefined && { serial, serialFromChip: false }),
          attended: false,
          equipment: Object.fromEntries(roles.map((role) => [role, slot[role]])),
          // With none named, a step would take the only probe attached, which may be another bench's.
          noProbe: probe === undefined && port !== VIRTUAL_PORT,
        },
      );
      run.changed.listen(() => show({ ...tileOf(run), verdict: null }), following.signal);
      if (signal.aborted) run.abort();
      signal.addEventListener('abort', () => run.abort(), following);
      await verifier.ended;
      verifier.dismiss();
      const { record } = run.state;
      show({ ...tileOf(run), report: writeReport(record, folder ?? runFolder(record.id)).html });
    } catch (error) {
      const { code, kind, reason, fix }: Problem = asProblem(error);
      show({ verdict: 'error', progress: 1, problem: { code, kind, reason, fix } });
    } finally {
      following.abort();
      if (own) await this.benches.remove(own.id).catch(() => undefined);
    }
  }
}
