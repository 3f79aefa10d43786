import { distance } from 'fastest-levenshtein';
import { currentRules } from '../../signals/decode';
import { VARIABLES, VariableWatch } from '../../chips/inspect';
import { batched } from '../../base/batched';
import { ANALYSERS, analyserFields } from '../analysers';
import type { DryRun } from '../plan/dry-run';
import * as key from '../plan/fields';
import { such, suggest } from '../plan/mistakes';
import { convert } from '../plan/quantity';
import { line, name as planName } from '../plan/values';
import { twoSources } from '../problems';
import { elapse } from '../run/clock';
import type { StepContext, StepResult } from '../run/context';
import { NOT_RUNNING } from '../run/silence';
import type { Feed } from '../sources/feed';
import { consoleFeed, sourceFeed } from '../sources/feeds';
import { Measurement } from '../sources/measurement';
import type { Limits } from '../sources/statistics';
import { both } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const SAMPLES = 10;
const WITHIN_SECONDS = 60;
const LIVE_MS = 100;
/** Sensors that are read together print within this time of each other. */
const OTHER_SOURCE_SECONDS = 0.2;
const CLOCKS = {
  computer: both("Timed by the computer's clock", '按电脑时钟计时'),
  own: both("Timed by the virtual board's own clock", '按虚拟开发板自身的时钟计时'),
};

const fields = {
  measure: key.field(
    'series',
    line.describe('A series, such as adc.volts or counter.latency'),
    both('Series', '序列'),
  ),
  from: key.optional(
    key.field('word', planName, both('From (if not the console)', '来源（默认为控制台）')),
    {
      about: `${VARIABLES}, or a name for another port or source, which is chosen when the run starts`,
      fix: such('sensor'),
    },
  ),
  samples: key.count(both('Samples', '样本数'), 1, 100_000),
  within: key.within,
  unit: key.unit,
  ...analyserFields,
  each: key.limit(both('Each sample', '每个样本')),
  mean: key.limit(both('Mean', '平均值')),
  stddev: key.limit(both('Standard deviation', '标准差')),
  p99: key.limit(both('99th percentile', '第 99 百分位')),
  interval: key.limit(both('Interval (ms)', '间隔（ms）')),
};
type Given = ActionWith<typeof fields>;

const knownSeries = (): Map<string, string> =>
  new Map(currentRules().series.map(({ name, unit }) => [name, unit]));

/** A rule's series keeps its unit under a qualified name, such as `die.t`. */
function knownUnit(name: string, known = knownSeries()): string | undefined {
  return known.get(name) ?? known.get(name.slice(name.indexOf('.') + 1));
}

function validate(action: Given, plan: DryRun): void {
  const name = plan.scope.fill(action.measure);
  const isVariable = action.from === VARIABLES;
  const series = isVariable ? new Map<string, string>() : plan.once(knownSeries);
  const own = knownUnit(name, series);
  // Any name may be a series that the firmware prints, so only a near miss is a mistake. With
  // another source, as in dac.volts, it is not even that.
  const sourceOf = (each: string): string | undefined => /^(.*)\./.exec(each)?.[1];
  const near = [...series.keys()].filter(
    (known) =>
      known.includes('.') &&
      (sourceOf(name) ?? sourceOf(known)) === sourceOf(known) &&
      distance(known, name) <= 2,
  );
  if (own === undefined && near.length > 0) {
    const reason = both(`There is no series ${name}`, `没有名为 ${name} 的数据序列`);
    return plan.add('measure', { reason, fix: suggest(name, near) });
  }
  const unit = action.unit ?? own ?? '';
  if (Number.isNaN(convert(1, own ?? '', unit))) {
    const reason = both(`${name} is in ${own}`, `${name} 的单位是 ${own}`);
    return plan.add('unit', { reason, fix: both('remove "unit"', '请删除 unit') });
  }
  for (const analyser of ANALYSERS) analyser.validate(action, name, plan);
  for (const each of ['each', 'mean', 'stddev', 'p99'] as const)
    plan.limit(each, action[each], unit);
  plan.limit('interval', action.interval, 'ms');
  if (isVariable && action.interval) {
    const reason = both(
      'EVB Bench sets how often a variable is read, not the firmware',
      '变量的读取间隔由 EVB Bench 决定，与固件无关',
    );
    plan.add('interval', { reason, fix: both('remove "interval"', '请删除 interval') });
  }
  if (action.samples === 1 && (action.stddev ?? action.interval)) {
    const reason = both(
      'One sample has no standard deviation or interval',
      '单个样本没有标准差和间隔',
    );
    plan.add('samples', { reason, fix: both('take at least 2', '请至少采集 2 个') });
  }
}

