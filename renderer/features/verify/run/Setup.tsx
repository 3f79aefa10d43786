import { Button, Text, UnstyledButton } from '@mantine/core';
import { Copy, Download, FileInput, Pencil, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import type { PlanEntry } from '../../../../electron/api/contract';
import { Dialog } from '../../../components/Dialog';
import { IconButton } from '../../../components/IconButton';
import { Note } from '../../../components/Note';
import { notifyProblem } from '../../../engine/notify';
import { Panel } from '../../../components/Panel';
import { ProblemNote } from '../../../components/ProblemNote';
import { engine } from '../../../engine';
import { useBoard, useDevices } from '../../../engine/bench';
import { saveFile } from '../../../engine/files';
import { useAnswer } from '../../../engine/use-answer';
import { useText } from '../../../i18n';
import { PickFiles } from '../../../components/PickFiles';
import { EquipmentUsed } from '../../equipment/EquipmentUsed';
import { editNewPlan, editPlan } from '../editor/draft';
import { kindOf, summaryOf, useKinds } from '../editor/kinds';
import { isNested, rowsOf } from '../editor/steps';
import { fileStem } from '../format';
import { importPlan, PLAN_EXTENSIONS, removePlan, usePlans } from '../plans';
import { chosenPlan, useVerify } from '../state';
import shared from '../Verify.module.css';
import styles from './Run.module.css';
import { Defects } from './Defects';
import { StartForm } from './StartForm';

const suits = ({ boards }: PlanEntry, board: string): boolean =>
  boards.length === 0 || boards.includes(board);

function PlanDetails({ plan }: { plan: PlanEntry }): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const board = useBoard();
  const boards = useDevices((devices) => devices.boards);
  const { fileProblem, plansVersion } = useVerify();
  const [removing, setRemoving] = useState(false);
  const { id, builtIn } = plan;
  const { earlier: loaded } = useAnswer(`${id} ${plansVersion}`, () =>
    engine.call('plans.load', { id }),
  );
  const kinds = useKinds();
  const rows = loaded?.data
    ? rowsOf(loaded.data).filter(({ step }) => step ?? loaded.data!.teardown)
    : [];
  const names = plan.boards.map((wanted) => boards.find((b) => b.id === wanted)?.name ?? wanted);
  const tools = (
    <>
      {loaded && (
        <IconButton
          icon={Download}
          label={t('verify.plans.export')}
          onClick={() => saveFile(`${fileStem(text(plan.title))}.yaml`, loaded.text)}
        />
      )}
      {!builtIn && (
        <IconButton
          icon={Trash2}
          label={t('verify.plans.remove')}
          onClick={() => setRemoving(true)}
        />
      )}
      <Button
        variant="default"
        leftSection={builtIn ? <Copy size={14} /> : <Pencil size={14} />}
        disabled={!loaded?.data}
        onClick={() => void editPlan(plan).catch(notifyProblem)}
      >
        {t(builtIn ? 'verify.plans.copy' : 'verify.plans.edit')}
      </Button>
    </>
  );
  return (
    <Panel title={t('verify.plans.chosen')} tools={tools}>
      <StartForm
        plan={id}
        sources={plan.sources}
        label={t('verify.start')}
        disabled={plan.problem !== undefined}
      >
        <ProblemNote problem={fileProblem} />
        <h3 className={styles.headline}>{text(plan.title)}</h3>
        {plan.description && <Text c="dimmed">{text(plan.description)}</Text>}
        <ProblemNote problem={plan.problem} />
        {!suits(plan, board.id) && (
          <Note tone="warn">{t('verify.plans.otherBoard', { boards: names.join(', ') })}</Note>
        )}
        <EquipmentUsed roles={plan.equipment} />
        <ol className={styles.outline}>
          {rows.map(({ path, step }) => (
            <li key={path.join()} data-nested={isNested(path)}>
              <span>{step ? text(kindOf(step, kinds).name) : t('planEditor.teardown.name')}</span>
              {step && summaryOf(step, kindOf(step, kinds), text)}
            </li>
          ))}
        </ol>
      </StartForm>
      {removing && (
        <Dialog
          title={t('verify.plans.remove')}
          onClose={() => setRemoving(false)}
          action={{ label: t('verify.plans.remove'), destructive: true, run: () => removePlan(id) }}
        >
          <Text>{t('verify.plans.removeWarning', { title: text(plan.title) })}</Text>
        </Dialog>
      )}
    </Panel>
  );
}

export function Setup(): ReactNode {
  const { t } = useTranslation();
  const text = useText();
  const board = useBoard().id;
  const { earlier: all = [], problem } = usePlans();
  const rank = (plan: PlanEntry): number =>
    plan.boards.includes(board) ? 0 : suits(plan, board) ? 1 : 2;
  const plans = [...all].sort((a, b) => rank(a) - rank(b));
  const wanted = chosenPlan.use();
  const chosen = plans.find(({ id }) => id === wanted) ?? plans[0];
  const choose = (id: string): void => {
    chosenPlan.set(id);
    useVerify.setState({ fileProblem: undefined });
  };
  const tools = (
    <>
      <PickFiles extensions={PLAN_EXTENSIONS} onPick={([file]) => void importPlan(file)}>
        {(picker) => <IconButton icon={FileInput} label={t('verify.plans.open')} {...picker} />}
      </PickFiles>
      <IconButton icon={Plus} label={t('planEditor.new')} onClick={editNewPlan} />
    </>
  );
  return (
    <div className={shared.columns}>
      <Panel title={t('verify.plans.title')} tools={tools}>
        <ProblemNote problem={problem} />
        <ul className={shared.list}>
          {plans.map((plan) => (
            <li key={plan.id}>
              <UnstyledButton
                className={shared.row}
                aria-current={plan === chosen}
                onClick={() => choose(plan.id)}
              >
                <span className={shared.rowText}>
                  <Text span display="block" fw={500} c={suits(plan, board) ? undefined : 'dimmed'}>
                    {text(plan.title)}
                  </Text>
                  <Text span display="block" size="xs" c="dimmed">
                    {plan.builtIn ? t('verify.plans.builtIn') : plan.id} ·{' '}
                    {plan.problem
                      ? t('verify.plans.broken')
                      : t('verify.plans.steps', { count: plan.steps })}
                  </Text>
                </span>
              </UnstyledButton>
            </li>
          ))}
        </ul>
        <Defects />
      </Panel>
      {chosen && <PlanDetails key={chosen.id} plan={chosen} />}
    </div>
  );
}
