import type { Api, Input, OperationName } from './contract';
import { request, type Request, type Response } from './contract/messages';
import { findOperation } from './dispatch';
import { reportOf } from './report';

/** The engine's end of a channel to one window. */
export class Peer {
  private readonly running = new Map<number, { name: string; controller: AbortController }>();
  private closed = false;

  constructor(
    private readonly api: Api,
    /** An operation that can wait, as an export can, does so until a returned promise settles. */
    private readonly send: (response: Response) => unknown,
  ) {}

  receive(message: unknown): void {
    const parsed = request.safeParse(message).data;
    if (!parsed) return;
    if (parsed.type === 'cancel') this.running.get(parsed.id)?.controller.abort();
    else if (!this.running.has(parsed.id)) void this.run(parsed);
  }

  /** Ends the subscriptions. A flash goes on, so that a reload never leaves a chip half written. */
  close(): void {
    this.closed = true;
    for (const { name, controller } of this.running.values()) {
      if (findOperation(name)?.subscription) controller.abort();
    }
  }

  private async run({ id, name, input, bench }: Request & { type: 'call' }): Promise<void> {
    const controller = new AbortController();
    this.running.set(id, { name, controller });
    try {
      const value = await this.api.call(name as OperationName, input as Input<OperationName>, {
        bench,
        signal: controller.signal,
        onUpdate: (update) => this.answer({ type: 'update', id, value: update }),
      });
      this.answer({ type: 'result', id, value });
    } catch (error) {
      this.answer({ type: 'error', id, problem: reportOf(error) });
    } finally {
      this.running.delete(id);
    }
  }

  private answer(response: Response): unknown {
    return this.closed ? undefined : this.send(response);
  }
}