/** Throws if the name could mean two things. */
function requireOneSource(series: string, { capture }: Feed): void {
  const sources = capture.sourcesOf(series);
  if (sources.length > 1) throw twoSources(series, sources);
}

async function measureVariable(action: Given, step: StepContext): Promise<StepResult> {
  const { bench, scope, monitor } = step.run;
  const expression = scope.fill(action.measure);
  const watch = new VariableWatch(bench.inspector, [expression]);
  await watch.check();
  const [capture, listening] = [bench.read(watch), new AbortController()];
  capture.changed.listen(() => monitor.changed.emit(), listening.signal);
  monitor.arm();
  try {
    const feed = sourceFeed(VARIABLES, capture, listening.signal);
    const result = await takeSamples({ unit: '', ...action }, step, feed, expression, () => false);
    const problem = !result.passed && watch.rows[0]?.problem;
    if (problem) throw problem;
    // A core that has crashed or is halted keeps its last values for ever.
    const activity = await bench.inspector.step((core) => core.activity());
    return activity.state === 'running'
      ? result
      : { ...result, passed: false, detail: NOT_RUNNING };
  } finally {
    listening.abort();
    await capture.end();
  }
}

async function perform(action: Given, step: StepContext): Promise<StepResult> {
  if (action.from === VARIABLES) return measureVariable(action, step);
  const { run, signal } = step;
  const feed = action.from === undefined ? consoleFeed(run) : run.feeds.get(action.from)!;
  const series = run.scope.fill(action.measure);
  const ambiguous = (): boolean => feed.capture.sourcesOf(series).length > 1;
  run.monitor.arm();
  step.recheck(() => void requireOneSource(series, feed));
  const result = await takeSamples(action, step, feed, series, ambiguous);
  // A pass is looked at again when the run ends. A failure ends it, so the other source gets time.
  if (!result.passed) await elapse(feed, OTHER_SOURCE_SECONDS, signal).catch(() => undefined);
  // Values that may be another sensor's are not kept.
  if (ambiguous()) step.show(0);
  requireOneSource(series, feed);
  return result;
}

async function takeSamples(
  action: Given,
  step: StepContext,
  feed: Feed,
  series: string,
  ambiguous: () => boolean,
): Promise<StepResult> {
  const { monitor, scope } = step.run;
  const { samples: count = SAMPLES } = action;
  const unit = action.unit ?? knownUnit(series) ?? '';
  const seconds = scope.amount(action.within ?? WITHIN_SECONDS, 's');
  const limits: Limits = {};
  for (const each of ['each', 'mean', 'stddev', 'p99', 'interval'] as const) {
    const limit = action[each];
    if (limit) limits[each] = scope.bounds(limit, each === 'interval' ? 'ms' : unit);
  }

  const listening = new AbortController();
  const show = (): void => {
    const live = measurement.live();
    step.show(live.count / count, live);
  };
  const showSoon = batched(show, LIVE_MS, listening.signal);
  const wanted = { series, count, unit, limits, sort: action };
  const measurement = new Measurement(feed, wanted, showSoon, listening.signal);
  show();
  try {
    await monitor.until(() => measurement.over || ambiguous(), seconds, step.signal, feed);
  } finally {
    listening.abort();
    show();
  }

  const { failure, problem, complete } = measurement;
  const { checks, trace } = measurement.live();
  if (failure) return { passed: false, checks, trace, detail: failure };
  if (problem) throw problem;
  if (complete) {
    const detail = limits.interval ? CLOCKS[feed.clock ? 'own' : 'computer'] : null;
    return { passed: checks.every(({ passed }) => passed), checks, trace, detail };
  }
  feed.requireOpen();
  return { passed: false, checks, trace, detail: measurement.whyTooFew(seconds) };
}

export const measure = stepKind(fields, {
  name: both('Measure', '测量'),
  purpose: both('Checks values against limits', '检查输出的数值是否在限值内'),
  hint: both(
    'A limit is a number (2.52, 2520 mV) or an answer’s name. A tolerance may also be 2%.',
    '限值可以是数值（2.52、2520 mV）或回答的名称；容差也可写作 2%。',
  ),
  blank: { measure: '', samples: 10, within: '60s' },
  needs: 'port',
  evidence: 'measurement',
  title: ({ measure, from }) =>
    from === undefined
      ? both(`Measure ${measure}`, `测量 ${measure}`)
      : both(`Measure ${measure} from ${from}`, `测量 ${from} 的 ${measure}`),
  subject: (action) => [
    action.measure,
    action.from,
    ...Object.keys(analyserFields).map((own) => action[own as keyof Given]),
  ],
  source: ({ from }) => from,
  validate,
  perform,
});
