import { compilePattern, KNOWN_UNIT, unitsDiffer } from '../../signals/decode';
import { convert } from '../plan/quantity';

const NUMBER = /^[\s:=：]*([+-]?(?:0x[\da-f]+|(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?))(.*)/is;
const WORD = /^(\s*[[(]?)([\p{L}°%℃]*)(\d?)/u;
const UNIT = new RegExp(`^${KNOWN_UNIT}$`, 'u');
/** A word that scales the number before it, in a way that is not read here. */
const SCALES = /^(?:[kKMG]$|milli|micro|nano|kilo|mega)/;

/** What follows the expected text, or a pattern's first group. Undefined if the line has neither. */
export function textAfter(line: string, sought: string, regex: boolean): string | undefined {
  if (regex) {
    const matcher = compilePattern(sought).matcher(line);
    if (!matcher.find()) return undefined;
    const group = matcher.groupCount() > 0;
    if (!group) return line.slice(matcher.end());
    const taken = matcher.group(1);
    // The unit may stand outside the group, and so may more of the number.
    return taken === null ? '' : taken + line.slice(matcher.end(1));
  }
  for (let at = line.indexOf(sought); at >= 0; at = line.indexOf(sought, at + 1)) {
    const rest = line.slice(at + sought.length);
    // `vbat2` and `max_vbat` are other names.
    const glued =
      (/\w$/.test(sought) && /^\w/.test(rest)) ||
      (/^\w/.test(sought) && /\w/.test(line[at - 1] ?? ''));
    if (!glued) return rest;
  }
  return undefined;
}

/** The number that `text` starts with, in `unit`. Undefined if there is none, or it is in another unit. */
export function leadingNumber(text: string, unit: string): number | undefined {
  const [, digits, rest = ''] = NUMBER.exec(text) ?? [];
  const [, gap, word = '', more] = WORD.exec(rest) ?? [];
  // As in 3,300 or 1.2.3; 3V9 or 0b101; 0000DEAD or 12k.
  const goesOn = /^[.,]\d/.test(rest) || (gap === '' && more !== '');
  const isUnit = word === unit || UNIT.test(word) || !Number.isNaN(convert(1, word, unit));
  if (digits === undefined || goesOn || (!isUnit && (gap === '' || SCALES.test(word))))
    return undefined;
  const value = (digits.startsWith('-') ? -1 : 1) * Number(digits.replace(/^[+-]/, ''));
  if (!Number.isFinite(value)) return undefined;
  const converted = unit === '' ? value : convert(value, word, unit);
  if (!Number.isNaN(converted)) return converted;
  return unitsDiffer(word, unit) ? undefined : value;
}
