import { railOf, type AdcScale } from './adc';
import { statsOf } from './distribution';

/** Closer than this, noise would decide the slope. */
export const LEAST_SPREAD_CODES = 40;

export interface SweepPoint {
  /** The mean code while the multimeter showed `volts`. */
  code: number;
  volts: number;
}

/** True volts = gain × (code × reference / codes) + offset. */
export interface Calibration {
  gain: number;
  offsetMillivolts: number;
  microvoltsPerCode: number;
  /** The multimeter less the corrected reading, for each point. Null for one on a rail. */
  residualMillivolts: (number | null)[];
  worstMillivolts: number;
  source: string;
}

function sourceOf(voltsPerCode: number, offsetVolts: number): string {
  return `#include <stdint.h>

#define ADC_NANOVOLTS_PER_CODE (${Math.round(voltsPerCode * 1e9)}LL)
#define ADC_OFFSET_MICROVOLTS (${Math.round(offsetVolts * 1e6)})

static inline int32_t adc_microvolts(uint16_t code)
{
\treturn (int32_t)(code * ADC_NANOVOLTS_PER_CODE / 1000) + ADC_OFFSET_MICROVOLTS;
}
`;
}

/** A least-squares line. Null until two points off the rails lie well apart. */
export function calibrate(points: SweepPoint[], scale: AdcScale): Calibration | null {
  const usable = points.filter(({ code }) => !railOf(code, scale));
  const codes = statsOf(usable.map(({ code }) => code));
  if (usable.length < 2 || codes.max - codes.min < LEAST_SPREAD_CODES) return null;
  const meanVolts = statsOf(usable.map(({ volts }) => volts)).mean;
  let products = 0;
  let squares = 0;
  for (const { code, volts } of usable) {
    products += (code - codes.mean) * (volts - meanVolts);
    squares += (code - codes.mean) ** 2;
  }
  const slope = products / squares;
  const offset = meanVolts - slope * codes.mean;
  const residualMillivolts = points.map(({ code, volts }) =>
    railOf(code, scale) ? null : 1000 * (volts - (slope * code + offset)),
  );
  return {
    gain: (slope * scale.codes) / scale.reference,
    offsetMillivolts: 1000 * offset,
    microvoltsPerCode: 1e6 * slope,
    residualMillivolts,
    worstMillivolts: Math.max(...residualMillivolts.map((residual) => Math.abs(residual ?? 0))),
    source: sourceOf(slope, offset),
  };
}
