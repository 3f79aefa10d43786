import { ADC } from '../../signals/analysers';
import * as key from '../plan/fields';
import { both } from '../words';
import type { MeasureAnalyser } from './analyser';

export const adcFields = {
  conversion: key.option(both('ADC conversions', 'ADC 转换方式'), {
    single: both('Single only', '仅单次转换'),
    burst: both('Bursts only', '仅多次转换'),
  }),
};

/** The ADC sample prints one code or a burst of them, and then their voltage. */
export const adcAnalyser: MeasureAnalyser<{ conversion?: 'single' | 'burst' }> = {
  validate({ conversion }, series, plan) {
    if (!conversion || series === ADC.volts) return;
    const reason = both(
      `"conversion" applies only to ${ADC.volts}`,
      `conversion 仅适用于 ${ADC.volts}`,
    );
    plan.unwanted('conversion', reason);
  },

  follow() {
    // Since the last voltage. NaN if some may have been missed.
    let codes = NaN;
    return {
      value(series) {
        if (series === ADC.code) codes++;
        if (series === ADC.volts) codes = 0;
      },
      restart: (fromBoot) => void (codes = fromBoot ? 0 : NaN),
      admits: ({ conversion }) =>
        !conversion || (conversion === 'single' ? codes === 1 : codes > 1),
      failure: (series, line) =>
        series.startsWith('adc.') && /adc/i.test(line)
          ? both(`An ADC read failed: ${line}`, `ADC 读取失败：${line}`)
          : undefined,
    };
  },
};
