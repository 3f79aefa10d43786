import { parseLimit } from '../../../quantities';
import { limitFor } from '../../builds/footprint';
import { missingOption } from '../../chips/inspect';
import { amount, field, optional } from '../plan/fields';
import { such } from '../plan/mistakes';
import { line } from '../plan/values';
import { noSuchThread, unpaintedStack } from '../problems';
import { judge, type StepContext, type StepResult } from '../run/context';
import { NOT_RUNNING } from '../run/silence';
import { both, sentences } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const INTERRUPTS = 'interrupts';

const fields = {
  stacks: { ...amount(both('At most', '上限')), fix: such('80%') },
  thread: optional(field('word', line, both('Thread (if not all)', '线程（默认为全部）')), {
    about: `A thread's name, or ${INTERRUPTS}`,
  }),
};
type Given = ActionWith<typeof fields>;

async function perform(action: Given, { run }: StepContext): Promise<StepResult> {
  const { state, threads, interruptStack, missingOptions, warnings } =
    await run.bench.inspector.usage();
  if (state !== 'running' && state !== 'sleeping') return { passed: false, detail: NOT_RUNNING };
  const all = [...threads, ...(interruptStack ? [{ name: INTERRUPTS, ...interruptStack }] : [])];
  const wanted = all.filter(({ name }) => name === (action.thread ?? name));
  if (wanted.length === 0)
    throw noSuchThread(
      action.thread ?? '',
      all.map(({ name }) => name),
    );
  const checks = wanted.map(({ name, stackSize: size, stackUsed: used }) => {
    if (size === null || used === null)
      throw missingOptions.length > 0 ? missingOption(...missingOptions) : unpaintedStack();
    const max = limitFor({ name, size }, String(action.stacks));
    return judge(name, both(`${name} (of ${size} B)`, `${name}（共 ${size} B）`), used, 'B', {
      min: null,
      max,
    });
  });
  // Advice on Kconfig options says nothing of stacks that could be measured.
  const detail = missingOptions.length === 0 && warnings.length > 0 ? sentences(...warnings) : null;
  return { passed: checks.every(({ passed }) => passed), checks, detail };
}

export const stacks = stepKind(fields, {
  name: both('Stacks', '栈用量'),
  purpose: both('Checks peak stack usage', '检查栈的最高用量'),
  hint: both(
    'Limits each stack’s peak usage to a percentage (80%) or a size (1 KB).',
    '限制每个栈的最高用量，可写比例（80%）或大小（1 KB）。',
  ),
  blank: { stacks: '80%' },
  needs: 'probe',
  evidence: 'check',
  title: ({ thread }) =>
    thread === undefined
      ? both('Stack use', '栈用量')
      : both(`Stack use of ${thread}`, `${thread} 的栈用量`),
  subject: ({ thread }) => [thread],
  validate({ stacks: limit }, plan) {
    if (!parseLimit(String(limit))) plan.refuse('stacks');
  },
  perform,
});
