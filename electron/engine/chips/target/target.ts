import { isInArea } from '../../../problem-codes';
import { speedOf, type Board } from '../../catalog/boards';
import { openProbe, type OpenProbe, type ProbeOptions } from '../probe';
import { Emitter } from '../../base/emitter';
import { Mutex } from '../../base/mutex';
import { asProblem, cancelled, type Problem, type Text } from '../../base/problem';
import type { HaltState } from './halt-state';
import { holdProbe } from './held-probes';
import { probeInUse, probeReserved } from './problems';
import { DebugSession, type TargetEvent } from './session';

/** A board, at its SWD speed, and the probe that leads to it. With none named, the only one. */
export interface TargetChoice {
  board: Board;
  probe?: string;
}

export type ProbeOpener = (choice: TargetChoice, options: ProbeOptions) => Promise<OpenProbe>;

export type SessionWork<Result> = (session: DebugSession) => Promise<Result>;

export interface TargetStatus {
  state: 'idle' | 'busy' | 'failed';
  problem?: Problem;
  reserved: boolean;
}

/** One that works in short steps, as RTT does. The probe stays open until it closes. */
export interface TargetClient {
  /** Waits its turn. Once the client is closed, it resolves to `undefined` without running. */
  step<Result>(work: SessionWork<Result>): Promise<Result | undefined>;
  close(): Promise<void>;
}

/** The sole right to jobs and looks, which may halt the core. Clients go on with their steps. */
export interface Reservation {
  job<Result>(choice: TargetChoice, work: SessionWork<Result>): Promise<Result>;
  release(): void;
}

interface HeldProbe {
  key: string;
  session: DebugSession;
  /** The last thing that it said of itself, which still holds for each job that it serves. */
  notice?: Text;
  letGo: () => void;
}

const keyOf = ({ board, probe }: TargetChoice): string =>
  JSON.stringify([board.id, speedOf(board), probe]);

/**
 * The chip on a bench, and the queue of all who use it. Its probe is opened for the first of them
 * and closed after the last, so an idle probe is free for other programs.
 */
export class Target {
  readonly statusChanged = new Emitter();
  /** What the probe says of itself, such as that its clock has stepped down. */
  readonly noticed = new Emitter<Text>();
  private readonly queue = new Mutex();
  private readonly clients = new Map<TargetClient, (event: TargetEvent) => void>();
  private open: HeldProbe | undefined;
  private known: { chip: string; haltStates: Map<number, HaltState> } | undefined;
  /** Of the present turn. Clients hear of them when it is over, and the chip is theirs again. */
  private readonly events = new Set<TargetEvent>();
  /** Jobs and looks that have not had their turn, and those that their callers still wait for. */
  private waiting = 0;
  private jobsAndLooks = 0;
  /** Each look that is waiting or running, by the function that gives it up. */
  private readonly looks = new Map<() => void, Promise<unknown>>();
  private hasJob = false;
  private reservation: Reservation | undefined;
  private failure: Problem | undefined;

  constructor(
    private readonly opener: ProbeOpener = ({ probe }, options) => openProbe(probe, options),
  ) {}

  get status(): TargetStatus {
    const { failure: problem } = this;
    const reserved = this.reservation !== undefined;
    if (this.jobsAndLooks > 0) return { state: 'busy', reserved };
    return problem ? { state: 'failed', problem, reserved } : { state: 'idle', reserved };
  }

  /**
   * Work that changes the chip. It is refused while there is other such work, since what was asked
   * for with one firmware in mind must not happen to the next.
   */
  async job<Result>(choice: TargetChoice, work: SessionWork<Result>): Promise<Result> {
    this.requireUnreserved();
    if (this.hasJob) throw probeInUse();
    this.hasJob = true;
    return this.whileBusy(() => this.runJob(choice, work).finally(() => (this.hasJob = false)));
  }

  /**
   * Work that leaves the chip as it was. It waits its turn, unless it is given up before then, by
   * its caller or by `vacate`. The signal that `work` gets tells of both.
   */
  async look<Result>(
    choice: TargetChoice,
    work: (session: DebugSession, signal: AbortSignal) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    this.requireUnreserved();
    const wanted = new AbortController();
    const giveUp = (): void => wanted.abort();
    if (signal?.aborted) giveUp();
    signal?.addEventListener('abort', giveUp);
    const done = this.whileBusy(async () => {
      if (wanted.signal.aborted) throw cancelled();
      const result = await this.lend(choice, (session) => work(session, wanted.signal));
      // Its caller would go on to ask more of a chip that is no longer the chosen one.
      if (wanted.signal.aborted) throw cancelled();
      return result;
    }).finally(() => {
      this.looks.delete(giveUp);
      signal?.removeEventListener('abort', giveUp);
    });
    this.looks.set(giveUp, done);
    return done;
  }

