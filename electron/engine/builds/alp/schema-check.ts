import type { ErrorObject, ValidateFunction } from 'ajv';
import { messageOf } from '../../base/problem';
import { advice, suggest, type Advice } from './advice';
import { FAULT, type BoardFile } from './board-file';
import { dig, keysAt, listAt } from './dig';
import { damagedSdkFile } from './problems';

const TYPES: Record<string, [en: string, zh: string]> = {
  object: ['a block of keys', '键值块'],
  array: ['a list', '列表'],
  string: ['text', '文本'],
  integer: ['a whole number', '整数'],
  number: ['a number', '数字'],
  boolean: ['true or false', ' true 或 false'],
};

const UNQUOTED_OFF = advice(
  ['The SDK reads this as false, and its own check will fail', 'write "off" in quotes'],
  ['SDK 会把此值读作 false，其自带的检查将无法通过', '请写成带引号的 "off"'],
);

async function compile(schema: unknown, path: string): Promise<ValidateFunction> {
  const { Ajv2020 } = await import('ajv/dist/2020');
  const options = { allErrors: true, verbose: true, strict: false, validateFormats: false };
  try {
    return new Ajv2020({ ...options, validateSchema: false }).compile(schema as object);
  } catch (error) {
    throw damagedSdkFile(path, messageOf(error)).because(error);
  }
}

/** The sets of keys that a `not` forbids together. */
function forbiddenSets(rule: unknown): string[][] {
  const either = listAt(rule, 'anyOf');
  if (either.length > 0) return either.flatMap(forbiddenSets);
  return [[rule, ...listAt(rule, 'allOf')].flatMap((part) => listAt(part, 'required').map(String))];
}

function explain(error: ErrorObject, name: string): Advice & { key?: string } {
  const { keyword, params, data, schema, parentSchema, message = keyword } = error;
  const given =
    typeof data === 'string' ? data : typeof data === 'object' ? '' : JSON.stringify(data);
  switch (keyword) {
    case 'additionalProperties': {
      const key = String(params.additionalProperty);
      const known = keysAt(parentSchema, 'properties');
      const patterns = keysAt(parentSchema, 'patternProperties').join(', ');
      return {
        key,
        message: { en: `${name} has no key "${key}"`, zh: `${name} 中没有“${key}”这个键` },
        suggestion: patterns
          ? { en: `use a name that matches ${patterns}`, zh: `名称须符合 ${patterns}` }
          : suggest(key, known),
      };
    }
    case 'required': {
      const key = String(params.missingProperty);
      return advice(
        [`${name} is missing "${key}"`, `add "${key}:"`],
        [`${name} 缺少“${key}”`, `请添加“${key}:”`],
      );
    }
    case 'enum':
    case 'const':
      return {
        message: { en: `${name} cannot be "${given}"`, zh: `${name} 不能是“${given}”` },
        suggestion: suggest(given, [schema].flat().map(String)),
      };
    case 'type': {
      const [en, zh] = TYPES[String(schema)] ?? [String(schema), String(schema)];
      return advice(
        [`${name} has the wrong value type`, `write ${en}`],
        [`${name} 的值类型不对`, `请写成${zh}`],
      );
    }
    case 'pattern':
      return advice(
        [`${name} cannot be "${given}"`, `use a value that matches ${String(schema)}`],
        [`${name} 不能是“${given}”`, `须符合 ${String(schema)}`],
      );
    case 'not': {
      const keys = forbiddenSets(schema).find((set) =>
        set.every((key) => dig(data, key) !== undefined),
      );
      const key = keys?.at(-1);
      if (!keys || !key) break;
      return {
        key,
        ...advice(
          [`${name} must not have ${keys.join(' together with ')}`, `remove "${key}"`],
          [
            `${name} 中不能${keys.length > 1 ? '同时' : ''}出现 ${keys.join(' 和 ')}`,
            `请删除“${key}”`,
          ],
        ),
      };
    }
  }
  return advice(
    [`${name} ${message}`, `correct it to match the SDK's schema (${error.schemaPath})`],
    [`${name} 不符合要求（${message}）`, `请按 SDK 的 schema 修改（${error.schemaPath}）`],
  );
}

/** Holds the file to the SDK's own JSON Schema. */
export async function checkSchema(
  file: BoardFile,
  schema: unknown,
  schemaFile: string,
): Promise<void> {
  const validate = await compile(schema, schemaFile);
  validate(file.data);
  const places = new Set<string>();
  for (const error of validate.errors ?? []) {
    // The presets say more about a misspelt name than its pattern does.
    const named =
      ['/som/sku', '/preset'].includes(error.instancePath) && error.keyword === 'pattern';
    if (
      error.keyword === 'if' ||
      (named && file.findings.some(({ fault }) => fault === FAULT.missing))
    )
      continue;
    const path = error.instancePath
      .split('/')
      .slice(1)
      .map((part) => part.replaceAll('~1', '/').replaceAll('~0', '~'));
    const { key, ...what } = explain(
      error,
      path.join('.').replace(/\.(\d+)/g, '[$1]') || 'board.yaml',
    );
    // One wrong value breaks several rules, and every branch of a choice.
    const place = JSON.stringify([path, key, error.params.missingProperty]);
    if (places.has(place)) continue;
    places.add(place);
    if (error.data === false && listAt(error.parentSchema, 'enum').includes('off')) {
      file.report(path, undefined, UNQUOTED_OFF);
      continue;
    }
    file.report(key === undefined ? path : [...path, key], FAULT.malformed, what, {
      onKey: key !== undefined,
    });
  }
}
