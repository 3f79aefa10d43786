const PREFIXES = ['p', 'n', 'µ', 'm', '', 'k', 'M', 'G'];
const UNPREFIXED = PREFIXES.indexOf('');

/** Five figures, but never fewer than a whole number has. */
export function figure(value: number, unit = '', digits = 5): string {
  const rounded =
    Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  return `${String(rounded).replace(/^-/, '−')} ${unit}`.trim();
}

/** In powers of a thousand, from `least` to `most`. */
function prefixed(
  value: number,
  unit: string,
  digits: number,
  [least, most]: [number, number],
): string {
  const size = Math.abs(Number(value.toPrecision(digits))) || 1;
  const power = Math.min(Math.max(Math.floor(Math.log10(size) / 3), least), most);
  return figure(value / 1000 ** power, PREFIXES[UNPREFIXED + power] + unit, digits);
}

export function duration(seconds: number, digits = 5): string {
  return prefixed(seconds, 's', digits, [-4, 0]);
}

/** As a person would say it: 4 min 28 s. */
export function spokenDuration(seconds: number, digits: number): string {
  if (seconds < 60) return duration(seconds, digits);
  const minutes = Math.floor(seconds / 60);
  if (minutes < 60) return `${minutes} min ${Math.floor(seconds % 60)} s`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function frequency(hertz: number, digits = 4): string {
  return prefixed(hertz, 'Hz', digits, [0, 3]);
}
