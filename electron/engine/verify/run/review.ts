import { allSkipped } from '../problems';
import { both } from '../words';
import type { RunContext } from './context';
import { Misbehaviour } from './watch';

const CHECKING = ['confirm', 'ask', 'expect', 'reject', 'measure', 'budget'];
const SILENT = both(
  'The board printed nothing in the whole run, so there was nothing to check',
  '整个运行期间开发板没有任何输出，无从检查',
);

/** Fails the steps that only the end of a run shows to be wrong. Throws if nothing was checked. */
export function reviewRun({ watch, record: { steps } }: RunContext): void {
  watch.arm();
  // However the last step ended, even skipped, a crash up to now fails it.
  if (watch.trouble instanceof Misbehaviour)
    Object.assign(steps.at(-1)!, { status: 'fail', detail: watch.trouble.detail });
  const checks = steps.filter(({ kind }) => CHECKING.includes(kind));
  if ((checks.length > 0 ? checks : steps).every(({ status }) => status === 'skipped'))
    throw allSkipped();
  if (watch.log.text() !== '') return;
  // A dead board, or a loose wire, never prints the rejected line either.
  for (const step of steps) {
    if (step.kind === 'reject' && step.status === 'pass')
      Object.assign(step, { status: 'fail', detail: SILENT });
  }
}
