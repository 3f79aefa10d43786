import { Select } from '@mantine/core';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type {
  PlanAction,
  PlanRepeat,
  PlanStep,
  StepField,
  StepKind,
} from '../../../../electron/api/contract';
import { useText } from '../../../i18n';
import styles from './Editor.module.css';
import {
  BudgetsControl,
  OptionControl,
  RangeControl,
  SeriesControl,
  SoughtControl,
  type ControlProps,
} from './controls';
import { setValue } from './draft';
import {
  AddressField,
  FlagField,
  LimitsTable,
  ListField,
  TextField,
  WordsField,
  type FieldProps,
} from './fields';
import { optionOf, shownFields, withOption } from './kinds';
import { PathField } from './PathField';
import { isRepeat, type Path } from './steps';

const CONTROLS: Record<StepField['control'], (props: ControlProps) => ReactNode> = {
  none: () => null,
  flag: ({ field }) => <FlagField {...field} />,
  word: ({ field }) => <TextField {...field} />,
  line: ({ field }) => (
    <div className={styles.wide}>
      <TextField {...field} />
    </div>
  ),
  words: ({ field }) => <WordsField {...field} />,
  amount: ({ field }) => <TextField {...field} amount />,
  duration: ({ field }) => <TextField {...field} amount />,
  // A step's limits share one table.
  limit: () => null,
  option: OptionControl,
  choices: ({ field }) => <ListField {...field} words required />,
  sought: SoughtControl,
  series: SeriesControl,
  address: ({ field }) => <AddressField {...field} />,
  range: RangeControl,
  budgets: BudgetsControl,
  picture: ({ field }) => <PathField {...field} />,
  firmware: ({ field }) => <PathField {...field} folder firmware />,
  build: ({ field }) => <PathField {...field} folder />,
};

interface Props<Step> {
  path: Path;
  step: Step;
  kind: StepKind;
}

function ActionForm({ path, step, kind }: Props<PlanAction>): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const fields = shownFields(step, kind);
  const at = ({ key, label }: StepField): FieldProps => ({
    path: [...path, key],
    label: text(label),
    required: key === kind.key,
  });
  const limits = fields.filter(({ control }) => control === 'limit');
  // Stated, or emptying the field that implies an option would hide that very field.
  const stateOption = ({ shownFor }: StepField): void => {
    const deciding = fields.find(({ key }) => key === shownFor?.key);
    if (deciding && step[deciding.key] === undefined)
      setValue([...path, deciding.key], optionOf(step, deciding));
  };
  return (
    <>
      {fields.map((field) => {
        const Control = CONTROLS[field.control];
        return (
          <div key={field.key} className={styles.contents} onFocus={() => stateOption(field)}>
            <Control
              field={at(field)}
              options={field.options}
              usual={field.usual}
              option={optionOf(step, field)}
              choose={(value) => setValue(path, withOption(step, kind, field.key, value))}
            />
            {field === limits[0] && <LimitsTable limits={limits.map(at)} />}
          </div>
        );
      })}
      <WordsField path={[...path, 'title']} label={t('planEditor.fields.stepTitle')} />
    </>
  );
}

const ROUNDS = { list: [1, 2, 3], evenSteps: { from: '0 V', to: '3 V', points: 7 } };

function RepeatForm({ path, step }: Omit<Props<PlanRepeat>, 'kind'>): ReactNode {
  const { t } = useTranslation();
  const rounds = [...path, 'repeat'];
  const form = Array.isArray(step.repeat) ? 'list' : 'evenSteps';
  return (
    <>
      <Select
        label={t('planEditor.fields.rounds')}
        data={(['list', 'evenSteps'] as const).map((value) => ({
          value,
          label: t(`planEditor.options.${value}`),
        }))}
        value={form}
        onChange={(chosen) => chosen && chosen !== form && setValue(rounds, ROUNDS[chosen])}
      />
      {form === 'list' ? (
        <ListField path={rounds} label={t('planEditor.fields.repeat')} required />
      ) : (
        (['from', 'to', 'points'] as const).map((key) => (
          <TextField
            key={key}
            path={[...rounds, key]}
            label={t(`planEditor.fields.${key}`)}
            amount
            required
          />
        ))
      )}
      <TextField path={[...path, 'as']} label={t('planEditor.fields.as')} required />
    </>
  );
}

/** A step's form, made from the engine's description of its kind. */
export function StepForm({ path, step, kind }: Props<PlanStep>): ReactNode {
  return isRepeat(step) ? (
    <RepeatForm path={path} step={step} />
  ) : (
    <ActionForm path={path} step={step} kind={kind} />
  );
}
