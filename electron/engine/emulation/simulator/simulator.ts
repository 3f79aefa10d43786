import { registerLinkScheme } from '../../signals/link';
import { Emitter } from '../../base/emitter';
import type { NamedBytes } from '../../base/files/files';
import {
  deleteBinary,
  findBinary,
  listBinaries,
  storeBinary,
  supportedFlags,
  type Binary,
} from './binaries';
import { changed, type SessionConfig } from './config';
import type { Allowance } from './network';
import { tooMany } from './problems';
import { insertSession, readSession, sessionIds } from './records';
import { ignore, Sandboxes } from './sandbox';
import { Session, type Host, type SessionView } from './session';
import { openUartLink } from './uart-link';

export type SessionSettings = Omit<SessionConfig, 'binary_id' | 'name' | 'sandbox'>;

const MAX_RUNNING = 100;

/** Link schemes belong to the process, so the newest engine in it answers for `sim://`. */
let unregisterScheme: (() => void) | undefined;

/** The native_sim sessions of this process. It touches nothing until it is used. */
export class Simulator {
  readonly sandboxes = new Sandboxes();
  readonly changes = new Emitter();
  /** What callers over the network may use of the host. */
  allowed: Allowance = { devices: [], bridges: [] };
  private readonly handles = new Map<string, Session>();

  private readonly host: Host = {
    changed: () => this.changes.emit(),
    sandboxFor: async (kind) => {
      const running = [...this.handles.values()].filter(({ run }) => run).length;
      if (running >= MAX_RUNNING) throw tooMany('session', MAX_RUNNING);
      return this.sandboxes.require(kind);
    },
  };

  constructor() {
    unregisterScheme?.();
    unregisterScheme = registerLinkScheme('sim', (name, _, listener) =>
      openUartLink(name, listener, (id) => this.session(id)),
    );
  }

  /** One that cannot run here yet is kept all the same: its first start says why. */
  async addBinary(file: NamedBytes): Promise<Binary> {
    const binary = storeBinary(file);
    await this.sandboxes
      .require(await this.sandboxes.defaultKind())
      .then((sandbox) => supportedFlags(binary, sandbox))
      .catch(ignore);
    return findBinary(binary.id);
  }

  async create(
    given: Partial<SessionConfig> & { binary_id: string },
    defaults: SessionSettings,
  ): Promise<Session> {
    const { id: binary_id, name } = findBinary(given.binary_id);
    const sandbox = given.sandbox ?? (await this.sandboxes.defaultKind());
    const id = insertSession(changed({ binary_id, name, sandbox, ...defaults }, given));
    this.changes.emit();
    return this.session(id);
  }

  /** Lends a session of a program that is not kept. */
  async withProgram<Result>(
    file: NamedBytes,
    settings: SessionSettings,
    work: (session: Session) => Promise<Result>,
  ): Promise<Result> {
    const kept = new Set(listBinaries().map(({ id }) => id));
    const { id } = await this.addBinary(file);
    let session: Session | undefined;
    try {
      session = await this.create({ binary_id: id }, settings);
      return await work(session);
    } finally {
      if (session) await this.delete(session.id);
      try {
        if (!kept.has(id)) deleteBinary(id);
      } catch {
        // Another run of the same program has begun meanwhile.
      }
    }
  }

  session(id: string): Session {
    readSession(id);
    const session = this.handles.get(id) ?? new Session(id, this.host);
    this.handles.set(id, session);
    return session;
  }

  list(): SessionView[] {
    return sessionIds().map((id) => this.session(id).describe());
  }

  async delete(id: string): Promise<void> {
    await this.session(id).delete();
    this.handles.delete(id);
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.handles.values()].map((session) => session.close()));
  }
}
