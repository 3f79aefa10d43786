import type { Duplex, Readable, Writable } from 'node:stream';
import type { Problem } from '../../../base/problem';

export type SandboxKind = 'bubblewrap' | 'runsc' | 'docker';

export interface Mount {
  host: string;
  inside: string;
  writable?: boolean;
}

/** What a session's network options open in a sandbox. The first three are bubblewrap's only. */
export interface SandboxAccess {
  /** Starts the sandbox, as `nsenter …` would. It must exec, in the same PID namespace. */
  wrapper?: string[];
  /** Keeps the network namespace that the sandbox is started in, instead of an empty one. */
  shareNetwork?: boolean;
  /** Device files, at the same path inside. */
  devices?: string[];
  mounts?: Mount[];
  /** Further arguments for runsc. */
  options?: string[];
}

export interface Limits {
  memoryBytes: number;
  diskBytes: number;
  processes: number;
}

export interface Launch {
  command: string[];
  env: Record<string, string>;
  mounts: Mount[];
  limits: Limits;
  /** Shows the system's programs, such as gdb, and not only its libraries. */
  systemPrograms?: boolean;
  /** gdbserver writes to the program's memory through /proc. */
  traces?: boolean;
  /** AddressSanitizer reserves terabytes that it never touches. */
  reservesMemory?: boolean;
  /** Gives the command a second connection, which it reads on descriptor 3 and writes on 4. */
  sideChannel?: boolean;
  access?: SandboxAccess;
}

export interface Exit {
  code: number | null;
  signal: string | null;
}

export interface Usage {
  memoryBytes: number;
  processes: number;
  /** Disk space that a look at the mounted folders does not show. */
  hiddenDiskBytes: number;
}

/** A command in a sandbox. It dies with this process. */
export interface Confined {
  stdin: Writable;
  stdout: Readable;
  stderr: Readable;
  side?: Duplex;
  /** Resolves once nothing is left of the sandbox. Its output may end a little later. */
  exited: Promise<Exit>;
  /** Sends SIGTERM to the command itself, so that it can write its coverage data. */
  terminate(): Promise<void>;
  kill(): Promise<void>;
  setPaused(paused: boolean): Promise<void>;
  /** Opens the sandbox's /dev/pts/N. */
  openTerminal(index: number): Duplex;
  /** Undefined where it cannot be told, or the sandbox holds every limit by itself. */
  usage(): Promise<Usage | undefined>;
}

export interface Sandbox {
  kind: SandboxKind;
  /** Why it cannot be used on this computer. */
  check(): Promise<Problem | undefined>;
  launch(launch: Launch): Promise<Confined>;
}
