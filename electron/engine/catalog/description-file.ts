import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { z } from 'zod';
import { fileProblem, fileTooLarge } from '../base/files/files';
import type { Problem, Text } from '../base/problem';
import { ambiguousAddresses } from '../base/text/yaml-addresses';
import { decodeYamlFile, parseYaml, parseYamlDocument } from '../base/text/yaml-text';

const MAX_FILE_BYTES = 64 * 1024;

export const YAML_FILE = /\.ya?ml$/i;

export function yamlFilesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder).filter((name) => YAML_FILE.test(name));
    return names.sort().map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** The keys of a file that describes a board or chips. `marker` is the key of its format's version. */
export function readKeys(
  path: string,
  marker: string,
  refuse: (path: string, fault: Text) => Problem,
  schema?: 'failsafe',
): Record<string, unknown> {
  let bytes: Uint8Array;
  try {
    const file = statSync(path);
    if (file.size > MAX_FILE_BYTES) throw fileTooLarge(path, MAX_FILE_BYTES);
    bytes = file.isFile() ? readFileSync(path) : new Uint8Array();
  } catch (error) {
    throw fileProblem(path, error);
  }
  const text = decodeYamlFile(bytes);
  const keys = parseYaml(
    text,
    (mistake) => refuse(path, { en: mistake, zh: `YAML 语法有误：${mistake}` }),
    schema,
  );
  // Parsing twice is for the rare file that has padded digits at all.
  const [padded] = /: *0\d/.test(text) ? ambiguousAddresses(parseYamlDocument(text)) : [];
  if (padded) throw refuse(path, padded.problem.reason);
  if (typeof keys === 'object' && keys !== null && marker in keys) return { ...keys };
  throw refuse(path, { en: `the line "${marker}: 1" is missing`, zh: `缺少“${marker}: 1”这一行` });
}

export function faultInKeys(issues: z.core.$ZodIssue[]): Text {
  // A misspelt key also leaves its right spelling missing, which says less.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]!;
  if (issue.code === 'unrecognized_keys') {
    const key = [...issue.path, issue.keys[0]].join('.');
    return { en: `unknown key ${key}`, zh: `未知的键 ${key}` };
  }
  const key = issue.path.join('.');
  if (issue.input === undefined) return { en: `${key} is missing`, zh: `缺少 ${key}` };
  if (issue.code !== 'invalid_value') {
    return { en: `${key}: ${issue.message}`, zh: `${key} 的值无效` };
  }
  const values = issue.values.join(', ');
  return { en: `${key} must be one of ${values}`, zh: `${key} 必须是 ${values} 之一` };
}
