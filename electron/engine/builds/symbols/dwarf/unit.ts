import type { Abbreviation } from './abbreviations';
import { At, Form } from './constants';
import { Cursor, DwarfError } from './cursor';
import type { DebugInfo } from './debug-info';
import { Entry } from './entry';
import { readNumber, skipValue, within } from './forms';

const MAX_DEPTH = 256;
/** Kinds of unit. One that describes a single type is referred to by its signature. */
const TYPE_UNIT = 2;
const SKELETON_UNIT = 4;
/** The languages that are C, where a structure's name needs its keyword. */
const C_LANGUAGES = [0x01, 0x02, 0x0c, 0x1d, 0x2c];

/** A unit's entries in the order of the file. `ends` has the index past each one's descendants. */
interface Tree {
  offsets: number[];
  abbreviations: Abbreviation[];
  parents: number[];
  ends: number[];
}

/** One compilation unit. Only its first entry is read until another is wanted. */
export class Unit {
  readonly version: number;
  readonly end: number;
  readonly type?: { signature: string; offset: number };
  private readonly first: number;
  private readonly abbreviationOffset: number;
  private parsed: Tree | undefined;

  constructor(
    readonly info: DebugInfo,
    readonly offset: number,
    header: Cursor,
  ) {
    this.version = header.u16();
    if (this.version < 2 || this.version > 5) throw new DwarfError(`version ${this.version}`);
    const oldKind = offset < info.sections.info.length ? 1 : TYPE_UNIT;
    const kind = this.version === 5 ? header.u8() : oldKind;
    let addressSize = this.version === 5 ? header.u8() : 0;
    this.abbreviationOffset = header.u32();
    addressSize ||= header.u8();
    if (addressSize !== 4) throw new DwarfError('addresses are not 32-bit');
    if (kind === SKELETON_UNIT) header.skip(8);
    if (kind === TYPE_UNIT)
      this.type = { signature: header.block(8).toString('hex'), offset: offset + header.u32() };
    [this.first, this.end] = [header.at, header.end];
  }

  get root(): Entry | undefined {
    const cursor = new Cursor(this.info.bytes, this.first, this.end);
    const abbreviation = cursor.done ? undefined : this.table.get(cursor.uleb());
    return abbreviation && new Entry(this, this.first, abbreviation, 0);
  }

  get isC(): boolean {
    return C_LANGUAGES.includes(this.root?.number(At.language) ?? 1);
  }

  get tree(): Tree {
    return (this.parsed ??= this.parse());
  }

  entry(index: number): Entry {
    const { offsets, abbreviations } = this.tree;
    return new Entry(this, offsets[index]!, abbreviations[index]!, index);
  }

  *entriesTagged(tags: readonly number[]): Generator<Entry> {
    const { abbreviations } = this.tree;
    for (let index = 0; index < abbreviations.length; index++) {
      if (tags.includes(abbreviations[index]!.tag)) yield this.entry(index);
    }
  }

  addressAt(index: number): number {
    return this.tableEntry(this.info.sections.addr, At.addressBase, index);
  }

  /** An entry of the unit's part of a table of words. */
  tableEntry(section: Buffer, baseAttribute: number, index: number): number {
    return new Cursor(section, (this.root?.number(baseAttribute) ?? 0) + 4 * index).u32();
  }

  /** A cursor on the string that a value holds or names. */
  stringAt(cursor: Cursor, form: number): Cursor | undefined {
    const { str, line_str: lineStrings, str_offsets: offsets } = this.info.sections;
    if (form === Form.string) return cursor;
    if (form === Form.strp) return new Cursor(str, cursor.u32());
    if (form === Form.lineStrp) return new Cursor(lineStrings, cursor.u32());
    if (form !== Form.strx && !within(form, Form.strx1, Form.strx4)) return undefined;
    const index = readNumber(cursor, form)!;
    return new Cursor(str, this.tableEntry(offsets, At.stringOffsetsBase, index));
  }

  private get table(): Map<number, Abbreviation> {
    return this.info.abbreviationsAt(this.abbreviationOffset);
  }

  private parse(): Tree {
    const { table } = this;
    const cursor = new Cursor(this.info.bytes, this.first, this.end);
    const tree: Tree = { offsets: [], abbreviations: [], parents: [], ends: [] };
    const open: number[] = [];
    while (!cursor.done) {
      const offset = cursor.at;
      const code = cursor.uleb();
      if (code === 0) {
        if (open.length <= 1) break;
        tree.ends[open.pop()!] = tree.offsets.length;
        continue;
      }
      const abbreviation = table.get(code);
      if (!abbreviation) throw new DwarfError(`unknown abbreviation ${code}`);
      const index = tree.offsets.push(offset) - 1;
      tree.abbreviations.push(abbreviation);
      tree.parents.push(open.at(-1) ?? 0);
      tree.ends.push(index + 1);
      if (abbreviation.size !== undefined) cursor.skip(abbreviation.size);
      else for (const { form } of abbreviation.attributes) skipValue(cursor, form);
      if (abbreviation.hasChildren && open.push(index) > MAX_DEPTH)
        throw new DwarfError('nested too deeply');
    }
    for (const index of open) tree.ends[index] = tree.offsets.length;
    return tree;
  }
}
