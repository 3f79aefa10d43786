import { adcOf } from '../../catalog/boards';
import { linearityOf, scaleOf, statsOf, type AdcScale } from '../../signals/analysis';
import {
  atCurrentLimit,
  equipmentNeeded,
  measurePoint,
  requireBelow,
  ROLES,
  sweepLevels,
  type MeasuredPoint,
} from '../../signals/equipment';
import { explain, type Text } from '../../base/problem';
import { askReading, askToSupply, READ_THE_METER } from '../equipment/by-hand';
import { validateAmps, validateVolts } from '../equipment/ceiling';
import { amps, ceilingsFor, pin } from '../equipment/fields';
import { sweepFindings, SWEEP_UNITS, type SweepLimits } from '../equipment/sweep-findings';
import type { DryRun } from '../plan/dry-run';
import * as key from '../plan/fields';
import { line } from '../plan/values';
import { elapse, SETTLE_SECONDS } from '../run/clock';
import type { RunContext, StepContext, StepResult } from '../run/context';
import { consoleFeed } from '../sources/feeds';
import { Measurement } from '../sources/measurement';
import { amount, both, sentences } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const POINTS = 33;
const SAMPLES = 16;
const WITHIN_SECONDS = 30;
const LIMIT_KEYS = Object.keys(SWEEP_UNITS) as (keyof typeof SWEEP_UNITS)[];

const fields = {
  sweep: key.field(
    'series',
    line.describe("The series of the ADC's raw codes"),
    both('Series of raw codes', '原始码值序列'),
  ),
  from: key.amount(both('First voltage', '起始电压')),
  to: key.amount(both('Last voltage', '终止电压')),
  points: key.count(both('Points', '点数'), 3, 400),
  amps,
  pin,
  samples: key.count(both('Codes at each point', '每点采样数'), 2, 10_000),
  within: key.optional(key.duration(both('Time limit for each point', '每点时限'))),
  fullScale: key.optional(
    key.amount(both('Full scale (if not the chip’s)', '满量程（默认按芯片）')),
  ),
  gain: key.limit(both('Gain error (%)', '增益误差（%）')),
  offset: key.limit(both('Offset (mV)', '失调（mV）')),
  nonLinearity: key.limit(both('Non-linearity (LSB)', '非线性（LSB）')),
  noise: key.limit(both('Noise (LSB, RMS)', '噪声（LSB，RMS）')),
};
type Given = ActionWith<typeof fields>;

/** The board has failed the step before the sweep's end. */
class CutShort extends Error {
  constructor(readonly detail: Text) {
    super(detail.en);
  }
}

function validate(action: Given, plan: DryRun): void {
  for (const end of ['from', 'to'] as const) validateVolts(end, action[end], plan);
  validateAmps(action.amps, plan);
  const [from, to, fullScale] = (['from', 'to', 'fullScale'] as const).map((name) =>
    plan.attempt(name, () => plan.scope.amount(action[name] ?? 1, 'V')),
  );
  if (from === to && !plan.isOpen(action.to)) plan.refuse('to');
  if (fullScale !== undefined && fullScale <= 0) plan.refuse('fullScale');
  for (const each of LIMIT_KEYS) plan.limit(each, action[each], SWEEP_UNITS[each]);
}

function scaleFor({ fullScale }: Given, { bench, scope }: RunContext): AdcScale {
  const adc = adcOf(bench.board);
  const scale = scaleOf({ adc, range: 'high', vdd: adc.vdd });
  return fullScale === undefined ? scale : { ...scale, reference: scope.amount(fullScale, 'V') };
}

async function takeCodes(action: Given, { run, signal }: StepContext): Promise<number[]> {
  const { monitor, scope, bench } = run;
  await elapse(bench, SETTLE_SECONDS, signal);
  const feed = consoleFeed(run);
  const seconds = scope.amount(action.within ?? WITHIN_SECONDS, 's');
  const listening = new AbortController();
  const series = scope.fill(action.sweep);
  const wanted = { series, count: action.samples ?? SAMPLES, unit: '', limits: {}, sort: {} };
  const measurement = new Measurement(feed, wanted, () => undefined, listening.signal);
  await monitor.until(() => measurement.over, seconds, signal).finally(() => listening.abort());
  if (measurement.problem) throw measurement.problem;
  if (measurement.complete && !measurement.failure) return measurement.values;
  feed.requireOpen();
  throw new CutShort(measurement.failure ?? measurement.whyTooFew(seconds));
}

