import { logProblem } from '../../base/log';
import {
  SwdAccess,
  type AccessPort,
  type DebugAccess,
  type OpenProbe,
  type ProbeInfo,
} from '../probe';
import { CortexM } from './cortex-m';
import { HaltState } from './halt-state';
import { leaveChip } from './leave';
import { haltUnderReset } from './under-reset';

/** After either, nothing that was read from the chip need still hold. */
export type TargetEvent = 'reset' | 'flash';

export interface SessionOptions {
  /** Where the chip's cores are. Closing leaves a halted one halted. */
  accessPorts?: number[];
  /** By access port, from earlier sessions with this chip. It is kept up to date. */
  haltStates?: Map<number, HaltState>;
  onEvent?: (event: TargetEvent) => void;
}

/** An open probe, and the chip behind it. A `Target` lends it to one client at a time. */
export class DebugSession {
  private readonly access: DebugAccess;
  private readonly options: Required<SessionOptions>;
  private readonly cores = new Map<number, CortexM>();
  private usedWire = false;
  private closing: Promise<void> | undefined;

  constructor(
    private readonly probe: OpenProbe,
    {
      accessPorts = [0],
      haltStates = new Map<number, HaltState>(),
      onEvent = () => undefined,
    }: SessionOptions = {},
  ) {
    this.access = 'access' in probe ? probe.access : new SwdAccess(probe);
    this.options = { accessPorts, haltStates, onEvent };
  }

  get info(): ProbeInfo {
    return this.probe.info;
  }

  /** The access port of the application's core. */
  get firstPort(): number {
    return this.options.accessPorts[0] ?? 0;
  }

  /** Reaches a core without disturbing it, whatever has happened to the chip since the last time. */
  async connect(port = this.firstPort): Promise<CortexM> {
    this.wake();
    const core = await this.coreAt(port);
    this.cores.set(port, core);
    return core;
  }

  /** For a client that polls: it connects only the first time. */
  async core(): Promise<CortexM> {
    return this.cores.get(this.firstPort) ?? this.connect();
  }

  /** Halts the core as it leaves a pin reset, before its firmware can turn SWD off. */
  connectUnderReset(): Promise<CortexM> {
    this.announce('reset');
    return haltUnderReset(this.access, () => this.connect());
  }

  /** For what is not memory, such as Nordic's CTRL-AP. Its first access connects anew. */
  accessPort(port: number): AccessPort {
    this.wake();
    return this.access.accessPort(port);
  }

  /** Tells the target's clients. */
  announce(event: TargetEvent): void {
    this.options.onEvent(event);
  }

  /** Never throws, and may be called again. */
  close(): Promise<void> {
    this.closing ??= this.leave().then(() => this.probe.close());
    return this.closing;
  }

  private wake(): void {
    this.usedWire = true;
    this.access.reconnect();
  }

  private async coreAt(port: number): Promise<CortexM> {
    const { haltStates } = this.options;
    const state = haltStates.get(port) ?? new HaltState();
    haltStates.set(port, state);
    return new CortexM(await this.access.memory(port), state, () => this.announce('reset'));
  }

  private async leave(): Promise<void> {
    if (!this.usedWire) return;
    try {
      await leaveChip(this.access, this.options.accessPorts, (port) => this.coreAt(port));
    } catch (error) {
      // The probe may be gone, or the firmware may have taken the pins.
      logProblem('leaving the chip', error);
    }
  }
}
