import { compilePattern, unitsDiffer } from '../../signals/decode';
import { convert } from '../plan/quantity';

/** A number, and the word after it. A comma between digits is caught, since it may mean two things. */
const NUMBER =
  /^[\s:=：]*([+-]?(?:0x[\da-f]+|(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?))([.,]\d)? ?([\p{L}°%℃]*)/iu;

/** What follows the expected text, or a pattern's first group. Undefined if the line has neither. */
export function textAfter(line: string, sought: string, regex: boolean): string | undefined {
  if (regex) {
    const matcher = compilePattern(sought).matcher(line);
    if (!matcher.find()) return undefined;
    const group = matcher.groupCount() > 0;
    if (!group) return line.slice(matcher.end());
    // The unit may stand outside the group. More digits there are no part of the number.
    const rest = line.slice(matcher.end(1));
    return (matcher.group(1) ?? '') + (/^ ?[\p{L}°%℃]+/u.exec(rest)?.[0] ?? '');
  }
  for (let at = line.indexOf(sought); at >= 0; at = line.indexOf(sought, at + 1)) {
    const rest = line.slice(at + sought.length);
    // `vbat2` is another name, and not `vbat` with the value 2.
    const glued = /\w$/.test(sought) && /^\w/.test(rest);
    if (!glued) return rest;
  }
  return undefined;
}

/** The number that `text` starts with, in `unit`. Undefined if there is none, or it is in another unit. */
export function leadingNumber(text: string, unit: string): number | undefined {
  const [, digits, more, word = ''] = NUMBER.exec(text) ?? [];
  if (digits === undefined || more !== undefined) return undefined;
  const value = (digits.startsWith('-') ? -1 : 1) * Number(digits.replace(/^[+-]/, ''));
  if (!Number.isFinite(value)) return undefined;
  const converted = unit === '' ? value : convert(value, word, unit);
  if (!Number.isNaN(converted)) return converted;
  return unitsDiffer(word, unit) ? undefined : value;
}
