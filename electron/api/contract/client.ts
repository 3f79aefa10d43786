import type { Api, CallOptions, Input, OperationName, Output } from '.';
import { CallError } from './call-error';
import type { Request, Response } from './messages';

interface PendingCall {
  resolve(value: unknown): void;
  reject(error: CallError): void;
  update?(value: unknown): unknown;
}

function engineLost(): CallError {
  return new CallError({
    code: 'engine.lost',
    kind: 'failed',
    reason: { en: 'The connection to the engine was lost', zh: '与后台引擎的连接已断开' },
    fix: { en: 'try again after it reconnects', zh: '请在连接恢复后重试' },
  });
}

/** Calls the engine over any channel of messages, and outlives each channel. */
export class Client implements Api {
  private send: ((request: Request) => void) | undefined;
  private readonly pending = new Map<number, PendingCall>();
  private lastId = 0;

  attach(send: (request: Request) => void): void {
    this.detach();
    this.send = send;
  }

  /** Fails the calls under way. None is repeated: it may be an erase. */
  detach(): void {
    this.send = undefined;
    for (const call of this.pending.values()) call.reject(engineLost());
    this.pending.clear();
  }

  receive(response: Response): void {
    const call = this.pending.get(response.id);
    if (response.type === 'update') return void call?.update?.(response.value);
    this.pending.delete(response.id);
    if (response.type === 'error') call?.reject(new CallError(response.problem));
    else call?.resolve(response.value);
  }

  async call<Name extends OperationName>(
    name: Name,
    input: Input<Name>,
    { bench, signal, onUpdate }: CallOptions<Name> = {},
  ): Promise<Output<Name>> {
    const { send } = this;
    if (!send) throw engineLost();
    signal?.throwIfAborted();
    const id = ++this.lastId;
    // The engine answers a cancelled call too, saying what state it left.
    const cancel = (): void => send({ type: 'cancel', id });
    signal?.addEventListener('abort', cancel);
    try {
      return await new Promise<Output<Name>>((resolve, reject) => {
        this.pending.set(id, { resolve, reject, update: onUpdate });
        send({ type: 'call', id, name, input, bench });
      });
    } finally {
      signal?.removeEventListener('abort', cancel);
    }
  }
}
