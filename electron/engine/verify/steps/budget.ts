import { z } from 'zod';
import { parseLimit } from '../../../quantities';
import { heldBy, limitFor, regionCalled } from '../../builds/footprint';
import { field, optional } from '../plan/fields';
import { such } from '../plan/mistakes';
import { amount, line } from '../plan/values';
import { nothingFlashed, unknownRegion } from '../problems';
import { judge, type StepContext, type StepResult } from '../run/context';
import { regionsOf } from '../run/files';
import { both } from '../words';
import { stepKind, type ActionWith } from './step-kind';

const fields = {
  budget: field('budgets', z.record(line, amount), both('At most', '上限'), {
    fix: such('{ FLASH: 90% }'),
  }),
  of: optional(
    field(
      'build',
      line,
      both('Build (if empty, what was last flashed)', '编译结果（留空则为最近烧录的固件）'),
    ),
  ),
};
type Given = ActionWith<typeof fields>;

async function perform(action: Given, { run }: StepContext): Promise<StepResult> {
  const footprint = action.of ? await run.files.build(run.scope.fill(action.of)) : run.flashed;
  if (!footprint) throw nothingFlashed();
  const [overflow] = footprint.overflows;
  if (overflow) {
    const { region, bytes } = overflow;
    return {
      passed: false,
      detail: both(`${region} overflows by ${bytes} B`, `${region} 超出 ${bytes} B`),
    };
  }
  const regions = regionsOf(footprint);
  const checks = Object.entries(action.budget).map(([name, limit]) => {
    const region = regionCalled(name, name.includes('/') ? regions : footprint.regions);
    if (!region)
      throw unknownRegion(
        name,
        regions.map((each) => each.name),
      );
    const max = limitFor(region, String(limit));
    return judge(region.name, both(region.name), heldBy(region), 'B', { min: null, max });
  });
  return { passed: checks.every(({ passed }) => passed), checks };
}

export const budget = stepKind(fields, {
  name: both('Budget', '存储预算'),
  purpose: both('Checks flash and RAM usage', '检查 Flash 和 RAM 用量'),
  hint: both(
    'Limits each memory region to a percentage (90%) or a size (64 KB).',
    '限制各存储区域的用量，可写比例（90%）或大小（64 KB）。',
  ),
  blank: { budget: { FLASH: '90%' } },
  evidence: 'check',
  title: () => both('Memory budget', '存储空间预算'),
  needsFlashed: ({ of }) => of === undefined,
  validate({ budget, of }, plan) {
    const limits = Object.values(budget);
    if (limits.length === 0 || !limits.every((limit) => parseLimit(String(limit))))
      plan.refuse('budget');
    if (of === undefined && !plan.flashed) plan.add('budget', nothingFlashed());
  },
  async checkInputs({ of }, { run, known }) {
    const path = known(of);
    if (path) await run.files.build(path);
  },
  perform,
});
