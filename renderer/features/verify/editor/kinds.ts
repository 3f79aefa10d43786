import { use } from 'react';
import type {
  PlanAction,
  PlanStep,
  PlanWords,
  StepField,
  StepKind,
  Text,
} from '../../../../electron/api/contract';
import { hex } from '../../../base/format';
import { bothLanguages } from '../../../i18n';
import { StepKinds } from '../step-kinds';
import { isRepeat } from './steps';

const repeatKind = (): StepKind => ({
  key: 'repeat',
  name: bothLanguages('planEditor.repeat.name'),
  purpose: bothLanguages('planEditor.repeat.purpose'),
  hint: bothLanguages('planEditor.repeat.hint'),
  blank: { repeat: [1, 2, 3], as: 'value', steps: [] },
  fields: [],
});

/** The engine's kinds of step, and the repeat that holds others. */
export const useKinds = (): StepKind[] => [...use(StepKinds), repeatKind()];

export function kindOf(step: PlanStep, kinds: StepKind[]): StepKind {
  return kinds.find(({ key }) => key in step) ?? kinds[0]!;
}

/** Empty while either number is still being typed. */
function spanOf({ address, length }: Record<string, string | number>): string {
  if (typeof address !== 'number' || typeof length !== 'number' || length < 1) return '';
  return `${hex(address)} – ${hex(address + length - 1)}`;
}

export function summaryOf(
  step: PlanStep,
  kind: StepKind,
  inLanguage: (text: Text) => string,
): string {
  const say = (words: PlanWords): string =>
    typeof words === 'string' ? words : inLanguage(words) || words.en;
  if (isRepeat(step)) {
    const { as, repeat } = step;
    return `${as} = ${Array.isArray(repeat) ? repeat.join(', ') : `${repeat.from} … ${repeat.to}`}`;
  }
  if (step.title) return say(step.title);
  const subject = step[kind.key] as string | number | Record<string, string | number>;
  const field = kind.fields[0]!;
  const { control } = field;
  if (control === 'none') return '';
  if (control === 'range')
    return typeof subject === 'object'
      ? spanOf(subject)
      : say(bothLanguages('planEditor.options.all'));
  if (control === 'words') return say(subject as PlanWords);
  const option = field.options?.find(({ value }) => value === optionOf(step, field));
  const { from, to, volts } = step as Partial<Record<string, string | number>>;
  if (control === 'option') return [option && say(option.label), volts].filter(Boolean).join(' · ');
  if (to !== undefined) return `${subject as string} · ${from} … ${to}`;
  if (from !== undefined) return `${from} · ${subject as string}`;
  if (typeof subject !== 'object') return String(subject);
  if (option) return say(option.label);
  return Object.entries(subject)
    .map((entry) => entry.join(' '))
    .join(', ');
}

/** Which of a field's options a step has, whether it states that or not. */
export function optionOf(
  step: PlanAction,
  { key, control, options, usual }: StepField,
): string | undefined {
  const stated = step[key] as string | { event: string } | undefined;
  if (control === 'sought') return typeof stated === 'object' ? stated.event : 'text';
  const implied = options?.find(({ impliedBy }) =>
    impliedBy?.some((other) => step[other] !== undefined),
  );
  return (stated as string | undefined) ?? implied?.value ?? usual;
}

export function shownFields(step: PlanAction, { fields }: StepKind): StepField[] {
  return fields.filter(({ shownFor }) => {
    const deciding = fields.find(({ key }) => key === shownFor?.key);
    return !deciding || shownFor!.options.includes(optionOf(step, deciding) ?? '');
  });
}

/** What belongs to the old option would be a mistake in a field that is no longer shown. */
export function withOption(
  step: PlanAction,
  kind: StepKind,
  key: string,
  value: unknown,
): PlanAction {
  const changed: PlanAction = { ...step, [key]: value };
  const shown = shownFields(changed, kind);
  for (const field of kind.fields) {
    if (!shown.includes(field) || changed[field.key] === undefined) delete changed[field.key];
    if (shown.includes(field) && field.control === 'choices') changed[field.key] ??= ['', ''];
  }
  return changed;
}
