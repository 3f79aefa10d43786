import { asProblem, type Problem, type Text } from '../base/problem';
import { recordFlashedBuild, totalsOf } from '../builds/footprint';
import {
  checkImage,
  eraseFlash,
  loadFirmware,
  pathsOf,
  programImage,
  recoverChip,
  resetTarget,
  undoLastChange,
  type ChangeOptions,
  type FirmwareSource,
  type HashedImage,
  type ProgramOptions,
  type ProgramResult,
  type Range,
} from '../chips/flash';
import { keepElf } from '../chips/inspect';
import type { DebugSession, Target, TargetChoice } from '../chips/target';
import type { Bench } from './bench';
import { afterErase, chipContents, type ChipContents } from './chip-contents';
import { halfWritten } from './chip-trouble';

/** How a job ended, for a window that was reloaded and so did not get the answer. */
export interface JobOutcome {
  number: number;
  action: 'flash' | 'erase' | 'undo' | 'recover';
  warnings: Text[];
  undo?: number | null;
  problem?: Problem;
}

/**
 * The one way in which a bench's chip is changed, for the window, commands and plans alike. It keeps
 * what the bench knows of that chip true. A plan gives its reservation as the `queue`.
 */
export class ChipJobs {
  constructor(
    private readonly bench: Bench,
    private readonly choice: TargetChoice,
    private readonly queue: Pick<Target, 'job'> = bench.target,
  ) {}

  /** With its `source`, a debugger can later be given the firmware that the chip holds. */
  async flash(
    image: HashedImage,
    options: ProgramOptions,
    source?: FirmwareSource,
  ): Promise<ProgramResult> {
    const { board } = this.choice;
    // An image that cannot fit needs no probe to be refused.
    checkImage(board, image);
    return this.change(
      'flash',
      options,
      async (session, work) => {
        const result = await programImage(session, board, image, work);
        await keepElf(image);
        return result;
      },
      () => chipContents(board, { ...image, source }, 0),
    );
  }

  /** Also enters each of the user's builds in its size history. */
  async flashFrom(source: FirmwareSource, options: ProgramOptions): Promise<ProgramResult> {
    const { board } = this.choice;
    const result = await this.flash(await loadFirmware(source, board), options, source);
    const paths = 'sample' in source ? [] : pathsOf(source, board);
    for (const path of paths) {
      const build = await recordFlashedBuild(path, { board });
      if (build && paths.length === 1 && this.onBench) this.bench.noteFootprint(totalsOf(build));
    }
    return result;
  }

  erase(range: Range | undefined, options: ChangeOptions): ReturnType<typeof eraseFlash> {
    const { board } = this.choice;
    return this.change(
      'erase',
      options,
      (session, work) => eraseFlash(session, board, range, work),
      (_, before) => afterErase(board, before, range),
    );
  }

  undo(options: ChangeOptions & { id?: number }): ReturnType<typeof undoLastChange> {
    return this.change(
      'undo',
      options,
      (session, work) => undoLastChange(session, this.choice.board, work),
      (result) => this.bench.timeline.afterUndo(result),
    );
  }

  recover(options: ChangeOptions & { confirmed?: boolean }): ReturnType<typeof recoverChip> {
    const { board } = this.choice;
    return this.change(
      'recover',
      options,
      (session, work) => recoverChip(session, board, work),
      (_, before) => afterErase(board, before),
    );
  }

  async reset(): Promise<void> {
    await this.queue.job(this.choice, (session) => resetTarget(session, this.choice.board));
    if (this.onBench) this.bench.trouble.expectStart();
  }

  /** A caller can name any probe, and so a chip that is not the bench's. */
  private get onBench(): boolean {
    return this.bench.isReachedBy(this.choice.probe);
  }

  private note(contents: ChipContents): void {
    if (this.onBench) this.bench.noteContents(contents);
    else this.bench.noteChangeThrough(this.choice.probe);
  }

  private change<
    Options extends ChangeOptions,
    Result extends Pick<JobOutcome, 'warnings' | 'undo'>,
  >(
    action: JobOutcome['action'],
    options: Options,
    job: (session: DebugSession, options: Options) => Promise<Result>,
    left: (result: Result, before: ChipContents) => ChipContents,
  ): Promise<Result> {
    const { bench } = this;
    return this.queue.job(this.choice, async (session) => {
      const before = bench.chip;
      let [begun, verified] = [false, false];
      const onProgress: Options['onProgress'] = (progress) => {
        // From the first erase until the job succeeds, what the chip holds is anyone's guess.
        if (!begun && (progress.phase === 'erase' || progress.phase === 'program')) {
          begun = true;
          this.note({ holds: 'unknown' });
        }
        verified ||= progress.phase === 'reset';
        options.onProgress?.(progress);
      };
      try {
        const result = await job(session, { ...options, onProgress });
        this.note(left(result, before));
        if (this.onBench) bench.trouble.expectStart();
        bench.noteJob({ action, warnings: result.warnings, undo: result.undo });
        return result;
      } catch (error) {
        const problem = asProblem(error);
        if (problem.kind !== 'confirm') bench.noteJob({ action, warnings: [], problem });
        if (begun) this.note({ holds: 'unknown' });
        if (begun && !verified && this.onBench) bench.trouble.note(halfWritten());
        throw error;
      }
    });
  }
}
