import { impossible, missing } from './problems';
import { formatQuantity, parseQuantity } from './quantity';
import { within, type WholeNumber } from './whole-number';

const PERIOD = { min: 2, max: 65_535 };
const STEPS = { min: 4, max: 4096 };
const MAX_PRESCALER = 65_535;

export interface SinePwmRequest {
  steps: WholeNumber;
  /** In ticks. Give this, or the frequency. */
  period?: WholeNumber;
  frequency?: string;
  clock?: string;
  /** The register's value: the clock is divided by one more. */
  prescaler?: WholeNumber;
  quarter?: boolean;
}

export interface SinePwm {
  period: number;
  steps: number;
  prescaler: number;
  quarter: boolean;
  /** The whole wave's pulse widths in ticks, from the mid level, rising. */
  table: number[];
  /** Null with no clock. */
  hertz: number | null;
  carrierHertz: number | null;
}

function sineTable(period: number, steps: number): number[] {
  const mid = Math.floor(period / 2);
  return Array.from({ length: steps }, (_, step) => {
    // Rounded away from the mid level, past floating-point noise, so that both halves mirror.
    const swing = Number((mid * Math.sin((2 * Math.PI * step) / steps)).toFixed(9));
    return mid + Math.sign(swing) * Math.round(Math.abs(swing));
  });
}

/** The smallest prescaler leaves the longest period, and so the finest table and frequency. */
function settingsFor(
  hertz: number,
  clock: number,
  steps: number,
  fixed?: number,
): { period: number; prescaler: number } {
  const clocksPerStep = clock / hertz / steps;
  const prescaler = fixed ?? Math.min(Math.ceil(clocksPerStep / PERIOD.max) - 1, MAX_PRESCALER);
  const period = Math.round(clocksPerStep / (prescaler + 1));
  if (period >= PERIOD.min && period <= PERIOD.max) return { period, prescaler };
  const tooFast = period < PERIOD.min;
  const nearest = clock / (prescaler + 1) / steps / (tooFast ? PERIOD.min : PERIOD.max);
  const asked = formatQuantity(hertz, 'Hz');
  throw impossible(
    {
      en: `This clock cannot generate ${asked} in ${steps} steps`,
      zh: `此时钟无法用 ${steps} 步生成 ${asked}`,
    },
    formatQuantity(nearest, 'Hz', tooFast ? Math.floor : Math.ceil),
  );
}

export function planSinePwm(request: SinePwmRequest): SinePwm {
  const { quarter = false } = request;
  const steps = within(STEPS.min, STEPS.max, request.steps, {
    en: 'The number of steps',
    zh: '步数',
  });
  if (quarter && steps % 4 !== 0) {
    const cause = {
      en: 'For a quarter table, the number of steps must be a multiple of 4',
      zh: '四分之一波表要求步数是 4 的倍数',
    };
    throw impossible(cause, 4 * Math.round(steps / 4));
  }
  const clock = request.clock === undefined ? undefined : parseQuantity(request.clock, 'Hz');
  let prescaler = within(0, MAX_PRESCALER, request.prescaler ?? 0, {
    en: 'The prescaler',
    zh: '预分频值',
  });
  let period: number;
  if (request.frequency !== undefined) {
    if (clock === undefined) throw missing({ en: 'The clock', zh: '时钟' }, '48MHz');
    ({ period, prescaler } = settingsFor(
      parseQuantity(request.frequency, 'Hz'),
      clock,
      steps,
      request.prescaler === undefined ? undefined : prescaler,
    ));
  } else if (request.period !== undefined) {
    period = within(PERIOD.min, PERIOD.max, request.period, {
      en: 'The period in ticks',
      zh: '周期计数',
    });
  } else {
    throw missing({ en: 'A period or a frequency', zh: '周期或频率' }, '32');
  }
  const carrierHertz = clock === undefined ? null : clock / (prescaler + 1) / period;
  const hertz = carrierHertz === null ? null : carrierHertz / steps;
  return {
    period,
    steps,
    prescaler,
    quarter,
    table: sineTable(period, steps),
    hertz,
    carrierHertz,
  };
}
