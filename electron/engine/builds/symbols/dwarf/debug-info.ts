import { lastAtMost } from '../sorted';
import { readAbbreviations, type Abbreviation } from './abbreviations';
import { Cursor, DwarfError } from './cursor';
import type { Entry } from './entry';
import type { Sections } from './sections';
import { Unit } from './unit';

/** The units of `.debug_info`, and after them those of `.debug_types`. */
export class DebugInfo {
  readonly units: Unit[] = [];
  readonly bytes: Buffer;
  private readonly signed = new Map<string, number>();
  private readonly tables = new Map<number, Map<number, Abbreviation>>();
  /** Tables may overlap, so a small section could be read as very many large ones. */
  private abbreviationsLeft: number;

  constructor(readonly sections: Sections) {
    this.abbreviationsLeft = 4 * sections.abbrev.length;
    const { info, types } = sections;
    this.bytes = types.length > 0 ? Buffer.concat([info, types]) : info;
    for (const cursor = new Cursor(this.bytes); cursor.end - cursor.at > 4;) {
      const offset = cursor.at;
      const header = cursor.record();
      if (!header.done) this.units.push(new Unit(this, offset, header));
    }
    for (const { type } of this.units) if (type) this.signed.set(type.signature, type.offset);
  }

  typeSigned(signature: string): Entry {
    return this.entryAt(this.signed.get(signature) ?? -1);
  }

  abbreviationsAt(offset: number): Map<number, Abbreviation> {
    const known = this.tables.get(offset);
    if (known) return known;
    if (this.abbreviationsLeft < 0) throw new DwarfError('abbreviations overlap');
    const table = readAbbreviations(this.sections.abbrev, offset);
    for (const { attributes } of table.values()) this.abbreviationsLeft -= 1 + attributes.length;
    this.tables.set(offset, table);
    return table;
  }

  unitAt(offset: number): Unit | undefined {
    return this.units[lastAtMost(this.units, offset, (each) => each.offset)];
  }

  entryAt(offset: number): Entry {
    const unit = this.unitAt(offset);
    const index = unit ? lastAtMost(unit.tree.offsets, offset, (each) => each) : -1;
    if (unit?.tree.offsets[index] !== offset) throw new DwarfError('invalid reference');
    return unit.entry(index);
  }
}
