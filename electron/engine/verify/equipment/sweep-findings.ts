import type { Linearity } from '../../signals/analysis';
import type { Text } from '../../base/problem';
import type { Plot } from '../record';
import { judge, type StepResult } from '../run/context';
import { both, sentences, type Bounds } from '../words';

export const SWEEP_UNITS = { gain: '%', offset: 'mV', nonLinearity: 'LSB', noise: 'LSB' };
export type SweepLimits = Record<keyof typeof SWEEP_UNITS, Bounds>;

const OPEN: Bounds = { min: null, max: null };
const FLAT = both(
  "The ADC's codes do not follow the voltage: check that the supply is wired to the pin that the firmware samples",
  'ADC 码值不随电压变化：请确认电源接在固件所采样的引脚上',
);

const rounded = (value: number): number => Number(value.toFixed(3));

function plotsOf({ points, ones, saturated }: Linearity, limits: SweepLimits): Plot[] {
  const x = points.map(({ volts }) => Number(volts.toFixed(4)));
  const of = (
    key: keyof (typeof points)[number],
    title: Text,
    unit: string,
    bounds = OPEN,
  ): Plot => ({
    ...{ title, xUnit: 'V', x, unit, ...bounds },
    y: points.map((point) => rounded(point[key])),
    ...(saturated.length > 0 && { saturated }),
  });
  const { max } = limits.nonLinearity;
  return [
    of('code', both('Mean code', '平均码值'), 'LSB'),
    of('error', both('Gain and offset: ADC minus multimeter', '增益与失调：ADC 减万用表'), 'mV'),
    of(
      'residual',
      both('Non-linearity: distance from the fitted line', '非线性：偏离拟合直线'),
      'LSB',
      {
        min: max === null ? null : -max,
        max,
      },
    ),
    of('noise', both('Noise at each point', '各点噪声'), 'LSB'),
    {
      title: both('Stuck bits: how often each bit is 1', '卡死位：各位为 1 的比例'),
      ...{ xUnit: 'bit', x: [...ones.keys()], unit: '%', y: ones.map(rounded), ...OPEN },
      bars: true,
    },
  ];
}

/** A sweep's figures, each held to its limit, and their plots. */
export function sweepFindings(found: Linearity | null, limits: SweepLimits): StepResult {
  if (!found) return { passed: false, detail: FLAT };
  const figures: [keyof SweepLimits, Text, number][] = [
    ['gain', both('Gain error', '增益误差'), found.gainError],
    ['offset', both('Offset', '失调'), found.offsetMillivolts],
    ['nonLinearity', both('Non-linearity', '非线性'), found.nonLinearity],
    ['noise', both('Noise (RMS)', '噪声（RMS）'), found.noise],
  ];
  const checks = [
    ...figures.map(([name, label, value]) =>
      judge(name, label, rounded(value), SWEEP_UNITS[name], limits[name]),
    ),
    judge('stuckBits', both('Stuck bits', '卡死位'), found.stuck.length, '', { ...OPEN, max: 0 }),
  ];
  const [saturated, all] = [found.saturated.length, found.points.length];
  const remarks = [
    ...found.stuck.map(({ bit, level }) =>
      both(`Bit ${bit} is always ${level}`, `第 ${bit} 位始终为 ${level}`),
    ),
    ...found.unexercised.map((bit) =>
      both(`This range does not test bit ${bit}`, `此电压范围未能检验第 ${bit} 位`),
    ),
  ];
  if (saturated > 0)
    remarks.push(
      both(
        `The ADC is saturated at ${saturated} of ${all} points, which the fit and the noise leave out`,
        `${all} 个点中有 ${saturated} 个点 ADC 饱和，未计入拟合和噪声`,
      ),
    );
  return {
    passed: checks.every(({ passed }) => passed),
    checks,
    detail: remarks.length > 0 ? sentences(...remarks) : null,
    plots: plotsOf(found, limits),
  };
}
