import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import {
  atCurrentLimit,
  equipmentNeeded,
  requireBelow,
  type Levels,
} from '../../signals/equipment';
import { explain } from '../../base/problem';
import { askToDo, askToSupply } from '../equipment/by-hand';
import { validateAmps, validateVolts } from '../equipment/ceiling';
import { amps, ceilingsFor, pin } from '../equipment/fields';
import { nothingToCycle } from '../equipment/problems';
import type { DryRun } from '../plan/dry-run';
import * as key from '../plan/fields';
import { tidy } from '../plan/quantity';
import { judge, type StepContext, type StepResult } from '../run/context';
import { both } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const OFF_SECONDS = 1;
const ACTIONS = {
  set: both('Set, and switch on', '设定并开启'),
  off: both('Switch off', '关闭'),
  cycle: both('Switch off, then on again', '断电后重新上电'),
};

const only = (...options: (keyof typeof ACTIONS)[]): Pick<key.Field, 'shownFor'> => ({
  shownFor: { key: 'supply', options },
});

const fields = {
  supply: {
    ...key.option(both('Action', '操作'), ACTIONS),
    schema: z.enum(['set', 'off', 'cycle']),
    usual: 'set',
  },
  volts: key.optional(key.amount(both('Voltage', '电压')), only('set')),
  amps: { ...amps, ...only('set') },
  pin: { ...pin, ...only('set', 'cycle') },
  offFor: key.optional(key.duration(both('Off for', '断电时长')), only('cycle')),
  draws: { ...key.limit(both('Current drawn (A)', '实际电流（A）')), ...only('set', 'cycle') },
  restarts: { ...key.restarts, ...only('set', 'off') },
};
type Given = ActionWith<typeof fields>;

function validate(action: Given, plan: DryRun): void {
  const { supply } = action;
  for (const [name, { shownFor }] of Object.entries<key.Field>(fields)) {
    if (!shownFor || shownFor.options.includes(supply) || !(name in action)) continue;
    plan.unwanted(
      name,
      both(`"${name}" cannot be used with ${supply}`, `“${name}”不适用于 ${supply}`),
    );
  }
  if (supply === 'off') return;
  plan.limit('draws', action.draws, 'A');
  validateVolts('volts', action.volts, plan);
  if (supply === 'cycle') return;
  if (action.volts === undefined) plan.refuse('volts', { missing: true });
  validateAmps(action.amps, plan);
}

async function byHand(action: Given, step: StepContext, levels?: Levels): Promise<StepResult> {
  const texts = {
    off: both("The supply's output is off", '电源输出已关闭'),
    cycle: both(
      "The supply's output has been switched off, and on again",
      '电源输出已关闭并重新开启',
    ),
  };
  if (action.supply !== 'set') await askToDo(step, texts[action.supply]);
  else await askToSupply(step, levels!, ceilingsFor(action, step.run));
  return { passed: true, answeredBy: 'operator' };
}

async function perform(action: Given, step: StepContext): Promise<StepResult> {
  const { equipment, monitor, scope } = step.run;
  const { output, supply } = equipment;
  const levels =
    action.supply === 'set'
      ? { volts: scope.amount(action.volts!, 'V'), amps: scope.amount(action.amps!, 'A') }
      : undefined;
  const restarts = action.restarts === true || action.supply === 'cycle';
  if (restarts) {
    monitor.mark({ restart: true });
    // A board that is losing its power may print anything.
    monitor.armed = false;
  }
  if (!output) return byHand(action, step, levels);
  if (step.again) output.allowOnAgain();
  const ceilings = ceilingsFor(action, step.run);
  // An output that could not go on again is not switched off.
  if (action.supply === 'cycle') {
    const { volts, on } = await supply!.settings();
    if (!on && !output.wasOn) throw nothingToCycle();
    requireBelow(volts, ceilings);
  }
  if (!levels) await output.switchOff();
  if (action.supply === 'off') return { passed: true };
  if (!levels) await sleep(1000 * scope.amount(action.offFor ?? OFF_SECONDS, 's'), undefined, step);
  // The boot of a board that had no power is on trial from its first line.
  if (restarts && (!levels || !(await supply!.settings()).on)) monitor.mark({ restart: true });
  const delivered = await output.switchOn(levels ?? {}, ceilings, step.signal);
  if (delivered.limited) return { passed: false, detail: explain(atCurrentLimit(delivered)) };
  const draws = scope.bounds(action.draws ?? {}, 'A');
  const checks = [
    judge('volts', both('Voltage', '电压'), tidy(delivered.volts), 'V', { min: null, max: null }),
    judge('amps', both('Current', '电流'), tidy(delivered.amps), 'A', draws),
  ];
  return { passed: checks.every(({ passed }) => passed), checks };
}

export const supply = stepKind(fields, {
  name: both('Supply', '电源'),
  purpose: both('Sets or switches a bench supply', '设定或开关程控电源'),
  hint: both(
    'The plan must specify its maximum voltage. The output is switched off when the run ends.',
    '计划须写明最高电压。运行结束时会关闭输出。',
  ),
  blank: { supply: 'set', volts: '1 V', amps: '10 mA' },
  equipment: ['supply'],
  title({ supply: action, volts = '' }) {
    if (action === 'off') return both('Switch the supply off', '关闭电源');
    if (action === 'cycle') return both('Power cycle', '重新上电');
    // A bare name stands for an answer, or for the value of a repeat.
    const level = /^[\d.]+$/.test(`${volts}`)
      ? `${volts} V`
      : `${volts}`.replace(/^[^\d\s.,$+-][^\s$]*$/, '$${$&}');
    return both(`Supply ${level}`, `电源输出 ${level}`);
  },
  clearsOutput: ({ supply: action, restarts }) => restarts === true || action === 'cycle',
  validate,
  checkAnswer({ draws }, { run: { equipment, options } }) {
    if (!equipment.addresses.supply && (!options.attended || draws))
      throw equipmentNeeded('supply');
  },
  checkInputs(action, { run, known, knownAmount }) {
    const volts = knownAmount(action.volts, 'V');
    const name = known(action.pin);
    if (volts !== undefined && (name ?? !action.pin))
      requireBelow(volts, run.equipment.ceilings(name));
  },
  perform,
});