async function pointAt(volts: number, action: Given, step: StepContext): Promise<MeasuredPoint> {
  const { equipment, scope } = step.run;
  const { output, meter } = equipment;
  const levels = { volts, amps: scope.amount(action.amps!, 'A') };
  const ceilings = ceilingsFor(action, step.run);
  const delivered = await (output
    ? output.switchOn(levels, ceilings, step.signal)
    : askToSupply(step, levels, ceilings));
  if (delivered?.limited) throw new CutShort(explain(atCurrentLimit(delivered)));
  const codes = (): Promise<number[]> => takeCodes(action, step);
  const measure = async (): Promise<MeasuredPoint> =>
    meter
      ? measurePoint(volts, () => meter.read(), codes)
      : { volts: await askReading(step, 'volts', READ_THE_METER), codes: await codes() };
  return output ? output.whileOn(measure) : measure();
}

async function perform(action: Given, step: StepContext): Promise<StepResult> {
  const { scope, monitor, equipment } = step.run;
  const [from, to] = [scope.amount(action.from, 'V'), scope.amount(action.to, 'V')];
  requireBelow(Math.max(from, to), ceilingsFor(action, step.run));
  const levels = sweepLevels(from, to, action.points ?? POINTS);
  const points: MeasuredPoint[] = [];
  const trace = { series: scope.fill(action.sweep), unit: 'LSB', min: null, max: null };
  const [began, time, value] = [performance.now(), [] as number[], [] as number[]];
  if (step.again) equipment.output?.allowOnAgain();
  monitor.arm();
  try {
    for (const volts of levels) {
      const point = await pointAt(volts, action, step);
      const count = points.push(point);
      time.push(Math.round(performance.now() - began) / 1000);
      value.push(statsOf(point.codes).mean);
      const live = { count, wanted: levels.length, trace: { ...trace, time, value }, checks: [] };
      step.show(count / levels.length, { ...live, volts: point.volts });
    }
  } catch (error) {
    const [number, at] = [points.length + 1, amount(levels[points.length]!, 'V')];
    const stopped = both(
      `Stopped at point ${number} of ${levels.length} (${at})`,
      `在第 ${number} 点（${at}）停止，共 ${levels.length} 点`,
    );
    if (error instanceof CutShort)
      return { passed: false, detail: sentences(stopped, error.detail) };
    step.warn(stopped);
    throw error;
  } finally {
    await equipment.output?.switchOff().catch(() => undefined);
  }
  const limits = Object.fromEntries(
    LIMIT_KEYS.map((each) => [each, scope.bounds(action[each] ?? {}, SWEEP_UNITS[each])]),
  ) as SweepLimits;
  const answeredBy = equipment.meter ? null : 'operator';
  return { ...sweepFindings(linearityOf(points, scaleFor(action, step.run)), limits), answeredBy };
}

export const sweep = stepKind(fields, {
  name: both('ADC sweep', 'ADC 扫描'),
  purpose: both('Measures an ADC over a range of voltages', '在一段电压范围内测量 ADC'),
  hint: both(
    'Steps the supply through the range, and compares the ADC’s codes with the multimeter. A stuck bit always fails.',
    '让电源逐点扫过该范围，并将 ADC 码值与万用表比对。发现卡死位即不通过。',
  ),
  blank: { sweep: 'adc.code', from: '0.1 V', to: '2.9 V', points: POINTS, amps: '10 mA' },
  needs: 'port',
  equipment: ['supply', 'meter'],
  evidence: 'measurement',
  title: ({ sweep: series }) => both(`Sweep ${series}`, `扫描 ${series}`),
  subject: ({ sweep: series, from, to }) => [series, from, to],
  validate,
  checkAnswer(_, { run: { options, equipment } }) {
    const lacking = ROLES.find((role) => !equipment.addresses[role]);
    if (lacking && !options.attended) throw equipmentNeeded(lacking);
  },
  checkInputs(action, { run, known, knownAmount }) {
    const name = known(action.pin);
    if (action.pin && !name) return;
    for (const end of [action.from, action.to])
      requireBelow(knownAmount(end, 'V') ?? 0, run.equipment.ceilings(name));
  },
  perform,
});
