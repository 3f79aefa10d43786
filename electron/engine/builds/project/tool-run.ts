import { Emitter, untilAborted } from '../../base/emitter';

const OUTPUTS_KEPT = 3000;

export interface ToolWatch<Output> {
  signal: AbortSignal;
  onOutput: (output: Output) => unknown;
}

/** A build or another tool that runs on by itself, so that a reloaded window can follow it again. */
export class ToolRun<Output, Result> {
  readonly ended: Promise<Result>;
  private readonly kept: Output[] = [];
  private readonly printed = new Emitter<Output>();
  private readonly stop = new AbortController();

  constructor(
    readonly folder: string,
    readonly task: string,
    work: (watch: ToolWatch<Output>) => Promise<Result>,
  ) {
    const onOutput = (output: Output): void => {
      if (this.kept.push(output) > 2 * OUTPUTS_KEPT) this.kept.splice(0, OUTPUTS_KEPT);
      this.printed.emit(output);
    };
    this.ended = work({ signal: this.stop.signal, onOutput });
  }

  /** Gives its output from the start. Whoever follows it may cancel it. */
  follow({ signal, onOutput }: ToolWatch<Output>): Promise<Result> {
    const following = new AbortController();
    for (const output of this.kept) onOutput(output);
    this.printed.listen(onOutput, following.signal);
    void untilAborted(signal).then(() => this.stop.abort());
    return this.ended.finally(() => following.abort());
  }
}
