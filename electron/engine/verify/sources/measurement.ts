import { isUsable, unitsDiffer } from '../../signals/decode';
import type { Problem, Text } from '../../base/problem';
import type { AnalyserKeys } from '../analysers';
import { convert } from '../plan/quantity';
import type { Live } from '../run/context';
import { amount, both, sentences } from '../words';
import type { Feed, Sample } from './feed';
import { printsNoNumber } from './not-a-number';
import { otherUnit } from './problems';
import { checksOf, thinned, type Limits } from './statistics';

const SERIES_SHOWN = 8;

export interface Wanted {
  series: string;
  count: number;
  /** Of the limits, and of the values as they are kept. */
  unit: string;
  limits: Limits;
  sort: AnalyserKeys;
}

/** Collects the next values of one series of one feed, until the signal aborts. */
export class Measurement {
  /** The device has shown that no value of this measurement can be trusted. */
  failure: Text | undefined;
  /** The bench has made it worthless. */
  problem: Problem | undefined;

  readonly values: number[] = [];
  private readonly times: number[] = [];
  private readonly heard = new Set<string>();
  private readonly lastOldLine: number;
  private began: number;

  constructor(
    private readonly feed: Feed,
    private readonly wanted: Wanted,
    private readonly onValue: () => void,
    signal: AbortSignal,
  ) {
    const { stream, clock } = feed;
    this.lastOldLine = stream.line;
    this.began = clock ? Infinity : performance.now();
    void clock?.readClock().then((now) => (this.began = Math.min(this.began, now * 1000)));
    stream.sampled.listen((sample) => this.take(sample), signal);
    stream.errorLine.listen((text) => {
      if (!this.complete) this.failure ??= stream.failure(wanted.series, text);
    }, signal);
    stream.textLine.listen((text) => {
      if (this.over || !printsNoNumber(text, wanted.series)) return;
      this.failure = both(
        `${wanted.series} was not a number: ${text}`,
        `${wanted.series} 不是有效数值：${text}`,
      );
    }, signal);
    stream.interrupted.listen((problem) => {
      if (this.values.length > 0 && !this.complete) this.problem ??= problem;
    }, signal);
  }

  get complete(): boolean {
    return this.values.length === this.wanted.count;
  }

  get over(): boolean {
    return this.complete || (this.failure ?? this.problem) !== undefined || this.feed.ended;
  }

  live(): Live {
    const { values, times, began, feed } = this;
    const { series, count, unit, limits } = this.wanted;
    const kept = thinned(values);
    const trace = {
      series: feed.name === undefined ? series : `${feed.name} · ${series}`,
      unit,
      time: kept.map((index) => Math.round(times[index]! - began) / 1000),
      value: kept.map((index) => values[index]!),
      ...(limits.each ?? limits.mean ?? limits.p99 ?? { min: null, max: null }),
    };
    const checks = checksOf(values, times, count, unit, limits);
    return { count: values.length, wanted: count, trace, checks };
  }

  whyTooFew(seconds: number): Text {
    const { feed, heard, values } = this;
    const { series, count } = this.wanted;
    const time = amount(seconds, 's');
    const tooFew = both(
      `Only ${values.length} of ${count} samples of ${series} arrived in ${time}`,
      `${time} 内只收到 ${values.length} 个 ${series} 样本，需要 ${count} 个`,
    );
    if (heard.size === 0 || heard.has(feed.capture.seriesNamed(series) ?? series))
      return sentences(tooFew, feed.whyUnheard(seconds));
    const others = [...heard].slice(0, SERIES_SHOWN);
    const who =
      feed.name === undefined
        ? both('The board', '开发板')
        : both(`"${feed.name}"`, `“${feed.name}”`);
    return sentences(
      tooFew,
      both(
        `${who.en} reported only ${others.join(', ')}`,
        `${who.zh}只输出了 ${others.join('、')}`,
      ),
    );
  }

  private take({ series, value, line, arrived }: Sample): void {
    const { feed, wanted } = this;
    const { capture } = feed;
    this.heard.add(series);
    if (series !== (capture.seriesNamed(wanted.series) ?? wanted.series)) return;
    // A value can be reported late, so arriving now does not yet make it new.
    const isNew = capture.hasText ? line > this.lastOldLine : arrived >= this.began;
    if (!isNew || this.over || !feed.stream.admits(wanted.sort)) return;
    if (!capture.hasText && !isUsable(value)) {
      this.failure = both(
        `${series} was ${value}, which is not a valid measurement`,
        `${series} 的值为 ${value}，不是有效的测量值`,
      );
      return;
    }
    const ownUnit = capture.readings.series.get(series)?.unit ?? '';
    const converted = convert(value, ownUnit, wanted.unit);
    // In text, units that do not convert may be two spellings of one, such as C and °C.
    const differs = capture.hasText ? unitsDiffer(ownUnit, wanted.unit) : wanted.unit !== '';
    if (Number.isNaN(converted) && differs) {
      this.problem = otherUnit(series, ownUnit, wanted.unit);
      return;
    }
    this.values.push(Number.isNaN(converted) ? value : converted);
    this.times.push(arrived);
    this.began = Math.min(this.began, arrived);
    this.onValue();
  }
}
