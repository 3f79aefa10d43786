import { setTimeout as sleep } from 'node:timers/promises';
import { logStep } from '../../base/log';
import type { LinkDriver } from '../link';
import { openStream, type Connection } from './connection';
import { genericModel, listModels, matchModel, type Model, type Role } from './models';
import { garbled, overload, refused, silent, wrongKind } from './problems';
import { openUsbtmc } from './usbtmc';

const ANSWER_MS = 3000;
/** For a query that a generic instrument may not know. */
const TRIAL_MS = 600;
const MAX_ERRORS = 32;
/** SCPI's infinity is 9.9E37, and its "not a number" 9.91E37. */
const OVERLOAD = 9e37;
const NUMBER = /^([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?) ?(?:([VA])(?:DC)?|(OHMS?))?$/i;

export interface Identity {
  /** Its maker and model, in its own words. */
  name: string;
  serial: string | null;
  /** The whole answer to `*IDN?`. */
  text: string;
}

function identityOf(text: string): Identity {
  const [maker = '', model = '', serial = ''] = text.split(',').map((part) => part.trim());
  const [, before = maker, number = serial] = /^(.*?)\s*SN:\s*(\w+)/.exec(maker) ?? [];
  return { name: `${before} ${model}`.trim(), serial: /^0*$/.test(number) ? null : number, text };
}

/** A Korad takes no line end. Any other instrument waits for one, and then gets it. */
async function askIdentity(connection: Connection): Promise<string | undefined> {
  await connection.write(connection.serial ? '*IDN?' : '*IDN?\n');
  if (!connection.serial) return connection.read(ANSWER_MS, 'either');
  const early = await connection.read(TRIAL_MS, 'either');
  if (early !== undefined) return early;
  await connection.write('\n');
  return connection.read(ANSWER_MS, 'either');
}

/** One open supply or meter, which is asked one thing at a time. */
export class Instrument {
  private hasErrorQueue: boolean;
  private sentAt = 0;

  /** Without a role, an instrument that no model names is taken for a generic meter. */
  static async open(
    address: string,
    role: Role | undefined,
    ownDrivers: readonly LinkDriver[] = [],
  ): Promise<Instrument> {
    const models = listModels();
    const connection = await (/^usb:/i.test(address)
      ? openUsbtmc(address)
      : openStream(address, ownDrivers));
    try {
      const answer = await askIdentity(connection);
      if (answer === undefined) throw silent(address, '*IDN?');
      const identity = identityOf(answer.replace(/\0/g, '').trim());
      const known = matchModel(identity.text, models);
      // A board's console would answer something too, and must not get a supply's commands.
      if (!known && !/^[ -~]+,[ -~]*,[ -~]*$/.test(identity.text))
        throw garbled(address, '*IDN?', answer);
      const { model, outputs } = known ?? genericModel(role ?? 'meter', models);
      if (role && model.kind !== role) throw wrongKind(identity.name, role);
      logStep(`equipment: ${address} is ${identity.text}, as ${model.id}`);
      const instrument = new Instrument(address, connection, identity, model, outputs);
      if (connection.serial && model.remote) await instrument.send(model.remote);
      if (role) await instrument.forgetErrors();
      return instrument;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  private constructor(
    readonly address: string,
    private readonly connection: Connection,
    readonly identity: Identity,
    readonly model: Model,
    /** Undefined if no model names it. */
    readonly outputs: number | undefined,
  ) {
    this.hasErrorQueue = model.errors !== undefined;
  }

  async command(text: string): Promise<void> {
    await this.send(text);
    await this.requireNoError(text);
  }

  async query(text: string, timeoutMs = ANSWER_MS): Promise<string> {
    const answer = await this.ask(text, timeoutMs);
    if (answer === undefined) throw silent(this.identity.name, text);
    return answer;
  }

  async number(text: string, unit: string, timeoutMs?: number): Promise<number> {
    const answer = (await this.query(text, timeoutMs)).slice(0, this.model.answerLength).trim();
    const [, digits = NaN, letter = unit, ohms] = NUMBER.exec(answer) ?? [];
    const value = Number(digits);
    if (Math.abs(value) >= OVERLOAD || /^[+-]?(OL|OVLD|overload)/i.test(answer))
      throw overload(this.identity.name);
    await this.requireNoError(text);
    if (Number.isNaN(value) || (ohms ? 'Ω' : letter.toUpperCase()) !== unit)
      throw garbled(this.identity.name, text, answer);
    return value;
  }

  /** Undefined if it does not know the query. */
  async trial(text: string): Promise<string | undefined> {
    const answer = await this.tryAsking(text);
    await this.forgetErrors();
    return answer;
  }

  async close(): Promise<void> {
    const { connection, model } = this;
    if (connection.serial && model.local) await this.send(model.local).catch(() => undefined);
    await connection.close();
  }

  private async send(text: string): Promise<void> {
    const wait = this.sentAt + this.model.pauseMs - performance.now();
    if (wait > 0) await sleep(wait);
    await this.connection.write(this.model.lineEnd === 'lf' ? `${text}\n` : text);
    this.sentAt = performance.now();
  }

  private async ask(text: string, timeoutMs: number): Promise<string | undefined> {
    await this.send(text);
    return this.connection.read(timeoutMs, this.model.lineEnd === 'lf' ? 'line' : 'quiet');
  }

  /** An answer that is only late must not pass for the next one's, so a known answer follows it. */
  private async tryAsking(text: string): Promise<string | undefined> {
    const answer = await this.ask(text, TRIAL_MS);
    if (answer !== undefined) return answer;
    const next = await this.query('*IDN?');
    if (next.trim() === this.identity.text) return undefined;
    await this.connection.read(ANSWER_MS, 'line');
    return next;
  }

  /** Those of an earlier program, or of the front panel. */
  private async forgetErrors(): Promise<void> {
    if (this.hasErrorQueue && this.outputs === undefined)
      this.hasErrorQueue = /^[+-]?\d/.test((await this.tryAsking(this.model.errors!)) ?? '');
    await this.takeErrors();
  }

  private async takeErrors(): Promise<string[]> {
    const errors: string[] = [];
    while (this.hasErrorQueue && errors.length < MAX_ERRORS) {
      const entry = (await this.query(this.model.errors!)).trim();
      if (/^[+-]?0+(?![\d.])|^"?no error/i.test(entry)) break;
      errors.push(entry);
    }
    return errors;
  }

  private async requireNoError(after: string): Promise<void> {
    const [first] = await this.takeErrors();
    if (first !== undefined) throw refused(this.identity.name, after, first);
  }
}
