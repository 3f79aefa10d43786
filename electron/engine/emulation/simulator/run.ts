import { mkdirSync } from 'node:fs';
import type { Text } from '../../base/problem';
import { findBinary, PROGRAM, programMount, supportedFlags } from './binaries';
import { limitsOf, type SessionConfig } from './config';
import { crashOf } from './crash';
import { Debugger, gdbserverCommand, type WantedBreakpoint } from './debug';
import { History } from './history';
import { now } from './ids';
import { invocationOf, type Invocation } from './invocation';
import { prepareNetwork, type Allowance, type NetworkPlan } from './network';
import { volumeTooFull } from './problems';
import type { Ending, Halt } from './records';
import { ignore, watchLimits, type Confined, type Exit, type Sandbox } from './sandbox';
import { Findings } from './sanitizers';
import { Uarts, type UartEvents } from './uarts';
import { volumeBytes } from './volume';

/** A Zephyr thread in a busy loop never lets the program notice SIGTERM. */
const STOP_GRACE_MS = 2000;
/** Docker can take seconds to pass a signal on, and that is not the program's time. */
const SIGNAL_MS = 30_000;

export interface RunRequest {
  folder: string;
  volume: string;
  config: SessionConfig;
  breakpoints: WantedBreakpoint[];
  sandbox: Sandbox;
  allowed: Allowance;
  lastSeq: number;
  events: UartEvents & { debugged(): void; crashed(how: string): void };
}

/** Limits that the kernel holds end a program with a signal. */
function reasonFor({ signal }: Exit, { kind }: Sandbox): Ending['reason'] {
  if (signal === 'SIGXFSZ') return 'disk';
  return signal === 'SIGKILL' && kind === 'docker' ? 'memory' : 'exited';
}

/** One start of a session, until its sandbox has gone. */
export class Run {
  readonly history: History;
  readonly findings = new Findings();
  readonly uarts: Uarts;
  readonly debugger?: Debugger;
  readonly warnings: Text[];
  readonly ended: Promise<Ending>;
  private reason?: Ending['reason'];
  private frozen = false;
  private over = false;

  static async start(request: RunRequest): Promise<Run> {
    const { config, sandbox, volume } = request;
    const binary = findBinary(config.binary_id);
    const limits = limitsOf(config);
    const flags = await supportedFlags(binary, sandbox);
    const debugged = config.debug_config.enabled;
    const prefix = debugged ? await gdbserverCommand(sandbox) : [];
    mkdirSync(volume, { recursive: true });
    if (volumeBytes(volume) > limits.diskBytes) throw volumeTooFull(limits.diskBytes);

    const network = await prepareNetwork({
      config,
      allowed: request.allowed,
      sandbox: sandbox.kind,
      supportedFlags: flags,
      folder: request.folder,
    });
    let run: Run | undefined;
    try {
      const invocation = invocationOf(config, binary, flags, network.uarts);
      const confined = await sandbox.launch({
        command: [...prefix, PROGRAM, ...invocation.flags, ...network.flags],
        env: invocation.env,
        mounts: [programMount(binary), { host: volume, inside: '/emu', writable: true }],
        limits,
        systemPrograms: debugged,
        traces: debugged,
        reservesMemory: binary.asan,
        access: network.access,
      });
      run = new Run(request, confined, network, invocation);
      network.started();
      const { debug_config } = config;
      run.warnings.push(...((await run.debugger?.begin(debug_config, request.breakpoints)) ?? []));
      return run;
    } catch (error) {
      await (run ? run.kill('stopped') : network.close());
      throw error;
    }
  }

  private constructor(
    { config, sandbox, volume, lastSeq, events }: RunRequest,
    private readonly confined: Confined,
    network: NetworkPlan,
    { readsStdin, warnings }: Invocation,
  ) {
    this.history = new History(lastSeq);
    this.warnings = [...warnings, ...network.warnings];
    if (config.debug_config.enabled) {
      const program = programMount(findBinary(config.binary_id));
      this.debugger = new Debugger(confined, sandbox, program, () => events.debugged());
    }
    this.uarts = new Uarts({
      confined,
      network,
      history: this.history,
      findings: this.findings,
      events,
      readsStdin,
      separateStdout: config.separate_stdout,
      debugged: config.debug_config.enabled,
    });
    const stopWatching = watchLimits(confined, limitsOf(config), {
      seconds: config.timeout_seconds,
      running: () => !this.frozen && !this.debugger?.halted,
      diskBytes: () => volumeBytes(volume),
      exceeded: (excess) => void (excess === 'timeout' ? this.stop(excess) : this.kill(excess)),
    });
    this.ended = confined.exited.then(async (exit) => {
      this.over = true;
      stopWatching();
      await this.debugger?.close();
      await this.uarts.close();
      const own = this.debugger?.exit ?? exit;
      const ending = { ...own, reason: this.reason ?? reasonFor(own, sandbox), at: now() };
      const crash = crashOf(ending);
      if (crash) events.crashed(crash);
      await network.close().catch(ignore);
      return ending;
    });
  }

  get halt(): Halt | null {
    const target = this.debugger?.target();
    return target?.state === 'halted' ? { signal: target.signal } : null;
  }

  async setPaused(paused: boolean): Promise<void> {
    // A debugger would report the signals that freeze a process, so it halts the program itself.
    if (this.debugger) return this.debugger.control(paused ? 'interrupt' : 'continue');
    await this.confined.setPaused(paused);
    this.frozen = paused;
  }

  /** Keeps the program from writing its files during `work`. */
  async heldStill<Result>(work: () => Result): Promise<Result> {
    if (this.frozen || this.debugger) return work();
    await this.confined.setPaused(true);
    try {
      return work();
    } finally {
      await this.confined.setPaused(false);
    }
  }

  async stop(reason: Ending['reason'] = 'stopped'): Promise<void> {
    if (this.reason) return void (await this.ended);
    // Stopping a program that is halted at its crash does not undo the crash.
    this.reason = this.halt?.signal ? 'exited' : reason;
    await this.within(SIGNAL_MS, this.terminate().catch(ignore));
    await this.within(STOP_GRACE_MS, this.ended);
    if (!this.over) await this.kill(reason);
    await this.ended;
  }

  private async terminate(): Promise<void> {
    if (this.frozen) await this.confined.setPaused(false).catch(ignore);
    await (this.debugger ?? this.confined).terminate();
  }

  /** Waits for `work` or the end of the run, but only so long. */
  private async within(milliseconds: number, work: Promise<unknown>): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((resolve) => (timer = setTimeout(resolve, milliseconds)));
    await Promise.race([work, this.ended, late]).finally(() => clearTimeout(timer));
  }

  private async kill(reason: Ending['reason']): Promise<void> {
    this.reason ??= reason;
    await this.confined.kill().catch(ignore);
    await this.ended;
  }
}
