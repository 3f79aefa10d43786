import { z } from 'zod';
import { QUANTITIES } from '../../signals/equipment';
import { askReading, READ_THE_METER } from '../equipment/by-hand';
import { readingGivenTwice, readingNeeded } from '../equipment/problems';
import * as key from '../plan/fields';
import { parseAmount, tidy } from '../plan/quantity';
import { judge, presetAnswer, type StepContext, type StepResult } from '../run/context';
import { both } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const NAMES = {
  volts: both('DC voltage', '直流电压'),
  amps: both('DC current', '直流电流'),
  ohms: both('Resistance', '电阻'),
};

const fields = {
  meter: {
    ...key.option(both('Quantity', '测量项'), NAMES),
    schema: z.enum(['volts', 'amps', 'ohms']),
    usual: 'volts',
  },
  as: key.answerName,
  limit: key.limit(both('The reading', '读数')),
  question: key.optional(
    key.words(both('Question, if there is no meter', '没有程控万用表时的提问')),
  ),
};
type Given = ActionWith<typeof fields>;

async function perform(action: Given, step: StepContext): Promise<StepResult> {
  const { equipment, scope, options } = step.run;
  const { meter: quantity, question = READ_THE_METER } = action;
  const { unit } = QUANTITIES[quantity];
  const preset = step.again ? undefined : presetAnswer(options, step.presetNames);
  const value =
    preset === undefined
      ? tidy(
          await (equipment.meter?.read(quantity) ??
            askReading(step, quantity, scope.show(question))),
        )
      : parseAmount(preset.trim(), unit);
  if (action.as) scope.values.set(action.as, `${value} ${unit}`);
  const bounds = scope.bounds(action.limit ?? {}, unit);
  const check = judge('reading', both('Reading', '读数'), value, unit, bounds);
  const answeredBy = preset !== undefined ? 'preset' : equipment.meter ? null : 'operator';
  return { passed: check.passed, checks: [check], answeredBy };
}

export const meter = stepKind(fields, {
  name: both('Multimeter', '万用表'),
  purpose: both('Takes a reading from the multimeter', '读取万用表'),
  hint: both(
    'With no multimeter connected, the operator is asked for the reading.',
    '未连接程控万用表时，会请操作员输入读数。',
  ),
  blank: { meter: 'volts', as: 'reading' },
  equipment: ['meter'],
  evidence: 'check',
  title: ({ meter: quantity }) =>
    both(`Multimeter: ${NAMES[quantity].en}`, `万用表：${NAMES[quantity].zh}`),
  subject: ({ meter: quantity, as }) => [quantity, as],
  answerName: ({ as }) => as,
  validate({ meter: quantity, limit, as }, plan) {
    const { unit } = QUANTITIES[quantity];
    plan.limit('limit', limit, unit);
    if (as !== undefined) plan.answer(as, `1 ${unit}`);
  },
  checkAnswer({ meter: quantity }, { run: { options, equipment }, presetNames }) {
    const preset = presetAnswer(options, presetNames);
    if (preset !== undefined && options.equipment?.meter) throw readingGivenTwice(presetNames[0]!);
    if (preset !== undefined) parseAmount(preset.trim(), QUANTITIES[quantity].unit);
    else if (!options.attended && !equipment.addresses.meter) throw readingNeeded(presetNames[0]!);
  },
  perform,
});
