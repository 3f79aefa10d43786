import { Mutex } from '../../../base/mutex';
import { ANSWER_TIMEOUT_MS } from '../answer-timeout';
import { FUNCTIONS } from './functions';
import { seggerSilent, seggerWillNotLoad } from './problems';

type Name = keyof typeof FUNCTIONS;
export type Argument = number | string | Uint8Array | null;

/** Calls a function off the main thread, since each one blocks. */
export interface SeggerLibrary {
  (name: 'open', ...parameters: Argument[]): Promise<string | null>;
  (name: Name, ...parameters: Argument[]): Promise<number>;
}

export const CALL_TIMEOUT_MS = 2 * ANSWER_TIMEOUT_MS;
const STACK_BYTES = 2 * 1024 * 1024;

const loaded = new Map<string, Promise<SeggerLibrary>>();

async function load(path: string): Promise<SeggerLibrary> {
  const koffi = await import('koffi');
  try {
    koffi.config({ async_stack_size: STACK_BYTES });
  } catch {
    // The setting is fixed once a library has been loaded.
  }
  const library = koffi.load(path);
  const functions = new Map(
    Object.entries(FUNCTIONS).map(([name, prototype]) => [name, library.func(prototype)]),
  );
  const mutex = new Mutex();
  const call = (name: Name, ...parameters: Argument[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(seggerSilent()), CALL_TIMEOUT_MS);
      // A call that timed out keeps its turn, so that no second one enters the library beside it.
      const invoke = (): Promise<unknown> =>
        new Promise((done, fail) => {
          functions
            .get(name)!
            .async(...parameters, (error: Error | null, result: unknown) =>
              error ? fail(error) : done(result),
            );
        });
      void mutex
        .run(invoke)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
  return call as SeggerLibrary;
}

/** In this process, where it only lists probes. */
export function loadSeggerLibrary(path: string): Promise<SeggerLibrary> {
  const library =
    loaded.get(path) ??
    load(path).catch((error: unknown) => {
      loaded.delete(path);
      throw seggerWillNotLoad(path, error).because(error);
    });
  loaded.set(path, library);
  return library;
}
