import { batched } from '../../support/batched';
import { convert } from '../plan/quantity';
import type { ActionOf } from '../plan/schema';
import { knownSeries } from '../plan/steps';
import { amount, both, sentences } from '../words';
import type { Live, Outcome, StepContext } from './context';
import { whyUnheard } from './silence';
import { checksOf, thinned, type Limits } from './statistics';

const SAMPLES = 10;
const WITHIN_SECONDS = 60;
const LIVE_MS = 100;
const SERIES_SHOWN = 8;

export async function measure(action: ActionOf<'measure'>, step: StepContext): Promise<Outcome> {
  const { watch, scope } = step.run;
  const { samples: wanted = SAMPLES, conversion } = action;
  const series = scope.fill(action.measure);
  const own = knownSeries().get(series) ?? '';
  const unit = action.unit ?? own;
  const seconds = scope.amount(action.within ?? WITHIN_SECONDS, 's');
  const limits: Limits = {};
  for (const key of ['each', 'mean', 'stddev', 'p99', 'interval'] as const) {
    const limit = action[key];
    if (limit) limits[key] = scope.bounds(limit, key === 'interval' ? 'ms' : unit);
  }

  const values: number[] = [];
  const times: number[] = [];
  const began = performance.now();
  const live = (): Live => {
    const kept = thinned(values);
    const trace = {
      series,
      unit,
      time: kept.map((index) => Math.round(times[index]!) / 1000),
      value: kept.map((index) => values[index]!),
      ...(limits.each ?? limits.mean ?? limits.p99 ?? { min: null, max: null }),
    };
    return {
      count: values.length,
      wanted,
      trace,
      checks: checksOf(values, times, wanted, unit, limits),
    };
  };

  const listening = new AbortController();
  const show = (): void => step.show(values.length / wanted, live());
  const showSoon = batched(show, LIVE_MS, listening.signal);
  // A latency is reported a line late, so arriving now does not yet make a sample new.
  const lastOldLine = watch.line;
  let failedRead: string | undefined;
  const heard = new Set<string>();
  watch.sampled.listen((sample) => {
    heard.add(sample.series);
    if (sample.series !== series || sample.line <= lastOldLine || values.length === wanted) return;
    if (conversion && !(conversion === 'single' ? sample.codes === 1 : sample.codes > 1)) return;
    values.push(convert(sample.value, own, unit));
    times.push(sample.arrived - began);
    showSoon();
  }, listening.signal);
  watch.errorLine.listen((text) => {
    if (series.startsWith('adc.') && /adc/i.test(text) && values.length < wanted)
      failedRead ??= text;
  }, listening.signal);

  show();
  try {
    await watch.until(
      () => values.length === wanted || failedRead !== undefined,
      seconds,
      step.signal,
    );
  } finally {
    listening.abort();
    show();
  }

  const { checks, trace } = live();
  if (failedRead !== undefined) {
    const detail = both(`An ADC read failed: ${failedRead}`, `ADC 读取失败：${failedRead}`);
    return { passed: false, checks, trace, detail };
  }
  if (values.length === wanted)
    return { passed: checks.every(({ passed }) => passed), checks, trace };
  watch.requirePort();
  const time = amount(seconds, 's');
  const tooFew = both(
    `Only ${values.length} of ${wanted} samples of ${series} came in ${time}`,
    `${time} 内只收到 ${values.length} 个 ${series} 样本，需要 ${wanted} 个`,
  );
  const others = [...heard].slice(0, SERIES_SHOWN);
  const why =
    heard.size === 0 || heard.has(series)
      ? whyUnheard(step.run, seconds)
      : both(`The board reported only ${others.join(', ')}`, `开发板只输出了 ${others.join('、')}`);
  return { passed: false, checks, trace, detail: sentences(tooFew, why) };
}
