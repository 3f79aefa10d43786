import type { Duplex } from 'node:stream';
import type { Text } from '../../../base/problem';
import { ignore, type SandboxAccess, type SandboxKind } from '../sandbox';
import type { Allowance, NetworkConfig } from './config';
import { Namespace } from './namespace';
import { Capture, type Recorder } from './pcap';
import * as problems from './problems';
import { noTerminal, NOTHING_TO_CAPTURE } from './warnings';

export interface NetworkRequest {
  config: NetworkConfig;
  allowed: Allowance;
  sandbox: SandboxKind;
  /** The flags that the program knows, without dashes. Any other is fatal to it. */
  supportedFlags: string[];
  /** The session's own folder, which the program cannot see. It goes with the session. */
  folder: string;
}

export interface NetworkPlan {
  access: SandboxAccess;
  /** For the program, such as `--eth-if=zeth`. */
  flags: string[];
  warnings: Text[];
  /** UARTs that carry packets. They go to `terminal`, and stay out of the session's lines. */
  uarts: number[];
  /** Throwing here fails the start. */
  started(): void;
  /** Called for each of `uarts` once it is announced, and again after a reboot. */
  terminal(uart: number, stream: Duplex): void;
  /** Called once, after the program has ended or failed to start. */
  close(): Promise<void>;
}

/** `/dev/hci0` and `hci0` are one device, although no such file exists. */
export function withoutDev(device: string): string {
  return device.replace(/^\/dev\//, '');
}

/** Gathers one start's plan, and how to undo each thing that was made for it. */
export class Wiring {
  readonly access: SandboxAccess = {};
  readonly warnings: Text[] = [];
  private readonly flags: string[] = [];
  private readonly terminals = new Map<number, (stream: Duplex) => void>();
  private readonly undoing: (() => unknown)[] = [];
  private readonly capture?: Capture;
  private made?: Namespace;

  constructor(readonly request: NetworkRequest) {
    if (!request.config.pcap_enabled) return;
    const capture = (this.capture = new Capture(request.folder));
    this.atClose(() => capture.close());
  }

  atClose(undo: () => unknown): void {
    this.undoing.push(undo);
  }

  requireAllowed(kind: 'device' | 'bridge', name: string): void {
    const { allowed } = this.request;
    if (allowed === 'all') return;
    const names = kind === 'device' ? allowed.devices : allowed.bridges;
    if (!names.map(withoutDev).includes(withoutDev(name))) throw problems.notAllowed(kind, name);
  }

  /** Gives the program a flag, if it knows it. */
  pass(flag: string, value: string): boolean {
    const known = this.request.supportedFlags.includes(flag);
    if (known) this.flags.push(`--${flag}=${value}`);
    return known;
  }

  claimUart(uart: number, opened: (stream: Duplex) => void): void {
    if (this.terminals.has(uart)) throw problems.uartTaken(uart);
    if (!this.request.supportedFlags.some((flag) => flag.endsWith('_stdinout'))) {
      this.warnings.push(noTerminal(uart));
    }
    this.terminals.set(uart, opened);
  }

  /** Undefined when nothing is captured. */
  recorder(name: string, linkType: number): Recorder | undefined {
    return this.capture?.addInterface(name, linkType);
  }

  /** The session's own network namespace, made when `feature` is the first to need it. */
  async namespace(feature: string): Promise<Namespace> {
    if (this.made) return this.made;
    // gVisor hands no host interface to a program, and Docker's containers are not our children.
    if (this.request.sandbox !== 'bubblewrap') throw problems.needsBubblewrap(feature);
    const namespace = (this.made = await Namespace.create());
    this.atClose(() => namespace.close());
    Object.assign(this.access, { wrapper: namespace.enter, shareNetwork: true });
    return namespace;
  }

  plan(): NetworkPlan {
    if (this.capture?.empty) this.warnings.push(NOTHING_TO_CAPTURE);
    return {
      access: this.access,
      flags: this.flags,
      warnings: this.warnings,
      uarts: [...this.terminals.keys()],
      started: () => this.capture?.keep(),
      terminal: (uart, stream) => this.terminals.get(uart)?.(stream),
      close: () => this.close(),
    };
  }

  /** In reverse order. One failure does not keep the rest from being removed. */
  async close(): Promise<void> {
    for (const undo of this.undoing.splice(0).reverse()) {
      await Promise.resolve().then(undo).catch(ignore);
    }
  }
}
