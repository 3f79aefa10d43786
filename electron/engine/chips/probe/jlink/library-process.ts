import { fork, type ChildProcess } from 'node:child_process';
import { builtPath } from '../../../base/files/paths';
import { CALL_TIMEOUT_MS, type Argument, type SeggerLibrary } from './library';
import { seggerEnded, seggerSilent } from './problems';

/** A probe closes after each job, and starting its process again would slow the next. */
const IDLE_MS = 30_000;
/** Opening may wait for the user to read and answer a window of the library's own. */
const OPEN_TIMEOUT_MS = 180_000;
/** For the process to start and load the library. */
const START_MS = 10_000;

export interface LibraryCall {
  name: string;
  parameters: Argument[];
}

/** `parameters` come back as the library has left them. */
export type LibraryAnswer = { result: unknown; parameters: Argument[] } | { failure: string };

/** SEGGER's library in a process of its own, which ends with this one. */
class LibraryProcess {
  ended = false;
  private readonly child: ChildProcess;
  private readonly waiting: ((answer: LibraryAnswer) => void)[] = [];
  private idleTimer: NodeJS.Timeout | undefined;
  private started = false;

  constructor(path: string) {
    this.child = fork(builtPath('segger-worker.cjs'), [path, builtPath()], {
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      // Ctrl-C in a terminal must not end it in the middle of a flash.
      detached: true,
    });
    this.child.on('message', (answer: LibraryAnswer) => this.waiting.shift()?.(answer));
    this.child.on('error', (error) => this.end(error.message));
    this.child.on('exit', (code, signal) => this.end(signal ?? `exit code ${code}`));
    this.child.unref();
    this.child.channel?.unref();
  }

  readonly call = (async (name: string, ...parameters: Argument[]): Promise<unknown> => {
    clearTimeout(this.idleTimer);
    const answer = await this.exchange({ name, parameters });
    if ('failure' in answer) throw seggerEnded(answer.failure);
    for (const [index, given] of parameters.entries())
      if (given instanceof Uint8Array) given.set(answer.parameters[index] as Uint8Array);
    if (name === 'close') this.idleTimer = setTimeout(() => this.end('idle'), IDLE_MS).unref();
    return answer.result;
  }) as SeggerLibrary;

  private exchange(call: LibraryCall): Promise<LibraryAnswer> {
    if (this.ended) return Promise.resolve({ failure: 'ended' });
    const limit = call.name === 'open' ? OPEN_TIMEOUT_MS : CALL_TIMEOUT_MS;
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => {
          reject(seggerSilent());
          this.end('silent');
        },
        limit + (this.started ? 0 : START_MS),
      );
      this.waiting.push((answer) => {
        clearTimeout(timer);
        this.started = true;
        resolve(answer);
      });
      this.child.send(call);
    });
  }

  private end(failure: string): void {
    this.ended = true;
    this.child.kill();
    for (const answer of this.waiting.splice(0)) answer({ failure });
  }
}

const processes = new Map<string, LibraryProcess>();

/** The library holds one open probe for its whole process, so each probe gets its own. */
export function libraryForProbe(path: string, serial: number): SeggerLibrary {
  // The library reads its settings from the environment, when it is loaded.
  const key = JSON.stringify([path, serial, process.env]);
  if (processes.get(key)?.ended !== false) processes.set(key, new LibraryProcess(path));
  return processes.get(key)!.call;
}
