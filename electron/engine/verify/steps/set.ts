import { Problem } from '../../base/problem';
import * as key from '../plan/fields';
import { line } from '../plan/values';
import { notAsked, registerInPlan, writeRefused } from '../problems';
import type { StepContext, StepResult } from '../run/context';
import { both } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const fields = {
  set: key.expression,
  value: key.field('amount', line.or(key.plainValue), both('New value', '新值')),
};
type Given = ActionWith<typeof fields>;

/** A plan cannot agree to writing a peripheral: only whoever runs it can. */
async function consentTo({ code, reason }: Problem, step: StepContext): Promise<void> {
  const { attended, yes } = step.run.options;
  if (yes) return step.warn(reason);
  if (!attended) throw registerInPlan(reason);
  const agreed = await step.ask({ kind: 'consent', text: reason, code }, ({ action }) => {
    if (action !== 'confirm' && action !== 'deny') throw notAsked();
    return action === 'confirm';
  });
  if (!agreed) throw writeRefused(reason);
}

async function perform(action: Given, step: StepContext): Promise<StepResult> {
  const { bench, scope, monitor } = step.run;
  const [expression, value] = [scope.fill(action.set), scope.fill(String(action.value))];
  monitor.arm();
  const { values } = await bench.inspector.set(expression, value).catch(async (error: unknown) => {
    if (!(error instanceof Problem) || error.kind !== 'confirm') throw error;
    await consentTo(error, step);
    return bench.inspector.set(expression, value, [error.code]);
  });
  return { passed: true, detail: both(`${expression} = ${values[0]!.text}`) };
}

export const set = stepKind(fields, {
  name: both('Set variable', '写入变量'),
  purpose: both('Writes a variable or a register', '写入变量或寄存器'),
  hint: both(
    'Writes through the probe, while the firmware runs. A peripheral register needs the operator’s consent.',
    '在固件运行时通过调试器写入。写外设寄存器须经操作员同意。',
  ),
  blank: { set: '', value: 0 },
  needs: 'probe',
  title: ({ set: expression, value }) =>
    both(`Set ${expression} to ${value}`, `将 ${expression} 设为 ${value}`),
  perform,
});
