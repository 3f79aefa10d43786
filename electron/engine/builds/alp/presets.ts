import { entriesOf } from '../project';
import { advice, suggest } from './advice';
import { FAULT, type BoardFile } from './board-file';
import { dig, keysAt, listAt, textAt, type Path } from './dig';
import { compareVersions, inMetadata, presetsIn, readData, refuses, type AlpSdk } from './sdk';

const NEAREST_SHOWN = 4;

export interface Part {
  name: string;
  revision?: string;
  preset?: unknown;
}

async function findPreset(file: BoardFile, path: Path, folder: string): Promise<Part | undefined> {
  const name = textAt(file.data, ...path);
  if (name === undefined) return undefined;
  const presets = await presetsIn(folder);
  const found = presets.get(name);
  if (found) return { name, preset: await readData(found) };
  file.report(path, FAULT.missing, {
    message: {
      en: `The SDK has no preset "${name}" for ${path.join('.')}`,
      zh: `SDK 中没有 ${path.join('.')} 的预设“${name}”`,
    },
    suggestion: suggest(name, [...presets.keys()], NEAREST_SHOWN),
  });
  return { name };
}

/** The part at its stated or default revision, which must exist and suit this SDK's version. */
function atRevision(
  file: BoardFile,
  sdk: AlpSdk,
  part: Part,
  table: unknown,
  path: Path,
  { windowBinds = true } = {},
): Part {
  const { name, preset } = part;
  const revision = textAt(file.data, ...path) ?? textAt(preset, 'default_hw_rev');
  const known = keysAt(table, 'hw_revisions');
  if (revision === undefined || known.length === 0) return { ...part, revision };
  const entry = dig(table, 'hw_revisions', revision);
  const [min, max] = ['min_sdk_version', 'max_sdk_version'].map((key) => textAt(entry, key));
  const status = textAt(entry, 'status') ?? '';
  const { version } = sdk;
  if (entry === undefined) {
    file.report(path, FAULT.missing, {
      message: {
        en: `${name} has no revision "${revision}"`,
        zh: `${name} 没有硬件版本“${revision}”`,
      },
      suggestion: suggest('', known),
    });
  } else if (
    version &&
    ((min && compareVersions(version, min) < 0) || (max && compareVersions(version, max) > 0))
  ) {
    const window = [min && `≥ ${min}`, max && `≤ ${max}`].filter(Boolean).join(', ');
    file.report(
      path,
      windowBinds ? FAULT.outsideWindow : undefined,
      advice(
        [
          `${name} ${revision} needs SDK ${window}, but this SDK is ${version}`,
          'use a matching SDK, or another revision',
        ],
        [
          `${name} ${revision} 需要 SDK ${window}，当前为 ${version}`,
          '请换用相应的 SDK，或选择其他硬件版本',
        ],
      ),
    );
  } else if (dig(file.data, ...path) && ['reserved', 'tbd'].includes(status)) {
    file.report(
      path,
      undefined,
      advice(
        [
          `${name} ${revision} is marked "${status}", so the SDK may refuse to build it`,
          'check the revision on the board',
        ],
        [`${name} ${revision} 的状态为“${status}”，SDK 可能拒绝编译`, '请核对板上的硬件版本'],
      ),
    );
  }
  return { ...part, revision };
}

/** No preset names its family's folder, and the SDK's own loader goes by the SKU too. */
async function revisionsOf(sdk: AlpSdk, sku: string): Promise<unknown> {
  const letters = /^E1M-(.{3})/.exec(sku)?.[1]?.toLowerCase() ?? '';
  const family =
    new Map([
      ['v2m', 'v2n-m1'],
      ['nx9', 'imx93'],
    ]).get(letters) ?? letters;
  const folders = await entriesOf(inMetadata(sdk, 'e1m_modules'));
  if (!folders.some(({ name }) => name === family)) return undefined;
  return readData(inMetadata(sdk, 'e1m_modules', family, 'hw-revisions.yaml'));
}

export async function checkModule(file: BoardFile, sdk: AlpSdk): Promise<Part | undefined> {
  const part = await findPreset(file, ['som', 'sku'], inMetadata(sdk, 'e1m_modules'));
  if (!part?.preset) return part;
  return atRevision(file, sdk, part, await revisionsOf(sdk, part.name), ['som', 'hw_rev']);
}

export async function checkCarrier(
  file: BoardFile,
  sdk: AlpSdk,
  schema: unknown,
  module: Part | undefined,
): Promise<Part | undefined> {
  const nested = dig(schema, 'properties', 'carrier') !== undefined;
  const [path, folder] = nested ? [['carrier', 'name'], 'carriers'] : [['preset'], 'boards'];
  // A board that the project describes itself needs no preset.
  const own = nested
    ? dig(file.data, 'carrier', 'populated') && textAt(file.data, ...path)
    : textAt(file.data, 'name');
  if (
    typeof own === 'string' &&
    !(await presetsIn(inMetadata(sdk, folder))).has(textAt(file.data, ...path) ?? '')
  ) {
    return { name: own };
  }
  const part = await findPreset(file, path, inMetadata(sdk, folder));
  if (!part?.preset) return part;
  const hosts = listAt(part.preset, 'hosts_som_families').map(String);
  const family = textAt(module?.preset, 'family');
  if (module && family && hosts.length > 0 && !hosts.includes(family)) {
    file.report(
      path,
      refuses(sdk, 'carrier-family') ? FAULT.malformed : undefined,
      advice(
        [
          `${part.name} does not list ${module.name} as a supported module`,
          `choose a carrier for ${family}, or a module from ${hosts.join(', ')}`,
        ],
        [
          `${part.name} 支持的模组中没有 ${module.name}`,
          `请选择适用于 ${family} 的底板，或 ${hosts.join('、')} 系列的模组`,
        ],
      ),
    );
  }
  // SDKs that name the carrier by `preset` let its default revision pass outside its window.
  const windowBinds = nested || dig(file.data, 'hw_rev') !== undefined;
  return atRevision(file, sdk, part, part.preset, nested ? ['carrier', 'hw_rev'] : ['hw_rev'], {
    windowBinds,
  });
}
