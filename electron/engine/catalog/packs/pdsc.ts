import { decodeTextFile } from '../../base/files/text-file';
import { parseXml, XmlError, type XmlElement } from '../../base/text/xml';
import { badPack } from './problems';

export const MAX_DEVICES = 20_000;
/** Of one kind, for one device. Real ones have a few dozen at most. */
const MAX_PROPERTIES = 256;

type Attributes = Record<string, string | undefined>;

/** A device or variant, with all that it inherits, as one of its processors sees it. */
export interface PackDevice {
  /** A processor after the first is named as Keil does: `LPC55S69:cm33_core1`. */
  name: string;
  processor: Attributes;
  memories: Attributes[];
  algorithms: Attributes[];
  debug: Attributes;
  /** Undefined for an ADIv6 port, or one behind another debug port. */
  accessPort: number | undefined;
  hasSequences: boolean;
}

export interface Pdsc {
  /** `Vendor.Name`. */
  id: string;
  version: string;
  devices: PackDevice[];
}

/** What tells a property from others of its kind. A lower level extends the one with the same key. */
const KEYS = {
  processor: ({ Pname }) => Pname,
  debug: ({ Pname, Punit = '0' }) => `${Pname} ${Punit}`,
  memory: ({ Pname, name, id, start }) => `${Pname} ${name ?? id ?? start}`,
  algorithm: ({ Pname, name, start }) => `${Pname} ${name} ${Number(start)}`,
  accessportV1: ({ __apid }) => __apid,
} satisfies Record<string, (attributes: Attributes) => string | undefined>;

type Kind = keyof typeof KEYS;
type Inherited = Record<Kind, ReadonlyMap<string | undefined, Attributes>> & {
  hasSequences: boolean;
};

const LEVELS = new Set(['family', 'subFamily', 'device', 'variant']);

const NOTHING: Inherited = {
  processor: new Map(),
  debug: new Map(),
  memory: new Map(),
  algorithm: new Map(),
  accessportV1: new Map(),
  hasSequences: false,
};

const childrenNamed = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.filter((child) => child.name === name) ?? [];

function inherit(above: Inherited, element: XmlElement): Inherited {
  const own = { ...above };
  for (const kind of Object.keys(KEYS) as Kind[]) {
    const elements = childrenNamed(element, kind);
    if (elements.length === 0) continue;
    const merged = new Map(above[kind]);
    for (const { attributes } of elements) {
      const key = KEYS[kind](attributes);
      const extended = { ...merged.get(key), ...attributes };
      // The most specific comes last.
      merged.delete(key);
      merged.set(key, extended);
    }
    if (merged.size > MAX_PROPERTIES) throw new XmlError(`too many <${kind}> elements`, 0);
    own[kind] = merged;
  }
  own.hasSequences ||= childrenNamed(element, 'sequences').some(
    ({ children }) => children.length > 0,
  );
  return own;
}

function accessPortOf(
  { __ap, __apid, __dp = '0' }: Attributes,
  ports: Inherited,
): number | undefined {
  const port = __apid === undefined ? { index: __ap ?? '0', __dp } : ports.accessportV1.get(__apid);
  const index = Number(port?.index);
  return Number(port?.__dp ?? 0) === 0 && index >= 0 && index <= 0xff ? index : undefined;
}

function devicesOf(name: string, all: Inherited): PackDevice[] {
  const named = [...all.processor.keys()].filter((key) => key !== undefined);
  const views = (named.length > 0 ? named : [undefined]).map((Pname) => {
    const own = (kind: Kind): Attributes[] =>
      [...all[kind].values()].filter((each) => each.Pname === undefined || each.Pname === Pname);
    const merged = (list: Attributes[]): Attributes =>
      list
        .sort((a, b) => Number(a.Pname !== undefined) - Number(b.Pname !== undefined))
        .reduce((result, each) => ({ ...result, ...each }), {});
    const debug = merged(own('debug').filter(({ Punit = '0' }) => Number(Punit) === 0));
    return {
      name: `${name}:${Pname}`,
      processor: merged(own('processor')),
      memories: own('memory'),
      algorithms: own('algorithm'),
      debug,
      accessPort: accessPortOf(debug, all),
      hasSequences: all.hasSequences,
    };
  });
  views.sort((a, b) => (a.accessPort ?? 0x100) - (b.accessPort ?? 0x100));
  return views.map((view, index) => (index === 0 ? { ...view, name } : view));
}

function collect(element: XmlElement, above: Inherited, devices: PackDevice[]): void {
  const own = inherit(above, element);
  const below = element.children.filter(({ name }) => LEVELS.has(name));
  const name = (element.attributes.Dvariant ?? element.attributes.Dname)?.trim();
  if (name && below.length === 0) devices.push(...devicesOf(name, own));
  if (devices.length > MAX_DEVICES) throw new XmlError(`more than ${MAX_DEVICES} devices`, 0);
  for (const child of below) collect(child, own, devices);
}

/** Reads a pack's description, after the Open-CMSIS-Pack specification. `pack` is for messages. */
export async function readPdsc(bytes: Uint8Array, pack: string): Promise<Pdsc> {
  try {
    const root = await parseXml(decodeTextFile(bytes));
    const [vendor, name] = ['vendor', 'name'].map((key) =>
      childrenNamed(root, key)[0]?.text.trim(),
    );
    if (root?.name !== 'package' || !vendor || !name) {
      throw badPack(pack, {
        en: 'its .pdsc file defines no package',
        zh: '其 .pdsc 文件未描述器件包',
      });
    }
    const devices: PackDevice[] = [];
    for (const element of childrenNamed(root, 'devices')) collect(element, NOTHING, devices);
    const [newest] = childrenNamed(childrenNamed(root, 'releases')[0], 'release');
    return { id: `${vendor}.${name}`, version: newest?.attributes.version ?? '0', devices };
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const { line, message } = error;
    throw badPack(pack, {
      en: `its .pdsc file${line ? `, line ${line}` : ''}: ${message}`,
      zh: `其 .pdsc 文件${line ? `第 ${line} 行` : ''}有误：${message}`,
    }).because(error);
  }
}
