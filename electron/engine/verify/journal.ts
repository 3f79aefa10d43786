import { closeSync, fsyncSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { replaceFile } from '../base/files/durable-file';
import { fileProblem } from '../base/files/files';
import type { RunRecord, StepRecord } from './record';
import { RawLog } from './run/raw-log';

/** A journal this long is mostly log that the record leaves out, so it is begun again. */
const MOST_BYTES = 64 * 2 ** 20;

/** What has changed in a record since the entry before. `images` and `notes` are the new ones. */
interface Entry extends Pick<RunRecord, 'images' | 'notes'> {
  facts: Pick<
    RunRecord,
    'skipped' | 'virtual' | 'serial' | 'wiring' | 'probe' | 'chip' | 'equipment'
  >;
  steps: [index: number, step: StepRecord][];
  /** Its bytes are in Base64. */
  log: [head: string, missing: number, tail: string];
}

const journalPath = (folder: string): string => join(folder, 'journal.jsonl');

/**
 * Keeps a run under way on the disk. Writing `run.json` after each step would cost the square of a
 * plan's length, so each change is a line that is added to a file beside it.
 */
export class Journal {
  readonly log = new RawLog();
  private unsavedLog = new RawLog();
  private saved: { images: number; notes: number; bytes: number };

  constructor(
    private readonly folder: string,
    private readonly record: RunRecord,
  ) {
    this.saved = { images: record.images.length, notes: 0, bytes: 0 };
  }

  heard(bytes: Uint8Array): void {
    this.log.add(bytes);
    this.unsavedLog.add(bytes);
  }

  /** Saves these steps, and whatever else is new. Once it returns, a power cut loses none of that. */
  save(steps: number[]): void {
    const { images, notes } = this.record;
    const path = journalPath(this.folder);
    let bytes = 0;
    try {
      if (this.saved.bytes > MOST_BYTES) {
        replaceFile(path, this.line([...this.record.steps.keys()], this.log));
      } else {
        const line = this.line(steps, this.unsavedLog, this.saved);
        appendDurably(path, line);
        bytes = this.saved.bytes + line.length;
      }
    } catch (error) {
      throw fileProblem(path, error);
    }
    this.saved = { images: images.length, notes: notes.length, bytes };
    this.unsavedLog = new RawLog();
  }

  private line(changed: number[], log: RawLog, from = { images: 0, notes: 0 }): string {
    const { skipped, virtual, serial, wiring, probe, chip, steps, images, notes } = this.record;
    const { head, missing, tail } = log.parts();
    const entry: Entry = {
      facts: { skipped, virtual, serial, wiring, probe, chip, equipment: this.record.equipment },
      steps: changed.map((index) => [index, steps[index]!]),
      images: images.slice(from.images),
      notes: notes.slice(from.notes),
      log: [head.toString('base64'), missing, tail.toString('base64')],
    };
    // The line end comes first, so that an entry cut short spoils no other.
    return `\n${JSON.stringify(entry)}`;
  }
}

function appendDurably(path: string, text: string): void {
  const file = openSync(path, 'a');
  try {
    writeFileSync(file, text);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

function entriesIn(folder: string): Entry[] {
  let text: string;
  try {
    text = readFileSync(journalPath(folder), 'utf8');
  } catch {
    return [];
  }
  return text.split('\n').flatMap((line) => {
    try {
      return [JSON.parse(line) as Entry];
    } catch {
      return [];
    }
  });
}

/** Brings the record of a run that has not ended up to date. */
export function replayJournal(folder: string, record: RunRecord): void {
  const entries = entriesIn(folder);
  if (entries.length === 0) return;
  const whole = new RawLog();
  for (const { facts, steps, images, notes, log } of entries) {
    Object.assign(record, facts);
    for (const [index, step] of steps) record.steps[index] = step;
    record.images.push(...images);
    record.notes.push(...notes);
    const [head, missing, tail] = log;
    whole.addParts({
      head: Buffer.from(head, 'base64'),
      missing,
      tail: Buffer.from(tail, 'base64'),
    });
  }
  record.log = whole.text();
}

export function removeJournal(folder: string): void {
  try {
    rmSync(journalPath(folder), { force: true });
  } catch {
    // Beside a record that has ended, it counts for nothing.
  }
}
