import { impossible, missing } from './problems';
import { formatQuantity, parseQuantity } from './quantity';
import { dividersOf, findTimer, type Timer } from './timer-descriptions';
import { oneOf, within, type WholeNumber } from './whole-number';

export interface TimerRequest {
  chip: string;
  /** Where the chip's clock is fixed, a lower rate picks the prescaler. */
  clock?: string;
  /** The register's value. Left out, the best for the period. */
  prescaler?: WholeNumber;
  bits?: WholeNumber;
  instance?: WholeNumber;
  period?: string;
  /** Further events within the period. */
  compares?: string[];
}

export interface TimerEvent {
  channel: number;
  ticks: number;
  seconds: number;
  errorSeconds: number;
}

export interface TimerPlan {
  chip: string;
  instance: number;
  bits: number;
  channels: number;
  prescaler: number;
  tickHertz: number;
  resolutionSeconds: number;
  maxSeconds: number;
  slowClock: boolean;
  /** Of the period. */
  ticks: number | null;
  /** In time order, so the period's own is last. */
  events: TimerEvent[];
}

const PRESCALER = { en: 'The prescaler', zh: '预分频值' };

/** The source clock, and the prescalers among which to choose. */
function clocking(request: TimerRequest, chip: Timer): { clock: number; prescalers: number[] } {
  const typed = request.clock === undefined ? undefined : parseQuantity(request.clock, 'Hz');
  const clock = chip.fixedClock ? chip.clock : (typed ?? chip.clock);
  if (clock === undefined) throw missing({ en: 'The clock', zh: '时钟' }, '16MHz');
  const dividers = dividersOf(chip);
  let prescalers = [...dividers.keys()];
  if (typed !== undefined && typed !== clock) {
    const misses = dividers.map((divider) => Math.abs(Math.log(clock / divider / typed)));
    const prescaler = misses.indexOf(Math.min(...misses));
    const rate = clock / dividers[prescaler]!;
    if (rate !== typed) {
      const asked = formatQuantity(typed, 'Hz');
      const cause = { en: `The timer cannot count at ${asked}`, zh: `定时器不能以 ${asked} 计数` };
      throw impossible(cause, formatQuantity(rate, 'Hz'));
    }
    prescalers = [prescaler];
  }
  if (request.prescaler !== undefined)
    prescalers = [oneOf(prescalers, request.prescaler, PRESCALER)];
  return { clock, prescalers };
}

function eventTimes(
  { period, compares = [] }: TimerRequest,
  chip: Timer,
  instance: number,
): number[] {
  if (period === undefined) {
    if (compares.length > 0) throw missing({ en: 'The period', zh: '周期' }, '20ms');
    return [];
  }
  const seconds = parseQuantity(period, 's');
  const times = compares.map((text) => parseQuantity(text, 's')).sort((a, b) => a - b);
  if ((times.at(-1) ?? 0) > seconds) {
    const cause = {
      en: 'A compare event is after the end of the period',
      zh: '比较事件晚于周期结束',
    };
    throw impossible(cause, formatQuantity(seconds, 's', Math.floor));
  }
  const channels = chip.channels[instance]!;
  if (times.length >= channels) {
    const roomier = chip.channels.findIndex((count) => count > times.length);
    const cause = {
      en: `The period and the compare events need ${times.length + 1} compare channels (1 + ${times.length}), but TIMER${instance} has ${channels}`,
      zh: `周期加 ${times.length} 个事件需要 ${times.length + 1} 个比较通道，而 TIMER${instance} 只有 ${channels} 个`,
    };
    const fewer =
      channels === 1
        ? { en: 'the period alone', zh: '只设周期' }
        : { en: `the period and ${channels - 1} more`, zh: `周期加 ${channels - 1} 个事件` };
    throw impossible(cause, roomier >= 0 ? `TIMER${roomier}` : fewer);
  }
  return [...times, seconds];
}

function outOfReach(seconds: number, nearest: string): Error {
  const time = formatQuantity(seconds, 's');
  return impossible(
    { en: `This timer cannot count ${time}`, zh: `此定时器无法计时 ${time}` },
    nearest,
  );
}

export function planTimer(request: TimerRequest): TimerPlan {
  const chip = findTimer(request.chip);
  const bits = oneOf(chip.widths, request.bits ?? chip.widths.at(-1)!, {
    en: 'The width in bits',
    zh: '位宽',
  });
  const instance = within(0, chip.channels.length - 1, request.instance ?? 0, {
    en: 'The instance',
    zh: '定时器编号',
  });
  const { clock, prescalers } = clocking(request, chip);
  const times = eventTimes(request, chip, instance);
  const dividers = dividersOf(chip);
  const maxTicks = 2 ** bits - 1;

  const plans = prescalers.map((prescaler): TimerPlan => {
    const tickHertz = clock / dividers[prescaler]!;
    const events = times.map((wanted, channel) => {
      const ticks = Math.round(wanted * tickHertz);
      const seconds = ticks / tickHertz;
      // Anything smaller is the error of floating point, not of the timer.
      const exact = Math.abs(seconds - wanted) < wanted * 1e-14;
      return { channel, ticks, seconds, errorSeconds: exact ? 0 : seconds - wanted };
    });
    return {
      chip: request.chip,
      instance,
      bits,
      channels: chip.channels[instance]!,
      prescaler,
      tickHertz,
      resolutionSeconds: 1 / tickHertz,
      maxSeconds: 2 ** bits / tickHertz,
      slowClock: tickHertz <= (chip.slowClock ?? 0),
      ticks: events.at(-1)?.ticks ?? null,
      events,
    };
  });

  const longEnough = plans.filter(({ ticks }) => (ticks ?? 0) <= maxTicks);
  if (longEnough.length === 0) {
    throw outOfReach(
      times.at(-1)!,
      formatQuantity(maxTicks / plans.at(-1)!.tickHertz, 's', Math.floor),
    );
  }
  const usable = longEnough.filter(({ events }) =>
    events.every(({ ticks }) => ticks >= chip.minTicks),
  );
  if (usable.length === 0) {
    throw outOfReach(
      times[0]!,
      formatQuantity(chip.minTicks / longEnough[0]!.tickHertz, 's', Math.ceil),
    );
  }
  // The least error wins, and among equals the finest resolution.
  const worstError = ({ events }: TimerPlan): number =>
    Math.max(0, ...events.map(({ errorSeconds }) => Math.abs(errorSeconds)));
  return usable.reduce((best, plan) =>
    worstError(plan) < worstError(best) * (1 - 1e-6) ? plan : best,
  );
}
