import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { NamedBytes } from '../../base/files/files';
import { builtPath } from '../../base/files/paths';
import { Mutex } from '../../base/mutex';
import { messageOf, Problem } from '../../base/problem';
import { damagedDebugInfo } from './problems';
import type { Program } from './program';

/** The limits on one answer, for a file that is made to waste time or memory. */
const PATIENCE_MS = 30_000;
const MAX_HEAP_MB = 1024;
/** A thread with no question for this long is ended, and the next question starts another. */
const IDLE_MS = 120_000;

type Method = keyof Program;

export interface Question {
  method: Method;
  args: unknown[];
}

export type Answer =
  { value: unknown } | { problem: Pick<Problem, 'code' | 'kind' | 'reason' | 'fix'> };

/** A `Program` in a thread of its own, so that reading a large ELF delays no recording. */
export class Symbols {
  private worker: Worker | undefined;
  private idle: NodeJS.Timeout | undefined;
  private readonly mutex = new Mutex();

  constructor(readonly file: NamedBytes) {}

  ask<Name extends Method>(
    method: Name,
    ...args: Parameters<Program[Name]>
  ): Promise<ReturnType<Program[Name]>> {
    return this.mutex.run(async () => {
      const answer = await this.exchange({ method, args });
      if ('value' in answer) return answer.value as ReturnType<Program[Name]>;
      const { code, kind, reason, fix } = answer.problem;
      throw new Problem(code, kind, { en: [reason.en, fix.en], zh: [reason.zh, fix.zh] });
    });
  }

  private async exchange(question: Question): Promise<Answer> {
    clearTimeout(this.idle);
    const worker = (this.worker ??= new Worker(builtPath('symbols-worker.cjs'), {
      workerData: { name: this.file.name, bytes: this.file.bytes },
      resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
    }));
    const patience = new AbortController();
    const timer = setTimeout(() => patience.abort(), PATIENCE_MS);
    try {
      worker.postMessage(question);
      const [answer] = (await once(worker, 'message', patience)) as [Answer];
      worker.unref();
      this.idle = setTimeout(() => this.end(), IDLE_MS).unref();
      return answer;
    } catch (error) {
      this.end();
      const detail = patience.signal.aborted
        ? `timeout after ${PATIENCE_MS / 1000} s`
        : messageOf(error);
      throw damagedDebugInfo(this.file.name, detail).because(error);
    } finally {
      clearTimeout(timer);
    }
  }

  private end(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }
}

const recent: Symbols[] = [];
const MOST_RECENT = 4;

/** The same file gets the same thread, with all that it has read. */
export function symbolsOf(file: NamedBytes): Symbols {
  const known = recent.find(
    (each) => each.file.name === file.name && Buffer.compare(each.file.bytes, file.bytes) === 0,
  );
  if (known) return known;
  if (recent.unshift(new Symbols(file)) > MOST_RECENT) recent.pop();
  return recent[0]!;
}
