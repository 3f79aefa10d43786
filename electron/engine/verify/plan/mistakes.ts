import { closest } from 'fastest-levenshtein';
import type { Text } from '../../base/problem';
import { both } from '../words';
import type { Path } from './values';

export interface Mistake {
  path: Path;
  reason: Text;
  fix: Text;
}

export type PlacedMistake = Mistake & { line: number };

export function suggest(word: string, valid: readonly string[]): Text {
  const nearest = closest(word.slice(0, 80).toLowerCase(), valid);
  return both(`did you mean "${nearest}"?`, `是否想写“${nearest}”？`);
}

export function unknownKey(path: Path, key: string, valid: readonly string[]): Mistake {
  return {
    path: [...path, key],
    reason: both(`"${key}" is not a valid key here`, `此处没有“${key}”这个键`),
    fix: suggest(key, valid),
  };
}

export const WORDS = both('write text, or { en: …, zh: … }', '请填写文字，或 { en: …, zh: … }');
export const TEXT = both('write text, in quotes', '请填写文字，并加上引号');
export const NAME = both(
  'write one word that does not start with a digit',
  '请填写一个不以数字开头的名称',
);
export const STEPS = both(
  'list from 1 to 1000 steps, each after "- "',
  '请列出 1 至 1000 个步骤，每个以“- ”开头',
);
export const such = (example: string): Text =>
  both(`write it like ${example}`, `请参照 ${example} 填写`);

export function badValue(path: Path, fix: Text, missing = false): Mistake {
  const key = path.filter((part) => typeof part === 'string').at(-1) ?? 'plan';
  const reason = missing
    ? both(`"${key}" is missing`, `缺少“${key}”`)
    : both(`"${key}" has an invalid value`, `“${key}”的值无效`);
  return { path, reason, fix };
}