  /** `onEvent` hears of each reset and flash before the client's next step. */
  attach(
    choice: TargetChoice,
    onEvent: (event: TargetEvent) => void = () => undefined,
  ): TargetClient {
    const client: TargetClient = {
      step: (work) =>
        this.turn(async () => (this.clients.has(client) ? this.lend(choice, work) : undefined)),
      close: async () => {
        this.clients.delete(client);
        const letGo = this.turn(() => Promise.resolve());
        // A job may last long, and lets the probe go by itself.
        if (this.jobsAndLooks === 0) await letGo;
      },
    };
    this.clients.set(client, onEvent);
    return client;
  }

  /** Its jobs wait for any that were there first. It does not keep the probe open. */
  reserve(): Reservation {
    this.requireUnreserved();
    const reservation: Reservation = {
      job: (choice, work) => this.whileBusy(() => this.runJob(choice, work)),
      release: () => {
        if (this.reservation !== reservation) return;
        this.reservation = undefined;
        this.statusChanged.emit();
      },
    };
    this.reservation = reservation;
    this.statusChanged.emit();
    return reservation;
  }

  /** Makes way for another chip. Looks at this one are given up, but a job is never cut short. */
  async vacate(): Promise<void> {
    if (this.jobsAndLooks > this.looks.size) throw probeInUse();
    for (const giveUp of this.looks.keys()) giveUp();
    await Promise.allSettled(this.looks.values());
    if (this.jobsAndLooks > 0) throw probeInUse();
  }

  /** For a client that is about to halt the core. */
  requireUnreserved(): void {
    if (this.reservation) throw probeReserved();
  }

  forgetFailure(): void {
    if (!this.failure) return;
    this.failure = undefined;
    this.statusChanged.emit();
  }

  /** Resolves once all that is running or waiting now is over. */
  async finished(): Promise<void> {
    await this.queue.settled;
  }

  private runJob<Result>(choice: TargetChoice, work: SessionWork<Result>): Promise<Result> {
    if (this.open?.notice && this.open.key === keyOf(choice)) this.noticed.emit(this.open.notice);
    return this.lend(choice, work);
  }

  private async whileBusy<Result>(work: () => Promise<Result>): Promise<Result> {
    this.waiting++;
    const done = this.turn(() => {
      this.waiting--;
      return work();
    });
    if (this.jobsAndLooks++ === 0) this.statusChanged.emit();
    try {
      const result = await done;
      this.failure = undefined;
      return result;
    } catch (error) {
      const problem = asProblem(error);
      this.failure = problem.kind === 'failed' ? problem : undefined;
      throw problem;
    } finally {
      if (--this.jobsAndLooks === 0) this.statusChanged.emit();
    }
  }

  /** The last that needs the probe closes it, so its caller finds it free. */
  private turn<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.queue.run(async () => {
      try {
        return await work();
      } finally {
        this.tellClients();
        if (this.waiting === 0 && this.clients.size === 0) await this.closeSession();
      }
    });
  }

  private async lend<Result>(choice: TargetChoice, work: SessionWork<Result>): Promise<Result> {
    const session = await this.sessionFor(choice);
    try {
      return await work(session);
    } catch (error) {
      // The probe may have been unplugged, and then only opening it anew can find it again.
      if (isInArea(asProblem(error).code, 'probe')) await this.closeSession();
      throw error;
    }
  }

  private tellClients(): void {
    const events = [...this.events];
    this.events.clear();
    for (const event of events) this.clients.forEach((onEvent) => onEvent(event));
  }

  private async sessionFor(choice: TargetChoice): Promise<DebugSession> {
    const key = keyOf(choice);
    if (this.open?.key === key) return this.open.session;
    await this.closeSession();
    const { probe, letGo } = await holdProbe(() =>
      this.opener(choice, {
        clockHz: speedOf(choice.board),
        onNotice: (notice) => {
          if (this.open) this.open.notice = notice;
          this.noticed.emit(notice);
        },
      }),
    );
    const chip = JSON.stringify([choice.board.id, probe.info.id]);
    if (this.known?.chip !== chip) this.known = { chip, haltStates: new Map() };
    const session = new DebugSession(probe, {
      accessPorts: choice.board.cores.map(({ accessPort }) => accessPort),
      haltStates: this.known.haltStates,
      onEvent: (event) => this.events.add(event),
    });
    this.open = { key, session, letGo };
    return session;
  }

  private async closeSession(): Promise<void> {
    const { open } = this;
    this.open = undefined;
    await open?.session.close();
    open?.letGo();
  }
}
