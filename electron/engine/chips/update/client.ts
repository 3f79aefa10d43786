import { decode, encode } from 'cborg';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { PortSession } from '../../signals/console';
import { both, cancelled, type Text } from '../../base/problem';
import { framePacket, FrameReader } from './frames';
import { badAnswer, noServer, Refusal } from './problems';

export interface Command {
  writes: boolean;
  group: number;
  id: number;
  /** Completes "The board refused to …". */
  action: Text;
}

export const COMMANDS = {
  reset: { writes: true, group: 0, id: 5, action: both('reset', '复位') },
  parameters: {
    writes: false,
    group: 0,
    id: 6,
    action: both('report its buffer size', '告知缓冲区大小'),
  },
  list: { writes: false, group: 1, id: 0, action: both('list its images', '列出镜像') },
  mark: { writes: true, group: 1, id: 0, action: both('mark the image', '标记镜像') },
  upload: { writes: true, group: 1, id: 1, action: both('accept the image', '接收镜像') },
} satisfies Record<string, Command>;

export const HEADER_BYTES = 8;
const WRITE = 2;
const SECOND_VERSION = 1 << 3;
const VERSION_TOO_OLD = 12;
const ANSWER_MS = 1000;
const TRIES = 4;
const BITS_PER_BYTE = 10;
const PORT_POLL_MS = 100;

const errors = z.object({
  rc: z.number().optional(),
  err: z.object({ group: z.number(), rc: z.number() }).optional(),
});

type Answer = Record<string, unknown>;

/** Zephyr's Simple Management Protocol, on a console's own port. Its frames stay out of the log. */
export class SmpClient {
  private sequence = 0;
  /** The first version, which every server took until it could be turned off. */
  private version = 0;
  private awaited: { header: Buffer; resolve(body: Buffer): void } | undefined;

  /** It has the port until `lifetime` aborts. */
  constructor(
    private readonly port: PortSession,
    lifetime: AbortSignal,
    readonly signal: AbortSignal,
  ) {
    const frames = new FrameReader((packet) => this.receive(packet));
    port.divert((bytes) => frames.push(bytes), lifetime);
  }

  /** The port is away, and is being waited for. */
  get isUnplugged(): boolean {
    return this.port.status.state === 'reconnecting';
  }

  /** Sends it again while there is no answer. */
  async request(command: Command, body: object = {}): Promise<Answer> {
    for (let tries = 0; tries < TRIES; tries++) {
      const answer = await this.attempt(command, body);
      if (answer) return answer;
    }
    throw this.port.status.problem ?? noServer(this.port.name ?? '', this.port.settings.baud);
  }

  /** One try. Undefined if no answer came, which may mean that either frame was lost. */
  async attempt(
    command: Command,
    body: object = {},
    answerMs = ANSWER_MS,
  ): Promise<Answer | undefined> {
    const payload = encode(body);
    const header = Buffer.alloc(HEADER_BYTES);
    header[0] = this.version | (command.writes ? WRITE : 0);
    header.writeUInt16BE(payload.length, 2);
    header.writeUInt16BE(command.group, 4);
    header.set([(this.sequence = (this.sequence + 1) & 0xff), command.id], 6);
    const found = await this.exchange(header, payload, answerMs);
    if (!found) return undefined;
    const answer = readAnswer(found);
    const { rc = 0, err } = errors.safeParse(answer).data ?? {};
    if (rc === VERSION_TOO_OLD && this.version === 0) {
      this.version = SECOND_VERSION;
      return this.attempt(command, body, answerMs);
    }
    if (rc !== 0) throw new Refusal(command.action, rc);
    if (err && err.rc !== 0) throw new Refusal(command.action, err.rc, err.group);
    return answer;
  }

  private async exchange(
    header: Buffer,
    payload: Uint8Array,
    answerMs: number,
  ): Promise<Buffer | undefined> {
    const { port, signal } = this;
    if (signal.aborted) throw cancelled();
    if (this.isUnplugged) return sleep(PORT_POLL_MS, undefined, { signal });
    if (!port.link && port.status.problem) throw port.status.problem;
    const frames = framePacket(Buffer.concat([header, payload]));
    const lineMs = (1000 * BITS_PER_BYTE * frames.length) / port.settings.baud;
    const over = new AbortController();
    try {
      return await new Promise<Buffer | undefined>((resolve, reject) => {
        this.awaited = { header, resolve };
        const timer = setTimeout(resolve, answerMs + lineMs);
        over.signal.addEventListener('abort', () => clearTimeout(timer));
        signal.addEventListener('abort', () => reject(cancelled()), over);
        port.statusChanged.listen(() => port.link ?? resolve(undefined), over.signal);
        // A write that fails because the cable is out is one more lost frame.
        port.write(frames, { recorded: false }).catch((error: Error) => {
          if (port.link || port.status.problem === undefined) reject(error);
          else resolve(undefined);
        });
      });
    } finally {
      over.abort();
      this.awaited = undefined;
    }
  }

  /** An echo of the request, and a late answer to an earlier one, are dropped. */
  private receive(packet: Buffer): void {
    const { awaited } = this;
    if (!awaited || packet.length < HEADER_BYTES) return;
    const isAnswer = (packet[0]! & 7) === (awaited.header[0]! & 7) + 1;
    if (isAnswer && packet.subarray(4, HEADER_BYTES).equals(awaited.header.subarray(4)))
      awaited.resolve(packet.subarray(HEADER_BYTES));
  }
}

function readAnswer(body: Buffer): Answer {
  try {
    return z.record(z.string(), z.unknown()).parse(body.length === 0 ? {} : decode(body));
  } catch (error) {
    throw badAnswer().because(error);
  }
}
