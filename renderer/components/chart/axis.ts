export interface LabelledAxis {
  extent: [low: number, high: number];
  ticks: number[];
  label: (value: number) => string;
}

type Scale = [low: number, high: number, step: number];

/** 1, 2 or 5 times a power of ten, such that about `steps` of them reach from `low` to `high`. */
export function stepFor(low: number, high: number, steps: number): number {
  const rough = (high - low || Math.abs(high) / 10 || 1) / steps;
  const power = 10 ** Math.floor(Math.log10(rough));
  return ([1, 2, 5].find((size) => size * power >= rough * (1 - 1e-9)) ?? 10) * power;
}

/** The nearest round ends that enclose `low` to `high`. */
export function roundedOut(low: number, high: number, steps: number): Scale {
  const step = stepFor(low, high, steps);
  const first = Math.floor(low / step);
  const last = Math.max(Math.ceil(high / step), first + 1);
  return [Number((first * step).toPrecision(15)), Number((last * step).toPrecision(15)), step];
}

/** `size` is how many of the axis's own units make one `unit`. */
export function labelledAxis([low, high, step]: Scale, unit: string, size = 1): LabelledAxis {
  const first = Math.ceil(low / step - 1e-6);
  const length = Math.floor(high / step + 1e-6) - first + 1;
  const decimals = Math.min(Math.max(0, -Math.floor(Math.log10(step / size) + 1e-6)), 20);
  return {
    extent: [low, high],
    ticks: Array.from({ length }, (_, index) =>
      Math.min(Math.max((first + index) * step, low), high),
    ),
    label: (value) => `${(value / size).toFixed(decimals).replace('-', '−')}\u00a0${unit}`.trim(),
  };
}

function timeUnit(from: number, to: number): [seconds: number, name: string] {
  const reach = Math.max(Math.abs(from), Math.abs(to));
  if (to - from > 120) return [60, 'min'];
  if (reach >= 1) return [1, 's'];
  return reach >= 1e-3 ? [1e-3, 'ms'] : [1e-6, 'µs'];
}

export function timeAxis(from: number, to: number, steps: number): LabelledAxis {
  const [size, unit] = timeUnit(from, to);
  return labelledAxis([from, to, size * stepFor(from / size, to / size, steps)], unit, size);
}
