import { realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import type { RuleSet } from '../../decode';
import type { Elf } from '../../../builds/firmware';
import { Emitter } from '../../../base/emitter';
import { fileProblem, type NamedBytes } from '../../../base/files/files';
import { liveOwner, thisOwner } from '../../../base/files/owner';
import { checkWhole, removeFromCache } from './cache';
import { Chores } from './chores';
import { liveEntry, savedEntry, type CaptureEntry } from './entries';
import { symbolsOf, type Symbols } from '../text/faults';
import { adoptStrayFolders, newId, recordingRow, takeIn } from './intake';
import type { LiveCapture } from '../recording/live';
import { PortCapture } from '../recording/port-capture';
import type { SampleSource } from '../sources/sample-source';
import { SourceCapture } from '../sources/source-capture';
import { OpenCaptures, type Opened } from './open-captures';
import { noFunctions, stillRecording } from '../problems';
import type { CaptureReader } from '../reader';
import * as rows from './rows';
import type { Mark, PortOptions, RecordOptions } from '../types';

/** Every capture, live or saved, by id. */
export class CaptureLibrary {
  /** The list has changed. */
  readonly changed = new Emitter();

  private readonly chores = new Chores(() => this.changed.emit());
  private readonly opened = new OpenCaptures(this.chores);

  get rules(): RuleSet {
    return this.opened.rules;
  }

  /** The captures of ports that are still growing, oldest first. */
  get live(): CaptureReader[] {
    return this.opened.all
      .map(({ capture }) => capture)
      .filter(({ live, hasText }) => live && hasText)
      .sort((one, other) => one.startedAt - other.startedAt);
  }

  /** A failure to record shows in the capture's `recording`, and stops nothing else. */
  begin(options: PortOptions): PortCapture {
    return this.start(
      options.port,
      options,
      (id, folder, onEnded) => new PortCapture(id, { ...options, folder }, this.rules, onEnded),
    );
  }

  /** The same for a source of values, which is read until the capture's `end`. */
  beginSource(source: SampleSource, options: RecordOptions): SourceCapture {
    return this.start(
      source.name,
      options,
      (id, folder, onEnded) => new SourceCapture(id, source, folder, onEnded),
    );
  }

  /** A saved capture is opened first. With `hold`, it stays open until that signal aborts. */
  async get(id: string, hold?: AbortSignal): Promise<CaptureReader> {
    const opened = await this.opened.use(id);
    if (hold && !hold.aborted) {
      opened.holders++;
      hold.addEventListener('abort', () => opened.holders--, { once: true });
    }
    return opened.capture;
  }

  /** For an export, which cannot take back what it has given: a damaged cache is made anew first. */
  async withChecked<Result>(
    ids: string[],
    use: (captures: CaptureReader[]) => Promise<Result>,
  ): Promise<Result> {
    const hold = new AbortController();
    const checked = async (id: string): Promise<CaptureReader> => {
      await checkWhole(await this.get(id, hold.signal));
      return this.get(id);
    };
    try {
      return await use(await Promise.all(ids.map(checked)));
    } finally {
      hold.abort();
    }
  }

  /** Newest first. */
  async list(): Promise<CaptureEntry[]> {
    await adoptStrayFolders(
      new Set([...this.opened.all.map(({ row }) => row.id), ...rows.allRows().map(({ id }) => id)]),
    );
    const live = this.opened.all.filter(({ capture }) => capture.live);
    const saved = rows.allRows().filter(({ id }) => !live.some(({ row }) => row.id === id));
    for (const { id } of saved)
      if (this.opened.find(id)?.row.owner) await this.opened.refresh(id).catch(() => undefined);
    return [
      ...live.map(({ capture, row, listed }) => liveEntry(capture, row, listed)),
      ...saved.map(savedEntry),
    ].sort((one, other) => other.startedAt - one.startedAt);
  }

  /** Lists and opens a saved log, or a recording named by its folder or one of its files. */
  async open(file: string | NamedBytes): Promise<CaptureEntry> {
    const id = await takeIn(file);
    await this.opened.refresh(id);
    const { capture, row, listed } = await this.opened.use(id);
    this.changed.emit();
    return capture.live ? liveEntry(capture, row, listed) : savedEntry(rows.rowOf(id));
  }

  rename(id: string, name: string): void {
    this.edit(
      id,
      () => rows.setColumn(id, 'name', name),
      ({ capture }) => (capture.name = name),
    );
  }

  setNotes(id: string, notes: string): void {
    this.edit(
      id,
      () => rows.setColumn(id, 'notes', notes),
      ({ row }) => (row.notes = notes),
    );
  }

  setMark(id: string, mark: Mark, present: boolean): void {
    this.edit(
      id,
      () => (present ? rows.addMarkRow(id, mark) : rows.removeMarkRow(id, mark)),
      ({ capture }) => {
        const others = capture.marks.filter(
          ({ time, text }) => time !== mark.time || text !== mark.text,
        );
        capture.marks = [...others, ...(present ? [mark] : [])].sort(
          (one, other) => one.time - other.time,
        );
      },
    );
  }

  /** Faults in this capture name their functions from now on, also when it is opened again. */
  setSymbols(id: string, elf: Elf, file: string): void {
    const symbols = symbolsOf(elf, basename(file));
    if (symbols.functions.length === 0) throw noFunctions(file);
    this.replaceSymbols(id, symbols);
  }

  clearSymbols(id: string): void {
    this.replaceSymbols(id, undefined);
  }

  replaceSymbols(id: string, symbols: Symbols | undefined): void {
    this.edit(
      id,
      () => rows.setColumn(id, 'symbols', symbols ? JSON.stringify(symbols) : null),
      ({ capture }) => {
        capture.symbols = symbols;
        capture.revision++;
      },
    );
  }

  /** A recording outside the data folder only leaves the list. */
  async delete(id: string): Promise<void> {
    await this.opened.loaded(id);
    await this.chores.settled();
    const opened = this.opened.find(id);
    if (opened?.capture.live) throw stillRecording(opened.capture.name);
    const row = rows.rowOf(id);
    if (liveOwner(row.owner)) throw stillRecording(row.name);
    this.opened.drop(id);
    try {
      if (row.folder === null)
        await rm(rows.ownFolder(id), { recursive: true, force: true, maxRetries: 5 });
      await removeFromCache(id);
    } catch (error) {
      throw fileProblem(rows.ownFolder(id), error);
    }
    rows.removeRow(id);
    this.changed.emit();
  }

  /** Reads the user's rules and settings again. Resolves once the open captures follow them. */
  reloadRules(): Promise<void> {
    return this.opened.reloadRules();
  }

  close(): Promise<void> {
    return this.opened.close();
  }

  private start<Capture extends LiveCapture>(
    source: string,
    options: RecordOptions,
    create: (id: string, folder: string | undefined, onEnded: () => void) => Capture,
  ): Capture {
    const id = newId();
    const outside = options.record && options.folder !== undefined ? resolve(options.folder) : null;
    const folder = options.record ? (outside ?? rows.ownFolder(id)) : undefined;
    const capture = create(id, folder, () => this.opened.ended(opened));
    const row = recordingRow(id, source, capture.startedAt, outside);
    const opened: Opened = { capture, row, listed: false, holders: 0 };
    capture.name = row.name;
    this.opened.add(opened);
    this.chores.add(async () => {
      await capture.ready;
      if (capture.recording.state !== 'on') return;
      row.folder &&= realpathSync.native(row.folder);
      rows.addRow({ ...row, name: capture.name, owner: thisOwner() });
      opened.listed = true;
      rows.setColumn(id, 'notes', row.notes);
      for (const mark of capture.marks) rows.addMarkRow(id, mark);
      if (capture.symbols) rows.setColumn(id, 'symbols', JSON.stringify(capture.symbols));
    });
    this.changed.emit();
    return capture;
  }

  private edit(id: string, store: () => void, show: (opened: Opened) => void): void {
    const opened = this.opened.find(id);
    if (!opened) rows.rowOf(id);
    if (!opened || opened.listed) store();
    if (opened) show(opened);
    opened?.capture.changed.emit();
    this.changed.emit();
  }
}
